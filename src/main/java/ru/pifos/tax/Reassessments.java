package ru.pifos.tax;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;

/**
 * Works out a payment's tax again, when its year or its facts have changed. A payment that has not gone to the bank takes the new amount.
 * One that has keeps its tax, and the difference shows in its holder's year as due back or as not withheld. The caller holds the fund's
 * lock.
 */
@Service
@Transactional
public class Reassessments {

    /** Whether the payment {@code p} has not gone to the bank. */
    private static final String AT_HOME = "p.status in ('DUE', 'NO_DETAILS', 'HELD', 'SUBMITTED', 'APPROVED')";

    private static final String QUEUED = """
            select p.id, p.kind, p.amount, p.paid_on, w.reference, w.taxed_on, coalesce(w.tax, 0) as tax, w.by_staff is true as by_staff,
                   %s and p.paid = 0 and w.remitted is not true as changeable
            from payment p left join withholding w on w.payment_id = p.id where\s""".formatted(AT_HOME);

    /** An order that is at the bank over New Year waits for its statement, which may still show it paid in the old one. */
    private static final String IN_WRONG_YEAR = """
            w.fund_id = :fund and not w.remitted and w.reference is not null
            and case when p.status = 'PAID' then extract(year from p.paid_on) <> extract(year from w.taxed_on)
                     else %s and w.taxed_on < make_date(:year, 1, 1) end""".formatted(AT_HOME);

    private final JdbcClient jdbc;
    private final IncomeTax incomeTax;
    private final Payments payments;
    private final Parties parties;
    private final Audit audit;
    private final ApplicationEventPublisher events;

    Reassessments(
            JdbcClient jdbc,
            IncomeTax incomeTax,
            Payments payments,
            Parties parties,
            Audit audit,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.incomeTax = incomeTax;
        this.payments = payments;
        this.parties = parties;
        this.audit = audit;
        this.events = events;
    }

    /**
     * A payment with the tax that was kept back from it. One that was never taxed has no reference and no date of its tax.
     *
     * @param amount after the tax
     */
    public record Queued(
            long id,
            PaymentKind kind,
            Money amount,
            @Nullable LocalDate paidOn,
            @Nullable String reference,
            @Nullable LocalDate taxedOn,
            Money tax,
            boolean byStaff,
            boolean changeable) {}

    private record Case(Queued payment, String reference, LocalDate date, List<Assessment> assessments) {}

    /** Gives a payment other persons or other amounts, as when a nominee discloses its clients. One that has gone to the bank is left alone. */
    public void reshare(Fund fund, long payment, String reference, LocalDate date, List<IncomeTax.Taxable> parts) {
        Queued queued = queued(payment);
        Map<Long, Money> recorded = incomeTax.standing(fund, List.of(reference)).stream()
                .collect(Collectors.toMap(
                        IncomeTax.Event::partyId, event -> event.gain().proceeds(), Money::plus));
        Map<Long, Money> given = parts.stream()
                .collect(Collectors.toMap(part -> part.person().id(), IncomeTax.Taxable::amount, Money::plus));
        if (queued.changeable() && !recorded.equals(given)) {
            LocalDate day = Objects.requireNonNullElse(queued.taxedOn(), date);
            List<Assessment> assessments = parts.stream()
                    .map(part -> Assessment.of(fund.rulesFrom(date), part).on(day, null))
                    .toList();
            redo(fund, List.of(new Case(queued, reference, day, assessments)), "tax.revisedClients");
        }
    }

    /** Gives a redemption other lots, as when its holder documents their cost. One that was paid gross is left alone. */
    public void recost(Fund fund, long payment, String reference, LocalDate redeemedOn, List<Gain.Sold> lots) {
        Queued queued = queued(payment);
        for (IncomeTax.Event event : incomeTax.standing(fund, List.of(reference))) {
            Party person = Objects.requireNonNull(
                    parties.byIds(List.of(event.partyId())).get(event.partyId()));
            Assessment costed = Assessment.of(
                    fund.rulesFrom(redeemedOn),
                    new IncomeTax.Taxable(
                            person,
                            redeemedOn,
                            reference,
                            event.memo(),
                            event.gain().proceeds(),
                            lots,
                            null));
            if (!costed.gain().equals(event.gain())) {
                Assessment dated = costed.on(event.date(), fixed(queued, event));
                redo(fund, List.of(new Case(queued, reference, event.date(), List.of(dated))), "tax.revisedCost");
            }
        }
    }

    /** Moves a redemption into another person's year, as when a merge of two parties is taken back. */
    public void reassign(Fund fund, long payment, String reference, Party person) {
        Queued queued = queued(payment);
        for (IncomeTax.Event event : incomeTax.standing(fund, List.of(reference))) {
            if (event.partyId() != person.id()) {
                Assessment moved = new Assessment(
                        person,
                        event.date(),
                        reference,
                        event.memo(),
                        event.gain(),
                        false,
                        List.of(),
                        fixed(queued, event));
                redo(fund, List.of(new Case(queued, reference, event.date(), List.of(moved))), "tax.revisedPerson");
            }
        }
    }

