package ru.pifos.limits;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.LimitRules;

/**
 * A limit's breach, from its first approved day to its closing.
 *
 * @param working the first day's
 * @param notice how the depository was told
 * @param closing why it closed
 */
public record Breach(
        long id,
        String rule,
        String subject,
        Text heading,
        LocalDate firstDay,
        LimitRules.Cause cause,
        LocalDate cureBy,
        long cureDeadline,
        LocalDate notifyBy,
        long noticeDeadline,
        @Nullable LocalDate notifiedOn,
        @Nullable String notice,
        @Nullable LocalDate closedOn,
        @Nullable Text closing,
        Working working) {

    public enum Status implements Labelled {
        OPEN,
        OVERDUE,
        CLOSED
    }

    public record Note(Instant at, String username, String note) {}

    /** A deal once made does not mend itself, so staff close its breach. */
    public boolean isOfDeal() {
        return Finding.isDeal(subject);
    }

    public Status statusIn(Fund fund) {
        return closedOn != null ? Status.CLOSED : fund.isSealed(cureBy) ? Status.OVERDUE : Status.OPEN;
    }
}
