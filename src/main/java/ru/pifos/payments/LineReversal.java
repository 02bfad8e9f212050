package ru.pifos.payments;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.FactsWithdrawn;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.Payment;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.Undo;

/** Takes statement lines out of the books: what they posted is reversed, and what they settled is owed again. */
@Component
class LineReversal {
    private final JdbcClient jdbc;
    private final BankLineRepository lines;
    private final Payments payments;

    private final Ledger ledger;
    private final Deadlines deadlines;
    private final BookedMovements movements;
    private final ApplicationEventPublisher events;
    private final ProductionCalendar calendar;
    private final PayeeDetails payees;
    private final Advances advances;
    private final Funds funds;
    private final Entities entities;

    LineReversal(
            JdbcClient jdbc,
            BankLineRepository lines,
            Payments payments,
            Ledger ledger,
            Deadlines deadlines,
            BookedMovements movements,
            ApplicationEventPublisher events,
            ProductionCalendar calendar,
            PayeeDetails payees,
            Advances advances,
            Funds funds,
            Entities entities) {
        this.entities = entities;
        this.jdbc = jdbc;
        this.lines = lines;
        this.payments = payments;

        this.ledger = ledger;
        this.deadlines = deadlines;
        this.movements = movements;
        this.events = events;
        this.calendar = calendar;
        this.payees = payees;
        this.advances = advances;
        this.funds = funds;
    }

    /** What a line settled. {@code cleared} is in the claim's own currency. */
    public record Part(
            @Nullable Long paymentId,
            @Nullable Long receivableId,
            Money amount,
            @Nullable Money cleared) {}

    /** A line that a reissued statement replaced, as the JSON of its row, so that an undo can give it back its id. */
    record Replaced(String row) {}

    /** Takes out the lines that a reissued statement lacks, whatever became of them. */
    void replace(ImportJob job, Fund fund, long[] ids) {
        Slices.<Long>forEach(
                slice -> LongStream.of(ids).forEach(slice::accept),
                slice -> job.slice(() -> noteReplaced(job, fund, Sql.array(slice))));
        try {
            lastSettledFirst(ids, slice -> takeOut(fund, slice));
        } catch (Refusal refusal) {
            throw new Refusal(Refusal.Kind.CONFLICT, "CANNOT_REPLACE", refusal.reasons());
        }
    }

    private void noteReplaced(ImportJob job, Fund fund, String[] ids) {
        List<BankLine> replaced = lines.inOrder(ids);
        jdbc.sql("""
                select (to_jsonb(l) || '{"status": "WAITING", "note": null, "paired_with": null}')::text
                from bank_line l where id = any(?::bigint[]) order by id""").param(ids).query((RowCallbackHandler) row -> job.wrote(new Replaced(row.getString(1)), null));
        List<LocalDate> dates =
                replaced.stream().map(line -> line.document().date()).toList();
        dates.forEach(job::bearsOn);
        replaced.stream()
                .filter(line -> line.isUnderApprovedDay(fund))
                .forEach(line -> job.needsSecondPerson(
                        Text.of("line.underApprovedDay"),
                        Text.of("line.goes", line.document().title())));
        funds.noteFacts(fund, dates);
    }

    /** Stores again the lines that an import replaced. They wait to be matched. */
    List<BankDocument> restore(Undo undo) {
        List<String> rows = Undo.former(undo.changes(Replaced.class)).stream()
                .map(Replaced::row)
                .toList();
        if (rows.isEmpty()) {
            return List.of();
        }
        return lines
                .findAllById(jdbc.sql("""
                        insert into bank_line select l.* from unnest(?::text[]) as kept (json), jsonb_populate_record(null::bank_line, json::jsonb) l
                        on conflict do nothing returning id""")
                        .param(Sql.array(rows))
                        .query((row, number) -> row.getLong(1))
                        .list())
                .stream()
                .map(BankLine::document)
                .toList();
    }

    /** Takes out the lines of an import that is undone, unless staff have classified one. */
    void remove(Fund fund, long[] ids) {
        lastSettledFirst(ids, slice -> remove(fund, slice));
    }

