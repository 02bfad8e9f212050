package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.NavStatement;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;
import ru.pifos.valuation.ValuedLine;

/** What an invented fund's managers do in its routine days, having seen its last statement. */
public final class DemoRoutine {
    private static final int DAYS_IN_WEEK = 5;

    /** These two are shares of NAV. */
    private static final BigDecimal CASH_KEPT = new BigDecimal("0.06");

    private static final BigDecimal ONE_TRADE = new BigDecimal("0.004");

    private final DemoFund fund;
    private final DemoMarket market;
    private final DemoPeriod period;
    private final List<DemoStatement.Document> documents = new ArrayList<>();
    private int traded;

    public DemoRoutine(DemoFund fund, DemoMarket market, DemoPeriod period) {
        this.fund = fund;
        this.market = market;
        this.period = period;
    }

    /** What is loaded once this day is approved, in order. */
    public Map<ImportKind, SourceFile> filesAfter(NavStatement approved) {
        Map<ImportKind, SourceFile> files = new EnumMap<>(ImportKind.class);
        LocalDate date = approved.figures().date();
        WorkingDays calendar = period.calendar();
        // The providers bill before the year's end releases their reserve.
        if (fund.isClosed()
                ? calendar.isLastOfMonth(date) && date.getMonth() != Month.DECEMBER
                : calendar.isLastOfMonth(calendar.plus(date, DAYS_IN_WEEK))
                        && period.routine().contains(date)) {
            bill(approved, calendar.next(date), files);
        }
        LocalDate day = calendar.plus(date, 2);
        if (!fund.isClosed() && period.routine().indexOf(day) % DAYS_IN_WEEK == DAYS_IN_WEEK - 1) {
            rebalance(approved, day, files);
        }
        return files;
    }

    /** The money that comes back from the broker. */
    public List<DemoStatement.Document> documentsOn(LocalDate day) {
        return documents.stream()
                .filter(document -> document.date().equals(day))
                .toList();
    }

    private void bill(NavStatement approved, LocalDate day, Map<ImportKind, SourceFile> files) {
        Money fee = sum(approved, LedgerAccount.OTHERS_RESERVE, subject -> true).times(new BigDecimal("0.95"));
        if (fee.signum() > 0) {
            files.put(
                    ImportKind.INVOICES,
                    new Csv(fund.code() + "-invoice", "number;supplier;date;item;amount;vat;due_on")
                            .row(
                                    "СД-" + fund.number() + "/" + YearMonth.from(day),
                                    Cast.DEPOSITORY.code(),
                                    day,
                                    "PROVIDER_FEE",
                                    fee,
                                    0,
                                    day.plusDays(14))
                            .file());
        }
    }

    /** The heaviest security is swapped for the lightest. Spare cash buys the next lightest, and missing cash sells the next heaviest. */
    private void rebalance(NavStatement approved, LocalDate day, Map<ImportKind, SourceFile> files) {
        Money nav = approved.figures().nav();
        Money each = new Money(nav.times(ONE_TRADE).amount().setScale(-4, RoundingMode.UP));
        List<String> byWeight = fund.securities().stream()
                .filter(code -> !code.equals(DemoMarket.FLOATER))
                .sorted(Comparator.comparing((String code) ->
                        sum(approved, LedgerAccount.SECURITIES, code::equals).amount()))
                .toList();
        Money spare = sum(approved, LedgerAccount.CASH, fund.settlement()::equals)
                .minus(sum(approved, LedgerAccount.REDEMPTIONS_PAYABLE, subject -> true))
                .minus(nav.times(CASH_KEPT));
        int lots = spare.amount().divide(each.amount(), 0, RoundingMode.DOWN).intValue();
        int moved = Math.min(Math.abs(lots), byWeight.size() - 2);
        DemoTrades trades = new DemoTrades(fund, market);
        int bought = lots > 0 ? moved + 1 : 1;
        for (int i = 0; i < moved + 2; i++) {
            trades.add(
                    "Р-" + fund.number() + Cast.digits(++traded, 4),
                    day,
                    period.calendar().next(day),
                    byWeight.get(i < bought ? i : byWeight.size() - 1 - i + bought),
                    i < bought ? each : Money.ZERO.minus(each));
        }
        files.put(ImportKind.TRADES, trades.file());
        if (moved > 0) {
            files.put(ImportKind.TRANSFERS, transfer(day, each.times(BigDecimal.valueOf(moved)), lots > 0));
        }
    }

    private SourceFile transfer(LocalDate day, Money amount, boolean toBroker) {
        if (!toBroker) {
            documents.add(new DemoStatement.Document(
                    String.valueOf(8000 + traded),
                    day,
                    amount,
                    DemoStatement.party(Cast.BROKER),
                    DemoStatement.fundAt(fund.settlement()),
                    "Вывод средств с брокерского счёта"));
        }
        return new Csv(fund.code() + "-transfer", "number;date;from_account;to_account;amount")
                .row(
                        "ПВ-" + (100 + traded),
                        day,
                        toBroker ? fund.settlement() : fund.broker(),
                        toBroker ? fund.broker() : fund.settlement(),
                        amount)
                .file();
    }

    private static Money sum(NavStatement statement, LedgerAccount account, Predicate<String> subject) {
        return Money.sum(
                statement.lines().stream()
                        .filter(line -> line.account() == account && subject.test(line.subject()))
                        .toList(),
                ValuedLine::value);
    }
}
