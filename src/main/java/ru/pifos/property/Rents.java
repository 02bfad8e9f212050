package ru.pifos.property;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactsWithdrawn;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.Advance;
import ru.pifos.payments.Advances;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.property.domain.RentSchedule;
import ru.pifos.tables.Undo;

/** Brings the claims on tenants to what the leases give. A corrected lease changes its claims by the difference. */
@Service
@Order(27)
@Transactional
class Rents implements BookingStep, CashFlow.Source {
    private final JdbcClient jdbc;
    private final Estates estates;
    private final Receivables receivables;
    private final Ledger ledger;
    private final TenantDeposits deposits;
    private final Advances advances;
    private final ProductionCalendar calendar;

    Rents(
            JdbcClient jdbc,
            Estates estates,
            Receivables receivables,
            Ledger ledger,
            TenantDeposits deposits,
            Advances advances,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.estates = estates;
        this.receivables = receivables;
        this.ledger = ledger;
        this.deposits = deposits;
        this.advances = advances;
        this.calendar = calendar;
    }

    @Override
    public void book(Fund fund) {
        estates.ifAny(fund).ifPresent(estate -> {
            List<RentSchedule> schedules = estate.leases().stream()
                    .map(lease -> new RentSchedule(estate, lease))
                    .toList();
            Map<Lease, List<RentSchedule.Bill>> bills = new LinkedHashMap<>();
            schedules.forEach(schedule -> bills.put(schedule.lease(), schedule.bills(fund.openDay())));
            bill(fund, bills);
            deposits.claim(fund, schedules);
        });
    }

    @Override
    public boolean goesBeforeStatement() {
        return true;
    }

    /** Rent that is not yet claimed, less what its tenant's advances will settle. */
    @Override
    public List<CashFlow> expected(Fund fund, LocalDate through) {
        List<Map.Entry<String, RentSchedule.Bill>> coming = estates.ifAny(fund).stream()
                .flatMap(estate -> {
                    Billed billed = Billed.in(jdbc, fund);
                    return estate.leases().stream()
                            .flatMap(lease -> new RentSchedule(estate, lease)
                                    .bills(through).stream()
                                            .filter(bill -> !bill.paidEarlier()
                                                    && !billed.of(lease).containsKey(bill.reference()))
                                            .map(bill -> Map.entry(lease.tenant(), bill)));
                })
                .sorted(Comparator.comparing(each -> each.getValue().dueOn()))
                .toList();
        if (coming.isEmpty()) {
            return List.of();
        }
        Map<String, Money> ahead = advances.open(fund).stream()
                .filter(advance -> advance.kind().isOfLease())
                .collect(Collectors.toMap(Advance::party, Advance::outstanding, Money::plus, HashMap::new));
        List<CashFlow> flows = new ArrayList<>();
        for (Map.Entry<String, RentSchedule.Bill> each : coming) {
            RentSchedule.Bill bill = each.getValue();
            Money paid = Collections.min(List.of(bill.amount(), ahead.getOrDefault(each.getKey(), Money.ZERO)));
            ahead.merge(each.getKey(), paid.negate(), Money::plus);
            flows.add(new CashFlow(
                    bill.dueOn(),
                    Money.ROUBLE,
                    bill.amount().minus(paid),
                    bill.working().subject(),
                    false));
        }
        return flows;
    }

    @EventListener
    void withdrawn(FactsWithdrawn event) {
        Fund fund = event.fund();
        for (Record removed : event.removed()) {
            if (removed instanceof Lease lease) {
                if (receivables.named(fund, Billed.in(jdbc, fund).of(lease).keySet()).stream()
                                .anyMatch(claim -> claim.settled().signum() != 0)
                        || !deposits.withdraw(fund, lease)) {
                    throw Undo.refused("undo.carriedOut", lease.number());
                }
                bill(fund, Map.of(lease, List.of()));
                Billed.forget(jdbc, fund, lease);
            }
        }
    }

    private void bill(Fund fund, Map<Lease, List<RentSchedule.Bill>> byLease) {
        Billed billed = Billed.in(jdbc, fund);
        Map<String, Claim> stored = receivables.named(fund, billed.references(List.copyOf(byLease.keySet()))).stream()
                .map(Receivable::claim)
                .filter(claim -> claim.kind() == Claim.Kind.RENT)
                .collect(Collectors.toMap(Claim::reference, claim -> claim));
        WorkingDays days = calendar.days();
        List<Receivables.Stated> stated = new ArrayList<>();
        List<Posting> postings = new ArrayList<>();
        List<Billed.Note> notes = new ArrayList<>();
        byLease.forEach((lease, bills) -> {
            Map<String, Money> booked = billed.of(lease);
            Map<String, Claim> claims = new TreeMap<>();
            Map<String, Money> vat = new HashMap<>();
            booked.keySet().stream()
                    .flatMap(reference -> Stream.ofNullable(stored.get(reference)))
                    .forEach(claim -> claims.put(claim.reference(), claim.withdrawn()));
            bills.stream().filter(bill -> !bill.paidEarlier()).forEach(bill -> {
                claims.put(bill.reference(), claim(lease, bill));
                vat.put(bill.reference(), bill.vat());
            });
            claims.forEach((reference, claim) -> {
                stated.add(new Receivables.Stated(claim, LedgerAccount.RENT_UNEARNED, lease.number()));
                Money now = vat.getOrDefault(reference, Money.ZERO);
                Money more = now.minus(booked.getOrDefault(reference, Money.ZERO));
                if (more.signum() != 0 || !booked.containsKey(reference)) {
                    postings.add(Posting.of(
                            fund,
                            days,
                            claim.arisenOn(),
                            Text.of("lease.vatMemo", claim.working().subject()),
                            Leg.debit(LedgerAccount.RENT_UNEARNED, lease.number(), more),
                            Leg.credit(LedgerAccount.VAT_PAYABLE, more)));
                    notes.add(new Billed.Note(lease, reference, now));
                }
            });
        });
        receivables.state(fund, stated);
        ledger.post(fund, postings);
        Billed.note(jdbc, fund, notes);
    }

    private static Claim claim(Lease lease, RentSchedule.Bill bill) {
        return new Claim(
                bill.reference(),
                Claim.Kind.RENT,
                lease.tenant(),
                Money.ROUBLE,
                bill.amount(),
                bill.arisesOn(),
                bill.dueOn(),
                bill.working());
    }
}
