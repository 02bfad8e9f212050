package ru.pifos.dayclose;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.jdbc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import ru.pifos.support.Invariants;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Random weeks of dealing through the real services. With no fees and no market, only dealing can move anything. */
class BooksProperties {

    private static final LocalDate FIRST = LocalDate.of(2021, 5, 24);
    private static final BigDecimal HALF_KOPECK = new BigDecimal("0.005");
    private static final BigDecimal SMALLEST_UNIT = new BigDecimal("0.00001");

    /** A payment in kopecks, or a redemption in hundred-thousandths of a unit. */
    record Request(boolean purchase, int day, int account, long size) {}

    record Week(String rulebook, long kopecks, List<Long> lots, List<Request> requests) {}

    @Provide
    Arbitrary<Week> weeks() {
        Arbitrary<Request> requests = Combinators.combine(
                        Arbitraries.of(true, false),
                        Arbitraries.integers().between(0, 6),
                        Arbitraries.integers().between(0, 2),
                        Arbitraries.longs().between(1, 2_000_000_000L))
                .as(Request::new);
        return Combinators.combine(
                        Arbitraries.of("raiffeisen-metals", "sber-index", "rencap-high-yield"),
                        Arbitraries.longs().between(1_000_000_000L, 900_000_000_000L),
                        Arbitraries.longs()
                                .between(1, 900_000_000L)
                                .list()
                                .ofMinSize(3)
                                .ofMaxSize(9),
                        requests.list().ofMinSize(8).ofMaxSize(25))
                .as(Week::new);
    }

    @Property(tries = 10, shrinking = ShrinkingMode.OFF)
    void theBooksHoldTogetherAfterEveryDay(@ForAll("weeks") Week week) {
        TestFund fund = open(week);
        long id = fund.id();
        JsonNode before = fund.closeDay();
        for (int day = 0; day < 6; day++) {
            JsonNode after = fund.closeDay();
            Invariants.check(jdbc(), fund.code);
            theLedgerBalancesAndGivesTheNav(id, after);
            dealingMovesTheRemainingHoldersValueByNoMoreThanRounding(id, before, after);
            before = after;
        }
        assertThat(fund.rows("receipts", "status"))
                .hasSize(
                        (int) week.requests().stream().filter(Request::purchase).count())
                .isSubsetOf("ISSUED", "TO_RETURN");
    }

    private static void theLedgerBalancesAndGivesTheNav(long fund, JsonNode day) {
        String legs =
                "select coalesce(sum(amount), 0) from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = ?";
        assertThat(sum(legs, fund)).isZero();
        assertThat(sum("select sum(amount) from ledger_balance where fund_id = ?", fund))
                .isZero();
        assertThat(sum(
                        legs
                                + " and p.date <= ?::date and account in ('CASH', 'REDEMPTIONS_PAYABLE', 'CHARGES_PAYABLE')",
                        fund,
                        day.get("date").asString()))
                .isEqualByComparingTo(figure(day, "nav"));
        // Every rouble on the transit account is a receipt that has not been issued.
        assertThat(sum(legs + " and account = 'TRANSIT_CASH'", fund))
                .isEqualByComparingTo(sum(
                        "select coalesce(sum(amount), 0) from receipt r join fund f on f.id = r.fund_id where f.id = ? and status <> 'ISSUED' and date <= open_day",
                        fund));
    }

    /**
     * The units dealt may be mispriced by half a kopeck each, since the unit value is rounded. Each entry may add one
     * smallest unit's worth, or half a kopeck, of its own rounding. Nothing else may reach the other holders.
     */
    private static void dealingMovesTheRemainingHoldersValueByNoMoreThanRounding(
            long fund, JsonNode before, JsonNode after) {
        BigDecimal exactBefore = figure(before, "nav").divide(figure(before, "units"), MathContext.DECIMAL128);
        BigDecimal moved = figure(after, "nav")
                .subtract(exactBefore.multiply(figure(after, "units")))
                .abs();
        BigDecimal entries = sum(
                "select count(*) from register_entry where fund_id = ? and date = ?::date",
                fund,
                after.get("date").asString());
        BigDecimal allowed = figure(after, "units")
                .subtract(figure(before, "units"))
                .abs()
                .multiply(HALF_KOPECK)
                .add(entries.multiply(
                        figure(before, "unitValue").multiply(SMALLEST_UNIT).max(HALF_KOPECK)));
        assertThat(moved.setScale(15, RoundingMode.HALF_UP)).isLessThanOrEqualTo(allowed);
    }

    private static TestFund open(Week week) {
        TestFund fund = new TestFund(Rulebooks.withoutFees(week.rulebook())).create();
        fund.positions(TestFund.SETTLEMENT + "," + BigDecimal.valueOf(week.kopecks(), 2))
                .ok();
        // Anna never deals: she is the remaining holder.
        fund.register(Stream.concat(
                                Stream.of("A-1,ANNA,OWNER,2021-01-11,5000,1"),
                                IntStream.range(0, week.lots().size())
                                        .mapToObj(i -> "N-%d,NOMINEE,NOMINEE,%s,%s,1"
                                                .formatted(
                                                        i % 3,
                                                        FIRST.minusDays(182L * i),
                                                        BigDecimal.valueOf(
                                                                        week.lots()
                                                                                .get(i),
                                                                        5)
                                                                .toPlainString())))
                        .toArray(String[]::new))
                .ok();
        Statement statement = Statement.transit();
        List<String> applications = new ArrayList<>();
        for (Request request : week.requests()) {
            String number = "З-" + applications.size();
            LocalDate date = FIRST.plusDays(request.day());
            applications.add(String.join(
                    ",",
                    number,
                    request.purchase() ? "PURCHASE" : "REDEMPTION",
                    date.toString(),
                    "NOMINEE",
                    "N-" + request.account(),
                    "OFFICE",
                    request.purchase()
                            ? ""
                            : BigDecimal.valueOf(request.size(), 5).toPlainString(),
                    "DEALER"));
            if (request.purchase()) {
                statement.credit(
                        "1",
                        date.toString(),
                        BigDecimal.valueOf(request.size(), 2).toPlainString(),
                        TestFund.DEALER_INN,
                        number);
            }
        }
        fund.applications(applications.toArray(String[]::new)).ok();
        fund.load(statement).ok();
        return fund;
    }

    private static BigDecimal figure(JsonNode day, String name) {
        return new BigDecimal(day.get(name).asString());
    }

    private static BigDecimal sum(String sql, Object... parameters) {
        return jdbc().sql(sql).params(parameters).query(BigDecimal.class).single();
    }
}
