package ru.pifos.property;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.payments.Advances;
import ru.pifos.payments.Claim;
import ru.pifos.payments.FinalRefunds;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.Recoveries;
import ru.pifos.property.domain.RentSchedule;

/**
 * Security deposits, which stay the tenants'. When the fund's part in a lease ends, the deposit is set against its unpaid rent,
 * written off or not, and the rest goes back. That is done after the statement lines are matched, so that the last rent is known to be paid or not.
 */
@Service
@Order(31)
@Transactional
class TenantDeposits implements BookingStep {
    private static final String RELEASE_MEMO = "lease.depositReleased";

    private final JdbcClient jdbc;
    private final Estates estates;
    private final Receivables receivables;
    private final Recoveries recoveries;
    private final Advances advances;
    private final FinalRefunds refunds;
    private final Ledger ledger;
    private final Payments payments;
    private final Parties parties;
    private final ProductionCalendar calendar;

    TenantDeposits(
            JdbcClient jdbc,
            Estates estates,
            Receivables receivables,
            Recoveries recoveries,
            Advances advances,
            FinalRefunds refunds,
            Ledger ledger,
            Payments payments,
            Parties parties,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.estates = estates;
        this.receivables = receivables;
        this.recoveries = recoveries;
        this.advances = advances;
        this.refunds = refunds;
        this.ledger = ledger;
        this.payments = payments;
        this.parties = parties;
        this.calendar = calendar;
    }

    static String reference(Lease lease) {
        return "LEASE " + lease.number();
    }

    /** One that was due before the fund's opening is taken to be in its cash already. */
    void claim(Fund fund, RentSchedule schedule) {
        Lease lease = schedule.lease();
        LocalDate due = schedule.firstDay();
        LocalDate arises = due.equals(lease.startsOn()) && lease.signedOn().isBefore(due) ? lease.signedOn() : due;
        if (Billed.of(jdbc, fund, lease).containsKey(released(lease))
                && (!schedule.lastDay().isBefore(fund.openDay()) || owesRent(fund, lease))) {
            review(fund, schedule);
        }
        Map<String, Money> billed = Billed.of(jdbc, fund, lease);
        if (arises.isAfter(fund.openDay())
                || due.isAfter(schedule.lastDay())
                || !schedule.lastDay().isAfter(fund.openingDate())
                || billed.containsKey(released(lease))
                || (lease.securityDeposit().signum() == 0 && !billed.containsKey(reference(lease)))) {
            return;
        }
        Billed.note(jdbc, fund, lease, reference(lease), Money.ZERO);
        Text what = Text.of("lease.deposit", lease.number());
        if (fund.isBroughtIn() && !due.isAfter(fund.openingDate())) {
            Money more = lease.securityDeposit().minus(held(fund, lease));
            ledger.post(
                    fund,
                    List.of(Posting.on(
                            fund.openDay(),
                            what,
                            Leg.credit(LedgerAccount.TENANT_DEPOSITS, lease.number(), more),
                            Leg.debit(
                                    fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : LedgerAccount.OTHER_INCOME,
                                    more))));
        } else {
            state(
                    fund,
                    lease,
                    new Claim(
                            reference(lease),
                            Claim.Kind.LEASE_DEPOSIT,
                            lease.tenant(),
                            Money.ROUBLE,
                            lease.securityDeposit(),
                            arises,
                            due,
                            fund.rules().working(what, "lease.depositFormula").gives(lease.securityDeposit())));
        }
    }

    @Override
    public void book(Fund fund) {
        List<String> held =
                ledger.balances(fund, LedgerAccount.TENANT_DEPOSITS).on(LedgerAccount.TENANT_DEPOSITS).stream()
                        .map(Leg::subject)
                        .toList();
        if (!held.isEmpty()) {
            Estate estate = estates.of(fund);
            estate.leases().stream()
                    .filter(lease -> held.contains(lease.number()))
                    .map(lease -> new RentSchedule(estate, lease))
                    .filter(schedule -> schedule.lastDay().isBefore(fund.openDay()))
                    .forEach(schedule ->
                            release(fund, schedule.lease(), schedule.lastDay().plusDays(1)));
        }
    }

    /** Takes the deposit of a lease that never was out of the books, and says whether it could. */
    boolean withdraw(Fund fund, Lease lease) {
        if (Billed.of(jdbc, fund, lease).containsKey(released(lease))) {
            return false;
        }
        receivables
                .named(fund, List.of(reference(lease)))
                .forEach(item -> state(fund, lease, item.claim().withdrawn()));
        Money broughtIn = held(fund, lease);
        ledger.post(
                fund,
                List.of(Posting.on(
                                fund.openDay(),
                                Text.of("lease.deposit", lease.number()),
                                Leg.credit(LedgerAccount.TENANT_DEPOSITS, lease.number(), broughtIn),
                                Leg.debit(
                                        fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : LedgerAccount.OTHER_INCOME,
                                        broughtIn))
                        .reversal()));
        return true;
    }

