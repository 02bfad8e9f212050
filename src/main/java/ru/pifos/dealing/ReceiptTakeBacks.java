package ru.pifos.dealing;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.access.Actor;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Recalls;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Permit;
import ru.pifos.tables.Undo;

/** Takes back staff's decision on a receipt for which no units are issued. The receipt then waits for staff, and is not matched by itself. */
@Service
public class ReceiptTakeBacks implements GuardedChange<TakeBack, ReceiptItem> {
    private final HeldChanges held;
    private final Funds funds;
    private final Receipts receipts;
    private final Payments payments;
    private final Recalls recalls;
    private final TransitIncomeReversal income;
    private final Ledger ledger;
    private final Audit audit;

    ReceiptTakeBacks(
            HeldChanges held,
            Funds funds,
            Receipts receipts,
            Payments payments,
            Recalls recalls,
            TransitIncomeReversal income,
            Ledger ledger,
            Audit audit) {
        this.held = held;
        this.funds = funds;
        this.receipts = receipts;
        this.payments = payments;
        this.recalls = recalls;
        this.income = income;
        this.ledger = ledger;
        this.audit = audit;
    }

    @PreAuthorize(Permit.OPERATOR)
    public ReceiptItem takeBack(String code, TakeBack asked) {
        return held.make(this, code, asked);
    }

    @Override
    public String kind() {
        return "RECEIPT_TAKEN_BACK";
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
    public ReceiptItem make(String code, TakeBack asked, Review review) {
        Fund fund = funds.lock(code);
        Receipt receipt = receipts.find(fund, asked.id());
        ReceiptItem item = receipt.item();
        if (!receipt.isDecidedByStaff()) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("receipt.noDecision", item.status()));
        }
        Text title = Text.of("receipt.takeBackTitle", item.reference(), item.date(), item.amount());
        Text was = Text.from(Stream.of(item.status(), item.application())
                .filter(Objects::nonNull)
                .toList());
        review.about(title, fund.page() + "/receipts/" + item.id());
        review.shows(Text.from(List.of(ReceiptMatcher.payer(item), item.purpose())));
        review.shows(was);
        review.shows(asked.why());
        Optional<Long> refund = undo(fund, receipt, review);
        Function<ReceiptStatus, Working> why = status -> ReceiptMatcher.working(
                        fund.rules(), item, "receipt.staffFormula")
                .reasons(List.of(Reason.of("receipt.takenBack", Actor.current().username(), asked.reason())))
                .gives(status);
        receipt.reopen(why.apply(ReceiptStatus.UNMATCHED));
        refund.ifPresent(payment -> receipt.toReturn(why.apply(ReceiptStatus.TO_RETURN), payment));
        funds.noteFacts(fund, List.of(item.date()));
        audit.record(Action.TAKEN_BACK, code, item.reference(), Text.from(List.of(title, was, asked.why())));
        return receipt.item();
    }

    /** Cancels what the decision made, and returns the refund that takes its place, if there is one. */
    private Optional<Long> undo(Fund fund, Receipt receipt, Review review) {
        ReceiptItem item = receipt.item();
        switch (item.status()) {
            case ISSUED -> throw Refusal.conflict("ALREADY_DEALT", Reason.of("receipt.issuedAlready"));
            case INCOME -> {
                return income.reverse(fund, receipt, review);
            }
            case TO_RETURN -> {
                PaymentItem payment = payments.get(fund, Objects.requireNonNull(item.payment()));
                if (payment.kind() != PaymentKind.RETURN) {
                    throw Undo.refused("receipt.leftTransit");
                }
                recalls.recall(fund, payment.id(), review);
            }
            case SETTLED_EARLIER -> {
                if (!fund.isOpening()) {
                    review.needsSecondPerson(Text.of("receipt.openingApproved"));
                }
                ledger.post(fund, List.of(Receipts.settledEarlier(fund, receipt).reversal()));
            }
            default -> {
                // A match moves no money.
            }
        }
        return Optional.empty();
    }
}
