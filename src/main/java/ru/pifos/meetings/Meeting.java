package ru.pifos.meetings;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.MeetingRules;
import ru.pifos.rulebook.Rulebook;

/**
 * A general meeting: the demand for it if there was one, and the decision to call it or to refuse.
 *
 * @param demandedBy the holders' codes, with semicolons between
 * @param decidedOn also the date of the list of voters
 * @param heldOn for absentee voting, the last day for ballots
 * @param registration its hours
 * @param chair with the secretary, whoever counts the votes where nobody meets
 * @param remarks the speakers' main points, and whatever a voter asked to have in the minutes
 */
public record Meeting(
        String number,
        Convener convener,
        @Nullable LocalDate demandedOn,
        @Nullable String demandedBy,
        @Nullable LocalDate decidedOn,
        @Nullable Ground refusal,
        @Nullable Format format,
        @Nullable LocalDate heldOn,
        @Nullable LocalDate ballotsBy,
        @Nullable String postalAddress,
        @Nullable String materials,
        @Nullable String place,
        @Nullable String registration,
        @Nullable String opensAt,
        @Nullable String closesAt,
        @Nullable String remoteAccess,
        @Nullable String chair,
        @Nullable String secretary,
        @Nullable String remarks) {
    public enum Convener implements Labelled {
        MANAGER,
        DEPOSITORY,
        HOLDERS
    }

    /** The only grounds on which a demand may be refused. */
    public enum Ground implements Labelled {
        UNLAWFUL,
        NOT_COMPETENT
    }

    public enum Format implements Labelled {
        ABSENTEE,
        IN_PERSON
    }

    public record Stored(long id, @JsonUnwrapped Meeting meeting) {}

    public Text title() {
        return Text.of("meeting.title", number);
    }

    public List<String> demanders() {
        return Stream.ofNullable(demandedBy)
                .flatMap(codes -> Stream.of(codes.split(";", -1)))
                .map(String::strip)
                .filter(code -> !code.isEmpty())
                .distinct()
                .toList();
    }

    public Optional<LocalDate> listDate() {
        return Optional.ofNullable(decidedOn).filter(day -> refusal == null);
    }

    public LocalDate firstDay() {
        return Objects.requireNonNullElse(demandedOn, decidedOn);
    }

    /** A meeting is held under the rules of the day on which it was asked for or decided. */
    public MeetingRules rules(Fund fund) {
        return Rulebook.required(fund.rulesFrom(firstDay()).meeting(), "meeting");
    }
}
