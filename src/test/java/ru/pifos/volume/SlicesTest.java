package ru.pifos.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Slices;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** Work that is too large for one slice gives what a row at a time would. */
class SlicesTest {

    private static final int HOLDERS = Slices.SIZE + 100;

    /** Each holder has two lots: 3 units that cost 2000, and 1 that cost 900. A unit is worth 1000 until the income accrues. */
    @Test
    void everyHolderOfALongRegisterIsLoadedPaidAndRedeemed() {
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name\n" + each(i -> "SLICED-%d,PERSON,Владелец %1$d".formatted(i)))
                .ok();
        TestFund fund = new TestFund(Rulebooks.withoutFees("template-closed")
                        .replace("\"31.07\"", "\"10.04\"")
                        .replace(
                                "formula: {value: CASH_RESULT, basis: PRACTICE}",
                                "formula: {value: BANK_BALANCE, basis: PRACTICE}\n  bankInn: {value: \""
                                        + TestFund.BANK_INN + "\", basis: PRACTICE}"))
                .opening("2025-02-28")
                .with("formedOn", "2020-01-10")
                .create();
        fund.history("2024-12-28,8400000,1000", "2025-01-31,8400000,1000").ok();
        fund.positions(TestFund.SETTLEMENT + "," + HOLDERS * 1000, TestFund.BROKER + "," + HOLDERS * 3000)
                .ok();
        String lots = each(i -> "L-%d,SLICED-%1$d,OWNER,2024-01-10,3,2000".formatted(i)) + "\n"
                + each(i -> "L-%d,SLICED-%1$d,OWNER,2024-02-10,1,900".formatted(i));

        assertThat(fund.register(lots, "L-1,ANNA,OWNER,2024-03-10,1,1").faults())
                .singleElement()
                .asString()
                .startsWith(2 * HOLDERS + 2 + " party");
        assertThat(sums(fund, "select count(*) from unit_account where fund_id = :fund"))
                .containsExactly("0");
        assertThat(fund.register(lots).counts()).containsExactly(2 * HOLDERS, 0, 0, 0);
        assertThat(fund.register(lots).counts()).containsExactly(0, 0, 2 * HOLDERS, 0);
        assertThat(fund.register(lots.replaceFirst(",3,2000", ",4,2000")).faults())
                .singleElement()
                .asString()
                .startsWith("2 units");
        fund.closeThrough("2025-03-31");

        // Nine tenths of 1000 a holder is 900, whose tax at 13% is 117.
        assertThat(
                        sums(
                                fund,
                                "select concat_ws(' ', count(*), units, amount, tax) from payout where fund_id = :fund group by units, amount, tax"))
                .containsExactly(HOLDERS + " 4.00000 900.00 117.00");
        ClosedFunds.decide(fund, "partial-redemptions", "listDate=2025-04-10;percent=20;disclosedOn=2025-04-03");
        assertThat(Api.row(fund.closeDay(), "date", "unitValue")).isEqualTo("2025-04-10 775.00");

        // 0.8 units fetch 620.00 and cost 533.33. With the income the year's base is 986.67, and its tax of 128 less
        // 117 leaves 11.
        assertThat(
                        sums(
                                fund,
                                "select concat_ws(' ', count(*), count(distinct working), units, amount, tax) from register_entry where fund_id = :fund and direction < 0 group by units, amount, tax"))
                .containsExactly(HOLDERS + " 1 0.80000 620.00 11.00");
        assertThat(
                        sums(
                                fund,
                                "select concat_ws(' ', kind, count(*), amount) from payment where fund_id = :fund group by kind, amount"))
                .containsExactlyInAnyOrder(
                        "INCOME " + HOLDERS + " 783.00", "PARTIAL_REDEMPTION " + HOLDERS + " 609.00");
        assertThat(fund.balance("REDEMPTIONS_PAYABLE")).isEqualTo("-" + HOLDERS * 620 + ".00");
        assertThat(OPERATOR.get(fund.path + "/cash-forecast?days=60").text())
                .contains("\"-" + HOLDERS * 783 + ".00\"", "\"-" + HOLDERS * 609 + ".00\"");
        longListsArePagedAndTotalledOnRequest(fund);
    }

