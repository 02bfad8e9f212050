package ru.pifos.termination;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.Presentations;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.funds.Termination;
import ru.pifos.listing.Listing;
import ru.pifos.meetings.MeetingRows;
import ru.pifos.meetings.Meetings;
import ru.pifos.meetings.Minutes;
import ru.pifos.meetings.MinutesWithdrawal;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.TerminationRules;

/** Records grounds for termination, and finds those that Pifos can see. Once their day is approved, only a {@link GroundsWithdrawal} changes them. */
@Service
@Transactional
public class Grounds {

    /** The cause of the grounds' NAV date. */
    private static final String NAV_CAUSE = "GROUNDS";

    private final Funds funds;
    private final Presentations presentations;
    private final Listing listing;
    private final Meetings meetings;
    private final Minutes minutes;
    private final NavDates navDates;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;

    Grounds(
            Funds funds,
            Presentations presentations,
            Listing listing,
            Meetings meetings,
            Minutes minutes,
            NavDates navDates,
            ProductionCalendar calendar,
            Audit audit,
            Clock clock) {
        this.clock = clock;
        this.funds = funds;
        this.presentations = presentations;
        this.listing = listing;
        this.meetings = meetings;
        this.minutes = minutes;
        this.navDates = navDates;
        this.calendar = calendar;
        this.audit = audit;
    }

    /**
     * Grounds as they are typed.
     *
     * @param grounds the document that shows them
     */
    public record Stated(LocalDate date, TerminationRules.Ground ground, String grounds) {

        public static Stated read(Fields fields) {
            return new Stated(
                    fields.date("date"),
                    Objects.requireNonNullElse(
                            fields.optionalChoice("ground", TerminationRules.Ground.values()),
                            TerminationRules.Ground.LAW),
                    fields.text("grounds"));
        }
    }

    @PreAuthorize(Permit.OPERATOR)
    public Fund record(String code, Stated stated) {
        Fund fund = changeable(code);
        Refusal.ifAny(fund.checkDate(stated.date(), "date", calendar.days()));
        if (stated.date().isAfter(LocalDate.now(clock))) {
            throw Refusal.invalid(
                    Reason.of("termination.groundsAhead", stated.date()).in("date"));
        }
        Termination known = fund.termination();
        if (known != null && known.evidence() != null && !stated.date().isBefore(known.groundsOn())) {
            throw Refusal.conflict("GROUNDS_FOUND", Reason.of("termination.found"));
        }
        TerminationRules rules = fund.rulesFrom(stated.date()).termination();
        if (!rules.has(stated.ground())) {
            throw Refusal.invalid(Reason.of("termination.noSuchGround", stated.ground())
                    .under(rules.grounds())
                    .in("ground"));
        }
        if (stated.date().isBefore(fund.openDay().minusMonths(6))) {
            Doubts.raise(List.of(Reason.of("termination.groundsLongAgo", stated.date(), fund.openDay())
                    .in("date")));
        }
        Fund bare = withoutNavDate(fund);
        return withNavDate(set(bare, Termination.of(bare, stated.date(), stated.ground(), stated.grounds(), null)));
    }

    static void requireWithdrawable(Fund fund) {
        Termination known = fund.termination();
        if (known != null && known.distributedOn() != null) {
            throw Refusal.conflict("HAS_TAKEN_EFFECT", Reason.of("termination.sharedOut", known.distributedOn()));
        }
        if (known != null && known.evidence() != null) {
            throw Refusal.conflict("GROUNDS_FOUND", Reason.of("termination.found"));
        }
        requireUndisclosed(known);
    }

    /** The caller holds the lock, and has put right whatever approved days did on these grounds. */
    @PreAuthorize(Permit.OPERATOR)
    public Fund withdraw(Fund fund) {
        return set(withoutNavDate(fund), null);
    }

    /** Records the day on which the termination was disclosed. The caller holds the lock. */
    @PreAuthorize(Permit.OPERATOR)
    public Fund disclosed(Fund fund, LocalDate day) {
        return funds.terminate(fund, Objects.requireNonNull(fund.termination()).disclosed(day));
    }

