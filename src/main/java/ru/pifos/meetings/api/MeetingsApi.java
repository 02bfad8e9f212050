package ru.pifos.meetings.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.meetings.Count;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.Meetings;
import ru.pifos.meetings.Minutes;
import ru.pifos.meetings.MinutesWithdrawal;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/meetings")
@Tag(name = "Closed funds")
class MeetingsApi {
    private final Funds funds;
    private final Meetings meetings;
    private final Minutes minutes;
    private final Vocabulary vocabulary;
    private final HeldChanges held;
    private final MinutesWithdrawal withdrawal;

    MeetingsApi(
            Funds funds,
            Meetings meetings,
            Minutes minutes,
            Vocabulary vocabulary,
            HeldChanges held,
            MinutesWithdrawal withdrawal) {
        this.withdrawal = withdrawal;
        this.held = held;
        this.funds = funds;
        this.meetings = meetings;
        this.minutes = minutes;
        this.vocabulary = vocabulary;
    }

    record Dated(LocalDate date) {}

    @Operation(summary = "General meetings, and demands for them")
    @GetMapping
    Page<Meeting.Stored> list(@PathVariable String fund) {
        return Page.whole(meetings.all(funds.get(fund)));
    }

    @Operation(
            summary =
                    "The voters, each ballot's verdict and each question's result: as approved, or else as they stand now")
    @GetMapping("/{id}/count")
    Count count(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        return minutes.count(found, meetings.get(found, id));
    }

    @Operation(summary = "Close the count with minutes of this date, for a second person to approve")
    @PostMapping("/{id}/minutes")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Minutes.Drawn close(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Dated.class) JsonNode body) {
        return minutes.propose(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.date("date")));
    }

    @Operation(summary = "Take back approved minutes on which nothing rests; it waits for a second person")
    @DeleteMapping("/{id}/minutes")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @PreAuthorize(Permit.OPERATOR)
    void withdraw(@PathVariable String fund, @PathVariable long id) {
        held.make(withdrawal, fund, new MinutesWithdrawal.Asked(id));
    }
}
