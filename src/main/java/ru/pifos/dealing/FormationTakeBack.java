package ru.pifos.dealing;

import java.util.List;
import java.util.Objects;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.payments.SentReturns;

/** Takes back the end of a formation: its failure, or its completion. */
@Component
class FormationTakeBack {
    private static final String FAILED = "return.failed";

    private final Funds funds;
    private final ReceiptRepository receipts;
    private final ReceiptMatcher matcher;
    private final SentReturns returns;
    private final Deadlines deadlines;
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;
    private final Audit audit;

    FormationTakeBack(
            Funds funds,
            ReceiptRepository receipts,
            ReceiptMatcher matcher,
            SentReturns returns,
            Deadlines deadlines,
            JdbcClient jdbc,
            ApplicationEventPublisher events,
            Audit audit) {
        this.funds = funds;
        this.receipts = receipts;
        this.matcher = matcher;
        this.returns = returns;
        this.deadlines = deadlines;
        this.jdbc = jdbc;
        this.events = events;
        this.audit = audit;
    }

    /** Returns the fund with its formation as it was before that step. The caller holds the lock. */
    Fund reopen(Fund fund, Review review) {
        Formation formation = Forming.of(fund);
        Fund reopened = switch (formation.phase()) {
            case FAILED -> collectAgain(fund, formation);
            case COMPLETED -> beforeCompletion(fund, formation, review);
            default -> throw Refusal.conflict("WRONG_FORMATION_PHASE", Reason.of("formation.nothingToTakeBack"));
        };
        audit.record(Action.TAKEN_BACK, fund.code(), fund.openDay(), Text.of("formation.takenBack", formation.phase()));
        return reopened;
    }

    private Fund beforeCompletion(Fund fund, Formation formation, Review review) {
        if (!fund.isOpening()) {
            throw Refusal.conflict("OPENING_SEALED", Reason.of("fund.datesSealed", fund.openingDate()));
        }
        jdbc.sql(
                        "select number from application where fund_id = ? and status <> 'REFUSED' and (kind <> 'PURCHASE' or date > ?) order by id limit 1")
                .params(fund.id(), fund.openDay())
                .query((row, number) -> row.getString(1))
                .optional()
                .ifPresent(number -> {
                    throw Refusal.conflict("ALREADY_DEALT", Reason.of("formation.dealtSince", number));
                });
        review.needsSecondPerson(Text.of("formation.why.completion"));
        review.shows(Text.of("formation.takenBack", List.of(formation.phase(), fund.formedOn())));
        events.publishEvent(new NavDates.Displaced(fund));
        return funds.form(fund, formation.ended(Formation.Phase.ISSUED), fund.openDay(), fund.openDay());
    }

    /** Cancels the returns that the failure ordered. Those that had a ground of their own stand. */
    private Fund collectAgain(Fund fund, Formation formation) {
        List<Long> gone = jdbc.sql(
                        "select id from receipt where fund_id = ? and (status = 'INCOME' or strpos(working, ?) > 0) order by id")
                .params(fund.id(), FAILED)
                .query((row, number) -> row.getLong(1))
                .list();
        for (Receipt receipt : receipts.findAllById(gone)) {
            ReceiptItem item = receipt.item();
            if (item.status() != ReceiptStatus.TO_RETURN
                    || !returns.cancel(fund, Objects.requireNonNull(item.payment()))) {
                throw Refusal.conflict("ALREADY_DEALT", Reason.of("formation.returnUnderWay", item.reference()));
            }
            boolean byHand = receipt.isMatchedByHand();
            Working why = ReceiptMatcher.working(fund.rules(), item, "receipt.staffFormula")
                    .reasons(List.of(Reason.of("formation.takenBack", formation.phase())))
                    .gives(item.application() == null ? ReceiptStatus.UNMATCHED : ReceiptStatus.MATCHED);
            receipt.reopen(why);
            receipt.match(item.application(), why, byHand);
        }
        receipts.flush();
        keepSecurities(fund);
        Fund collecting = funds.form(fund, formation.ended(Formation.Phase.COLLECTING), fund.openDay(), fund.openDay());
        matcher.matchAll(collecting);
        return collecting;
    }

    private void keepSecurities(Fund fund) {
        record Sent(long id, String application, Deliveries.Status status, long deadlineId) {}
        List<Sent> sent = jdbc.sql("select * from delivery where fund_id = ? and strpos(working, ?) > 0")
                .params(fund.id(), FAILED)
                .query((row, number) -> new Sent(
                        row.getLong("id"),
                        row.getString("application"),
                        Deliveries.Status.valueOf(row.getString("status")),
                        row.getLong("deadline_id")))
                .list();
        for (Sent delivery : sent) {
            if (delivery.status() != Deliveries.Status.TO_RETURN) {
                throw Refusal.conflict("ALREADY_DEALT", Reason.of("formation.returnUnderWay", delivery.application()));
            }
            jdbc.sql("update delivery set status = 'WAITING', working = null, deadline_id = null where id = ?")
                    .param(delivery.id())
                    .update();
        }
        deadlines.remove(sent.stream().map(Sent::deadlineId).toList());
    }
}
