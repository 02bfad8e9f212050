package ru.pifos.amendments.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.amendments.Change;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.AmendmentRules.Subject;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookText;
import ru.pifos.rulebook.Tier;

/**
 * Finds what differs between two rulebooks, and what each difference is about. A value that both rises and falls gives two changes,
 * so that the cut need not wait for the rise.
 */
public final class Comparison {

    private static final Map<String, Subject> SECTIONS = Map.of(
            "income",
            Subject.INCOME,
            "partialRedemption",
            Subject.PARTIAL_REDEMPTION,
            "limits",
            Subject.DECLARATION,
            "property",
            Subject.DECLARATION,
            "deals",
            Subject.DISPOSAL);
    private static final Map<String, Subject> KEYS = Map.of(
            "type",
            Subject.TYPE,
            "rounds.unitsIssued",
            Subject.UNITS_ISSUED,
            "rounds.ceiling",
            Subject.UNITS_CEILING,
            "termination.termEnds",
            Subject.TERM,
            "termination.renews",
            Subject.TERM,
            "meeting.majority",
            Subject.MAJORITY,
            "deals.repo",
            Subject.DECLARATION,
            "nav.forwardFrom",
            Subject.DECLARATION,
            "property.noHolderTenants",
            Subject.DISPOSAL);

    /** What stands in the declaration's sections, and is no part of it. */
    private static final Pattern BESIDE_DECLARATION = Pattern.compile(
            "limits\\.(warnAt|cure|notifyWithin|compositionMonths)|property\\.(appraisalLife|warnBefore|insur.*|deductible)");

    private final Rulebook before;
    private final Rulebook after;
    private final RulebookText was;
    private final RulebookText now;
    private final LocalDate since;

    /** Fee schedules are compared from the day on. */
    public Comparison(String before, String after, LocalDate since) {
        this.before = Rulebook.parse(before, 0);
        this.after = Rulebook.parse(after, 0);
        this.was = new RulebookText(before);
        this.now = new RulebookText(after);
        this.since = since;
    }

    /** A change, with the edit that makes it. */
    public record Found(Change change, RulebookText.Edit edit) {}

    public List<Found> changes() {
        List<Found> found = new ArrayList<>();
        Stream.of(List.of("code", "name"), keys(after), keys(before))
                .flatMap(List::stream)
                .distinct()
                .filter(key -> !Objects.equals(was.at(key), now.at(key)))
                .forEach(key -> found.addAll(changesOf(key)));
        return found;
    }

    /** Whether a key is a limit that is new, or has only a stricter threshold. */
    public boolean onlyRestricts(String key) {
        if (!key.startsWith("limits.rules.")) {
            return key.equals("limits.cure") && isLimitAddedOrRemoved(key);
        }
        Function<Rulebook, Optional<LimitRule>> limit = book -> book.limits().rules().stream()
                .filter(rule -> key.equals("limits.rules." + rule.code()))
                .findFirst();
        return limit.apply(after)
                .filter(fresh -> limit.apply(before)
                        .map(old -> {
                            boolean floor = old.measure() instanceof Measure.Floor
                                    || old.measure() instanceof Measure.ShareOfDays;
                            return old.measure().equals(fresh.measure())
                                    && Objects.equals(old.grace(), fresh.grace())
                                    && Stream.concat(
                                                    Stream.of(since),
                                                    Stream.of(old, fresh)
                                                            .flatMap(rule -> rule.thresholds().value().stream())
                                                            .flatMap(row -> Stream.ofNullable(row.from()))
                                                            .filter(since::isBefore))
                                            .noneMatch(day -> floor
                                                    ? old.on(day).exceeds(fresh.on(day))
                                                    : fresh.on(day).exceeds(old.on(day)));
                        })
                        .orElse(true))
                .isPresent();
    }

    /** The subjects by whose clauses a change is dated and voted on: its own, and those whose safeguards it cuts. */
    public List<Subject> judgedAs(Change change) {
        return Stream.of(
                        List.of(change.subject()),
                        lessGuarded(change.key()),
                        change.subject() == Subject.SAFEGUARD_CUT && isRetyped()
                                ? List.of(Subject.TYPE)
                                : List.<Subject>of())
                .flatMap(List::stream)
                .toList();
    }

    private List<Subject> lessGuarded(String key) {
        return before.amendments().lessGuardedBy(after.amendments(), key);
    }

    private boolean isRetyped() {
        return before.type().value() != after.type().value();
    }

