package ru.pifos.distributions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.payments.PaymentKind;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.property.Estate;
import ru.pifos.property.Estates;
import ru.pifos.property.PropertyDeal;
import ru.pifos.property.PropertyRows;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.SettledTrades;
import ru.pifos.trading.TradeDraft;
import ru.pifos.valuation.ValuedLine;

/** Reads a quarter's cash result from the books, without VAT. Money counts in the quarter in which its statement line was booked. */
@Component
class CashResults {
    /** Of a deposit's last payment, only the interest counts. Rent that was withdrawn once paid has the VAT of the advance that it became. */
    private static final String RECEIVED = """
            select case r.kind when 'RENT' then 'RENT' when 'COUPON' then 'COUPONS' else 'INTEREST' end as item, r.working,
                   round(case when r.amount <> 0 then sum(s.amount) * (r.amount - coalesce(b.vat, 0) - case r.kind when 'DEPOSIT' then c.amount else 0 end) / r.amount
                              else sum(s.amount) * (1 - coalesce((select max(vat_share) from advance where receivable_id = r.id), 0)) end, 2) as amount
            from settled_part s join receivable r on r.id = s.receivable_id
            left join rent_bill b on b.fund_id = r.fund_id and b.reference = r.reference
            left join contract c on c.fund_id = r.fund_id and c.kind = 'DEPOSIT' and regexp_replace(r.reference, '/\\d+$', '') = 'CTR ' || c.number
            where s.fund_id = :fund and s.date between :from and :through and (r.kind in ('RENT', 'COUPON') or c.id is not null)
            group by r.id, b.vat, c.amount order by r.id""";

    /** Rent that was paid ahead, less rent that is to go back. */
    private static final String ADVANCED = """
            select a.ground, round(sum(s.amount) * (1 - a.vat_share), 2) as amount from settled_part s join advance a on a.id = s.advance_id
            where s.fund_id = :fund and s.date between :from and :through group by a.id order by a.id""";

    private static final String PAID = """
            select p.kind, p.reference, round(sum(s.amount) * (p.amount - p.vat) / p.amount, 2) as amount
            from settled_part s join payment p on p.id = s.payment_id
            where s.fund_id = :fund and s.date between :from and :through and p.kind in ('EXPENSE', 'TAX', 'PROVIDER_FEE', 'MANAGER_FEE') and p.amount <> 0 group by p.id order by p.id""";
    /** What the bank or a broker moved by itself, with no claim or order behind it. */
    private static final String DIRECT = """
            select l.account, p.memo, l.amount from ledger_posting p join ledger_leg l on l.posting_id = p.id
            where p.fund_id = :fund and p.date between :from and :through and l.account in ('INTEREST_INCOME', 'EXPENSES', 'COMMISSIONS', 'OTHERS_RESERVE')
              and exists (select from ledger_leg c where c.posting_id = p.id and c.account = 'CASH') order by l.id""";

    private final JdbcClient jdbc;
    private final Estates estates;
    private final SettledTrades trades;
    private final Days days;
    private final ProductionCalendar calendar;

    CashResults(JdbcClient jdbc, Estates estates, SettledTrades trades, Days days, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.estates = estates;
        this.trades = trades;
        this.days = days;
        this.calendar = calendar;
    }

    /** A deducted item's amount is positive too. */
    record Part(IncomeItem item, Text what, Money amount) {}

    static LocalDate quarterOf(LocalDate day) {
        return day.with(IsoFields.DAY_OF_QUARTER, 1);
    }

    /** From the quarter's start through the open day. */
    List<Part> of(Fund fund) {
        Map<String, Object> period =
                Map.of("fund", fund.id(), "from", quarterOf(fund.openDay()), "through", fund.openDay());
        List<Part> parts = new ArrayList<>(earlier(fund));
        parts.addAll(jdbc.sql(RECEIVED)
                .params(period)
                .query((row, number) -> new Part(
                        IncomeItem.valueOf(row.getString("item")),
                        StoredJson.read(row.getString("working"), Working.class).subject(),
                        Sql.money(row, "amount")))
                .list());
        parts.addAll(jdbc.sql(ADVANCED)
                .params(period)
                .query((row, number) -> new Part(
                        IncomeItem.RENT,
                        StoredJson.read(row.getString("ground"), Text.class),
                        Sql.money(row, "amount")))
                .list());
        parts.addAll(jdbc.sql(PAID)
                .params(period)
                .query((row, number) -> new Part(
                        row.getString("kind").endsWith("_FEE") ? IncomeItem.FEES : IncomeItem.EXPENSES,
                        Text.of("payment.name", PaymentKind.valueOf(row.getString("kind")), row.getString("reference")),
                        Sql.money(row, "amount")))
                .list());
        parts.addAll(jdbc.sql(DIRECT)
                .params(period)
                .query((row, number) -> {
                    Text memo = StoredJson.read(row.getString("memo"), Text.class);
                    Money debit = Sql.money(row, "amount");
                    return switch (LedgerAccount.valueOf(row.getString("account"))) {
                        case INTEREST_INCOME -> new Part(IncomeItem.INTEREST, memo, debit.negate());
                        case OTHERS_RESERVE -> new Part(IncomeItem.FEES, memo, debit);
                        default -> new Part(IncomeItem.EXPENSES, memo, debit);
                    };
                })
                .list());
        estates.ifAny(fund).ifPresent(estate -> {
            Map<String, List<Map.Entry<LocalDate, Money>>> received = receivedForSales(fund);
            estate.deals().stream()
                    .map(Estate.Deal::deal)
                    .filter(deal -> deal.kind() == PropertyDeal.Kind.SALE && deal.isTrade())
                    .forEach(sale -> sold(estate, sale, received).ifPresent(parts::add));
        });
        parts.addAll(securities(fund));
        return parts.stream().filter(part -> part.amount().signum() != 0).toList();
    }

