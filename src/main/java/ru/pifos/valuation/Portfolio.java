package ru.pifos.valuation;

import java.util.List;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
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

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
