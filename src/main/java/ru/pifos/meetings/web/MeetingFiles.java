package ru.pifos.meetings.web;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.MeetingPapers;
import ru.pifos.meetings.Meetings;
import ru.pifos.platform.Work;
import ru.pifos.tables.Papers;

/** A meeting's PDFs, for a browser and for the API alike. */
@RestController
@RequestMapping({"/funds/{fund}/meetings/{id}", "/api/v1/funds/{fund}/meetings/{id}"})
@Tag(name = "Closed funds")
class MeetingFiles {
    private final Funds funds;
    private final Meetings meetings;
    private final MeetingPapers documents;
    private final Papers papers;

    MeetingFiles(Funds funds, Meetings meetings, MeetingPapers documents, Papers papers) {
        this.funds = funds;
        this.meetings = meetings;
        this.documents = documents;
        this.papers = papers;
    }

    @Operation(
            summary =
                    "A meeting's decision, notice, minutes or report; or for a party, its ballot, its extract or the list of voters")
    @GetMapping("/{name}.pdf")
    @Work(Work.Kind.DOWNLOAD)
    ResponseEntity<Resource> paper(
            @PathVariable String fund,
            @PathVariable long id,
            @PathVariable String name,
            @RequestParam(defaultValue = "") String party,
            @RequestParam Optional<LocalDate> date) {
        Fund found = funds.get(fund);
        Meeting meeting = meetings.get(found, id);
        return papers.pdf(
                switch (name) {
                    case "decision" -> documents.decision(found, meeting);
                    case "notice" -> documents.notice(found, meeting);
                    case "ballot" -> documents.ballot(found, meeting, party);
                    case "extract" -> documents.extract(found, meeting, party);
                    case "voters" -> documents.list(found, meeting, party, date);
                    case "minutes" -> documents.result(found, meeting, true);
                    case "report" -> documents.result(found, meeting, false);
                    default -> throw Refusal.notFound("error.notFound");
                });
    }
}
