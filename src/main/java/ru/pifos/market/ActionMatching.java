package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.market.CorporateAction.Kind;
import ru.pifos.tables.ImportJob.Parsed;

/**
 * Decides which stored action, if any, each row of a file corrects, among one instrument's actions of one kind. Issuers give no
 * identifiers, pay two dividends on one date, and move dates; so a row that could be either a correction or another action is refused.
 */
final class ActionMatching {

    /** The same dividend this near is one that was moved. Monthly dividends are further apart. */
    private static final int SURELY_MOVED_DAYS = 20;

    private static final int PERHAPS_MOVED_DAYS = 45;

    /** Under a quarter. The same terms further apart are another action. */
    private static final int FARTHEST_MOVE_DAYS = 80;

    /** A dividend that is at least this share of another is near it in amount. */
    private static final BigDecimal NEAR_SHARE = new BigDecimal("0.75");

    private final List<CorporateAction> stored;
    private final List<CorporateAction> unmatched;
    private final List<Parsed<ActionRow>> waiting;
    private final Set<List<Object>> taken = new HashSet<>();
    private final List<Match> matches = new ArrayList<>();
    private final List<Parsed<Reason>> faults = new ArrayList<>();

    /** A row with the action to store, and the stored one that it corrects. */
    record Match(Parsed<ActionRow> row, @Nullable CorporateAction before, CorporateAction after) {}

    /**
     * Matches the rows, the surest ways first.
     *
     * @param reply whether the file is the exchange's, which lists all the instrument's dividends
     */
    ActionMatching(List<CorporateAction> stored, List<Parsed<ActionRow>> rows, boolean reply) {
        this.stored = stored;
        this.unmatched = new ArrayList<>(stored);
        this.waiting = new ArrayList<>(rows);
        stored.forEach(action -> taken.add(action.key()));
        matchStated();
        pair((row, old) -> apart(row, old) == 0 && ActionRow.mark(row).equals(ActionRow.mark(old)));
        refuseTwins(rows);
        matchTotals();
        // A file that repeats what is stored is the list issued again, so what it leaves out has been corrected.
        boolean relisted = reply
                || matches.stream()
                        .anyMatch(match ->
                                match.before() != null && !match.row().value().numbered());
        pair((row, old) -> apart(row, old) == 0
                && row.kind() == Kind.DIVIDEND
                && (relisted
                        || isCancelled(old)
                        || (isCancelled(row)
                                && stored.stream()
                                                .filter(other -> apart(row, other) == 0)
                                                .count()
                                        == 1)));
        pair((row, old) -> hasSameTerms(row, old) && apart(row, old) <= movesWithin(row.kind(), reply, relisted));
        pair((row, old) -> relisted
                && row.kind() == Kind.DIVIDEND
                && !isCancelled(row)
                && !isCancelled(old)
                && apart(row, old) <= SURELY_MOVED_DAYS);
        waiting.forEach(row -> doubt(row.value().action())
                .ifPresentOrElse(reason -> faults.add(new Parsed<>(row.row(), reason)), () -> match(row, null)));
    }

    List<Match> matches() {
        return matches;
    }

    List<Parsed<Reason>> faults() {
        return faults;
    }

    /** A stored action near a new one that the file does not list, and that staff may have meant to correct. */
    Optional<CorporateAction> near(CorporateAction action) {
        return unmatched.stream()
                .filter(old -> !isCancelled(old) && apart(action, old) > 0 && apart(action, old) <= PERHAPS_MOVED_DAYS)
                .findFirst();
    }

    /** Rows that give a former date or a number say themselves what they correct. */
    private void matchStated() {
        for (Parsed<ActionRow> row : List.copyOf(waiting)) {
            CorporateAction action = row.value().action();
            LocalDate former = row.value().formerDate();
            Optional<CorporateAction> named = Optional.ofNullable(former).flatMap(date -> on(date, row.value()));
            if (former != null
                    && named.isEmpty()
                    && on(action.date(), row.value()).isEmpty()) {
                faults.add(new Parsed<>(
                        row.row(),
                        Reason.of("action.noFormer", action.kind(), action.instrument(), former)
                                .in("formerDate")));
                waiting.remove(row);
            } else if (named.isPresent() || row.value().numbered()) {
                match(
                        row,
                        named.or(() -> on(action.date(), row.value())
                                        .filter(old -> former == null
                                                || ActionRow.mark(old).equals(ActionRow.mark(action))))
                                .orElse(null));
                waiting.remove(row);
            }
        }
    }

    /** A dividend that a file gives twice may be one or two, unless both are stored. */
    private void refuseTwins(List<Parsed<ActionRow>> rows) {
        Map<List<Object>, Integer> first = new HashMap<>();
        for (Parsed<ActionRow> row : rows) {
            Integer twin =
                    row.value().mayHaveTwin() ? first.putIfAbsent(row.value().identity(), row.row()) : null;
            if (twin != null && waiting.remove(row)) {
                CorporateAction action = row.value().action();
                faults.add(new Parsed<>(
                        row.row(),
                        Reason.of("action.twin", action.instrument(), action.date(), twin)
                                .in("numberOnDate")));
            }
        }
    }

