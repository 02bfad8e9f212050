package ru.pifos.payments;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentOrders;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.FilePieces;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Spool;
import ru.pifos.platform.Spools;
import ru.pifos.tables.SourceFile;

/** Payments on their way to the bank: submitted together, approved by a second person, and exported once as orders. */
@Service
@Transactional
public class Batches implements Decision {

    private final PaymentRepository repository;
    private final Payments payments;
    private final Approvals approvals;
    private final Funds funds;
    private final JdbcClient jdbc;
    private final FilePieces orders;
    private final Audit audit;
    private final Clock clock;
    private final Settlement settlement;
    private final OrderDrafts drafts;
    private final ApplicationEventPublisher events;

    Batches(
            PaymentRepository repository,
            Payments payments,
            Approvals approvals,
            Funds funds,
            JdbcClient jdbc,
            Audit audit,
            Clock clock,
            Settlement settlement,
            OrderDrafts drafts,
            ApplicationEventPublisher events) {
        this.repository = repository;
        this.payments = payments;
        this.approvals = approvals;
        this.funds = funds;
        this.jdbc = jdbc;
        this.orders = new FilePieces(jdbc, "payment_batch_piece");
        this.audit = audit;
        this.clock = clock;
        this.settlement = settlement;
        this.drafts = drafts;
        this.events = events;
    }

    /**
     * A batch.
     *
     * @param id the approval's, by which it is approved
     * @param total what its orders pay
     * @param waitsFor what any of its orders still lacks
     */
    public record Batch(
            long id,
            Approvals.Request request,
            boolean exported,
            Money total,
            List<PaymentItem> payments,
            List<Text> waitsFor) {

        public Labelled stage() {
            return exported ? PaymentStatus.EXPORTED : request.status();
        }
    }

    /** A second person has approved it. */
    public record Approved(Fund fund, Batch batch) {}

    /** A payment has been taken out of the approved batch with this id. */
    public record Reduced(Fund fund, long batch) {}

    /** Its orders are about to be written. A listener may refuse that. */
    public record Leaving(Fund fund, Batch batch) {}

    /** Submits these payments, or with none named every one that is due. */
    @PreAuthorize(Permit.OPERATOR)
    public Batch submit(String code, List<Long> ids) {
        Fund fund = funds.lock(code);
        Set<Long> debited = settlement.debitedAhead(fund);
        PaymentKind.Queue turn = turn(fund);
        Predicate<PaymentItem> waits = item ->
                item.kind().queue().filter(queue -> queue.compareTo(turn) > 0).isPresent();
        List<Payment> chosen = ids.isEmpty()
                ? repository.withStatus(fund.id(), List.of(PaymentStatus.DUE)).stream()
                        .filter(payment -> !debited.contains(payment.item().id())
                                && !isEarly(payment.item())
                                && !waits.test(payment.item()))
                        .toList()
                : ids.stream().distinct().map(id -> payments.find(fund, id)).toList();
        refuseDebited(chosen.stream().map(Payment::item).toList(), debited);
        chosen.stream().map(Payment::item).filter(this::isEarly).findFirst().ifPresent(item -> {
            throw Refusal.conflict("NOTHING_DUE", Reason.of("batch.tooEarly", item.reference(), item.arisenOn()));
        });
        chosen.stream().map(Payment::item).filter(waits).findFirst().ifPresent(item -> {
            throw Refusal.conflict(
                    "NOTHING_DUE",
                    Reason.of("batch.notItsTurn", item.reference(), turn)
                            .under(fund.rules().termination().order()));
        });
        if (chosen.isEmpty()) {
            throw Refusal.conflict("NOTHING_DUE", Reason.of("batch.nothingDue"));
        }
        int number = jdbc.sql("select count(*) + 1 from payment_batch where fund_id = ?")
                .param(fund.id())
                .query(Integer.class)
                .single();
        Text title = Text.of(
                "batch.title",
                number,
                chosen.size(),
                Money.sum(chosen, payment -> payment.item().outstanding()));
        long id =
                approvals.request(kind(), code, String.valueOf(number), title, fund.page() + "/payments/batches/{id}");
        jdbc.sql("insert into payment_batch (id, fund_id) values (?, ?)")
                .params(id, fund.id())
                .update();
        chosen.forEach(payment -> payment.submit(id));
        audit.record(Action.BATCH_SUBMITTED, code, number, title);
        return get(fund, id);
    }

    /** The orders as a file for the bank. They are numbered and written once; asked again, it is the same file while all its orders stand. */
    @PreAuthorize(Permit.OPERATOR)
    public SourceFile export(String code, long id) {
        Fund fund = funds.lock(code);
        Batch batch = get(fund, id);
        refuseDebited(batch.payments(), settlement.debitedAhead(fund));
        if (batch.exported()) {
            int ordered = jdbc.sql("select ordered from payment_batch where id = ?")
                    .param(id)
                    .query(Integer.class)
                    .single();
            if (batch.payments().stream()
                            .filter(item -> item.status() == PaymentStatus.EXPORTED
                                    && item.outstanding().equals(item.orderAmount()))
                            .count()
                    < ordered) {
                throw Refusal.conflict("ALREADY_PAID", Reason.of("batch.overtaken"));
            }
        } else {
            write(fund, batch);
        }
        audit.record(
                Action.BATCH_EXPORTED,
                code,
                batch.request().subject(),
                Text.of(batch.exported() ? "batch.exportedAgain" : "batch.exportedAudit"));
        return new SourceFile("1c_to_kl-" + code + "-" + batch.request().subject() + ".txt", orders.read(id));
    }

