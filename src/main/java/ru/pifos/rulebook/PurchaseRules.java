package ru.pifos.rulebook;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * The issue of units.
 *
 * @param laterPayments whether an application serves payments made after its own window
 * @param oneOff the clause that lets an applicant choose a form that does not, where there is one
 * @param oddMoneyMarkup if above zero, money beyond whole units is a markup of at most this much
 * @param markups a markup on the unit value, where the fund has one
 * @param inKind the securities that are taken in payment
 * @param returns the clause under which money that cannot be included goes back
 * @param returnAfterDetails the term from the day on which missing bank details arrive
 * @param notaryAfter the wait for those details, after which the money goes to a notary's deposit
 */
public record PurchaseRules(
        FilingRules filing,
        Rule<Boolean> laterPayments,
        @Nullable Rule<Boolean> oneOff,
        Rule<List<Minimum>> minimums,
        Rule<Percent> oddMoneyMarkup,
        @Nullable Rule<List<Tier>> markups,
        @Nullable Rule<AssetClass> inKind,
        @Nullable Rule<Term> includeWithin,
        Rule<Boolean> returns,
        Rule<Term> returnWithin,
        Rule<Term> returnAfterDetails,
        @Nullable Rule<Term> notaryAfter) {

    public enum Investor implements Labelled {
        PERSON,
        COMPANY
    }

    /**
     * A row of minimum payments. With no investor or no channel it holds for any.
     *
     * @param later for a further payment on the application, or an investor who holds units
     */
    public record Minimum(
            @Nullable Investor investor, @Nullable Channel channel, Money first, Money later) {
        public boolean covers(Investor who, Channel how) {
            return (investor == null || investor == who) && (channel == null || channel == how);
        }
    }

    /** The first row that fits. A rulebook is checked on load to have one for every channel that it accepts. */
    public Optional<Minimum> minimum(Investor investor, Channel channel) {
        return minimums.value().stream()
                .filter(row -> row.covers(investor, channel))
                .findFirst();
    }
}