    private static void longListsArePagedAndTotalledOnRequest(TestFund fund) {
        String name = TestFund.unique("paging");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession user = WebSession.signedIn(name);
        UnaryOperator<String> page = address -> user.get(address + "&lang=en").body();
        assertThat(page.apply(fund.path + "/register?"))
                .contains("Rows: over 500", "holders.totals=all")
                .doesNotContain("<tfoot");
        assertThat(page.apply(fund.path + "/register?holders.totals=all")).contains("Rows: 2,100", "6,720.00000");
        assertThat(page.apply(fund.path + "/register?holders.q=l-2099")).contains("Rows: 1<", "Владелец 2099");
        assertThat(page.apply(fund.path + "/register/entries?entries.q=L-2099")).contains("Rows: 3<");
        String late = Pifos.jdbc()
                .sql("select id::text from party where code = 'SLICED-998'")
                .query(String.class)
                .single();
        assertThat(page.apply("/tax/2025?tax.after=" + late))
                .contains("Владелец 999<")
                .doesNotContain("Владелец 998<");
        assertThat(OPERATOR.get("/search?q=SLICED-1").ok().at("/items/0/title").asString())
                .isEqualTo("Владелец 1");
    }

    @Test
    void aFileAndAFormGiveTheSameEntriesAndTheSameWhy() {
        List<String> rows = List.of(
                "number=П-1;kind=PURCHASE;date=2021-05-25;party=FIRM;account=F-1;channel=OFFICE;units=",
                "number=Г-1;kind=REDEMPTION;date=2021-05-25;party=NOMINEE;account=N-1;channel=OFFICE;units=7.5");
        TestFund typed = TestFund.running("template-open");
        TestFund loaded = TestFund.running("template-open");
        rows.forEach(row -> OPERATOR.post(typed.path + "/applications", ClosedFunds.fields(row))
                .ok());
        loaded.applications(rows.stream()
                        .map(row -> row.replaceAll("\\w+=", "").replace(';', ',') + ",")
                        .toArray(String[]::new))
                .ok();

        List<List<String>> books = Stream.of(typed, loaded)
                .map(fund -> {
                    fund.load(Statement.transit()
                                    .credit("1", "2021-05-25", "202000", TestFund.FIRM_INN, "По заявке П-1"))
                            .ok();
                    fund.closeDay();
                    return sums(
                            fund,
                            "select concat_ws(' ', units, amount, charge, working) from register_entry where fund_id = :fund and working is not null order by id");
                })
                .toList();

        // A markup of 1% on the unit value, and a discount of 2% within 180 days.
        assertThat(books.get(0))
                .isEqualTo(books.get(1))
                .map(entry -> entry.replaceFirst(" \\{.*", ""))
                .containsExactly("200.00000 202000.00 2000.00", "7.50000 7350.00 150.00");
    }

    /** Another node's correction comes to this one only through the database. */
    @Test
    void tradesKeptInMemoryAreNeverStale() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        TestFund fund = TestFund.holding(share + ",10,800");
        fund.trades("1,2021-05-25,2021-05-25,SELL," + share + ",5,500,0," + TestFund.BROKER)
                .ok();
        assertThat(fund.rows("realised", "result")).containsExactly("100.00");

        fund.behindItsBack("update trade set amount = 550 where fund_id = :fund");
        assertThat(fund.rows("realised", "result")).containsExactly("150.00");

        fund.behindItsBack("delete from trade where fund_id = :fund");
        assertThat(fund.rows("realised", "result")).isEmpty();
    }

    private static List<String> sums(TestFund fund, String sql) {
        return Pifos.jdbc()
                .sql(sql)
                .param("fund", fund.id())
                .query(String.class)
                .list();
    }

    private static String each(IntFunction<String> line) {
        return IntStream.range(0, HOLDERS).mapToObj(line).collect(Collectors.joining("\n"));
    }
}
