package ru.pifos.dealing;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.SentReturns;
import ru.pifos.platform.Entities;

/** Returns that come back to the transit account. Such money buys no units: it is owed again, and waits for other bank details. */
@Service
@Order(31)
@Transactional
class BouncedReturns implements BookingStep {

    private final ReceiptRepository receipts;
    private final SentReturns sent;
    private final Returns returns;
    private final Entities entities;

    BouncedReturns(ReceiptRepository receipts, SentReturns sent, Returns returns, Entities entities) {
        this.receipts = receipts;
        this.sent = sent;
        this.returns = returns;
        this.entities = entities;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public boolean followsStatement() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        entities.inSlices(
                "select id from receipt where fund_id = ? and status = 'UNMATCHED' and not matched_by_hand and date <= ? order by date, id",
                List.of(fund.id(), fund.openDay()),
                ids -> lookAmong(fund, receipts.withIds(ids)));
    }

    /** The receipts are those that neither an application nor staff have accounted for. */
    private void lookAmong(Fund fund, List<Receipt> waiting) {
        SentReturns.Search search =
                sent.search(fund, waiting.stream().map(Receipt::credit).toList());
        for (Receipt receipt : waiting) {
            search.evident(receipt.credit()).ifPresent(payment -> oweAgain(fund, receipt, payment, List.of()));
        }
    }

    /** Staff say that a receipt is a return. Their note may give that return's number. */
    void declare(Fund fund, Receipt receipt, String note, Reason byStaff) {
        oweAgain(
                fund,
                receipt,
                search(fund, receipt)
                        .meant(receipt.credit(), note)
                        .orElseThrow(() ->
                                Refusal.invalid(Reason.of("receipt.whichReturn").in("note"))),
                List.of(byStaff));
    }

    void declare(Fund fund, Receipt receipt, long payment, Reason byStaff) {
        Optional<PaymentItem> found = search(fund, receipt).withId(receipt.credit(), payment);
        oweAgain(
                fund,
                receipt,
                found.orElseThrow(
                        () -> Refusal.invalid(Reason.of("line.notThisPayment").in("payment"))),
                List.of(byStaff));
    }

    private SentReturns.Search search(Fund fund, Receipt receipt) {
        receipts.flush();
        return sent.search(fund, List.of(receipt.credit()));
    }

    /** The wait for the notary's deposit still runs from the day on which the money was first known to be due back. */
    private void oweAgain(Fund fund, Receipt receipt, PaymentItem failed, List<Reason> more) {
        Reason cameBack = Reason.of("return.cameBack", failed.reference());
        returns.order(
                fund,
                List.of(new Returns.Return(
                        receipt,
                        Stream.concat(Stream.of(cameBack), more.stream()).toList(),
                        failed.arisenOn())));
        ReceiptItem item = receipt.item();
        sent.awaitDetails(fund, Objects.requireNonNull(item.payment()), failed.id(), item.purpose());
    }
}
