package ru.pifos.amendments.domain;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.amendments.Amendment;
import ru.pifos.amendments.Change;
import ru.pifos.amendments.Plan;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Fund;
import ru.pifos.funds.RulesVersion;
import ru.pifos.rulebook.AmendmentRules;
import ru.pifos.rulebook.AmendmentRules.Subject;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookText;

/** Dates an amendment's changes by the clauses that are in force when it is filed, and writes the versions that they make. */
public final class Planning {

    /** No setting, whatever the rules ask of them: the type makes another fund, and a new count of issued units renews the ceiling on further ones. */
    private static final Set<Subject> ALWAYS_REGISTERED = Set.of(Subject.TYPE, Subject.UNITS_ISSUED);

    private final Fund fund;
    private final Amendment amendment;
    private final RulesVersion base;
    private final AmendmentRules rules;
    private final WorkingDays calendar;
    private final Comparison comparison;
    private final List<Comparison.Found> found;

    public Planning(Fund fund, Amendment amendment, WorkingDays calendar) {
        this.fund = fund;
        this.amendment = amendment;
        this.base = fund.versions().get(amendment.baseVersion() - 1);
        Amendment.Filing filing = amendment.filing();
        // The amended version may itself still wait for its day, and until then its own clauses on amendments do not
        // hold.
        LocalDate day = Objects.requireNonNullElse(
                filing.effectiveFrom(), Objects.requireNonNullElse(filing.registeredOn(), amendment.draftedOn()));
        this.rules = dueOn(day, base.number()).rulebook().amendments();
        this.calendar = calendar;
        this.comparison = new Comparison(base.yaml(), amendment.draft().yaml(), amendment.draftedOn());
        this.found = comparison.changes();
    }

    /** The rulebook's changes, and then the appointments. The function gives a party's name. */
    public Plan plan(Function<String, String> names) {
        List<Plan.Part> parts = Stream.concat(
                        found.stream().map(Comparison.Found::change),
                        amendment.draft().appointments().stream().map(each -> change(each, names)))
                .map(this::part)
                .toList();
        List<Subject> voted = parts.stream()
                .filter(Plan.Part::needsMeeting)
                .map(part -> part.change().subject())
                .distinct()
                .toList();
        Working.Builder working = base.rulebook()
                .working(
                        Text.of("amendment.meetingNeeded"),
                        rules.meeting() == null ? "amendment.noMeetings" : "amendment.meetingFormula");
        if (rules.meeting() != null) {
            working.rule("amendment.forMeeting", voted, rules.meeting())
                    .step("column.regulated", amendment.draft().regulated());
        }
        return new Plan(parts, !voted.isEmpty(), working.gives(!voted.isEmpty()));
    }

    /**
     * Why it is no mere correction: each change that needs a meeting, a notice or a registration, or that would alter what needs them. Until a day is
     * approved, the rulebook is still being copied from the rules, and anything in it can be mended.
     */
    public List<Reason> beyondCorrection() {
        if (fund.isOpening()) {
            return List.of();
        }
        return found.stream()
                .map(Comparison.Found::change)
                .flatMap(change -> {
                    Rule<?> rule = rules.needsMeeting(change.subject())
                            ? rules.meeting()
                            : rules.needsNotice(change.subject())
                                            || change.key().startsWith("amendments.")
                                    ? rules.afterNotice()
                                    : ALWAYS_REGISTERED.contains(change.subject())
                                            ? rules.timing(change.subject())
                                            : null;
                    return Stream.ofNullable(rule)
                            .map(barring -> Reason.of("amendment.notCorrection", change.title())
                                    .under(barring)
                                    .in("effectiveFrom"));
                })
                .toList();
    }

    /** The keys that it changes and that a version approved since its draft has changed too. */
    public List<Text> overtaken() {
        RulebookText then = new RulebookText(base.yaml());
        RulebookText latest = new RulebookText(fund.latestVersion().yaml());
        return found.stream()
                .map(Comparison.Found::change)
                .filter(change -> !Objects.equals(then.at(change.key()), latest.at(change.key())))
                .map(Change::title)
                .toList();
    }

    /**
     * The texts that hold from each day on which these parts change anything. A version that is already approved for a later day is
     * written again with them in it.
     */
    public SortedMap<LocalDate, String> versions(Plan plan, Predicate<Plan.Part> chosen) {
        List<Integer> indexes = IntStream.range(0, found.size())
                .filter(i -> chosen.test(plan.parts().get(i)))
                .boxed()
                .toList();
        IntFunction<LocalDate> due =
                i -> Objects.requireNonNull(plan.parts().get(i).dueOn());
        TreeSet<LocalDate> days = indexes.stream().map(due::apply).collect(Collectors.toCollection(TreeSet::new));
        days.addAll(fund.versions().stream()
                .map(RulesVersion::dueFrom)
                .filter(day -> days.lower(day) != null)
                .toList());
        RulebookText drafted = new RulebookText(amendment.draft().yaml());
        SortedMap<LocalDate, String> texts = new TreeMap<>();
        for (LocalDate day : days) {
            RulebookText text = new RulebookText(dueOn(day, Integer.MAX_VALUE).yaml())
                    .with(indexes.stream()
                            .filter(i -> !due.apply(i).isAfter(day))
                            .map(i -> found.get(i).edit())
                            .toList());
            texts.put(day, text.saysSameAs(drafted) ? drafted.text() : checked(text.text(), day));
        }
        return texts;
    }

