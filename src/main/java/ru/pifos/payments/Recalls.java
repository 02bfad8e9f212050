package ru.pifos.payments;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.tables.Undo;

/** Cancels payments whose ground is taken back. The caller holds the fund's lock, and reverses the liability. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Recalls {
    private final Payments payments;
    private final PaymentRepository repository;
    private final Deadlines deadlines;

    Recalls(Payments payments, PaymentRepository repository, Deadlines deadlines) {
        this.payments = payments;
        this.repository = repository;
        this.deadlines = deadlines;
    }

    /** Cancels a payment with its deadline, and says whether it could: only while it is in no batch and none of it is paid. */
    public boolean cancel(Fund fund, long id) {
        Payment payment = payments.find(fund, id);
        if (!payment.cancel()) {
            return false;
        }
        List<Long> deadline = Stream.ofNullable(payment.item().deadline()).toList();
        payment.reschedule(null, null);
        repository.flush();
        deadlines.remove(deadline);
        return true;
    }

    /** Cancels a payment whose order is not yet written, and refuses any other. Taking it out of an approved batch needs a second person. */
    public void recall(Fund fund, long id, Review review) {
        Payment payment = payments.find(fund, id);
        PaymentItem item = payment.item();
        if (!item.status().isUnsent() || item.paid().signum() != 0) {
            throw Undo.refused("takeBack.paymentGone", item.title(), item.status());
        }
        if (item.status() == PaymentStatus.APPROVED) {
            review.needsSecondPerson(Text.of("takeBack.inApprovedBatch"));
        }
        review.shows(Text.of("takeBack.cancels", item.title(), item.payee().name(), item.amount()));
        payments.change(fund, List.of(payment), each -> each.hold(fund.openDay()));
        cancel(fund, id);
    }
}
