package ru.pifos.disclosure;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;

/**
 * A notice that a fund's facts call for.
 *
 * @param key tells it from the fund's others, and names it in an address
 * @param place where it was published, if that was recorded here and not with its decision
 */
public record Announcement(
        String key,
        Kind kind,
        LocalDate eventOn,
        List<Text> paragraphs,
        Deadline deadline,
        @Nullable LocalDate publishedOn,
        @Nullable String place) {

    public enum Kind implements Labelled {
        FORMATION,
        SUSPENSION,
        RESUMPTION,
        SPLIT,
        AMENDMENT,
        HOLDERS_LIST,
        INCOME,
        ADDITIONAL_ISSUE,
        PARTIAL_REDEMPTION,
        RESTATEMENT,
        TERMINATION,
        TERMINATED
    }

    public enum Status implements Labelled {
        DUE,
        PUBLISHED
    }

    @JsonProperty
    public Status status() {
        return publishedOn == null ? Status.DUE : Status.PUBLISHED;
    }

    /** The id of the amendment that a notice of that kind is about. */
    long amendment() {
        return Long.parseLong(key.replaceAll("\\D", ""));
    }

    Announcement published(@Nullable LocalDate day, @Nullable String where, List<Text> words) {
        return new Announcement(key, kind, eventOn, words, deadline, day, where);
    }
}
