package ru.pifos.rulebook;

import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;

/**
 * A closed fund's dealing after formation: dissenters' redemption with its replacement issue, and the additional issue.
 *
 * @param dissenters the clauses that say who may redeem, and how many units
 * @param sameDay the clause that joins the redemption and its replacement issue
 * @param unitsIssued the count that the rules state
 * @param ceiling how many more they allow
 * @param settleWithin from the end of payment to inclusion
 */
public record RoundRules(
        Rule<Boolean> dissenters,
        Rule<Term> dissentWindow,
        Rule<Term> replacementWindow,
        Rule<Queues> replacementQueues,
        Rule<Boolean> sameDay,
        Rule<Units> unitsIssued,
        Rule<Units> ceiling,
        Rule<Term> announceBefore,
        Rule<Term> additionalWindow,
        Rule<Queues> additionalQueues,
        Rule<Term> settleWithin,
        @Nullable Rule<InProperty> inProperty,
        @Nullable Rule<Testing> testing) {
    /** How a queue shares units that are too few for it. */
    public enum Sharing implements Labelled {
        BY_REQUEST,
        BY_PAYMENT,
        IN_ORDER
    }

    /** The first queue is always each holder's own proportion. The second is holders beyond it, and the third everyone else. */
    public record Queues(Sharing second, Sharing third) {}

    /**
     * Payment in real estate.
     *
     * @param payAtLeast the shortest period of payment for holders
     * @param appraisalAge the most, on the day that it is handed over
     */
    public record InProperty(Term payAtLeast, Term appraisalAge, Term returnWithin, boolean unpledged) {}

    /**
     * The test of an individual who is not a qualified investor.
     *
     * @param afterFailure the most that one who failed it may pay, having accepted the risks
     * @param remedyWithin the term to redeem units that were issued in breach of this
     * @param quotationList whether the units are on one, so that no test is needed
     */
    public record Testing(Money afterFailure, Term remedyWithin, boolean quotationList) {}
}
