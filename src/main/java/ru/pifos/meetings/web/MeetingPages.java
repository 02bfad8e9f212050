package ru.pifos.meetings.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.util.UriUtils;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.meetings.Count;
import ru.pifos.meetings.Meeting;
import ru.pifos.meetings.Meetings;
import ru.pifos.meetings.Minutes;
import ru.pifos.meetings.MinutesWithdrawal;
import ru.pifos.meetings.Voters;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;
import ru.pifos.rulebook.MeetingRules;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}/meetings")
class MeetingPages {
    private final Funds funds;
    private final Meetings meetings;
    private final Minutes minutes;
    private final Approvals approvals;
    private final HeldChanges held;
    private final MinutesWithdrawal withdrawal;

    MeetingPages(
            Funds funds,
            Meetings meetings,
            Minutes minutes,
            Approvals approvals,
            HeldChanges held,
            MinutesWithdrawal withdrawal) {
        this.withdrawal = withdrawal;
        this.held = held;
        this.funds = funds;
        this.meetings = meetings;
        this.minutes = minutes;
        this.approvals = approvals;
    }

    enum Stage implements Labelled {
        DEMANDED,
        REFUSED,
        RUNNING,
        COMPLETED
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                code("number").linked(fund.page() + "/meetings/{id}"),
                label("convener", Meeting.Convener.values()),
                date("demanded_on"),
                date("decided_on"),
                label("format", Meeting.Format.values()),
                date("held_on"),
                badge("status", Stage.values()));
        Set<String> counted = minutes.approved(fund).keySet();
        meetings.all(fund)
                .forEach(each -> rows.add(
                        each.id(),
                        each.meeting().number(),
                        each.meeting().convener(),
                        each.meeting().demandedOn(),
                        each.meeting().decidedOn(),
                        each.meeting().format(),
                        each.meeting().heldOn(),
                        stage(each.meeting(), counted.contains(each.meeting().number()))));
        return FundLists.show(model, fund, rows.grid("meetings", "-decided_on"), ImportKind.MEETINGS);
    }

    @GetMapping("/{id}")
    String meeting(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Meeting meeting = meetings.get(fund, id);
        Stage stage = stage(meeting, minutes.approved(fund, meeting.number()).isPresent());
        String page = fund.page() + "/meetings/" + id;
        String own = "?meeting=" + UriUtils.encode(meeting.number(), StandardCharsets.UTF_8);
        List<Reason> obstacles = meetings.obstacles(fund, meeting);
        Dossier dossier = new Dossier(meeting.title())
                .status(stage)
                .notes(obstacles.stream().map(Reason::sentence).toList());
        if (stage != Stage.COMPLETED) {
            dossier.link("common.edit", fund.page() + "/enter/meetings?row=" + id)
                    .link("meeting.addQuestion", fund.page() + "/enter/agenda" + own)
                    .link("meeting.addBallot", fund.page() + "/enter/ballots" + own);
        }
        dossier.link("meeting.addStep", fund.page() + "/enter/meeting-steps" + own);
        dossier.see(Text.from(ImportKind.AGENDA), fund.page() + "/meeting-data/agenda")
                .see(Text.from(ImportKind.BALLOTS), fund.page() + "/meeting-data/ballots")
                .see(Text.from(ImportKind.MEETING_STEPS), fund.page() + "/meeting-data/meeting-steps")
                .see(Text.of("grid.amendments"), fund.page() + "/amendments");
        if (!meeting.firstDay().isAfter(fund.openDay())) {
            meetings.demand(fund, meeting).ifPresent(dossier::working);
        }
        dossier.grid(Grid.of(
                        "timetable",
                        """
                select id, kind as step, due as due_on, met_on as done_on from deadline where fund_id = :fund and subject = :meeting and kind ^@ 'MEETING_'""",
                        "due_on",
                        label("step", MeetingRules.STEPS.toArray(Labelled[]::new)),
                        date("due_on"),
                        date("done_on"),
                        why(fund.page() + "/deadlines/{id}"))
                .with("meeting", meeting.number()));
        if (stage == Stage.REFUSED) {
            dossier.link("meeting.file.refusal", page + "/decision.pdf");
        } else if (obstacles.isEmpty() && !meeting.listDate().orElseThrow().isAfter(fund.openDay())) {
            voting(fund, meeting, page, dossier);
        }
        return dossier.show(model, fund);
    }

    @GetMapping("/{id}/questions/{question}")
    String question(@PathVariable String code, @PathVariable long id, @PathVariable int question, Model model) {
        Fund fund = funds.get(code);
        return WhyPage.of(
                model,
                minutes.count(fund, meetings.get(fund, id)).results().stream()
                        .filter(result -> result.question().question() == question)
                        .map(Count.Result::working)
                        .toList());
    }

    @PostMapping("/{id}/minutes")
    @PreAuthorize(Permit.OPERATOR)
    String count(@PathVariable String code, @PathVariable long id, Form form, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/meetings/" + id,
                Text.of("approval.requested"),
                () -> minutes.propose(code, id, form.require(fields -> fields.date("date"))));
    }

    @PostMapping("/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String withdraw(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/meetings/" + id,
                Text.of("common.saved"),
                () -> held.make(withdrawal, code, new MinutesWithdrawal.Asked(id)));
    }

    private void voting(Fund fund, Meeting meeting, String page, Dossier dossier) {
        Count count = minutes.count(fund, meeting);
        MeetingRules rules = meeting.rules(fund);
        dossier.about(Text.of(
                        "meeting.about",
                        rules.listShare().value(),
                        rules.extractWithin().value().text()))
                .link("meeting.file.decision", page + "/decision.pdf")
                .link("meeting.file.notice", page + "/notice.pdf");
        minutes.of(fund, meeting.number())
                .ifPresentOrElse(
                        drawn -> dossier.approval(approvals.get(drawn.id())),
                        () -> dossier.step(new Dossier.Step(
                                Text.of("meeting.closeCount"),
                                page + "/minutes",
                                Text.of("meeting.drawnOn"),
                                count.heldOn())));
        if (minutes.approved(fund, meeting.number()).isPresent()) {
            dossier.button("meeting.withdraw", page + "/withdrawal")
                    .link("meeting.file.minutes", page + "/minutes.pdf")
                    .link("meeting.file.report", page + "/report.pdf");
            if (!count.dissenters().isEmpty()) {
                dossier.link(
                        "meeting.openDissent",
                        fund.page() + "/rounds/new/dissent?meeting="
                                + UriUtils.encode(meeting.number(), StandardCharsets.UTF_8));
            }
        }
        if (count.voters().undisclosed().isPositive()) {
            dossier.notes(List.of(Text.of(
                    "meeting.undisclosedNote",
                    count.voters().undisclosed(),
                    meeting.listDate().orElseThrow())));
        }
        if (minutes.approved(fund, meeting.number()).isEmpty()) {
            dossier.notes(count.results().stream()
                    .map(Count.Result::question)
                    .filter(question -> question.topic().amends() && question.amendment() == null)
                    .map(question -> Text.of("meeting.namesNoAmendment", question.question()))
                    .toList());
        }
        tables(count, page, dossier);
    }

    private static void tables(Count count, String page, Dossier dossier) {
        ComputedRows results = new ComputedRows(
                number("question"),
                message("wording"),
                number("votes_for"),
                number("votes_against"),
                number("votes_void"),
                message("result"),
                why(page + "/questions/{id}"));
        count.results()
                .forEach(each -> results.add(
                        each.question().question(),
                        each.question().question(),
                        each.question().text(),
                        each.votesFor(),
                        each.votesAgainst(),
                        each.votesVoid(),
                        each.working().result()));
        ComputedRows voters = new ComputedRows(
                code("party"),
                text("name"),
                number("units").withTotal(),
                number("votes").withTotal(),
                action("ballot", page + "/ballot.pdf?party={party}"),
                action("extract", page + "/extract.pdf?party={party}"),
                action("voters", page + "/voters.pdf?party={party}"));
        List<Voters.Voter> listed = count.voters().all().stream()
                .filter(voter -> voter.votes().isPositive())
                .toList();
        IntStream.range(0, listed.size())
                .forEach(i -> voters.add(
                        i,
                        listed.get(i).party(),
                        listed.get(i).name(),
                        listed.get(i).units(),
                        listed.get(i).votes()));
        ComputedRows ballots = new ComputedRows(
                code("number"),
                code("party"),
                date("received_on"),
                text("voted_for"),
                text("voted_against"),
                number("votes"),
                badge("status", Count.Verdict.values()));
        IntStream.range(0, count.ballots().size()).forEach(i -> {
            Count.Judged each = count.ballots().get(i);
            ballots.add(
                    i,
                    each.ballot().number(),
                    each.ballot().party(),
                    each.ballot().receivedOn(),
                    each.ballot().votedFor(),
                    each.ballot().votedAgainst(),
                    each.votes(),
                    each.verdict());
        });
        dossier.grid(results.grid("agenda", "question"))
                .grid(voters.grid("voters", "name"))
                .grid(ballots.grid("ballots", "number"));
    }

    private static Stage stage(Meeting meeting, boolean counted) {
        if (meeting.listDate().isEmpty()) {
            return meeting.refusal() == null ? Stage.DEMANDED : Stage.REFUSED;
        }
        return counted ? Stage.COMPLETED : Stage.RUNNING;
    }
}
