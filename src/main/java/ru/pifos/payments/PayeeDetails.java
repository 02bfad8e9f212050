package ru.pifos.payments;

import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

/** Holds payments while their payee's bank details wait for a second person, whether those were given on the party or on one payment. */
@Service
@Transactional
public class PayeeDetails implements Decision {
    private final PaymentRepository repository;
    private final Payments payments;
    private final Funds funds;
    private final Approvals approvals;
    private final BankChanges changes;

    private final ProductionCalendar calendar;

    PayeeDetails(
            PaymentRepository repository,
            Payments payments,
            Funds funds,
            Approvals approvals,
            BankChanges changes,
            ProductionCalendar calendar) {
        this.repository = repository;
        this.payments = payments;
        this.funds = funds;
        this.approvals = approvals;
        this.changes = changes;

        this.calendar = calendar;
    }

    /**
     * Bank details that a payee has sent.
     *
     * @param date when they arrived
     */
    public record Details(String bankAccount, String bic, LocalDate date) {
        public static Details read(Fields fields) {
            PartyDraft.checkAccount(fields, "bankAccount", "bic");
            return new Details(
                    fields.code("bankAccount").replace(" ", ""),
                    fields.code("bic").replace(" ", ""),
                    fields.date("date"));
        }
    }

    /** Details that only confirm the payment's own need no second person. */
    @PreAuthorize(Permit.OPERATOR)
    public PaymentItem supply(String code, long id, Details details) {
        Fund fund = funds.lock(code);
        Payment payment = payments.find(fund, id);
        PaymentItem item = payment.item();
        Refusal.ifAny(calendar.days().check(details.date(), "date"));
        Changes changed = new Changes()
                .of("bank_account", item.payee().account(), details.bankAccount())
                .of("bic", item.payee().bic(), details.bic());
        if (changed.isEmpty()) {
            payment.confirmDetails();
            if (item.status() == PaymentStatus.NO_DETAILS) {
                payments.restartTerm(fund, payment, details.date());
            }
            return payments.recorded(fund, payment, Text.of("payment.detailsConfirmed"));
        }
        long approval = approvals.request(
                kind(),
                code,
                String.valueOf(id),
                Text.of("payment.newDetails", item.title()),
                fund.page() + "/payments/" + id);
        payment.propose(new PaymentItem.NewDetails(approval, details.bankAccount(), details.bic()), details.date());
        return payments.recorded(fund, payment, Text.of("payment.detailsProposed", changed.text()));
    }

    @Override
    public String kind() {
        return "PAYEE_DETAILS";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Payment payment = payments.find(fund, Long.parseLong(request.subject()));
        payment.accept(request.id()).ifPresent(arrived -> payments.restartTerm(fund, payment, arrived));
        release(payment);
        payments.recorded(fund, payment, Text.of("payment.detailsApproved"));
    }

    @Override
    public void declined(Approvals.Request request) {
        Fund fund = funds.lockEvenIfClosed(request.fund());
        Payment payment = payments.find(fund, Long.parseLong(request.subject()));
        payment.decline(request.id());
        release(payment);
    }

    /** Details given on a party count as arriving on each fund's open day. */
    @EventListener
    void hold(BankChanges.Proposed event) {
        forUnsent(event.codes(), (fund, payment) -> payment.hold(fund.openDay()));
    }

    @EventListener
    void release(BankChanges.Settled event) {
        Map<String, Party> settled = event.parties().stream().collect(Collectors.toMap(Party::code, party -> party));
        forUnsent(settled.keySet(), (fund, payment) -> {
            if (event.approved()) {
                payment.hold(fund.openDay());
                payment.party()
                        .map(settled::get)
                        .map(NewPayment::payee)
                        .flatMap(payment::take)
                        .ifPresent(arrived -> payments.restartTerm(fund, payment, arrived));
            }
            payment.release();
        });
    }

    /** A payment that counted as made is owed again. It has missed whatever became of its party's details meanwhile. */
    void requeue(Fund fund, Payment payment) {
        if (payment.item().status() != PaymentStatus.EXPORTED) {
            payment.party().ifPresent(code -> {
                payment.hold(fund.openDay());
                changes.successor(code, payment.item().payee().account())
                        .map(NewPayment::payee)
                        .ifPresent(payment::take);
                release(payment);
            });
        }
    }

    /** Its party's details may have come into question meanwhile. */
    private void release(Payment payment) {
        if (changes.waiting(payment.party().stream().toList()).isEmpty()) {
            payment.release();
        }
    }

    /** Every fund is waited for, since any may be raising a payment that nobody else can see yet. */
    private void forUnsent(Set<String> codes, BiConsumer<Fund, Payment> step) {
        funds.holdAll();
        for (String code : repository.fundsOwing(Sql.array(codes))) {
            Fund fund = funds.lock(code);
            repository.unsentTo(fund.id(), Sql.array(codes)).forEach(payment -> step.accept(fund, payment));
        }
    }
}
