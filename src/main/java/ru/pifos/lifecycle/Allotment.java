package ru.pifos.lifecycle;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.DecidedDealing;

/**
 * How a round is settled on a day: who redeems, who gets units, and what goes back.
 *
 * @param holdUps why it cannot be approved as it stands
 * @param remedy what the manager owes from its own money, in a round that is a remedy
 */
public record Allotment(
        LocalDate date,
        BigDecimal unitValue,
        List<DecidedDealing.Redeemed> redemptions,
        List<Line> purchases,
        Units issued,
        Units unitsAfter,
        List<Text> holdUps,
        Working working,
        @Nullable Working remedy) {
    /** What is paid and what is included hold the real estate too. It is taken whole or not at all. */
    public record Line(
            String application,
            String party,
            Money paid,
            Units firstQueue,
            Units secondQueue,
            Units thirdQueue,
            Units units,
            Money included,
            Money property,
            Money returned,
            Working working,
            Reason rest) {}
}