    private void remove(Fund fund, List<BankLine> removed) {
        for (BankLine line : removed) {
            if (line.item().status() == BankStatements.LineStatus.CLASSIFIED) {
                throw Undo.refused(
                        "undo.classified",
                        line.document().number(),
                        line.document().date());
            }
        }
        takeOut(fund, removed);
    }

    /**
     * Sets a bank's reversal against the entry that it reverses, and says whether it could. What that entry settled is owed again from
     * the reversal's day. One that staff classified, or whose money has gone on, is left to them.
     */
    boolean cancel(Fund fund, BankLine reversal) {
        BankDocument line = reversal.document();
        lines.flush();
        Optional<BankLine> found = jdbc.sql("""
                select o.id from bank_line r join bank_line o on o.fund_id = r.fund_id and o.account = r.account and o.amount = r.amount
                where r.id = ? and o.date between r.date - 90 and r.date and o.direction <> r.direction and not o.reversal and o.paired_with is null
                  and o.status in ('MATCHED', 'UNMATCHED') and (o.other_inn <> r.other_inn) is not true
                  and (o.number = r.number or o.other_account = r.other_account or o.other_inn = r.other_inn)
                  and not exists (select from settled_part s join payment p on p.id = s.payment_id where s.line_id = o.id and p.paid < s.amount)
                order by o.number <> r.number, o.status <> 'UNMATCHED', o.date desc, o.id desc limit 1""")
                .param(line.line())
                .query(Long.class)
                .optional()
                .filter(id -> !advances.isRefundedFrom(id))
                .flatMap(lines::findById);
        found.ifPresent(original -> {
            unmatch(fund, original.document(), line.date());
            original.conclude(BankStatements.LineStatus.MATCHED, Text.of("line.reversedBy", line.title()));
            reversal.conclude(
                    BankStatements.LineStatus.MATCHED,
                    Text.of("line.reverses", original.document().title()));
            jdbc.sql(
                            "update bank_line set paired_with = case id when :one then :other else :one end where id in (:one, :other)")
                    .param("one", original.item().id())
                    .param("other", reversal.item().id())
                    .update();
        });
        return found.isPresent();
    }

    /** Takes a classified line out of the books, and leaves it waiting. */
    void declassify(Fund fund, BankLine line, Review review) {
        BankStatements.Line before = line.item();
        boolean matched = jdbc.sql("select exists (select from settled_part where line_id = ? and advance_id is null)")
                .param(before.id())
                .query(Boolean.class)
                .single();
        events.publishEvent(new LineDeclassified(fund, before, review));
        unmatch(fund, line.document(), null);
        line.conclude(BankStatements.LineStatus.UNMATCHED, matched ? Text.of("line.matchTakenBack") : null);
    }