    /** Whether a part of the quarter passed in another system, and nothing has been entered for it. */
    boolean lacksEarlier(Fund fund) {
        return fund.isBroughtIn()
                && fund.formedOn().isBefore(fund.openingDate())
                && !fund.openingDate().isBefore(quarterOf(fund.openDay()))
                && earlier(fund).isEmpty();
    }

    private List<Part> earlier(Fund fund) {
        return jdbc
                .sql("select * from earlier_income where fund_id = ? and date >= ? order by id")
                .params(fund.id(), quarterOf(fund.openDay()))
                .query(Records.of(IncomeItem.Earlier.class))
                .list()
                .stream()
                .map(row -> new Part(row.item(), Text.of("distribution.earlier", row.date()), row.amount()))
                .toList();
    }

    /** What has come in for the properties that were sold, with its days, by the claim's reference. */
    private Map<String, List<Map.Entry<LocalDate, Money>>> receivedForSales(Fund fund) {
        Map<String, List<Map.Entry<LocalDate, Money>>> received = new HashMap<>();
        jdbc.sql(
                        "select r.reference, s.date, s.amount from settled_part s join receivable r on r.id = s.receivable_id where r.fund_id = ? and r.kind = 'PROPERTY_SALE'")
                .param(fund.id())
                .query(row -> {
                    received.computeIfAbsent(row.getString("reference"), key -> new ArrayList<>())
                            .add(Map.entry(Sql.date(row, "date"), Sql.money(row, "amount")));
                });
        return received;
    }

    /** A sale's gain or loss counts once title has passed, and in step with the price as it comes in. */
    private Optional<Part> sold(
            Estate estate, PropertyDeal sale, Map<String, List<Map.Entry<LocalDate, Money>>> received) {
        Fund fund = estate.fund();
        if (sale.date() == null || sale.date().isAfter(fund.openDay())) {
            return Optional.empty();
        }
        LocalDate start = quarterOf(calendar.days().onOrAfter(sale.date()));
        LocalDate valuedOn = estate.holds(sale.property(), start.minusDays(1)) ? start : sale.signedOn();
        PropertyRows.Appraisal appraisal = estate.appraisalOn(sale.property(), valuedOn)
                .orElseThrow(
                        () -> Refusal.missing(List.of(Reason.of("distribution.noAppraisal", sale.property(), valuedOn)
                                .in(ImportKind.APPRAISALS.path()))));
        Money difference = sale.net().minus(appraisal.appraisedValue());
        Function<LocalDate, Money> countedBy = day -> day.isBefore(start)
                ? Money.ZERO
                : Money.rounded(difference
                        .amount()
                        .multiply(Money.sum(
                                        received.getOrDefault(sale.claimReference(), List.of()).stream()
                                                .filter(part -> !part.getKey().isAfter(day))
                                                .toList(),
                                        Map.Entry::getValue)
                                .amount())
                        .divide(sale.amount().amount(), MathContext.DECIMAL128));
        Money counted = countedBy
                .apply(fund.openDay())
                .minus(countedBy.apply(quarterOf(fund.openDay()).minusDays(1)));
        Text what = Text.of("distribution.sale", sale.title(), sale.net(), appraisal.appraisedValue());
        return Optional.of(
                difference.signum() > 0
                        ? new Part(IncomeItem.PROPERTY_GAINS, what, counted)
                        : new Part(IncomeItem.LOSSES, what, counted.negate()));
    }

    /** Coupon paid and received in trades, and each sale's loss: against the quarter's opening value while the pieces held then last, and then against cost. */
    private List<Part> securities(Fund fund) {
        LocalDate start = quarterOf(fund.openDay());
        LocalDate first = Collections.max(List.of(start, fund.openingDate().plusDays(1)));
        Map<String, ValuedLine> opening = days.before(fund, first).stream()
                .flatMap(day -> day.statement().lines().stream())
                .filter(line -> line.account() == LedgerAccount.SECURITIES
                        && line.cost() != null
                        && line.quantity().signum() > 0)
                .collect(Collectors.toMap(ValuedLine::subject, line -> line));
        Map<String, BigDecimal> gone = new HashMap<>();
        List<Part> parts = new ArrayList<>();
        for (SettledTrades.Settled each : trades.since(fund, first)) {
            TradeDraft trade = each.trade();
            boolean sale = trade.side() == TradeDraft.Side.SELL;
            parts.add(new Part(
                    IncomeItem.COUPONS,
                    trade.title(),
                    sale ? each.coupon() : each.coupon().negate()));
            if (sale) {
                Optional<ValuedLine> held = Optional.ofNullable(opening.get(trade.instrument()));
                BigDecimal old = held.map(ValuedLine::quantity)
                        .orElse(BigDecimal.ZERO)
                        .subtract(gone.getOrDefault(trade.instrument(), BigDecimal.ZERO))
                        .min(trade.quantity());
                gone.merge(trade.instrument(), old, BigDecimal::add);
                Money base = held.map(line -> share(
                                Objects.requireNonNull(line.cost()).plus(Objects.requireNonNull(line.unrealised())),
                                old,
                                line.quantity()))
                        .orElse(Money.ZERO)
                        .plus(each.costBeyond(old));
                parts.add(new Part(
                        IncomeItem.LOSSES,
                        Text.of("distribution.sale", trade.title(), each.price(), base),
                        Collections.max(List.of(Money.ZERO, base.minus(each.price())))));
            }
        }
        return parts;
    }

    private static Money share(Money whole, BigDecimal part, BigDecimal of) {
        return Money.rounded(whole.amount().multiply(part).divide(of, MathContext.DECIMAL128));
    }
}
