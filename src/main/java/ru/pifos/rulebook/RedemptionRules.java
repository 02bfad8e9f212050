package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Rule;

/**
 * The redemption of units.
 *
 * @param upToBalance the clause under which an application for more than the account holds takes all of it
 * @param insurerExempt whether an insurer behind a nominee pays no discount
 * @param payAfterDetails the term from the day on which missing bank details arrive, where the rules give one
 * @param toOtherFund the clause that lets compensation go to another fund's transit account
 * @param stopsOnTermination the clause under which an accepted application is not carried out once there are grounds to terminate
 */
public record RedemptionRules(
        FilingRules filing,
        Rule<Boolean> upToBalance,
        Rule<List<Tier>> discounts,
        Rule<Boolean> insurerExempt,
        @Nullable Rule<Term> redeemWithin,
        Rule<Term> payWithin,
        @Nullable Rule<Term> payAfterDetails,
        @Nullable Rule<Boolean> toOtherFund,
        @Nullable Rule<Boolean> stopsOnTermination) {}