    /** Moves each payment's tax to the year in which a statement shows it paid, or, while it is unpaid, to the open day's year. */
    void followYearOfPayment(Fund fund) {
        List<Queued> misplaced = jdbc.sql(QUEUED + IN_WRONG_YEAR + " order by p.id")
                .param("fund", fund.id())
                .param("year", fund.openDay().getYear())
                .query(Records.of(Queued.class))
                .list();
        if (misplaced.isEmpty()) {
            return;
        }
        incomeTax.holdThosePaid(
                fund, misplaced.stream().map(Reassessments::reference).toList());
        Slices.<Queued>forEach(misplaced::forEach, slice -> {
            List<IncomeTax.Event> standing = incomeTax.standing(
                    fund, slice.stream().map(Reassessments::reference).toList());
            Map<Long, Party> persons = parties.byIds(
                    standing.stream().map(IncomeTax.Event::partyId).toList());
            Map<String, List<IncomeTax.Event>> byReference =
                    standing.stream().collect(Collectors.groupingBy(IncomeTax.Event::reference));
            redo(
                    fund,
                    slice.stream()
                            .map(each ->
                                    moved(fund, each, byReference.getOrDefault(reference(each), List.of()), persons))
                            .toList(),
                    "tax.revisedYear");
        });
    }

    private static Case moved(Fund fund, Queued payment, List<IncomeTax.Event> standing, Map<Long, Party> persons) {
        LocalDate day = Objects.requireNonNullElse(payment.paidOn(), fund.openDay());
        return new Case(
                payment,
                reference(payment),
                day,
                standing.stream()
                        .map(event -> new Assessment(
                                Objects.requireNonNull(persons.get(event.partyId())),
                                day,
                                event.reference(),
                                event.memo(),
                                event.gain(),
                                payment.kind() == PaymentKind.INCOME
                                        || event.gain().pool() == Pool.INCOME,
                                List.of(new Working.Step(
                                        Text.of("tax.movedFrom", event.date()),
                                        Text.from(event.gain().proceeds()),
                                        Text.of("tax.movedSource"))),
                                fixed(payment, event)))
                        .toList());
    }

    /** A payment that a terminated fund has cut is no longer the one that its tax was worked out on, and keeps that tax too. */
    private static Assessment.@Nullable Fixed fixed(Queued payment, IncomeTax.Event event) {
        boolean cut =
                payment.amount().plus(payment.tax()).isLessThan(event.gain().proceeds());
        return payment.changeable() && !payment.byStaff() && !cut
                ? null
                : new Assessment.Fixed(event.withheld(), Text.of(payment.byStaff() ? "tax.byStaff" : "tax.asSent"));
    }

    private void redo(Fund fund, List<Case> cases, String why) {
        incomeTax.takeOut(fund, cases.stream().map(Case::reference).toList());
        Iterator<Money> calculated = incomeTax
                .record(
                        fund,
                        cases.stream()
                                .flatMap(each -> each.assessments().stream())
                                .toList())
                .iterator();
        Map<String, Money> taxes = new HashMap<>();
        Map<String, Money> changed = new HashMap<>();
        Map<Long, Money> amounts = new HashMap<>();
        List<Audit.Change> trail = new ArrayList<>();
        for (Case each : cases) {
            Queued payment = each.payment();
            Money tax = Money.sum(each.assessments(), assessment -> calculated.next());
            taxes.put(each.reference(), tax);
            if (!tax.equals(payment.tax())) {
                changed.put(each.reference(), tax);
                amounts.put(payment.id(), payment.amount().plus(payment.tax()).minus(tax));
            }
            trail.add(
                    new Audit.Change(each.reference(), Text.of(why, each.date().getYear(), payment.tax(), tax)));
        }
        BulkInsert.into("withholding", cases)
                .column("payment_id", "bigint", each -> each.payment().id())
                .column("fund_id", "bigint", each -> fund.id())
                .column("reference", "text", Case::reference)
                .column("taxed_on", "date", Case::date)
                .column("tax", "numeric", each -> taxes.get(each.reference()))
                .run(
                        jdbc,
                        "on conflict (payment_id) do update set reference = excluded.reference, taxed_on = excluded.taxed_on, tax = excluded.tax");
        if (!amounts.isEmpty()) {
            payments.reprice(fund, amounts);
            events.publishEvent(new TaxRevised(fund, changed));
        }
        audit.recordAll(Action.TAX_REVISED, fund.code(), trail);
    }

    private Queued queued(long payment) {
        return jdbc.sql(QUEUED + "p.id = ?")
                .param(payment)
                .query(Records.of(Queued.class))
                .single();
    }

    private static String reference(Queued payment) {
        return Objects.requireNonNull(payment.reference());
    }
}
