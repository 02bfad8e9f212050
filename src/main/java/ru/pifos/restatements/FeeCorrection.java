package ru.pifos.restatements;

import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.rulebook.FeeRules;

/**
 * What a restatement adds to a part's fee for a period that has been settled, by the year's end or by termination.
 *
 * @param date the day that settled the period
 * @param amount negative only for the providers' part: what the manager took in excess is a {@link Damage}
 */
public record FeeCorrection(LocalDate date, FeeRules.Part part, Money amount) {

    Text title() {
        return Text.of("restatement.feeCorrection", part, date);
    }
}
