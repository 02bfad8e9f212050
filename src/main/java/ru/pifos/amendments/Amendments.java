package ru.pifos.amendments;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.amendments.domain.Planning;
import ru.pifos.approvals.Approvals;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookSize;

/** Keeps a fund's amendments: their drafts, the dates of their registration and disclosure, and the request for approval. */
@Service
@Transactional
public class Amendments {

    static final String APPROVAL = "RULES";

    /** A draft that repeats the last one of its number, withdrawn or not, is as old as that one, so a vote on that one carries it. */
    private static final String WRITTEN_AT = """
            coalesce((select written_at from
                (select * from amendment where fund_id = :fund and number = :number order by written_at desc, id desc limit 1) last
                where (yaml, appointments, regulated, base_version) = (:yaml, :roles, :regulated, :base)), clock_timestamp())""";

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Parties parties;
    private final Votes votes;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;

    Amendments(
            JdbcClient jdbc,
            Funds funds,
            Parties parties,
            Votes votes,
            Approvals approvals,
            ProductionCalendar calendar,
            Audit audit,
            Clock clock) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.parties = parties;
        this.votes = votes;
        this.approvals = approvals;
        this.calendar = calendar;
        this.audit = audit;
        this.clock = clock;
    }

    /** Stores a new draft, or with an id replaces one. */
    @PreAuthorize(Permit.OPERATOR)
    public Amendment save(String code, @Nullable Long id, Amendment.Draft draft) {
        Fund fund = funds.lock(code);
        RulebookSize.checkLength(draft.yaml());
        Rulebook.parse(draft.yaml(), 0);
        for (Appointment each : draft.appointments()) {
            String field = Objects.requireNonNull(Amendment.Draft.ROLES.get(each.role()));
            parties.require(each.party(), field);
            if (fund.appoints(each.party(), each.role())) {
                throw Refusal.invalid(
                        Reason.of("amendment.holdsRole", each.role()).in(field));
            }
        }
        if (all(fund).stream()
                .anyMatch(other -> !Objects.equals(id, other.id())
                        && other.stage() != Amendment.Stage.WITHDRAWN
                        && other.draft().number().equals(draft.number()))) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS",
                    Reason.of("amendment.numberTaken", draft.number()).in("number"));
        }
        if (id != null) {
            reopen(fund, id);
        }
        long saved = jdbc.sql((id == null ? """
                insert into amendment (fund_id, number, base_version, drafted_on, yaml, appointments, regulated, author, token_issuer, written_at)
                values (:fund, :number, :base, :day, :yaml, :roles, :regulated, :author, :issuer, %s) returning id""" : """
                update amendment set number = :number, yaml = :yaml, appointments = :roles, regulated = :regulated, author = :author, token_issuer = :issuer,
                written_at = %s where id = :id returning id""").formatted(WRITTEN_AT))
                .param("id", id)
                .param("fund", fund.id())
                .param("number", draft.number())
                .param(
                        "base",
                        id == null
                                ? fund.latestVersion().number()
                                : get(fund, id).baseVersion())
                .param("day", fund.openDay())
                .param("yaml", draft.yaml())
                .param("roles", StoredJson.write(draft.appointments()))
                .param("regulated", draft.regulated())
                .param("author", Actor.current().username())
                .param("issuer", Actor.current().issuer())
                .query(Long.class)
                .single();
        Amendment amendment = get(fund, saved);
        votes.refuseChange(amendment);
        votes.refuseUnknown(fund, "number");
        List<Plan.Part> parts = plan(fund, amendment).parts();
        if (parts.isEmpty()) {
            throw Refusal.invalid(Reason.of("amendment.noChange"));
        }
        audit.record(
                Action.RULES_DRAFTED,
                code,
                draft.number(),
                Text.from(parts.stream().map(part -> part.change().title()).toList()));
        return amendment;
    }

    /** Asks a second person to put it in force. One that is registered takes only the date of its disclosure. */
    @PreAuthorize(Permit.OPERATOR)
    public Amendment submit(String code, long id, Amendment.Filing given) {
        Fund fund = funds.lock(code);
        Amendment before = get(fund, id);
        boolean registered = approvedPlan(id).isPresent();
        if (before.stage() == Amendment.Stage.APPROVED || before.stage() == Amendment.Stage.WITHDRAWN) {
            throw settled(before);
        }
        if (registered
                && (given.disclosedOn() == null
                        || !Objects.equals(given.registeredOn(), before.filing().registeredOn()))) {
            throw Refusal.invalid(Reason.of(
                            "amendment.onlyDisclosure",
                            Objects.requireNonNull(before.filing().registeredOn()))
                    .in("disclosedOn"));
        }
        jdbc.sql(
                        "update amendment set registered_on = ?, disclosed_on = ?, meeting = ?, effective_from = ? where id = ?")
                .param(given.registeredOn())
                .param(given.disclosedOn())
                .param(registered ? before.filing().meeting() : given.meeting())
                .param(given.effectiveFrom())
                .param(id)
                .update();
        Amendment amendment = get(fund, id);
        Plan plan = check(fund, amendment);
        versions(fund, amendment, plan);
        if (!registered) {
            Doubts.raise(given.doubts(fund));
        }
        Text title = Text.from(Stream.concat(
                        Stream.of(Text.of("amendment.titleWithSubjects", amendment.title(), plan.subjects())),
                        votes.of(fund, amendment).stream().map(Votes.Vote::text))
                .toList());
        long approval = approvals.request(APPROVAL, code, String.valueOf(id), title, fund.page() + "/amendments/" + id);
        jdbc.sql("update amendment set approval_id = ? where id = ?")
                .params(approval, id)
                .update();
        audit.record(Action.RULES_PROPOSED, code, amendment.draft().number(), amendment.title());
        return get(fund, id);
    }

    /** Drafts and submits a correction of the rulebook in one step. */
    @PreAuthorize(Permit.OPERATOR)
    public Amendment correct(String code, LocalDate effectiveFrom, String yaml) {
        Fund fund = funds.lock(code);
        Amendment draft = save(code, null, new Amendment.Draft("И-" + (all(fund).size() + 1), yaml, List.of(), false));
        return submit(code, draft.id(), new Amendment.Filing(null, null, null, effectiveFrom));
    }

    /** Forgets the day of disclosure, unless the parts that it dates are approved. The caller holds the lock. */
    @PreAuthorize(Permit.OPERATOR)
    public void undisclose(Fund fund, long id) {
        if (get(fund, id).stage() == Amendment.Stage.APPROVED) {
            throw Refusal.conflict("HAS_TAKEN_EFFECT", Reason.of("amendment.datedByNotice"));
        }
        approvals.withdraw(APPROVAL, fund.code(), String.valueOf(id));
        jdbc.sql("update amendment set disclosed_on = null where id = ?")
                .param(id)
                .update();
    }

    /** Drops one of which nothing is approved. */
    @PreAuthorize(Permit.OPERATOR)
    public Amendment withdraw(String code, long id) {
        Fund fund = funds.lock(code);
        reopen(fund, id);
        jdbc.sql("update amendment set stage = 'WITHDRAWN' where id = ?")
                .param(id)
                .update();
        Amendment amendment = get(fund, id);
        audit.record(Action.RULES_DRAFTED, code, amendment.draft().number(), Text.from(amendment.stage()));
        return amendment;
    }

    public List<Amendment> all(Fund fund) {
        return where("m.fund_id = ? order by m.id", fund.id());
    }

    public Amendment get(Fund fund, long id) {
        return where("m.fund_id = ? and m.id = ?", fund.id(), id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The parts that are approved as they were then, and the others as they would be now. */
    public Plan plan(Fund fund, Amendment amendment) {
        Optional<Plan> approved = approvedPlan(amendment.id());
        if (amendment.stage() == Amendment.Stage.APPROVED) {
            return approved.orElseThrow();
        }
        Plan fresh = new Planning(fund, amendment, calendar.days())
                .plan(party -> parties.require(party, "party").name());
        return approved.map(old -> new Plan(
                        IntStream.range(0, old.parts().size())
                                .mapToObj(i -> (old.parts().get(i).dueOn() == null ? fresh : old)
                                        .parts()
                                        .get(i))
                                .toList(),
                        old.needsMeeting(),
                        old.working()))
                .orElse(fresh);
    }

    /** Whether it could be put in force as a correction of the rulebook. */
    public boolean isCorrectable(Fund fund, Amendment amendment) {
        return new Planning(fund, amendment, calendar.days()).beyondCorrection().isEmpty();
    }

    /** The plan as it was last approved, in whole or in part. */
    public Optional<Plan> approvedPlan(long id) {
        return jdbc.sql("select plan from amendment where id = ? and plan is not null")
                .param(id)
                .query(String.class)
                .optional()
                .map(json -> StoredJson.read(json, Plan.class));
    }

    /** Whether a part has its day, and is not in force through an earlier approval. */
    Predicate<Plan.Part> waiting(Amendment amendment) {
        List<Plan.Part> done = approvedPlan(amendment.id()).map(Plan::parts).orElse(List.of());
        return part -> part.dueOn() != null && !done.contains(part);
    }

    SortedMap<LocalDate, String> versions(Fund fund, Amendment amendment, Plan plan) {
        return new Planning(fund, amendment, calendar.days()).versions(plan, waiting(amendment));
    }

    /** Returns the plan, if the amendment may be put in force. */
    Plan check(Fund fund, Amendment amendment) {
        Amendment.Filing filing = amendment.filing();
        Plan plan = plan(fund, amendment);
        LocalDate first = fund.versions().get(0).effectiveFrom();
        List<Reason> faults = new ArrayList<>();
        List<Text> overtaken = approvedPlan(amendment.id()).isPresent()
                ? List.of()
                : new Planning(fund, amendment, calendar.days()).overtaken();
        if (!overtaken.isEmpty()) {
            faults.add(Reason.of("amendment.overtaken", overtaken));
        }
        undisclosed(fund, amendment, plan).forEach(faults::add);
        if (filing.effectiveFrom() != null) {
            if (!amendment.draft().appointments().isEmpty()) {
                faults.add(Reason.of("amendment.appointsByCorrection").in("effectiveFrom"));
            }
            faults.addAll(new Planning(fund, amendment, calendar.days()).beyondCorrection());
            if (fund.isSealed(filing.effectiveFrom()) || filing.effectiveFrom().isBefore(first)) {
                faults.add(Reason.of("rules.tooEarly", fund.firstOpenOn(first).minusDays(1))
                        .in("effectiveFrom"));
            }
        } else {
            LocalDate registered = Objects.requireNonNull(filing.registeredOn());
            if (registered.isBefore(first)) {
                faults.add(Reason.of("rules.tooEarly", first.minusDays(1)).in("registeredOn"));
            }
            if (Objects.requireNonNullElse(filing.disclosedOn(), registered).isAfter(LocalDate.now(clock))) {
                faults.add(Reason.of("amendment.notYet")
                        .in(filing.disclosedOn() == null ? "registeredOn" : "disclosedOn"));
            }
            if (approvedPlan(amendment.id()).isEmpty()) {
                votes.unvoted(fund, amendment, plan, carriedBeside(fund, amendment))
                        .ifPresent(faults::add);
            }
        }
        Refusal.ifAny(faults);
        return plan;
    }

    /** An amendment that is registered has fixed its new values, and would write them over this one's when it is disclosed. */
    private Stream<Reason> undisclosed(Fund fund, Amendment amendment, Plan plan) {
        Set<String> keys =
                plan.parts().stream().map(part -> part.change().key()).collect(Collectors.toSet());
        return all(fund).stream()
                .filter(other -> other.id() != amendment.id()
                        && approvedPlan(other.id()).stream()
                                .flatMap(each -> each.parts().stream())
                                .anyMatch(part -> part.dueOn() == null
                                        && keys.contains(part.change().key())))
                .map(other -> Reason.of("amendment.awaitsOther", other.draft().number()));
    }

    /** The other amendments that were approved on the vote of the same meeting. */
    private List<Amendment> carriedBeside(Fund fund, Amendment amendment) {
        return all(fund).stream()
                .filter(other -> other.id() != amendment.id()
                        && Objects.equals(
                                other.filing().meeting(), amendment.filing().meeting())
                        && approvedPlan(other.id()).filter(Plan::needsMeeting).isPresent())
                .toList();
    }

    /** Takes a draft back from its approver. */
    private void reopen(Fund fund, long id) {
        Amendment amendment = get(fund, id);
        if (amendment.stage() == Amendment.Stage.WITHDRAWN || approvedPlan(id).isPresent()) {
            throw settled(amendment);
        }
        approvals.withdraw(APPROVAL, fund.code(), String.valueOf(id));
    }

    private static Refusal settled(Amendment amendment) {
        return Refusal.conflict("NOT_PENDING", Reason.of("amendment.settled", amendment.stage()));
    }

    private List<Amendment> where(String condition, Object... parameters) {
        return jdbc.sql(
                        "select m.*, case a.status when 'PENDING' then a.status else m.stage end as shown from amendment m left join approval a on a.id = m.approval_id where "
                                + condition)
                .params(parameters)
                .query((row, number) -> new Amendment(
                        row.getLong("id"),
                        new Amendment.Draft(
                                row.getString("number"),
                                row.getString("yaml"),
                                List.of(StoredJson.read(row.getString("appointments"), Appointment[].class)),
                                row.getBoolean("regulated")),
                        row.getInt("base_version"),
                        Sql.date(row, "drafted_on"),
                        row.getString("author"),
                        Amendment.Stage.valueOf(row.getString("shown")),
                        Records.of(Amendment.Filing.class).mapRow(row, number),
                        row.getObject("approval_id", Long.class)))
                .list();
    }
}
