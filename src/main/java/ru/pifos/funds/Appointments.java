package ru.pifos.funds;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.FundRole;

/** Appoints and dismisses those who serve a fund, and corrects or takes back an appointment. Each acts on the party's latest tenure in the role. */
@Service
public class Appointments implements GuardedChange<Appointments.Change, Fund> {
    /** In months. A date that far ahead is most likely in the wrong year. */
    private static final int FAR_AHEAD = 11;

    private final HeldChanges held;
    private final Funds funds;
    private final Parties parties;
    private final SetUpTrail trail;
    private final Clock clock;

    Appointments(HeldChanges held, Funds funds, Parties parties, SetUpTrail trail, Clock clock) {
        this.held = held;
        this.funds = funds;
        this.parties = parties;
        this.trail = trail;
        this.clock = clock;
    }

    public enum Act implements Labelled {
        /** With no date, from the first day that is not approved. */
        APPOINT,
        /** With no date, after the last approved day. */
        DISMISS,
        /** Sets both dates, so one with no end takes a dismissal back. */
        CORRECT,
        /** As if it had never been made. */
        WITHDRAW
    }

    /** What is asked of an appointment. Both days are inside the tenure. */
    public record Change(
            Act act,
            Appointment appointment,
            @Nullable LocalDate startsOn,
            @Nullable LocalDate endsOn) {
        public static Change read(Act act, Appointment appointment, Fields fields) {
            return new Change(
                    act,
                    appointment,
                    act == Act.APPOINT || act == Act.CORRECT ? fields.optionalDate("startsOn") : null,
                    act == Act.DISMISS || act == Act.CORRECT ? fields.optionalDate("endsOn") : null);
        }
    }

    @PreAuthorize(Permit.OPERATOR)
    public Fund change(String code, Change change) {
        return held.make(this, code, change);
    }

    @Override
    public String kind() {
        return "FUND_APPOINTMENT";
    }

    @Override
    public Class<Change> terms() {
        return Change.class;
    }

    @Override
    public String subject(Change change) {
        return change.appointment().role() + " " + change.appointment().party();
    }

    @Override
    public Fund make(String code, Change change, Review review) {
        Fund fund = funds.lock(code);
        Party party = parties.require(change.appointment().party(), "party");
        FundRole role = change.appointment().role();
        if (role == FundRole.MANAGER) {
            requireNewManager(fund, change);
        }
        Optional<Tenure> latest = fund.latestTenure(change.appointment());
        if (change.act() == Act.APPOINT
                && change.startsOn() == null
                && latest.filter(tenure -> tenure.endsOn() == null).isPresent()) {
            return fund;
        }
        Tenure before = change.act() == Act.APPOINT
                ? null
                : latest.orElseThrow(() -> Refusal.notFound("fund.notAppointed", party.name(), role));
        Tenure after =
                before == null ? Tenure.of(change.appointment(), start(fund, change)) : changed(fund, before, change);
        if (Objects.equals(before, after)) {
            return fund;
        }
        List<Tenure> tenures = new ArrayList<>(fund.tenures());
        tenures.removeIf(tenure -> tenure.equals(before) || (role == FundRole.MANAGER && tenure.role() == role));
        if (after != null) {
            check(fund, after, tenures, party);
            tenures.add(after);
        }
        List<Reason> questions = questions(fund, change, before, after);
        Doubts.raise(questions);
        funds.entity(fund.id()).keepTenures(tenures);

        List<Text> lines = new ArrayList<>(List.of(
                Text.of("import.field", role, AccountOwners.named(party)),
                Text.of("fund.tenureChange", period(before), period(after))));
        questions.forEach(question -> lines.add(question.text()));
        if (role == FundRole.DEPOSITORY
                && tenures.stream().noneMatch(tenure -> tenure.role() == role && tenure.endsOn() == null)) {
            lines.add(Text.of("fund.noDepositoryLeft"));
        }
        return trail.changed(fund, Text.of("import.field", change.act(), List.of(role, party.name())), lines, review);
    }

    /** A fund has one manager throughout, so until its first day is approved another simply takes its place. */
    private static void requireNewManager(Fund fund, Change change) {
        if (!fund.isOpening()) {
            throw Refusal.invalid(Reason.of("fund.managerByAmendment").in("role"));
        }
        if (change.act() != Act.APPOINT || change.startsOn() != null) {
            throw Refusal.invalid(Reason.of("fund.oneManager"));
        }
    }

    private static @Nullable LocalDate start(Fund fund, Change change) {
        return change.startsOn() != null || fund.sealedThrough() == null
                ? change.startsOn()
                : fund.sealedThrough().plusDays(1);
    }

    /** The tenure as the change leaves it, or none if nothing is left of it. */
    private static @Nullable Tenure changed(Fund fund, Tenure tenure, Change change) {
        if (change.act() == Act.WITHDRAW) {
            return null;
        }
        if (change.act() == Act.CORRECT || change.endsOn() != null) {
            return new Tenure(
                    tenure.role(),
                    tenure.party(),
                    change.act() == Act.CORRECT ? change.startsOn() : tenure.startsOn(),
                    change.endsOn());
        }
        LocalDate sealed = fund.sealedThrough();
        return sealed == null || tenure.first().isAfter(sealed) ? null : tenure.before(sealed.plusDays(1));
    }

    private static void check(Fund fund, Tenure tenure, List<Tenure> others, Party party) {
        if (tenure.last().isBefore(tenure.first())) {
            throw Refusal.invalid(Reason.of("field.endsEarly").in("endsOn"));
        }
        if (tenure.last().isBefore(fund.firstDay())) {
            throw Refusal.invalid(Reason.of("fund.beforeFormation", tenure.last(), fund.firstDay())
                    .in("endsOn"));
        }
        for (Tenure other : others) {
            if (other.appointment().equals(tenure.appointment())
                    && !other.last().isBefore(tenure.first())
                    && !tenure.last().isBefore(other.first())) {
                throw Refusal.conflict(
                        "ALREADY_EXISTS",
                        Reason.of("fund.appointedAlready", party.name(), tenure.role(), period(other)));
            }
        }
    }

    private List<Reason> questions(Fund fund, Change change, @Nullable Tenure before, @Nullable Tenure after) {
        List<Reason> questions = new ArrayList<>();
        if (fund.sealedThrough() != null && !approvedPart(fund, before).equals(approvedPart(fund, after))) {
            questions.add(Reason.of("fund.reachesApproved", fund.sealedThrough()));
        }
        Stream.of(change.startsOn(), change.endsOn())
                .filter(day -> day != null && day.isAfter(LocalDate.now(clock).plusMonths(FAR_AHEAD)))
                .forEach(day -> questions.add(Reason.of("field.farAhead", day)));
        return questions;
    }

    /** The first and the last approved day of a tenure, or nothing if it has none. */
    private static List<LocalDate> approvedPart(Fund fund, @Nullable Tenure tenure) {
        if (tenure == null) {
            return List.of();
        }
        LocalDate first = Collections.max(List.of(tenure.first(), fund.openingDate()));
        LocalDate last = Collections.min(List.of(tenure.last(), Objects.requireNonNull(fund.sealedThrough())));
        return last.isBefore(first) ? List.of() : List.of(first, last);
    }

    private static Text period(@Nullable Tenure tenure) {
        return tenure == null ? Text.of("fund.noTenure") : tenure.period();
    }
}