    /** Numbers and writes the orders that lack nothing. The others go back to the queue, unless that would leave none. */
    private void write(Fund fund, Batch batch) {
        Map<Long, Payment> approved = repository.inBatch(batch.id()).stream()
                .filter(payment -> payment.item().status() == PaymentStatus.APPROVED)
                .collect(Collectors.toMap(
                        payment -> payment.item().id(), payment -> payment, (one, other) -> one, TreeMap::new));
        if (approved.isEmpty()) {
            throw Refusal.conflict("NOT_APPROVED", Reason.of("batch.notApproved"));
        }
        events.publishEvent(new Leaving(fund, batch));
        int count = jdbc.sql("select coalesce(max(last_order), 0) from payment_batch where fund_id = ?")
                .param(fund.id())
                .query(Integer.class)
                .single();
        List<PaymentOrder> written = new ArrayList<>();
        for (PaymentOrder order :
                drafts.of(fund, approved.values().stream().map(Payment::item).toList())) {
            Payment payment =
                    Objects.requireNonNull(approved.get(order.payment().id()));
            if (order.waitsFor().isEmpty()) {
                payment.export(PaymentOrders.number(++count));
                written.add(new PaymentOrder(payment.item(), order.payer(), order.payee(), order.budget()));
            } else {
                payment.follow(PaymentStatus.APPROVED, PaymentStatus.DUE);
                payments.recorded(fund, payment, Text.of("order.leftOut", order.waitsFor()));
            }
        }
        if (written.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "ORDER_INCOMPLETE",
                    batch.waitsFor().stream()
                            .map(what -> new Reason(what, List.of(), null, null))
                            .toList());
        }
        try (Spool file = Spools.written(out -> PaymentOrders.write(written, ZonedDateTime.now(clock), out))) {
            orders.write(batch.id(), file);
        }
        jdbc.sql("update payment_batch set last_order = ?, ordered = ? where id = ?")
                .params(count, written.size(), batch.id())
                .update();
    }

    /** Puts an approved batch's payments back in the queue. The caller holds the fund's lock. */
    public void recall(long id) {
        repository.inBatch(id).forEach(payment -> payment.follow(PaymentStatus.APPROVED, PaymentStatus.DUE));
    }

    public Batch get(Fund fund, long id) {
        boolean exported = jdbc.sql("select ordered is not null from payment_batch where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Boolean.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        List<PaymentItem> items =
                repository.inBatch(id).stream().map(Payment::item).toList();
        return new Batch(
                id,
                approvals.get(id),
                exported,
                Money.sum(items, PaymentItem::orderAmount),
                items,
                exported
                        ? List.of()
                        : drafts.of(fund, items).stream()
                                .flatMap(order -> order.waitsFor().stream())
                                .distinct()
                                .toList());
    }

    @Override
    public String kind() {
        return "PAYMENTS";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        move(request, PaymentStatus.APPROVED);
        Fund fund = funds.get(request.fund());
        events.publishEvent(new Approved(fund, get(fund, request.id())));
        audit.record(Action.BATCH_APPROVED, request.fund(), request.subject(), request.title());
    }

    @Override
    public void declined(Approvals.Request request) {
        move(request, PaymentStatus.DUE);
    }

    /** The last queue that may be paid. One payee's missing details hold nobody else up, since its money stays on the account. */
    private PaymentKind.Queue turn(Fund fund) {
        return fund.terminationBy(fund.openDay())
                .flatMap(course -> course.distributedOn() == null
                        ? Optional.of(PaymentKind.Queue.CREDITORS)
                        : payments.unpaid(fund).stream()
                                .filter(item -> item.status() != PaymentStatus.NO_DETAILS)
                                .flatMap(item -> item.kind().queue().stream())
                                .min(Comparator.naturalOrder()))
                .orElse(PaymentKind.Queue.HOLDERS);
    }

    /** Income may not be paid before its window opens. */
    private boolean isEarly(PaymentItem item) {
        return item.kind() == PaymentKind.INCOME && item.arisenOn().isAfter(LocalDate.now(clock));
    }

    private static void refuseDebited(List<PaymentItem> items, Set<Long> debited) {
        items.stream().filter(item -> debited.contains(item.id())).findFirst().ifPresent(item -> {
            throw Refusal.conflict("ALREADY_PAID", Reason.of("batch.debited", item.reference()));
        });
    }

    private void move(Approvals.Request request, PaymentStatus to) {
        funds.lock(request.fund());
        repository.inBatch(request.id()).forEach(payment -> payment.follow(PaymentStatus.SUBMITTED, to));
    }
}
