package ru.pifos.property;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import ru.pifos.parties.Party;
import ru.pifos.payments.Advances;
import ru.pifos.payments.Claim;
import ru.pifos.payments.FinalRefunds;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.Recoveries;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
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

    /** Claims the deposits whose day has come. One that was due before the fund's opening is taken to be in its cash already. */
    void claim(Fund fund, List<RentSchedule> schedules) {
        review(
                fund,
                schedules,
                (schedule, owesRent) -> owesRent || !schedule.lastDay().isBefore(fund.openDay()));
        Billed billed = Billed.in(jdbc, fund);
        Map<String, Money> held = held(fund);
        List<Billed.Note> notes = new ArrayList<>();
        List<Posting> postings = new ArrayList<>();
        List<Receivables.Stated> claims = new ArrayList<>();
        for (RentSchedule schedule : schedules) {
            Lease lease = schedule.lease();
            LocalDate due = schedule.firstDay();
            LocalDate arises = due.equals(lease.startsOn()) && lease.signedOn().isBefore(due) ? lease.signedOn() : due;
            boolean noted = billed.of(lease).containsKey(reference(lease));
            if (arises.isAfter(fund.openDay())
                    || due.isAfter(schedule.lastDay())
                    || !schedule.lastDay().isAfter(fund.openingDate())
                    || isReleased(billed, lease)
                    || (lease.securityDeposit().signum() == 0 && !noted)) {
                continue;
            }
            if (!noted) {
                notes.add(new Billed.Note(lease, reference(lease), Money.ZERO));
            }
            if (fund.isBroughtIn() && !due.isAfter(fund.openingDate())) {
                postings.add(broughtIn(
                        fund, lease, lease.securityDeposit().minus(held.getOrDefault(lease.number(), Money.ZERO))));
            } else {
                claims.add(stated(
                        lease,
                        new Claim(
                                reference(lease),
                                Claim.Kind.LEASE_DEPOSIT,
                                lease.tenant(),
                                Money.ROUBLE,
                                lease.securityDeposit(),
                                arises,
                                due,
                                fund.rules()
                                        .working(Text.of("lease.deposit", lease.number()), "lease.depositFormula")
                                        .gives(lease.securityDeposit()))));
            }
        }
        Billed.note(jdbc, fund, notes);
        ledger.post(fund, postings);
        receivables.state(fund, claims);
    }

    @Override
    public void book(Fund fund) {
        Set<String> held = held(fund).keySet();
        if (!held.isEmpty()) {
            Estate estate = estates.of(fund);
            release(
                    fund,
                    estate.leases().stream()
                            .filter(lease -> held.contains(lease.number()))
                            .map(lease -> new RentSchedule(estate, lease))
                            .filter(schedule -> schedule.lastDay().isBefore(fund.openDay()))
                            .toList());
        }
    }

    /** Takes the deposit of a lease that never was out of the books, and says whether it could. */
    boolean withdraw(Fund fund, Lease lease) {
        if (isReleased(Billed.in(jdbc, fund), lease)) {
            return false;
        }
        receivables.state(
                fund,
                receivables.named(fund, List.of(reference(lease))).stream()
                        .map(item -> stated(lease, item.claim().withdrawn()))
                        .toList());
        ledger.post(
                fund,
                List.of(broughtIn(fund, lease, held(fund).getOrDefault(lease.number(), Money.ZERO))
                        .reversal()));
        return true;
    }

    /** Takes back a deposit's release, unless its return is submitted, if the lease turns out to run longer or to have rent unpaid. */
    void review(Fund fund, List<RentSchedule> schedules) {
        review(fund, schedules, (schedule, owesRent) -> true);
    }

    private void review(Fund fund, List<RentSchedule> schedules, BiPredicate<RentSchedule, Boolean> inDoubt) {
        Billed billed = Billed.in(jdbc, fund);
        List<RentSchedule> ended = schedules.stream()
                .filter(schedule -> isReleased(billed, schedule.lease()))
                .toList();
        if (ended.isEmpty()) {
            return;
        }
        Function<Lease, List<Receivable>> unpaid = unpaid(fund, billed, ended);
        Predicate<RentSchedule> owesRent = schedule -> unpaid.apply(schedule.lease()).stream()
                .anyMatch(item -> item.claim().kind() == Claim.Kind.RENT);
        List<RentSchedule> doubted = ended.stream()
                .filter(schedule -> inDoubt.test(schedule, owesRent.test(schedule)))
                .toList();
        Map<String, Release> releases = doubted.isEmpty() ? Map.of() : releases(fund, doubted);
        for (RentSchedule schedule : doubted) {
            Lease lease = schedule.lease();
            Optional<Release> release = Optional.ofNullable(releases.get(lease.number()));
            boolean runsLonger =
                    !schedule.lastDay().isBefore(release.map(Release::date).orElse(fund.openDay()));
            if (release.filter(Release::goesBack).isPresent()
                    ? (runsLonger || owesRent.test(schedule)) && refunds.cancelDeposit(fund, lease.number())
                    : runsLonger) {
                release.ifPresent(made -> reverse(fund, ledger.get(made.posting())));
                Billed.forget(jdbc, fund, released(lease));
            }
        }
    }

    /** The posting that released a deposit, and whether a part of the deposit goes back to the tenant. */
    private record Release(long posting, LocalDate date, boolean goesBack) {}

    /** By lease, where the release is the last thing that happened to the deposit. */
    private Map<String, Release> releases(Fund fund, List<RentSchedule> schedules) {
        Map<String, Release> releases = new HashMap<>();
        jdbc.sql("""
                select distinct on (l.subject) l.subject, p.id, p.fact_date, p.memo,
                       exists (select from ledger_leg where posting_id = p.id and account = 'DEBTS_DUE') as goes_back
                from ledger_posting p join ledger_leg l on l.posting_id = p.id
                where p.fund_id = ? and l.account = 'TENANT_DEPOSITS' and l.subject = any(?::text[]) order by l.subject, p.id desc""")
                .param(fund.id())
                .param(Sql.array(
                        schedules.stream().map(each -> each.lease().number()).toList()))
                .query(row -> {
                    if (StoredJson.read(row.getString("memo"), Text.class)
                            .value()
                            .equals(RELEASE_MEMO)) {
                        releases.put(
                                row.getString("subject"),
                                new Release(
                                        row.getLong("id"), Sql.date(row, "fact_date"), row.getBoolean("goes_back")));
                    }
                });
        return releases;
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

    /** Each lease's claims that are open or written off, the earliest due first. */
    private Function<Lease, List<Receivable>> unpaid(Fund fund, Billed billed, List<RentSchedule> schedules) {
        Map<String, Receivable> unpaid =
                receivables
                        .named(
                                fund,
                                billed.references(schedules.stream()
                                        .map(RentSchedule::lease)
                                        .toList()))
                        .stream()
                        .filter(item -> item.outstanding().signum() > 0
                                || item.writtenOff().signum() > 0)
                        .collect(Collectors.toMap(item -> item.claim().reference(), item -> item));
        return lease -> billed.of(lease).keySet().stream()
                .flatMap(reference -> Stream.ofNullable(unpaid.get(reference)))
                .sorted(Comparator.comparing((Receivable item) -> item.claim().dueOn())
                        .thenComparing(Receivable::id))
                .toList();
    }

    private void release(Fund fund, List<RentSchedule> ended) {
        if (ended.isEmpty()) {
            return;
        }
        List<Lease> leases = ended.stream().map(RentSchedule::lease).toList();
        Function<Lease, List<Receivable>> unpaid = unpaid(fund, Billed.in(jdbc, fund), ended);
        receivables.state(
                fund,
                leases.stream()
                        .flatMap(lease -> unpaid.apply(lease).stream()
                                .filter(item -> item.claim().kind() == Claim.Kind.LEASE_DEPOSIT)
                                .map(item -> stated(lease, item.claim().of(item.paid()))))
                        .toList());
        Map<String, Money> held = held(fund);
        Function<String, Party> tenants =
                parties.lookUp(leases.stream().map(Lease::tenant).toList(), "tenant");
        Map<Long, Money> setOff = new HashMap<>();
        List<Posting> postings = new ArrayList<>();
        List<NewPayment> returns = new ArrayList<>();
        for (RentSchedule schedule : ended) {
            Lease lease = schedule.lease();
            LocalDate day = schedule.lastDay().plusDays(1);
            Money deposit = held.getOrDefault(lease.number(), Money.ZERO);
            List<Leg> legs =
                    new ArrayList<>(List.of(Leg.debit(LedgerAccount.TENANT_DEPOSITS, lease.number(), deposit)));
            Money left = setAgainstRent(deposit, unpaid.apply(lease), setOff, legs);
            legs.add(Leg.credit(LedgerAccount.DEBTS_DUE, left));
            postings.add(Posting.of(
                    fund, calendar.days(), day, Text.of(RELEASE_MEMO, lease.number()), legs.toArray(Leg[]::new)));
            if (left.signum() > 0) {
                returns.add(NewPayment.to(
                        tenants.apply(lease.tenant()), fund, PaymentKind.LEASE_DEPOSIT, lease.number(), left, day));
            }
        }
        receivables.setOff(setOff);
        ledger.post(fund, postings);
        payments.raise(fund, returns);
        Billed.note(
                jdbc,
                fund,
                leases.stream()
                        .map(lease -> new Billed.Note(lease, released(lease), Money.ZERO))
                        .toList());
    }

    /** Adds what a deposit settles of each rent, with its legs, and returns what is left of the deposit. */
    private Money setAgainstRent(Money deposit, List<Receivable> claims, Map<Long, Money> setOff, List<Leg> legs) {
        Money left = deposit;
        for (Receivable rent : claims.stream()
                .filter(item -> item.claim().kind() == Claim.Kind.RENT)
                .toList()) {
            Money settled = Collections.min(List.of(left, rent.outstanding()));
            if (settled.signum() > 0) {
                setOff.put(rent.id(), settled);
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
        return left;
    }

    private static Posting broughtIn(Fund fund, Lease lease, Money amount) {
        return Posting.on(
                fund.openDay(),
                Text.of("lease.deposit", lease.number()),
                Leg.credit(LedgerAccount.TENANT_DEPOSITS, lease.number(), amount),
                Leg.debit(fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : LedgerAccount.OTHER_INCOME, amount));
    }

    private static Receivables.Stated stated(Lease lease, Claim claim) {
        return new Receivables.Stated(claim, LedgerAccount.TENANT_DEPOSITS, lease.number());
    }

    /** The deposits that the fund holds, by lease. */
    private Map<String, Money> held(Fund fund) {
        return ledger.balances(fund, LedgerAccount.TENANT_DEPOSITS).on(LedgerAccount.TENANT_DEPOSITS).stream()
                .collect(Collectors.toMap(Leg::subject, leg -> leg.amount().negate(), Money::plus));
    }

    private static boolean isReleased(Billed billed, Lease lease) {
        return billed.of(lease).containsKey(released(lease));
    }

    /** Marks a lease whose deposit is dealt with, so that it is not claimed again. */
    private static String released(Lease lease) {
        return "RELEASED " + lease.number();
    }
}
