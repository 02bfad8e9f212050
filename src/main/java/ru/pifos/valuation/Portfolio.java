package ru.pifos.valuation;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.ledger.Posting;

/**
 * Everything but the fee reserve, valued for a day.
 *
 * @param revaluation brings the ledger to these values
 * @param missing what could not be valued, each with the import that mends it as its field; the lines are then incomplete
 */
public record Portfolio(List<ValuedLine> lines, List<Posting> revaluation, List<Reason> missing, List<Text> warnings) {
    public static final Portfolio NONE = new Portfolio(List.of(), List.of(), List.of(), List.of());

    public Portfolio plus(Portfolio other) {
        return new Portfolio(
                join(lines, other.lines),
                join(revaluation, other.revaluation),
                join(missing, other.missing),
                join(warnings, other.warnings));
    }

    /** Refuses the lines that the books could not hold, by their names. */
    public void refuseTooLarge(LocalDate day) {
        refuseTooLarge(day, lines.stream().map(line -> Map.entry(line.name(), line.value())));
    }

    /** Refuses a day's figures unless they keep one digit of their columns spare, so that the next day can book the difference from them. */
    public static void refuseTooLarge(LocalDate day, Stream<Map.Entry<Text, Money>> figures) {
        List<Reason> reasons = figures.filter(figure -> figure.getValue().wholeDigits() >= Money.WHOLE_DIGITS)
                .map(figure ->
                        Reason.of("figure.tooLarge", Text.of("figure.onDay", figure.getKey(), day), figure.getValue()))
                .toList();
        if (!reasons.isEmpty()) {
            throw Refusal.tooLarge(reasons);
        }
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
