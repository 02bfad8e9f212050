package ru.pifos.lifecycle;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.register.Encumbrances;
import ru.pifos.rulebook.FundType;

/** Takes back an approved round or partial redemption that has not taken effect, with its NAV date, deadlines and notice. */
@Component
public class DecisionWithdrawal implements GuardedChange<DecisionWithdrawal.Asked, Fund> {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Rounds rounds;
    private final PartialRedemptions partials;
    private final NavDates navDates;
    private final Encumbrances encumbrances;
    private final Deadlines deadlines;
    private final Approvals approvals;
    private final ApplicationEventPublisher events;
    private final Audit audit;

    DecisionWithdrawal(
            JdbcClient jdbc,
            Funds funds,
            Rounds rounds,
            PartialRedemptions partials,
            NavDates navDates,
            Encumbrances encumbrances,
            Deadlines deadlines,
            Approvals approvals,
            ApplicationEventPublisher events,
            Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.rounds = rounds;
        this.partials = partials;
        this.navDates = navDates;
        this.encumbrances = encumbrances;
        this.deadlines = deadlines;
        this.approvals = approvals;
        this.events = events;
        this.audit = audit;
    }

    public enum Of {
        ROUND,
        PARTIAL_REDEMPTION
    }

    public record Asked(Of of, long id) {}

    /** Published once a decision is taken back. */
    public record Withdrawn(Fund fund) {}

    @Override
    public String kind() {
        return "DECISION_WITHDRAWAL";
    }

    @Override
    public Class<Asked> terms() {
        return Asked.class;
    }

    @Override
    public Fund make(String code, Asked asked, Review review) {
        Fund fund = funds.lock(code);
        Text title = asked.of() == Of.ROUND
                ? withdraw(fund, rounds.get(fund, asked.id()), review)
                : withdraw(fund, partials.get(fund, asked.id()), review);
        review.needsSecondPerson(Text.of("decision.wasApproved"));
        approvals.takeBack(asked.id());
        funds.noteFacts(fund, List.of(fund.openDay()));
        navDates.remove(fund, String.valueOf(asked.id()));
        audit.record(Action.TAKEN_BACK, code, asked.id(), title);
        Fund after = funds.lock(code);
        events.publishEvent(new Withdrawn(after));
        return after;
    }

    /** The waiting requests to take back a decision that closing the open day would price or carry out. */
    public List<Reason> holdingUp(Fund fund) {
        if (fund.type() != FundType.CLOSED) {
            return List.of();
        }
        Stream<Asked> priced = rounds.all(fund).stream()
                .filter(round -> round.isAhead()
                        && !fund.isSealed(round.schedule().pricedOn())
                        && !round.schedule().pricedOn().isAfter(fund.openDay()))
                .map(round -> new Asked(Of.ROUND, round.id()));
        Stream<Asked> listed = partials.all(fund).stream()
                .filter(decision ->
                        decision.isAhead() && !decision.terms().listDate().isAfter(fund.openDay()))
                .map(decision -> new Asked(Of.PARTIAL_REDEMPTION, decision.id()));
        return Stream.concat(priced, listed)
                .flatMap(asked -> approvals.latest(kind(), fund.code(), subject(asked)).stream())
                .filter(request -> request.status() == Approvals.Status.PENDING)
                .map(request -> Reason.of("decision.holdsUpDay", String.valueOf(request.id()), request.title()))
                .toList();
    }

    /** An application is irrevocable, so a round takes effect with the first that it accepts. */
    private Text withdraw(Fund fund, Round round, Review review) {
        require(round.status(), round.isAhead());
        List<String> accepted = jdbc.sql("""
                select a.number from application a, round r where r.id = ? and a.fund_id = r.fund_id and a.status <> 'REFUSED'
                and case a.kind when 'PURCHASE' then a.date between r.buy_from and r.priced_on else a.date between r.redeem_from and r.redeem_through end
                order by a.id limit 5""")
                .param(round.id())
                .query((row, number) -> row.getString(1))
                .list();
        if (!accepted.isEmpty()) {
            throw Refusal.conflict("HAS_TAKEN_EFFECT", Reason.of("decision.hasApplications", accepted));
        }
        approvals.withdraw(Allotments.APPROVAL, fund.code(), String.valueOf(round.id()));
        dropDeadline("round", round.id());
        Text title = Text.of("decision.withdrawalTitle", round.terms().title());
        review.about(title, fund.page() + "/rounds/" + round.id());
        review.shows(Text.of(
                "decision.windowCloses",
                round.schedule().buyFrom(),
                round.schedule().pricedOn()));
        showDisclosure(
                round.terms().kind() == RoundTerms.Kind.ADDITIONAL
                        ? round.terms().disclosedOn()
                        : null,
                review);
        return title;
    }

    private Text withdraw(Fund fund, PartialRedemption decision, Review review) {
        require(decision.status(), decision.isAhead());
        LocalDate list = decision.terms().listDate();
        encumbrances.unblock(
                fund, list, Collections.max(List.of(list.minusDays(1), Objects.requireNonNull(fund.sealedThrough()))));
        dropDeadline("partial_redemption", decision.id());
        Text title = Text.of("decision.withdrawalTitle", decision.terms().title());
        review.about(title, fund.page() + "/partial-redemptions/" + decision.id());
        review.shows(Text.of("decision.unblocked", list));
        showDisclosure(decision.terms().disclosedOn(), review);
        return title;
    }

    private static void showDisclosure(@Nullable LocalDate day, Review review) {
        if (day != null) {
            review.shows(Text.of("decision.wasDisclosed", day));
        }
    }

    private static void require(Approvals.Status status, boolean ahead) {
        if (status == Approvals.Status.PENDING) {
            throw Refusal.conflict("NOT_APPROVED", Reason.of("decision.stillWaits"));
        }
        if (status != Approvals.Status.APPROVED) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("decision.notInForce", status));
        }
        if (!ahead) {
            throw Refusal.conflict("HAS_TAKEN_EFFECT", Reason.of("decision.notAhead"));
        }
    }

    private void dropDeadline(String table, long id) {
        long deadline = jdbc.sql("select deadline_id from " + table + " where id = ?")
                .param(id)
                .query(Long.class)
                .single();
        jdbc.sql("update " + table + " set deadline_id = null where id = ?")
                .param(id)
                .update();
        deadlines.remove(List.of(deadline));
    }
}
