package ru.pifos.property;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.payments.Claim;
import ru.pifos.payments.FinalRefunds;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.Recoveries;
import ru.pifos.payments.Tenants;
import ru.pifos.property.domain.RentSchedule;
import ru.pifos.tables.ImportKind;

/** Knows what a tenant is still to pay, and refunds what is left of its advances once the fund's part in all its leases has ended. */
@Service
@Order(32)
@Transactional
class Tenancies implements Tenants, BookingStep {
    private final JdbcClient jdbc;
    private final Estates estates;
    private final FinalRefunds refunds;
    private final Receivables receivables;
    private final Recoveries recoveries;
    private final TenantDeposits deposits;
    private final Bookings bookings;

    Tenancies(
            JdbcClient jdbc,
            Estates estates,
            FinalRefunds refunds,
            Receivables receivables,
            Recoveries recoveries,
            TenantDeposits deposits,
            Bookings bookings) {
        this.jdbc = jdbc;
        this.estates = estates;
        this.refunds = refunds;
        this.receivables = receivables;
        this.recoveries = recoveries;
        this.deposits = deposits;
        this.bookings = bookings;
    }

    @Override
    public Map<String, End> ends(Fund fund) {
        return estates.ifAny(fund).stream()
                .flatMap(estate -> estate.leases().stream().map(lease -> new RentSchedule(estate, lease)))
                .collect(Collectors.toMap(
                        schedule -> schedule.lease().tenant(),
                        schedule -> new End(schedule.lease().number(), schedule.lastDay()),
                        BinaryOperator.maxBy(Comparator.comparing(End::lastDay))));
    }

    /** Its written-off rent, all that its leases will still claim, and a year's rent more, since a lease may have been cut short after it paid. */
    @Override
    public Optional<Money> mostAhead(Fund fund, String party, LocalDate day) {
        List<RentSchedule> schedules = schedules(fund, party);
        Money most = Money.sum(
                recoveries.writtenOffRent(fund).stream()
                        .filter(item -> item.claim().debtor().equals(party))
                        .toList(),
                Receivable::writtenOff);
        Billed billed = Billed.in(jdbc, fund);
        for (RentSchedule schedule : schedules) {
            Lease lease = schedule.lease();
            Set<String> claimed = billed.of(lease).keySet();
            List<RentSchedule.Bill> coming = schedule.bills(LocalDate.MAX).stream()
                    .filter(bill -> !bill.paidEarlier() && !claimed.contains(bill.reference()))
                    .toList();
            if (coming.stream().anyMatch(bill -> !bill.arisesOn().isAfter(day))) {
                return Optional.empty();
            }
            most = most.plus(Money.sum(coming, RentSchedule.Bill::amount))
                    .plus(claimed.contains(TenantDeposits.reference(lease)) ? Money.ZERO : lease.securityDeposit())
                    .plus(schedule.rateOn(day)
                            .times(BigDecimal.valueOf(12))
                            .dividedBy(BigDecimal.ONE.subtract(schedule.vatShareOn(day))));
        }
        return schedules.isEmpty() ? Optional.empty() : Optional.of(most);
    }

    @Override
    public BigDecimal vatShareAhead(Fund fund, String tenant, Money earlier, Money advance) {
        List<RentSchedule> schedules = schedules(fund, tenant);
        List<Due> ahead = unpaid(fund, schedules);
        BigDecimal vat = BigDecimal.ZERO;
        Money covered = Money.ZERO;
        Money skipped = earlier;
        for (Due bill : ahead) {
            Money taken = Collections.min(List.of(skipped, bill.amount()));
            Money part = Collections.min(List.of(bill.amount().minus(taken), advance.minus(covered)));
            skipped = skipped.minus(taken);
            covered = covered.plus(part);
            vat = vat.add(part.amount().multiply(bill.vatShare()));
        }
        return covered.signum() == 0
                ? schedules.stream()
                        .map(each -> each.vatShareOn(fund.openDay()))
                        .max(Comparator.naturalOrder())
                        .orElse(BigDecimal.ZERO)
                : vat.divide(covered.amount(), MathContext.DECIMAL128);
    }

    @Override
    public BigDecimal vatShareOf(Fund fund, Claim rent) {
        return schedules(fund, rent.debtor()).stream()
                .flatMap(each -> each.monthOf(rent.reference()).map(each::vatShareOn).stream())
                .findFirst()
                .orElse(BigDecimal.ZERO);
    }

    @Override
    public void book(Fund fund) {
        if (fund.rules().property() != null) {
            refunds.review(fund);
            refunds.queue(fund);
        }
    }

    /** A refund whose ground a correction takes away must not stay in the queue until the next calculation. */
    @EventListener
    void corrected(FactsChanged event) {
        if (event.kind() == ImportKind.LEASES || event.kind() == ImportKind.PROPERTY_DEALS) {
            Fund fund = bookings.soFar(event.fund(), LocalDate.MIN);
            estates.ifAny(fund).ifPresent(estate -> {
                deposits.review(
                        fund,
                        estate.leases().stream()
                                .map(lease -> new RentSchedule(estate, lease))
                                .toList());
                refunds.review(fund);
            });
        }
    }

    /** What is left to pay of a month's rent. */
    private record Due(LocalDate dueOn, Money amount, BigDecimal vatShare) {}

    /** The claims for rent that are open or written off, and the months that are not yet claimed; the earliest first. */
    private List<Due> unpaid(Fund fund, List<RentSchedule> schedules) {
        Map<String, Money> open = receivables.open(fund).stream()
                .collect(Collectors.toMap(
                        item -> item.claim().reference(), Receivable::outstanding, Money::plus, HashMap::new));
        recoveries
                .writtenOffRent(fund)
                .forEach(item -> open.merge(item.claim().reference(), item.writtenOff(), Money::plus));
        Billed billed = Billed.in(jdbc, fund);
        return schedules.stream()
                .flatMap(schedule -> {
                    Set<String> claimed = billed.of(schedule.lease()).keySet();
                    return schedule.bills(LocalDate.MAX).stream()
                            .filter(bill -> !bill.paidEarlier())
                            .map(bill -> new Due(
                                    bill.dueOn(),
                                    claimed.contains(bill.reference())
                                            ? open.getOrDefault(bill.reference(), Money.ZERO)
                                            : bill.amount(),
                                    schedule.vatShareOn(bill.month())));
                })
                .filter(due -> due.amount().signum() > 0)
                .sorted(Comparator.comparing(Due::dueOn))
                .toList();
    }

    private List<RentSchedule> schedules(Fund fund, String tenant) {
        return estates.ifAny(fund).stream()
                .flatMap(estate -> estate.leases().stream()
                        .filter(lease -> lease.tenant().equals(tenant))
                        .map(lease -> new RentSchedule(estate, lease)))
                .toList();
    }
}