    void takeOut(Fund fund, List<BankLine> removed) {
        for (BankLine line : removed) {
            BankStatements.LineStatus status = line.item().status();
            if (status == BankStatements.LineStatus.CLASSIFIED) {
                events.publishEvent(new LineDeclassified(fund, line.item(), null));
            }
            if (status == BankStatements.LineStatus.CLASSIFIED || status == BankStatements.LineStatus.MATCHED) {
                unmatch(fund, line.document(), null);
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
        lines.findAllById(jdbc.sql(
                                "update bank_line set paired_with = null where paired_with = any(?::bigint[]) returning id")
                        .param(Sql.array(
                                removed.stream().map(line -> line.item().id()).toList()))
                        .query((row, number) -> row.getLong(1))
                        .list())
                .forEach(line -> line.conclude(BankStatements.LineStatus.WAITING, null));
        lines.deleteAll(removed);
        lines.flush();
    }

    /** A line that only confirmed a fact which is now withdrawn has nothing to explain it. */
    @EventListener
    void withdrawn(FactsWithdrawn event) {
        lines.findAllById(movements.releaseReversed(event.fund()))
                .forEach(line -> line.conclude(BankStatements.LineStatus.UNMATCHED, null));
    }

    /**
     * Reverses what a line settled and posted. That is done on each posting's own day or, if that is approved, in the open day.
     *
     * @param from the day from which the money is gone, if it was really there until then
     */
    private void unmatch(Fund fund, BankDocument line, @Nullable LocalDate from) {
        WorkingDays days = calendar.days();
        LocalDate day = Objects.requireNonNullElse(from, line.date());
        advances.withdraw(fund, line, day);
        // A quarter's income may rest on the parts, so they stay, beside their opposites.
        for (Part part : jdbc.sql("""
                with old as (update settled_part set line_id = null where line_id = ? returning *),
                     opposite as (insert into settled_part (fund_id, date, payment_id, receivable_id, advance_id, amount, cleared)
                                  select fund_id, greatest(date, ?), payment_id, receivable_id, advance_id, -amount, -cleared from old)
                select * from old where advance_id is null order by id desc""")
                .param(line.line())
                .param(fund.bookingDay(day, days))
                .query(Records.of(Part.class))
                .list()) {
            if (part.paymentId() != null && part.amount().signum() < 0) {
                unbounce(fund, payments.find(fund, part.paymentId()));
            } else if (part.paymentId() != null) {
                unpay(fund, line, payments.find(fund, part.paymentId()), part.amount());
            } else {
                advances.unsettle(
                        fund, Objects.requireNonNull(part.receivableId()), Objects.requireNonNull(part.cleared()), day);
            }
        }
        List<Posting> reversals = movements.release(line).stream()
                .map(id -> ledger.get(id).reversal())
                .map(posting -> from == null && !fund.isSealed(posting.date())
                        ? posting
                        : Posting.of(
                                fund, days, day, posting.memo(), posting.legs().toArray(Leg[]::new)))
                .toList();
        movements.mark(ledger.post(fund, reversals), line, true);
        movements.forget(line);
    }

    private void unpay(Fund fund, BankDocument line, Payment payment, Money part) {
        PaymentItem before = payment.item();
        payees.unconfirm(fund, payment, line, part);
        if (before.status() == PaymentStatus.PAID && payment.item().status() != PaymentStatus.PAID) {
            Optional.ofNullable(before.deadline()).ifPresent(deadline -> deadlines.meet(deadline, null));
            payees.requeue(fund, payment);
            events.publishEvent(new PaymentSettled(before.kind(), List.of(before.id()), false));
            if (before.kind() == PaymentKind.RETURN) {
                events.publishEvent(new UnexplainedDebit.Withdrawn(fund, before.id()));
            }
        }
    }

    /** A payment that never came back is paid by its last debit, unless it has been submitted or paid again since. */
    private void unbounce(Fund fund, Payment payment) {
        PaymentItem item = payment.item();
        BankDocument debit = jdbc.sql(
                        "select line_id from settled_part where fund_id = ? and payment_id = ? and amount > 0 and line_id is not null order by id desc limit 1")
                .params(fund.id(), item.id())
                .query(Long.class)
                .optional()
                .filter(id -> item.status().isUnsent()
                        && item.batch() == null
                        && item.paid().signum() == 0)
                .flatMap(lines::findById)
                .orElseThrow(() -> Undo.refused("undo.paymentMovedOn", item.reference()))
                .document();
        payment.confirm(debit, item.amount());
        Optional.ofNullable(item.deadline()).ifPresent(deadline -> deadlines.meet(deadline, debit.date()));
        events.publishEvent(new PaymentSettled(item.kind(), List.of(item.id()), true));
    }

    /** What lines did to payments is taken back in the opposite order, whatever their order in the statement. */
    private void lastSettledFirst(long[] ids, Consumer<List<BankLine>> worker) {
        if (ids.length == 0) {
            return;
        }
        entities.inSlices("""
                select l.id from unnest(?::bigint[]) as given (id) join bank_line l using (id)
                order by (select max(p.id) from settled_part p where line_id = l.id and payment_id is not null) desc nulls last, l.date desc, l.id desc""", List.of((Object) ids), slice -> worker.accept(lines.inOrder(slice)));
    }
}
