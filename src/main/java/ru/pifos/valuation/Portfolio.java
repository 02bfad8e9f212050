package ru.pifos.valuation;

import java.util.List;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.ledger.Posting;

/**
 * Everything but the fee reserve, valued for a day.
 *
 * @param revaluation brings the ledger to these values
 * @param missing what could not be valued, each with the field {@code prices} or {@code rates}; the lines are then incomplete
 */
public record Portfolio(List<ValuedLine> lines, List<Posting> revaluation, List<Reason> missing, List<Text> warnings) {}