    /** Forgets the day of disclosure, until the money is shared out. The caller holds the lock. */
    @PreAuthorize(Permit.OPERATOR)
    public void undisclose(Fund fund) {
        Termination course = Objects.requireNonNull(fund.termination());
        if (course.distributedOn() != null) {
            throw Refusal.conflict(
                    "HAS_TAKEN_EFFECT", Reason.of("termination.sharedSinceNotice", course.distributedOn()));
        }
        funds.terminate(
                fund,
                new Termination(
                        course.groundsOn(),
                        course.settledOn(),
                        course.ground(),
                        course.grounds(),
                        course.evidence(),
                        null,
                        null,
                        null));
    }

    /** Grounds that a meeting gave go with its minutes, unless they are final. */
    @EventListener
    void withdrawn(MinutesWithdrawal.Withdrawn event) {
        Fund fund = event.fund();
        Termination known = fund.termination();
        if (known != null
                && known.ground() == TerminationRules.Ground.MEETING
                && known.groundsOn().equals(event.count().heldOn())) {
            if (known.disclosedOn() != null || fund.isWindingUp()) {
                throw event.refusal(known.text());
            }
            set(withoutNavDate(fund), null);
        }
    }

    /** Looks for grounds as a day opens, and gives their day a NAV if it lacks one. The caller holds the lock. */
    public Fund atOpening(Fund fund) {
        Fund found = beforeDealing(fund);
        return Objects.equals(found.termination(), fund.termination()) ? found : withNavDate(found);
    }