    /** Takes back a deposit's release, unless its return is submitted, if the lease turns out to run longer or to have rent unpaid. */
    void review(Fund fund, RentSchedule schedule) {
        Lease lease = schedule.lease();
        if (!Billed.of(jdbc, fund, lease).containsKey(released(lease))) {
            return;
        }
        Optional<Posting> release = releaseOf(fund, lease);
        List<Leg> legs = release.map(Posting::legs).orElse(List.of());
        boolean runsLonger =
                !schedule.lastDay().isBefore(release.map(Posting::factDate).orElse(fund.openDay()));
        boolean goesBack = legs.stream().anyMatch(leg -> leg.account() == LedgerAccount.DEBTS_DUE);
        if (goesBack
                ? (runsLonger || owesRent(fund, lease)) && refunds.cancelDeposit(fund, lease.number())
                : runsLonger) {
            release.ifPresent(posting -> reverse(fund, posting));
            Billed.forget(jdbc, fund, released(lease));
        }
    }

    private Optional<Posting> releaseOf(Fund fund, Lease lease) {
        return jdbc.sql("""
                select p.id from ledger_posting p join ledger_leg l on l.posting_id = p.id
                where p.fund_id = ? and l.account = 'TENANT_DEPOSITS' and l.subject = ? order by p.id desc limit 1""")
                .params(fund.id(), lease.number())
                .query(Long.class)
                .optional()
                .map(ledger::get)
                .filter(posting -> posting.memo().value().equals(RELEASE_MEMO));
    }

    /** The rent that a release settled is owed again, and what it recovered is written off again. */
    private void reverse(Fund fund, Posting release) {
        LocalDate day = fund.openDay();
        Posting reversal = release.reversal();
        ledger.post(
                fund,
                List.of(Posting.on(
                        day,
                        reversal.memo(),
                        reversal.legs().stream()
                                .map(leg -> leg.account() == LedgerAccount.OTHER_INCOME
                                        ? Leg.debit(LedgerAccount.RECEIVABLES, leg.subject(), leg.amount())
                                        : leg)
                                .toArray(Leg[]::new))));
        for (Leg leg : reversal.legs()) {
            boolean recovered = leg.account() == LedgerAccount.OTHER_INCOME;
            if (recovered || leg.account() == LedgerAccount.RECEIVABLES) {
                long rent =
                        receivables.named(fund, List.of(leg.subject())).get(0).id();
                advances.unsettle(fund, rent, leg.amount(), day);
                if (recovered) {
                    recoveries.lose(fund, rent, leg.amount(), day);
                }
            }
        }
    }

    private boolean owesRent(Fund fund, Lease lease) {
        return unpaid(fund, lease).stream().anyMatch(item -> item.claim().kind() == Claim.Kind.RENT);
    }

    /** The lease's claims that are open or written off, the earliest due first. */
    private List<Receivable> unpaid(Fund fund, Lease lease) {
        return receivables.named(fund, Billed.of(jdbc, fund, lease).keySet()).stream()
                .filter(item ->
                        item.outstanding().signum() > 0 || item.writtenOff().signum() > 0)
                .sorted(Comparator.comparing(item -> item.claim().dueOn()))
                .toList();
    }

    private void release(Fund fund, Lease lease, LocalDate day) {
        List<Receivable> claims = unpaid(fund, lease);
        claims.stream()
                .filter(item -> item.claim().kind() == Claim.Kind.LEASE_DEPOSIT)
                .forEach(item -> state(fund, lease, item.claim().of(item.paid())));
        Money left = held(fund, lease);
        List<Leg> legs = new ArrayList<>(List.of(Leg.debit(LedgerAccount.TENANT_DEPOSITS, lease.number(), left)));
        for (Receivable rent : claims.stream()
                .filter(item -> item.claim().kind() == Claim.Kind.RENT)
                .toList()) {
            Money settled = Collections.min(List.of(left, rent.outstanding()));
            if (settled.signum() > 0) {
                receivables.setOff(rent, settled);
                legs.add(Leg.credit(LedgerAccount.RECEIVABLES, rent.claim().reference(), settled));
                left = left.minus(settled);
            }
            Money recovered = Collections.min(List.of(left, rent.writtenOff()));
            if (recovered.signum() > 0) {
                recoveries.recover(rent, recovered);
                legs.add(Leg.credit(LedgerAccount.OTHER_INCOME, rent.claim().reference(), recovered));
                left = left.minus(recovered);
            }
        }
        legs.add(Leg.credit(LedgerAccount.DEBTS_DUE, left));
        ledger.post(
                fund,
                List.of(Posting.of(
                        fund, calendar.days(), day, Text.of(RELEASE_MEMO, lease.number()), legs.toArray(Leg[]::new))));
        if (left.signum() > 0) {
            payments.raise(
                    fund,
                    List.of(NewPayment.to(
                            parties.require(lease.tenant(), "tenant"),
                            fund,
                            PaymentKind.LEASE_DEPOSIT,
                            lease.number(),
                            left,
                            day)));
        }
        Billed.note(jdbc, fund, lease, released(lease), Money.ZERO);
    }

    private void state(Fund fund, Lease lease, Claim claim) {
        receivables.state(fund, List.of(new Receivables.Stated(claim, LedgerAccount.TENANT_DEPOSITS, lease.number())));
    }

    private Money held(Fund fund, Lease lease) {
        return ledger.balances(fund, LedgerAccount.TENANT_DEPOSITS)
                .amount(LedgerAccount.TENANT_DEPOSITS, lease.number())
                .negate();
    }

    /** Marks a lease whose deposit is dealt with, so that it is not claimed again. */
    private static String released(Lease lease) {
        return "RELEASED " + lease.number();
    }
}