    private List<Found> changesOf(String key) {
        String section = key.replaceFirst("\\..*", "");
        boolean retyped = isRetyped();
        // Whatever has no subject of its own comes with a change of type, and cannot hold without it.
        Subject other = retyped ? Subject.TYPE : Subject.OTHER;
        if (!lessGuarded(key).isEmpty()) {
            return List.of(whole(key, Subject.SAFEGUARD_CUT));
        }
        if (was.at(section) == null || now.at(section) == null) {
            return List.of(whole(key, retyped ? other : KEYS.getOrDefault(key, SECTIONS.getOrDefault(section, other))));
        }
        if (!key.startsWith("limits.rules")
                && was.at(key) instanceof Map<?, ?> old
                && now.at(key) instanceof Map<?, ?> fresh
                && Objects.equals(old.get("value"), fresh.get("value"))) {
            return List.of(whole(key, other));
        }
        if (key.equals("expenses.allowed")) {
            return expenses(key, other);
        }
        Subject named = KEYS.getOrDefault(
                key,
                BESIDE_DECLARATION.matcher(key).matches() && !isLimitAddedOrRemoved(key)
                        ? other
                        : SECTIONS.getOrDefault(section, other));
        return fees(key, other).or(() -> charges(key, other)).orElseGet(() -> List.of(whole(key, named)));
    }

    /** The cure table names limits, so it then goes with them. */
    private boolean isLimitAddedOrRemoved(String key) {
        Function<Rulebook, List<String>> codes =
                book -> book.limits().rules().stream().map(LimitRule::code).toList();
        return key.equals("limits.cure") && !codes.apply(before).equals(codes.apply(after));
    }

    private Optional<List<Found>> fees(String key, Subject other) {
        FeeRules old = before.fees();
        FeeRules fresh = after.fees();
        Shift shift = switch (key) {
            case "fees.manager" -> Shift.ofRates(old.manager(), fresh.manager(), since);
            case "fees.others" -> Shift.ofRates(old.others(), fresh.others(), since);
            case "fees.total" -> Shift.ofRates(old.total(), fresh.total(), since);
            case "fees.vat" -> Shift.of(fresh.vat().value().compareTo(old.vat().value()));
            case "fees.providers" ->
                new Shift(
                        !old.providers().value().containsAll(fresh.providers().value()),
                        !fresh.providers().value().containsAll(old.providers().value()),
                        null);
            case "fees.gain" -> gain(old.gain(), fresh.gain());
            case "expenses.ceiling" ->
                Shift.ofRates(before.expenses().ceiling(), after.expenses().ceiling(), since);
            case "expenses.otherCeiling" -> otherCeiling();
            case "expenses.vat" ->
                Shift.of(after.expenses()
                        .vat()
                        .value()
                        .compareTo(before.expenses().vat().value()));
            default -> null;
        };
        boolean fee = key.startsWith("fees.");
        return Optional.ofNullable(shift)
                .map(found -> split(
                        key,
                        found,
                        fee ? Subject.FEE_RISE : Subject.EXPENSE_RISE,
                        fee ? Subject.FEE_CUT : Subject.EXPENSE_CUT,
                        other));
    }

    private Optional<List<Found>> charges(String key, Subject other) {
        return Optional.ofNullable(
                switch (key) {
                    case "redemption.discounts" ->
                        split(
                                key,
                                Shift.ofTiers(
                                        before.redemption().discounts().value(),
                                        after.redemption().discounts().value()),
                                Subject.DISCOUNT_RISE,
                                Subject.DISCOUNT_CUT,
                                other);
                    case "redemption.insurerExempt" ->
                        List.of(whole(
                                key,
                                after.redemption().insurerExempt().value()
                                        ? Subject.DISCOUNT_CUT
                                        : Subject.DISCOUNT_RISE));
                    case "purchase.markups" ->
                        split(key, Shift.ofTiers(markups(before), markups(after)), other, Subject.MARKUP_CUT, other);
                    case "purchase.oddMoneyMarkup" ->
                        split(
                                key,
                                by(book ->
                                        book.purchase().oddMoneyMarkup().value().value()),
                                other,
                                Subject.MARKUP_CUT,
                                other);
                    case "listing.spread" ->
                        split(
                                key,
                                by(book -> Objects.requireNonNull(book.listing())
                                        .spread()
                                        .value()
                                        .value()),
                                Subject.SPREAD_RISE,
                                other,
                                other);
                    case "listing.volume" ->
                        split(
                                key,
                                by(book -> Objects.requireNonNull(book.listing())
                                        .volume()
                                        .value()
                                        .amount()),
                                other,
                                Subject.VOLUME_CUT,
                                other);
                    case "termination.fee" ->
                        List.of(whole(key, liquidatorGetsMore() ? Subject.LIQUIDATOR_RISE : other));
                    default -> null;
                });
    }

