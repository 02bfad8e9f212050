package ru.pifos.lifecycle;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.lifecycle.domain.Scheduling;
import ru.pifos.meetings.Count;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.Meetings;
import ru.pifos.meetings.Minutes;
import ru.pifos.meetings.MinutesWithdrawal;
import ru.pifos.meetings.Voters;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** Opens a closed fund's rounds of dealing. A round takes applications once a second person approves it, and its last day for them gets a NAV. */
@Service
@Transactional
public class Rounds implements Decision {
    private final JdbcClient jdbc;
    private final Funds funds;
    private final NavDates navDates;
    private final Meetings meetings;
    private final Minutes minutes;
    private final Parties parties;
    private final Approvals approvals;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;

    Rounds(
            JdbcClient jdbc,
            Funds funds,
            NavDates navDates,
            Meetings meetings,
            Minutes minutes,
            Parties parties,
            Approvals approvals,
            Deadlines deadlines,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.navDates = navDates;
        this.meetings = meetings;
        this.minutes = minutes;
        this.parties = parties;
        this.approvals = approvals;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
    }

    @PreAuthorize(Permit.OPERATOR)
    public Round propose(String code, RoundTerms terms) {
        Fund fund = funds.lock(code);
        Round.Schedule schedule = schedule(fund, terms);
        for (Round other : all(fund)) {
            if (other.status() == Approvals.Status.PENDING
                    && other.terms().number().equals(terms.number())) {
                throw Refusal.invalid(
                        Reason.of("round.waits", other.terms().title()).in("number"));
            }
        }
        long id = approvals.request(kind(), code, terms.number(), terms.title(), fund.page() + "/rounds/{id}");
        Records.insert("round", Row.class, List.of(new Row(id, fund.id(), terms, schedule)))
                .run(jdbc);
        audit.record(Action.DECISION_PROPOSED, code, terms.number(), terms.title());
        return get(fund, id);
    }

    public record Row(long id, long fundId, RoundTerms terms, Round.Schedule schedule) {}

    public List<Round> all(Fund fund) {
        return jdbc.sql("select r.*, a.status from round r join approval a using (id) where r.fund_id = ? order by id")
                .param(fund.id())
                .query(Records.of(Round.class))
                .list();
    }

    public Round get(Fund fund, long id) {
        return all(fund).stream()
                .filter(round -> round.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    @Override
    public String kind() {
        return "ROUND";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Round round = get(fund, request.id());
        if (!schedule(fund, round.terms()).equals(round.schedule())) {
            throw Refusal.conflict("DRAFT_STALE", Reason.of("approval.stale"));
        }
        navDates.add(fund, round.schedule().pricedOn(), String.valueOf(round.id()));
        long deadline = deadlines
                .open(
                        fund.id(),
                        List.of(Deadline.of(
                                Deadline.Kind.ROUND_SETTLEMENT,
                                round.terms().number(),
                                round.schedule().paidBy(),
                                round.rules(fund).settleWithin(),
                                calendar.days(),
                                round.rulebook(fund).version())))
                .get(0);
        jdbc.sql("update round set deadline_id = ? where id = ?")
                .params(deadline, round.id())
                .update();
        audit.record(Action.DECISION_APPROVED, fund.code(), round.terms().number(), request.title());
    }

    @EventListener
    void withdrawn(MinutesWithdrawal.Withdrawn event) {
        for (Round round : all(event.fund())) {
            if (event.meeting().equals(round.terms().meeting())
                    && (round.status() == Approvals.Status.APPROVED || round.status() == Approvals.Status.PENDING)) {
                throw event.refusal(round.terms().title());
            }
        }
    }

    List<Round> approved(Fund fund) {
        return all(fund).stream()
                .filter(round -> round.status() == Approvals.Status.APPROVED)
                .toList();
    }

    /** Those with the pre-emptive right. Until the list's day has come, they are today's. */
    Voters holders(Fund fund, Round round) {
        return round.terms().meeting() == null
                ? meetings.holders(
                        fund, Collections.min(List.of(round.schedule().listOn(), fund.openDay())))
                : count(fund, round.terms().meeting()).voters();
    }

    /** Who may redeem, and how many units. */
    Rule<Map<String, Units>> leavers(Fund fund, Round round) {
        RoundTerms terms = round.terms();
        return terms.meeting() == null
                ? Objects.requireNonNull(round.rules(fund).testing())
                        .with(Map.of(Objects.requireNonNull(terms.party()), Objects.requireNonNull(terms.units())))
                : round.rules(fund)
                        .dissenters()
                        .with(count(fund, terms.meeting()).dissenters());
    }

    /** The ceiling, less what other decisions have issued or reserved since the rules last stated these counts. */
    Units available(Fund fund, RoundRules rules) {
        return approved(fund).stream()
                .filter(round -> round.terms().kind() == RoundTerms.Kind.ADDITIONAL
                        && round.rules(fund)
                                .unitsIssued()
                                .value()
                                .equals(rules.unitsIssued().value())
                        && round.rules(fund)
                                .ceiling()
                                .value()
                                .equals(rules.ceiling().value()))
                .map(round ->
                        Objects.requireNonNullElse(round.issued(), round.terms().units()))
                .reduce(rules.ceiling().value(), Units::minus);
    }

    void settled(Round round, LocalDate day, Units issued) {
        deadlines.meet(
                jdbc.sql("update round set settled_on = ?, issued = ? where id = ? returning deadline_id")
                        .params(day, issued.count(), round.id())
                        .query(Long.class)
                        .single(),
                day);
    }

    private Round.Schedule schedule(Fund fund, RoundTerms terms) {
        Scheduling scheduling = new Scheduling(fund, terms, calendar.days());
        Round.Schedule schedule = switch (terms.kind()) {
            case ADDITIONAL ->
                scheduling.additional(available(
                        fund,
                        Rulebook.required(
                                fund.rulesFrom(Objects.requireNonNull(terms.startsOn()))
                                        .rounds(),
                                "rounds")));
            case DISSENT -> {
                String number = Objects.requireNonNull(terms.meeting());
                Count count = count(fund, number);
                yield scheduling.dissent(
                        meetings.find(fund, number).flatMap(Meeting::listDate).orElseThrow(), count);
            }
            case REMEDY -> scheduling.remedy();
        };
        List<Reason> faults = new ArrayList<>(
                navDates.obstacle(fund, schedule.pricedOn()).stream().toList());
        fund.terminationBy(schedule.buyFrom())
                .ifPresent(grounds -> faults.add(Reason.of("refusal.termination", grounds.groundsOn())));
        if (terms.party() != null && !parties.require(terms.party(), "party").isPerson()) {
            faults.add(Reason.of("round.notPerson").in("party"));
        }
        for (Round other : approved(fund)) {
            if (other.terms().number().equals(terms.number())
                    || (terms.meeting() != null
                            && terms.meeting().equals(other.terms().meeting()))) {
                faults.add(Reason.of("round.exists", other.terms().title()).in("number"));
            } else if (other.schedule().overlaps(schedule)) {
                faults.add(Reason.of("round.overlaps", other.terms().title()));
            }
        }
        Refusal.ifAny(faults);
        return schedule;
    }

    private Count count(Fund fund, String meeting) {
        return minutes.approved(fund, meeting)
                .orElseThrow(
                        () -> Refusal.invalid(Reason.of("meeting.notCounted").in("meeting")))
                .count();
    }
}
