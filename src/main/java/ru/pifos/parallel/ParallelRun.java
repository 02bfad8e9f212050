package ru.pifos.parallel;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.nav.NavComparison;
import ru.pifos.platform.Fields;

/**
 * A period that is run in one job and held against another system's figures.
 *
 * @param reachedOn the last day that is compared
 * @param fault what stopped it
 */
public record ParallelRun(
        long id,
        @JsonUnwrapped Terms terms,
        String requestedBy,
        @Nullable Long approvalId,
        Status status,
        @Nullable LocalDate reachedOn,
        @Nullable Text fault) {

    public enum Mode implements Labelled {
        /** The days are calculated and then forgotten, so that it can be run again. */
        REHEARSAL,
        /** Days are approved until one differs, which stays a draft. */
        WHILE_AGREED,
        APPROVE_ALL
    }

    public enum Status implements Labelled {
        PENDING,
        DECLINED,
        RUNNING,
        DONE,
        STOPPED
    }

    public enum Outcome implements Labelled {
        RECONCILED,
        BREAK,
        NO_FIGURES,
        NO_DAY
    }

    public record Terms(LocalDate startsOn, LocalDate endsOn, Mode mode) {

        public static Terms read(Fields fields) {
            Terms terms =
                    new Terms(fields.date("startsOn"), fields.date("endsOn"), fields.choice("mode", Mode.values()));
            fields.check(
                    !fields.isSound("startsOn") || !terms.endsOn.isBefore(terms.startsOn), "endsOn", "field.endsEarly");
            return terms;
        }

        public Text title() {
            return Text.of("parallel.title", startsOn, endsOn);
        }
    }

    /** A day that either side has. It has no comparison unless both do. */
    public record Compared(
            LocalDate date, Outcome outcome, @Nullable NavComparison comparison) {}

    /** By calendar days. */
    @JsonProperty
    public int progress() {
        return status == Status.DONE
                ? 100
                : reachedOn == null
                        ? 0
                        : (int) (100
                                * (ChronoUnit.DAYS.between(terms.startsOn, reachedOn) + 1)
                                / (ChronoUnit.DAYS.between(terms.startsOn, terms.endsOn) + 1));
    }
}
