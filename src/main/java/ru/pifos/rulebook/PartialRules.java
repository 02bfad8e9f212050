package ru.pifos.rulebook;

import java.time.MonthDay;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import ru.pifos.calendar.Term;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;

/**
 * The redemption of the same share of every holder's units, which nobody applies for.
 *
 * @param dayOff the authority for moving a list that falls on a day off to the next working day
 * @param notBefore from formation to the first decision
 * @param payWithin from the redemption
 * @param price the clause that prices it on the list's date
 */
public record PartialRules(
        Rule<List<MonthDay>> dates,
        Rule<Boolean> dayOff,
        Rule<Term> notBefore,
        Rule<Term> apart,
        Rule<Percent> most,
        Rule<Term> disclosedBefore,
        Rule<Term> redeemWithin,
        Rule<Term> payWithin,
        Rule<Boolean> blocking,
        Rule<Boolean> price) {
    public static Text text(MonthDay day) {
        return Text.from(DateTimeFormatter.ofPattern("dd.MM", Locale.ROOT).format(day));
    }
}
