package ru.pifos.restatements;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;

/**
 * Something that approved days lacked or had wrong. It stays open until a restatement covers it or staff dismiss it.
 *
 * @param reason why it was dismissed
 * @param approvalId the request for a second person's consent to its dismissal
 */
public record DayError(
        long id,
        Text cause,
        @JsonUnwrapped ErrorSize size,
        Status status,
        @Nullable String reason,
        @Nullable Long approvalId,
        @Nullable Long restatementId) {

    public enum Status implements Labelled {
        OPEN,
        /** Its dismissal waits for a second person. */
        PENDING,
        DISMISSED,
        RESTATED,
        /** The data are again what the days were approved on. */
        CLEARED
    }

    /** One line for an approver. */
    public Text summary() {
        return Text.of("restatement.error.summary", cause, size.summary());
    }
}
