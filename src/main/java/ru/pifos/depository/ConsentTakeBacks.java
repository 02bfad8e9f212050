package ru.pifos.depository;

import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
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
import ru.pifos.funds.Consent;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/**
 * Takes back a consent that was given or recorded by mistake, so that its request waits again, or a request that staff made by mistake.
 * The depository takes back any consent in its name. Staff take back only those that they recorded, and with the same second person.
 */
@Service
public class ConsentTakeBacks implements GuardedChange<ConsentTakeBacks.TakeBack, ConsentRequest> {
    private final HeldChanges held;
    private final Funds funds;
    private final ConsentRequests consents;
    private final ConsentGuard guard;
    private final JdbcClient jdbc;
    private final Audit audit;

    ConsentTakeBacks(
            HeldChanges held, Funds funds, ConsentRequests consents, ConsentGuard guard, JdbcClient jdbc, Audit audit) {
        this.held = held;
        this.funds = funds;
        this.consents = consents;
        this.guard = guard;
        this.jdbc = jdbc;
        this.audit = audit;
    }

    public record TakeBack(long request, String reason) {}

    @PreAuthorize(Permit.OPERATOR + " or " + Permit.DEPOSITORY)
    public ConsentRequest takeBack(String code, TakeBack asked) {
        return held.make(this, code, asked);
    }

    /** Whether an operator can take it back: a consent that staff recorded, or their own request that nobody has answered. */
    public boolean isStaffs(ConsentRequest request) {
        return request.status() == ConsentRequest.Status.PENDING
                ? request.byHand()
                : request.status() == ConsentRequest.Status.GRANTED
                        && jdbc.sql("select recorded_by_staff from consent_request where id = ?")
                                .param(request.id())
                                .query(Boolean.class)
                                .single();
    }

    @Override
    public String kind() {
        return "CONSENT_TAKEN_BACK";
    }

    @Override
    public Class<TakeBack> terms() {
        return TakeBack.class;
    }

    @Override
    public String subject(TakeBack asked) {
        return String.valueOf(asked.request());
    }

    @Override
    public ConsentRequest make(String code, TakeBack asked, Review review) {
        boolean staff = Actor.current().isOperator();
        Fund fund = staff ? funds.lock(code) : funds.lockForDepository(code);
        ConsentRequest request = consents.get(fund, asked.request());
        if (!(staff ? isStaffs(request) : request.status() == ConsentRequest.Status.GRANTED)) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("consent.notYours"));
        }
        Text title = Text.of("consent.takeBackTitle", request.title());
        review.about(title, request.page());
        review.shows(request.described());
        review.shows(Text.of("import.field", Text.of("column.reason"), asked.reason()));
        if (request.status() == ConsentRequest.Status.PENDING) {
            consents.lapse(fund, request);
            // Its deal may have been entered since, and then needs a request of its own.
            guard.follow(fund, request.deal());
        } else {
            refuseIfUsed(fund, request);
            reopen(fund, request);
            if (request.batchId() != null) {
                // Payments may have left the batch since it was asked for.
                guard.followBatch(fund, request.batchId());
            }
            if (staff && Consent.secondPerson(fund).isPresent()) {
                review.needsSecondPerson(Text.of("consent.why.takeBack"));
            }
        }
        audit.record(Action.TAKEN_BACK, code, request.number(), Text.of("import.field", title, asked.reason()));
        return consents.get(fund, request.id());
    }

    /** A batch's consent is spent once its orders are written. A deal's is held against the deal by each day's limits. */
    private void refuseIfUsed(Fund fund, ConsentRequest request) {
        if (request.batchId() != null
                && jdbc.sql("select ordered is not null from payment_batch where id = ?")
                        .param(request.batchId())
                        .query(Boolean.class)
                        .single()) {
            throw Refusal.conflict("ALREADY_PAID", Reason.of("consent.ordersLeft"));
        }
        if (!consents.latest(fund, request.deal(), request.number()).equals(Optional.of(request))) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("consent.notLatest"));
        }
    }

    private void reopen(Fund fund, ConsentRequest request) {
        consents.lapse(fund, request);
        jdbc.sql("""
                update consent_request set status = 'PENDING', answered_by = null, answered_on = null, reason = null, document_id = null,
                    recorded_by_staff = false where id = ?""").param(request.id()).update();
        funds.noteFacts(fund, List.of(fund.openDay()));
    }
}