    /** A source may give a date's dividends as one sum, which changes nothing. */
    private void matchTotals() {
        for (Parsed<ActionRow> row : List.copyOf(waiting)) {
            CorporateAction action = row.value().action();
            List<CorporateAction> parts = unmatched.stream()
                    .filter(old -> apart(action, old) == 0
                            && old.kind() == Kind.DIVIDEND
                            && Objects.equals(old.currency(), action.currency()))
                    .toList();
            if (parts.size() > 1
                    && parts.stream()
                                    .map(part -> Objects.requireNonNull(part.amount()))
                                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                                    .compareTo(action.amount())
                            == 0) {
                matches.add(new Match(row, parts.get(0), parts.get(0)));
                unmatched.removeAll(parts);
                waiting.remove(row);
            }
        }
    }

    /** The stored action of a date that a row means: the one of its number, or of its terms, or the only one. */
    private Optional<CorporateAction> on(LocalDate date, ActionRow row) {
        List<CorporateAction> dated =
                unmatched.stream().filter(old -> old.date().equals(date)).toList();
        return dated.stream()
                .filter(old -> row.numbered()
                        ? old.number().equals(row.action().number())
                        : dated.size() == 1 || hasSameTerms(row.action(), old))
                .findFirst();
    }

    private void pair(BiPredicate<CorporateAction, CorporateAction> fits) {
        for (Parsed<ActionRow> row : List.copyOf(waiting)) {
            CorporateAction action = row.value().action();
            unmatched.stream()
                    .filter(old -> fits.test(action, old))
                    .min(Comparator.comparingLong(old -> apart(action, old)))
                    .ifPresent(old -> {
                        match(row, old);
                        waiting.remove(row);
                    });
        }
    }

    private void match(Parsed<ActionRow> row, @Nullable CorporateAction before) {
        CorporateAction action = row.value().action();
        CorporateAction earlier = Objects.requireNonNullElse(before, action);
        CorporateAction after = action.over(earlier, earlier.number());
        unmatched.remove(before);
        if (before == null || !before.date().equals(action.date())) {
            while (!taken.add(after.key())) {
                after = action.over(earlier, after.number() + 1);
            }
        }
        if (after.number() > 1 && ActionRow.mark(after).isEmpty()) {
            faults.add(new Parsed<>(
                    row.row(),
                    Reason.of("action.dateTaken", action.kind(), action.instrument(), action.date())
                            .in("date")));
        }
        matches.add(new Match(row, before, after));
    }

    private Optional<Reason> doubt(CorporateAction action) {
        int next = 1
                + stored.stream()
                        .filter(old -> apart(action, old) == 0)
                        .mapToInt(CorporateAction::number)
                        .max()
                        .orElse(0);
        return unmatched.stream()
                .filter(old -> action.kind() == Kind.DIVIDEND && apart(action, old) == 0)
                .findFirst()
                .map(old -> Reason.of(
                                "action.sameDate",
                                old.instrument(),
                                old.date(),
                                Text.trimmed(Objects.requireNonNull(old.amount())),
                                old.number(),
                                next)
                        .in("numberOnDate"))
                .or(() -> unmatched.stream()
                        .filter(old -> action.kind() == Kind.DIVIDEND
                                && hasSameTerms(action, old)
                                && apart(action, old) <= FARTHEST_MOVE_DAYS)
                        .min(Comparator.comparingLong(old -> apart(action, old)))
                        .map(old -> Reason.of("action.sameAmount", old.instrument(), old.date(), next)
                                .in("formerDate")))
                .or(() -> unmatched.stream()
                        .filter(old -> isNearInAmount(action, old) && apart(action, old) <= SURELY_MOVED_DAYS)
                        .min(Comparator.comparingLong(old -> apart(action, old)))
                        .map(old -> Reason.of(
                                        "action.nearAmount",
                                        old.instrument(),
                                        old.date(),
                                        Text.trimmed(Objects.requireNonNull(old.amount())),
                                        next)
                                .in("formerDate")));
    }

    private static boolean isNearInAmount(CorporateAction one, CorporateAction other) {
        BigDecimal first = one.amount();
        BigDecimal second = other.amount();
        return first != null
                && second != null
                && !isCancelled(one)
                && Objects.equals(one.currency(), other.currency())
                && first.min(second).compareTo(first.max(second).multiply(NEAR_SHARE)) >= 0;
    }

    /** A later default may be a second missed payment, so it moves the first only when it says so. */
    private static int movesWithin(Kind kind, boolean reply, boolean relisted) {
        return switch (kind) {
            case DEFAULT -> 0;
            case DIVIDEND -> reply ? FARTHEST_MOVE_DAYS : relisted ? PERHAPS_MOVED_DAYS : SURELY_MOVED_DAYS;
            default -> FARTHEST_MOVE_DAYS;
        };
    }

    private static boolean hasSameTerms(CorporateAction one, CorporateAction other) {
        return !isCancelled(one) && terms(one).equals(terms(other));
    }

    /** An action keeps its figures with no zeros at the end, so equal ones compare equal. */
    private static List<?> terms(CorporateAction action) {
        return Stream.of(action.amount(), action.currency(), action.oldCount(), action.newCount(), action.target())
                .toList();
    }

    private static boolean isCancelled(CorporateAction action) {
        return Stream.of(action.amount(), action.newCount()).anyMatch(figure -> figure != null && figure.signum() == 0);
    }

    private static long apart(CorporateAction one, CorporateAction other) {
        return Math.abs(ChronoUnit.DAYS.between(one.date(), other.date()));
    }
}
