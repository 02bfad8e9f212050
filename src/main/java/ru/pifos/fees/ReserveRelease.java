package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.valuation.Hindsight;

/**
 * Gives what is left of an earlier year's reserve back to the fund, on the new year's first working day. A fund that has grounds for
 * termination by then owes its providers what had accrued, so their reserve passes into the new year instead, until the money is shared out.
 */
@Component
@Order(41)
class ReserveRelease implements BookingStep, Hindsight {

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    ReserveRelease(JdbcClient jdbc, Ledger ledger, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    @Override
    public void book(Fund fund) {
        LocalDate first = firstWorkingDay(fund);
        List<Posting> postings = new ArrayList<>(leftOver(
                fund,
                ledger.balances(fund, LedgerAccount.MANAGER_RESERVE, LedgerAccount.OTHERS_RESERVE),
                fund.bookingDay(first, calendar.days())));
        if (!fund.isOpening() && !fund.isSealed(first) && !isSharedOut(fund)) {
            postings.add(redirected(fund, first, fund.openDay(), first));
        }
        ledger.post(fund, postings);
    }

    /** A late bill that is put back on its day changes what its year left. */
    @Override
    public List<Posting> missed(Fund fund, Balances balances) {
        return leftOver(fund, balances, fund.openDay());
    }

    /** Brings back the reserve that an approved first day of the year released, when grounds from before it are recorded late. */
    List<Posting> takenBack(Fund fund) {
        LocalDate first = firstWorkingDay(fund);
        return keepsReserve(fund) && fund.isSealed(first)
                ? List.of(redirected(fund, first, fund.openDay().minusDays(1), fund.openDay()))
                : List.of();
    }

    private List<Posting> leftOver(Fund fund, Balances balances, LocalDate day) {
        return Stream.of(LedgerAccount.MANAGER_RESERVE, LedgerAccount.OTHERS_RESERVE)
                .flatMap(reserve -> balances.on(reserve).stream())
                .filter(left -> !left.subject().equals(year(fund)))
                .map(left -> {
                    boolean kept = left.account() == LedgerAccount.OTHERS_RESERVE && keepsReserve(fund);
                    return Posting.on(day, memo(kept, left.subject()), left.negate(), into(fund, kept, left.amount()));
                })
                .toList();
    }

    /** Until the year's first day is approved, grounds can still be recorded or withdrawn, and the reserve then goes the other way. */
    private Posting redirected(Fund fund, LocalDate first, LocalDate through, LocalDate bookedOn) {
        boolean kept = keepsReserve(fund);
        Leg wrongWay = into(fund, !kept, Money.ZERO);
        Money moved = new Money(jdbc.sql("""
                        select coalesce(sum(l.amount), 0) from ledger_posting p join ledger_leg l on l.posting_id = p.id
                        where p.fund_id = ? and p.date between ? and ? and l.account = ? and l.subject = ? and not exists (
                            select from ledger_leg where posting_id = p.id and account not in ('OTHERS_RESERVE', 'RESERVE_RELEASED'))""")
                .params(fund.id(), first, through, wrongWay.account().name(), wrongWay.subject())
                .query(BigDecimal.class)
                .single());
        return Posting.on(
                bookedOn,
                memo(kept, String.valueOf(first.getYear() - 1)),
                into(fund, !kept, moved.negate()),
                into(fund, kept, moved));
    }

    private boolean keepsReserve(Fund fund) {
        return fund.terminationBy(firstWorkingDay(fund)).isPresent() && !isSharedOut(fund);
    }

    private static boolean isSharedOut(Fund fund) {
        return fund.termination() != null && fund.termination().isDistributedBy(fund.openDay());
    }

    private static Leg into(Fund fund, boolean kept, Money amount) {
        return kept
                ? Leg.debit(LedgerAccount.OTHERS_RESERVE, year(fund), amount)
                : Leg.debit(LedgerAccount.RESERVE_RELEASED, amount);
    }

    private static Text memo(boolean kept, String year) {
        return Text.of(kept ? "fees.keptMemo" : "fees.releaseMemo", year);
    }

    private LocalDate firstWorkingDay(Fund fund) {
        return calendar.days().inYear(fund.openDay().getYear()).first();
    }

    private static String year(Fund fund) {
        return String.valueOf(fund.openDay().getYear());
    }
}
