package ru.pifos.payments;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.FactsWithdrawn;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.Payment;
import ru.pifos.platform.Records;
import ru.pifos.tables.Undo;

/** Takes statement lines out of the books: what they posted is reversed, and what they settled is owed again. */
@Component
class LineReversal {
    private final JdbcClient jdbc;
    private final BankLineRepository lines;
    private final Payments payments;
    private final Receivables receivables;
    private final Ledger ledger;
    private final Deadlines deadlines;
    private final BookedMovements movements;
    private final ApplicationEventPublisher events;
    private final ProductionCalendar calendar;
    private final PayeeDetails payees;

    LineReversal(
            JdbcClient jdbc,
            BankLineRepository lines,
            Payments payments,
            Receivables receivables,
            Ledger ledger,
            Deadlines deadlines,
            BookedMovements movements,
            ApplicationEventPublisher events,
            ProductionCalendar calendar,
            PayeeDetails payees) {
        this.jdbc = jdbc;
        this.lines = lines;
        this.payments = payments;
        this.receivables = receivables;
        this.ledger = ledger;
        this.deadlines = deadlines;
        this.movements = movements;
        this.events = events;
        this.calendar = calendar;
        this.payees = payees;
    }

    /** What a line settled. {@code cleared} is in the claim's own currency. */
    public record Part(
            @Nullable Long paymentId,
            @Nullable Long receivableId,
            Money amount,
            @Nullable Money cleared) {}

    void remove(Fund fund, List<BankLine> removed) {
        for (BankLine line : removed) {
            BankDocument document = line.document();
            switch (line.item().status()) {
                case CLASSIFIED -> throw Undo.refused("undo.classified", document.number(), document.date());
                case MATCHED -> unmatch(fund, document);
                default -> {}
            }
        }
        events.publishEvent(new TransitCredits.Withdrawn(
                fund, removed.stream().map(line -> line.item().id()).toList()));
        WorkingDays days = calendar.days();
        ledger.post(
                fund,
                removed.stream()
                        .filter(line -> line.item().status() == BankStatements.LineStatus.RECEIPT)
                        .map(BankLine::document)
                        .map(line -> Settlement.receipt(fund, days, line).reversal())
                        .toList());
        lines.deleteAll(removed);
    }

    /** A line that only confirmed a fact which is now withdrawn has nothing to explain it. */
    @EventListener
    void withdrawn(FactsWithdrawn event) {
        lines.findAllById(movements.releaseReversed(event.fund()))
                .forEach(line -> line.conclude(BankStatements.LineStatus.UNMATCHED, null));
    }

    private void unmatch(Fund fund, BankDocument line) {
        for (Part part : jdbc.sql("delete from settled_part where line_id = ? returning *")
                .param(line.line())
                .query(Records.of(Part.class))
                .list()) {
            if (part.paymentId() != null) {
                unpay(fund, line, payments.find(fund, part.paymentId()), part.amount());
            } else {
                receivables.settle(
                        receivables.get(fund, Objects.requireNonNull(part.receivableId())),
                        Objects.requireNonNull(part.cleared()).negate(),
                        false);
            }
        }
        movements.mark(ledger.reverse(fund, movements.release(line)), line, true);
    }

    private void unpay(Fund fund, BankDocument line, Payment payment, Money part) {
        PaymentItem before = payment.item();
        // A return that no batch ordered was made out of this very debit.
        if ((before.kind() == PaymentKind.RETURN && before.batch() == null) || !payment.unconfirm(line, part)) {
            throw Undo.refused("undo.paymentMovedOn", before.reference());
        }
        if (before.status() == PaymentStatus.PAID && payment.item().status() != PaymentStatus.PAID) {
            Optional.ofNullable(before.deadline()).ifPresent(deadline -> deadlines.meet(deadline, null));
            payees.requeue(fund, payment);
            events.publishEvent(new PaymentSettled(before.kind(), List.of(before.id()), false));
        }
    }
}
