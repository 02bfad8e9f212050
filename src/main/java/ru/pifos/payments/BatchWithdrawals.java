package ru.pifos.payments;

import java.util.List;
import java.util.Objects;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.domain.Payment;
import ru.pifos.platform.Permit;

/** Takes a payment out of an approved batch before its order is written, so that it is due again. It always needs a second person. */
@Service
public class BatchWithdrawals implements GuardedChange<TakeBack, PaymentItem> {
    private final HeldChanges held;
    private final Funds funds;
    private final Payments payments;
    private final Approvals approvals;
    private final Audit audit;

    BatchWithdrawals(HeldChanges held, Funds funds, Payments payments, Approvals approvals, Audit audit) {
        this.held = held;
        this.funds = funds;
        this.payments = payments;
        this.approvals = approvals;
        this.audit = audit;
    }

    @PreAuthorize(Permit.OPERATOR)
    public PaymentItem withdraw(String code, TakeBack asked) {
        return held.make(this, code, asked);
    }

    @Override
    public String kind() {
        return "PAYMENT_WITHDRAWN";
    }

    @Override
    public Class<TakeBack> terms() {
        return TakeBack.class;
    }

    @Override
    public String subject(TakeBack asked) {
        return String.valueOf(asked.id());
    }

    @Override
    public PaymentItem make(String code, TakeBack asked, Review review) {
        Fund fund = funds.lock(code);
        Payment payment = payments.find(fund, asked.id());
        PaymentItem item = payment.item();
        if (item.status() != PaymentStatus.APPROVED) {
            throw Refusal.conflict(
                    "WRONG_PAYMENT_STATUS", Reason.of("batchWithdrawal.notApproved", item.title(), item.status()));
        }
        long batch = Objects.requireNonNull(item.batch());
        Text title = Text.of(
                "batchWithdrawal.title", item.title(), approvals.get(batch).subject());
        review.about(title, fund.page() + "/payments/" + item.id());
        review.needsSecondPerson(Text.of("takeBack.inApprovedBatch"));
        review.shows(Text.of(
                "batchWithdrawal.leaves",
                item.title(),
                item.payee().name(),
                item.orderAmount(),
                approvals.get(batch).subject()));
        review.shows(asked.why());
        payments.change(fund, List.of(payment), each -> each.follow(PaymentStatus.APPROVED, PaymentStatus.DUE));
        audit.record(Action.TAKEN_BACK, code, item.reference(), Text.from(List.of(title, asked.why())));
        return payment.item();
    }
}