    private Plan.Part part(Change change) {
        Amendment.Filing filing = amendment.filing();
        Working.Builder working = base.rulebook()
                .working(
                        change.title(),
                        filing.effectiveFrom() == null ? "amendment.dateFormula" : "amendment.correctionFormula")
                .step("column.topic", change.subject());
        List<Subject> subjects = comparison.judgedAs(change);
        Rule<AmendmentRules.Timing> timing = rules.timing(
                subjects.stream().filter(rules::needsNotice).findFirst().orElse(change.subject()));
        LocalDate own = filing.effectiveFrom() == null ? byClause(timing, working) : filing.effectiveFrom();
        LocalDate due = own == null ? null : isCutAlready(change, own) ? own : afterEarlierChange(change.key(), own);
        LocalDate effective = due == null ? null : fund.firstOpenOn(due);
        if (!Objects.equals(own, due)) {
            working.step("deal.note", Text.of("amendment.waitsForEarlier"));
        }
        if (due != null && !due.equals(effective)) {
            working.step("deal.note", Text.of("amendment.daysApproved", due));
        }
        Working made = working.gives(effective == null ? timing.value() : effective);
        boolean exempt = amendment.draft().regulated() && comparison.onlyRestricts(change.key());
        return new Plan.Part(
                change,
                filing.effectiveFrom() == null ? timing.value() : null,
                subjects.stream().anyMatch(rules::needsMeeting) && !exempt,
                due,
                effective,
                made.clauses(),
                made);
    }

    private @Nullable LocalDate byClause(Rule<AmendmentRules.Timing> timing, Working.Builder working) {
        LocalDate registered = amendment.filing().registeredOn();
        LocalDate disclosed = amendment.filing().disclosedOn();
        working.rule("column.timing", timing.value(), timing)
                .step("column.registered_on", Objects.requireNonNullElse(registered, "—"))
                .step("column.disclosed_on", Objects.requireNonNullElse(disclosed, "—"));
        if (timing.value() != AmendmentRules.Timing.AFTER_NOTICE) {
            return timing.value() == AmendmentRules.Timing.ON_REGISTRATION ? registered : disclosed;
        }
        working.rule("rule.amendments.notice", rules.notice().value().text(), rules.notice());
        return disclosed == null
                ? null
                : rules.notice().value().through(disclosed, calendar).plusDays(1);
    }

    /** A value that an earlier amendment is still to change was compared with what it will become, and so waits for that. */
    private LocalDate afterEarlierChange(String key, LocalDate day) {
        Object compared = new RulebookText(base.yaml()).at(key);
        return Stream.concat(
                        Stream.of(day),
                        fund.versions().stream()
                                .map(RulesVersion::dueFrom)
                                .filter(day::isBefore)
                                .sorted())
                .filter(each -> Objects.equals(
                        compared, new RulebookText(dueOn(each, base.number()).yaml()).at(key)))
                .findFirst()
                .orElse(day);
    }

    /** Whether it holds from registration, and is the same kind of change against the value of that very day. */
    private boolean isCutAlready(Change change, LocalDate day) {
        String then = dueOn(day, base.number()).yaml();
        return rules.timing(change.subject()).value() == AmendmentRules.Timing.ON_REGISTRATION
                && new Comparison(then, amendment.draft().yaml(), day)
                        .changes().stream()
                                .filter(each -> each.change().key().equals(change.key()))
                                .allMatch(each -> each.change().subject() == change.subject());
    }

    private RulesVersion dueOn(LocalDate day, int latest) {
        return fund.versions().stream()
                .filter(version ->
                        version.number() <= latest && !version.dueFrom().isAfter(day))
                .max(Comparator.comparing(RulesVersion::dueFrom).thenComparing(RulesVersion::number))
                .orElse(fund.versions().get(0));
    }

    private Change change(Appointment appointment, Function<String, String> names) {
        Subject subject = switch (appointment.role()) {
            case MANAGER -> Subject.MANAGER;
            case DEPOSITORY, REGISTRAR -> Subject.PROVIDER;
            default -> Subject.LISTING_PARTY;
        };
        List<String> held = fund.asOf(amendment.draftedOn()).roles().stream()
                .filter(each -> each.role() == appointment.role())
                .map(each -> names.apply(each.party()))
                .toList();
        return new Change(
                appointment.role().name(),
                Text.from(appointment.role()),
                subject,
                Text.from(held),
                Text.from(Stream.concat(
                                held.stream().filter(name -> subject == Subject.LISTING_PARTY),
                                Stream.of(names.apply(appointment.party())))
                        .toList()));
    }

    private static String checked(String yaml, LocalDate day) {
        try {
            Rulebook.parse(yaml, 0);
            return yaml;
        } catch (Refusal broken) {
            throw Refusal.invalid(Reason.of(
                    "amendment.cannotPart",
                    day,
                    broken.reasons().stream()
                            .map(reason -> Text.of("import.field", String.valueOf(reason.field()), reason.text()))
                            .toList()));
        }
    }
}