    /** Looks for the grounds that would stop the open day's dealing. The caller holds the lock. */
    public Fund beforeDealing(Fund fund) {
        return withEarlier(
                fund,
                Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay().minusDays(1)));
    }

    /** Also weighs the open day's own applications, and takes back grounds that it found if they no longer hold. The caller holds the lock. */
    public Fund afterDealing(Fund fund) {
        Termination known = fund.termination();
        if (known != null && (known.evidence() == null || known.disclosedOn() != null || fund.isWindingUp())) {
            return withEarlier(fund, fund.openDay());
        }
        Termination found = find(fund, fund.openDay()).orElse(null);
        if (Objects.equals(found, known)) {
            return fund;
        }
        navDates.forget(fund, NAV_CAUSE);
        return set(fund, found);
    }

    /** The day on which the term that holds the open day ends, and how. */
    public Working term(Fund fund) {
        TerminationRules rules = fund.rules().termination();
        List<LocalDate> ends = termEnds(fund);
        Working.Builder working = fund.rules()
                .working(
                        Text.of("rule.termination.termEnds"),
                        rules.renews() == null ? "termination.endsFormula" : "termination.renewsFormula")
                .rule(
                        "termination.firstTerm",
                        Text.of("common.period", startedOn(fund), ends.get(0)),
                        rules.termEnds());
        if (rules.renews() != null) {
            working.rule("termination.renewals", ends.size() - 1, rules.renews());
        }
        return working.rule("rule.termination.grounds", rules.grounds().value(), rules.grounds())
                .gives(ends.get(ends.size() - 1));
    }

    static List<LocalDate> termEnds(Fund fund) {
        return fund.rules().termination().termsThrough(startedOn(fund), fund.openDay());
    }

    private static LocalDate startedOn(Fund fund) {
        return fund.formation() == null ? fund.formedOn() : fund.formation().startsOn();
    }

    /** The earliest grounds are the ones that count, so those that it finds replace any that are dated later. */
    private Fund withEarlier(Fund fund, LocalDate applicationsThrough) {
        Termination known = fund.termination();
        return fund.isWindingUp()
                ? fund
                : find(fund, applicationsThrough)
                        .filter(found -> known == null || found.groundsOn().isBefore(known.groundsOn()))
                        .map(found -> {
                            navDates.forget(fund, NAV_CAUSE);
                            return set(
                                    fund,
                                    known == null || known.disclosedOn() == null
                                            ? found
                                            : found.disclosed(known.disclosedOn()));
                        })
                        .orElse(fund);
    }

    private Optional<Termination> find(Fund fund, LocalDate applicationsThrough) {
        return Stream.of(
                        presentations.ground(fund, applicationsThrough),
                        termEnded(fund),
                        marketMaker(fund),
                        voted(fund))
                .flatMap(Optional::stream)
                .min(Comparator.comparing(Termination::groundsOn));
    }

    /** An amendment that holds by the last day may have moved it. */
    private static Optional<Termination> termEnded(Fund fund) {
        TerminationRules rules = fund.rules().termination();
        LocalDate last = rules.termEnds().value();
        return Optional.of(last)
                .filter(day -> rules.renews() == null && !day.isAfter(fund.openDay()))
                .map(day -> Collections.max(List.of(day, fund.booksFrom())))
                .map(day -> Termination.of(
                        fund,
                        day,
                        TerminationRules.Ground.TERM_ENDED,
                        null,
                        fund.rules()
                                .working(Text.of("column.grounds"), "termination.endsFormula")
                                .rule("rule.termination.termEnds", last, rules.termEnds())
                                .cite(rules.grounds().clauses())
                                .gives(TerminationRules.Ground.TERM_ENDED)));
    }

    private Optional<Termination> marketMaker(Fund fund) {
        TerminationRules rules = fund.rules().termination();
        return Optional.of(fund)
                .filter(each -> rules.has(TerminationRules.Ground.MARKET_MAKER))
                .flatMap(listing::lastOfFatalRun)
                .map(day -> Termination.of(
                        fund,
                        day.date(),
                        TerminationRules.Ground.MARKET_MAKER,
                        null,
                        day.working()
                                .continued()
                                .cite(rules.grounds().clauses())
                                .gives(TerminationRules.Ground.MARKET_MAKER)));
    }

    private Optional<Termination> voted(Fund fund) {
        if (!fund.rules().termination().has(TerminationRules.Ground.MEETING)) {
            return Optional.empty();
        }
        Map<String, Minutes.Drawn> approved = minutes.approved(fund);
        return meetings.all(fund).stream()
                .flatMap(each -> Stream.ofNullable(approved.get(each.meeting().number())))
                .map(Minutes.Drawn::count)
                .filter(count -> !count.heldOn().isAfter(fund.openDay()))
                .flatMap(count -> count.results().stream()
                        .filter(result ->
                                result.passed() && result.question().topic() == MeetingRows.Topic.EARLY_TERMINATION)
                        .map(result -> Termination.of(
                                fund, count.heldOn(), TerminationRules.Ground.MEETING, null, result.working())))
                .findFirst();
    }

    private Fund changeable(String code) {
        Fund fund = funds.lock(code);
        Termination before = fund.termination();
        if (before != null && fund.isWindingUp()) {
            throw Refusal.conflict("DAY_APPROVED", Reason.of("fund.terminationSealed", before.settledOn()));
        }
        requireUndisclosed(before);
        return fund;
    }

    private static void requireUndisclosed(@Nullable Termination known) {
        if (known != null && known.disclosedOn() != null) {
            throw Refusal.conflict("ALREADY_DISCLOSED", Reason.of("termination.alreadyDisclosed", known.disclosedOn()));
        }
    }

    private Fund withoutNavDate(Fund fund) {
        navDates.remove(fund, NAV_CAUSE);
        return funds.lock(fund.code());
    }

    private Fund withNavDate(Fund fund) {
        LocalDate day = calendar.days()
                .onOrAfter(Objects.requireNonNull(fund.termination()).settledOn());
        if (navDates.obstacle(fund, day).isEmpty()) {
            navDates.add(fund, day, NAV_CAUSE);
        }
        return funds.lock(fund.code());
    }

    private Fund set(Fund fund, @Nullable Termination after) {
        Termination before = fund.termination();
        audit.record(
                Action.FUND_CHANGED,
                fund.code(),
                fund.code(),
                new Changes()
                        .of("grounds", before == null ? null : before.text(), after == null ? null : after.text())
                        .text());
        return funds.terminate(fund, after);
    }
}
