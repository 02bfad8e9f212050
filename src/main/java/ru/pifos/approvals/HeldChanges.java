package ru.pifos.approvals;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Actor;
import ru.pifos.access.Role;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Hashes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.StoredJson;

/**
 * Makes {@linkplain GuardedChange guarded changes}. Each is tried for real, so that its checks and what its approver sees come from the
 * code that makes it. One that turns out to need a second person is rolled back and kept, and is made again when it is approved.
 */
@Service
public class HeldChanges implements Decision.Family {
    private static final ThreadLocal<@Nullable Review> UNDER_WAY = new ThreadLocal<>();
    private static final ThreadLocal<@Nullable Actor> APPROVER_AT_HAND = new ThreadLocal<>();

    private final ObjectProvider<GuardedChange<?, ?>> changes;
    private final Approvals approvals;
    private final HeldChangeStore store;
    private final Audit audit;
    private final TransactionTemplate transaction;
    private final TransactionTemplate apart;

    HeldChanges(
            ObjectProvider<GuardedChange<?, ?>> changes,
            Approvals approvals,
            HeldChangeStore store,
            Audit audit,
            PlatformTransactionManager transactions) {
        this.changes = changes;
        this.approvals = approvals;
        this.store = store;
        this.audit = audit;
        this.transaction = new TransactionTemplate(transactions);
        this.apart = new TransactionTemplate(transactions);
        apart.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
    }

    /**
     * A request for approval, with what a held change adds to it.
     *
     * @param grounds why it needs a second person
     * @param subjectPage the page of the thing that it changes
     */
    public record Shown(
            @JsonUnwrapped Approvals.Request request, long approvalId, List<Text> grounds, String subjectPage) {}

    /**
     * Makes a change, or keeps it for a second person. A change that is made in the course of another is part of that one.
     *
     * @throws ChangeHeld if it waits
     */
    public <T extends Record, R> R make(GuardedChange<T, R> change, String fund, T terms) {
        return make(change, fund, review -> change.make(fund, terms, review), review -> terms);
    }

    /** Makes a change whose terms must themselves be stored before it can wait, such as a file. The attempt does what {@code change} would. */
    public <T extends Record, R> R make(
            GuardedChange<T, ?> change, String fund, Function<Review, R> attempt, Function<Review, T> storedTerms) {
        Review outer = UNDER_WAY.get();
        if (outer != null) {
            return attempt.apply(outer);
        }
        Actor approver = APPROVER_AT_HAND.get();
        Review review = new Review(approver != null);
        try {
            return transaction.execute(status -> {
                R result = during(review, attempt);
                if (!review.grounds().isEmpty()) {
                    if (approver == null) {
                        throw new SecondPersonNeeded();
                    }
                    long id = keep(change, fund, storedTerms.apply(review), review);
                    approver.perform(() -> approvals.approveAsMade(id));
                }
                return result;
            });
        } catch (SecondPersonNeeded rolledBack) {
            throw new ChangeHeld(
                    apart.execute(
                            status -> shown(approvals.get(keep(change, fund, storedTerms.apply(review), review)))),
                    review.preview());
        }
    }

    /** Does work in which this person approves each change as it is made. The demo needs it, since it cannot roll back part of a fund. */
    public <R> R approvedBy(Actor approver, Supplier<R> work) {
        Actor before = APPROVER_AT_HAND.get();
        APPROVER_AT_HAND.set(approver);
        try {
            return Doubts.answered(work);
        } finally {
            APPROVER_AT_HAND.set(before);
        }
    }

    /** The review of the change that this thread is making, for a listener that has more to show its approver. */
    public Optional<Review> reviewUnderWay() {
        return Optional.ofNullable(UNDER_WAY.get());
    }

    /** A request of any kind, for those who may see it. */
    public Shown get(long id) {
        return shown(approvals.visible(id));
    }

    /** What a request's approver is shown. Only a held change has lines. */
    public Stream<Text> lines(long id) {
        return store.lines(approvals.visible(id).id());
    }

    @Override
    public List<Decision> members() {
        return changes.stream().<Decision>map(change -> decisionOn(change)).toList();
    }

    private <T extends Record> Decision decisionOn(GuardedChange<T, ?> change) {
        return new Decision() {
            @Override
            public String kind() {
                return change.kind();
            }

            @Override
            public Role approver() {
                return change.approver();
            }

            @Override
            public void carryOut(Approvals.Request request) {
                makeApproved(change, request);
            }
        };
    }

    private <T extends Record> void makeApproved(GuardedChange<T, ?> change, Approvals.Request request) {
        HeldChangeStore.Held held = store.find(request.id()).orElseThrow();
        Actor author = new Actor(request.requestedBy(), held.authorRoles(), Set.of(), List.of(), request.tokenIssuer());
        T terms = StoredJson.read(held.terms(), change.terms());
        Review review = new Review(true);
        author.perform(() -> Doubts.answered(() -> during(review, again -> change.make(request.fund(), terms, again))));
        if (!MessageDigest.isEqual(
                digest(review.lines()::forEach), digest(store.lines(request.id())::forEachOrdered))) {
            throw Refusal.conflict("REQUEST_STALE", Reason.of("approval.stale"));
        }
        audit.record(Action.CHANGE_APPROVED, request.fundOrNull(), request.id(), request.title());
    }

    private static byte[] digest(Consumer<Consumer<Text>> lines) {
        MessageDigest digest = Hashes.digest();
        lines.accept(line -> digest.update(StoredJson.write(line).getBytes(StandardCharsets.UTF_8)));
        return digest.digest();
    }

    private <R> R during(Review review, Function<Review, R> work) {
        UNDER_WAY.set(review);
        try {
            return work.apply(review);
        } finally {
            UNDER_WAY.remove();
        }
    }

    private <T extends Record> long keep(GuardedChange<T, ?> change, String fund, T terms, Review review) {
        long id = approvals.request(change.kind(), fund, change.subject(terms), review.title(), "/approvals/{id}");
        store.keep(id, StoredJson.write(terms), Actor.current().roles(), review);
        audit.record(Action.CHANGE_PROPOSED, approvals.get(id).fundOrNull(), id, review.title());
        return id;
    }

    private Shown shown(Approvals.Request request) {
        return store.find(request.id())
                .map(held -> new Shown(request, request.id(), held.grounds(), held.page()))
                .orElseGet(() -> new Shown(request, request.id(), List.of(), request.page()));
    }

    /** Rolls back the trial of a change. */
    private static final class SecondPersonNeeded extends RuntimeException {}
}