    private List<Found> split(String key, Shift shift, Subject rise, Subject cut, Subject other) {
        if (shift.up() && shift.down() && shift.lower() != null && was.at(key) != null) {
            return List.of(part(key, cut, shift.lower(), Text.of("amendment.cutsOnly")), whole(key, rise));
        }
        return List.of(whole(key, shift.up() ? rise : shift.down() ? cut : other));
    }

    private List<Found> expenses(String key, Subject other) {
        List<ExpenseItem> old = before.expenses().allowed().value();
        List<ExpenseItem> fresh = after.expenses().allowed().value();
        List<ExpenseItem> kept = old.stream().filter(fresh::contains).toList();
        List<ExpenseItem> added =
                fresh.stream().filter(item -> !old.contains(item)).toList();
        if (added.isEmpty()) {
            return List.of(whole(key, kept.equals(old) ? other : Subject.EXPENSE_CUT));
        }
        Found wider = whole(key, added.equals(List.of(ExpenseItem.TAXES)) ? Subject.TAX_ADDED : Subject.EXPENSE_ADDED);
        return kept.equals(old)
                ? List.of(wider)
                : List.of(
                        part(
                                key,
                                Subject.EXPENSE_CUT,
                                kept.stream().map(Enum::name).toList(),
                                Text.from(kept)),
                        wider);
    }

    private Shift otherCeiling() {
        // With no ceiling of its own, the item is either unlimited or off the list.
        return by(book -> Optional.ofNullable(book.expenses().otherCeiling())
                .map(rule -> rule.value().value())
                .orElse(
                        book.expenses().allowed().value().contains(ExpenseItem.OTHER)
                                ? BigDecimal.valueOf(100)
                                : BigDecimal.ZERO));
    }

    private static Shift gain(@Nullable Rule<FeeRules.Gain> old, @Nullable Rule<FeeRules.Gain> fresh) {
        if (old == null || fresh == null) {
            return Shift.of(Boolean.compare(fresh != null, old != null));
        }
        int percent =
                fresh.value().percent().value().compareTo(old.value().percent().value());
        int years = fresh.value().lastYear() - old.value().lastYear();
        return new Shift(percent > 0 || years > 0, percent < 0 || years < 0, null);
    }

    private boolean liquidatorGetsMore() {
        return by(book -> book.termination().fee().value().percent().value()).up()
                || by(book -> Objects.requireNonNullElse(
                                        book.termination().fee().value().most(), Money.of("1e15"))
                                .amount())
                        .up();
    }

    private Shift by(Function<Rulebook, BigDecimal> figure) {
        return Shift.of(figure.apply(after).compareTo(figure.apply(before)));
    }

    private Found whole(String key, Subject subject) {
        return new Found(
                new Change(key, title(key), subject, shown(before, was, key), shown(after, now, key)),
                new RulebookText.Edit(key, now.at(key)));
    }

    private Found part(String key, Subject subject, Object value, Text shown) {
        return new Found(
                new Change(key, title(key), subject, shown(before, was, key), shown),
                new RulebookText.Edit(key + ".value", value));
    }

    private Text title(String key) {
        return line(after, key)
                .or(() -> line(before, key))
                .map(line -> Text.of("import.field", Text.of("rules.section." + line.section()), line.title()))
                .orElseGet(() -> Text.of("column." + key));
    }

    private Text shown(Rulebook book, RulebookText text, String key) {
        boolean recited = line(before, key)
                .flatMap(old -> line(after, key)
                        .filter(fresh -> fresh.rule().value().equals(old.rule().value())))
                .isPresent();
        return line(book, key)
                .map(line -> recited
                        ? Text.of(
                                "paper.sourced",
                                line.rule().value(),
                                line.rule().source())
                        : Text.from(line.rule().value()))
                .orElseGet(() -> Text.from(Objects.requireNonNullElse(text.at(key), "—")));
    }

    private static List<Tier> markups(Rulebook book) {
        return book.purchase().markups() == null
                ? List.of()
                : book.purchase().markups().value();
    }

    private static List<String> keys(Rulebook book) {
        return book.lines().stream().map(Rulebook.Line::key).toList();
    }

    private static Optional<Rulebook.Line> line(Rulebook book, String key) {
        return book.lines().stream().filter(line -> line.key().equals(key)).findFirst();
    }
}
