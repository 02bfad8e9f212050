package ru.pifos.dealing;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Recalls;
import ru.pifos.tables.Undo;

/** Takes back the sharing of a receipt as the transit account's interest, which it was not. */
@Component
class TransitIncomeReversal {
    private final JdbcClient jdbc;
    private final Payments payments;
    private final Recalls recalls;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    TransitIncomeReversal(
            JdbcClient jdbc, Payments payments, Recalls recalls, Ledger ledger, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.payments = payments;
        this.recalls = recalls;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    /**
     * Cancels the payers' shares and the fund's. Money that has all moved to the settlement account cannot go back to the transit one, so
     * the fund owes it to its payer, and the id of that refund is returned.
     */
    Optional<Long> reverse(Fund fund, Receipt income, Review review) {
        ReceiptItem item = income.item();
        List<PaymentItem> shares = raised(
                fund,
                income,
                "kind = 'RETURN' and arisen_on = :day and right(reference, length(:number) + 3) = ' / ' || :number");
        Money kept = item.amount().minus(Money.sum(shares, PaymentItem::amount));
        shares.forEach(share -> recalls.recall(fund, share.id(), review));
        if (kept.signum() == 0) {
            return Optional.empty();
        }
        PaymentItem transfer =
                raised(fund, income, "kind = 'TRANSFER' and arisen_on >= :day and reference = :number").stream()
                        .filter(each -> each.amount().equals(kept))
                        .min(Comparator.comparing(PaymentItem::status))
                        .orElseThrow(() -> Undo.refused("undo.carriedOut", item.reference()));
        if (fund.isSealed(transfer.arisenOn())) {
            review.needsSecondPerson(Text.of("receipt.underApprovedDay"));
        }
        Leg gain = Leg.credit(LedgerAccount.OTHER_INCOME, kept);
        if (transfer.status() == PaymentStatus.PAID && shares.isEmpty()) {
            reverse(fund, transfer, gain, Leg.debit(LedgerAccount.DEBTS_DUE, kept));
            review.shows(Text.of("receipt.refundedByFund", kept));
            return payments
                    .raise(
                            fund,
                            List.of(NewPayment.to(
                                    income.payer(),
                                    fund.settlementAccount().number(),
                                    PaymentKind.REFUND,
                                    item.reference(),
                                    kept,
                                    fund.openDay())))
                    .stream()
                    .findFirst();
        }
        recalls.recall(fund, transfer.id(), review);
        reverse(
                fund,
                transfer,
                gain,
                Leg.debit(
                        LedgerAccount.CASH,
                        Objects.requireNonNull(transfer.payee().account()),
                        kept),
                Leg.debit(LedgerAccount.TRANSIT_OWED, kept),
                Leg.credit(LedgerAccount.TRANSIT_CASH, income.account(), kept));
        return Optional.empty();
    }

    /** Posts the opposite of these legs, as of the day that took the income. */
    private void reverse(Fund fund, PaymentItem transfer, Leg... legs) {
        Text memo = Text.of("income.transitMemo", transfer.reference());
        ledger.post(
                fund,
                List.of(Posting.of(fund, calendar.days(), transfer.arisenOn(), memo, legs)
                        .reversal()));
    }

    private List<PaymentItem> raised(Fund fund, Receipt income, String condition) {
        return jdbc
                .sql(
                        "select id from payment where fund_id = :fund and account = :account and status <> 'CANCELLED' and "
                                + condition + " order by id")
                .param("fund", fund.id())
                .param("account", income.account())
                .param("day", income.item().date())
                .param("number", income.item().reference())
                .query((row, number) -> row.getLong(1))
                .list()
                .stream()
                .map(id -> payments.get(fund, id))
                .toList();
    }
}
