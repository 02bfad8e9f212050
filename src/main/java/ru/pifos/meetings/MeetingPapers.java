package ru.pifos.meetings;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.parties.Parties;
import ru.pifos.parties.PartyHistory;
import ru.pifos.register.RegisterPapers;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.Paper;

/** A meeting's printed documents, each with all that either kind of rules lists for it. */
@Service
@Transactional
public class MeetingPapers {
    private final Meetings meetings;
    private final Minutes minutes;
    private final RegisterPapers register;
    private final Parties parties;
    private final PartyHistory history;
    private final Days days;

    MeetingPapers(
            Meetings meetings,
            Minutes minutes,
            RegisterPapers register,
            Parties parties,
            PartyHistory history,
            Days days) {
        this.meetings = meetings;
        this.minutes = minutes;
        this.register = register;
        this.parties = parties;
        this.history = history;
        this.days = days;
    }

    /** The decision to call it, or the reasoned refusal. */
    public Paper decision(Fund fund, Meeting meeting) {
        if (meeting.refusal() == null) {
            return agenda(fund, meeting, called(fund, meeting, "decision"))
                    .signatures("meeting.signedByConvener", "column.date");
        }
        Paper paper = headed(fund, meeting, "refusal")
                .fact("column.demanded_by", names(meeting.demanders()))
                .fact("column.decided_on", meeting.decidedOn())
                .fact(
                        "column.refusal",
                        Text.of(
                                "reason.cited",
                                meeting.refusal(),
                                meeting.rules(fund).conveners().clauses()))
                .factIfAny("column.note", meeting.remarks());
        meetings.demand(fund, meeting).ifPresent(paper::working);
        return paper.signatures("meeting.signedByConvener", "column.date");
    }

    public Paper notice(Fund fund, Meeting meeting) {
        Paper paper =
                agenda(fund, meeting, called(fund, meeting, "notice")).fact("column.materials", meeting.materials());
        days.pointBefore(fund, meeting.listDate().orElseThrow().plusDays(1))
                .ifPresent(
                        point -> paper.words(Text.of("meeting.lastNav", point.date(), point.nav(), point.unitValue())));
        Rulebook rules = fund.rulesFrom(meeting.firstDay());
        Optional.ofNullable(rules.rounds())
                .ifPresent(rounds -> paper.heading(Text.of("meeting.dissentHeading"))
                        .words(Text.of(
                                "reason.cited",
                                Text.of(
                                        "meeting.dissentText",
                                        rounds.dissentWindow().value().text(),
                                        rounds.replacementWindow().value().text(),
                                        rules.redemption().payWithin().value().text()),
                                rounds.dissenters().clauses())));
        return paper.signatures("meeting.signedByConvener", "column.date");
    }

    public Paper ballot(Fund fund, Meeting meeting, String party) {
        Paper paper = called(fund, meeting, "ballot");
        Voters.Voter voter =
                voters(fund, meeting).find(party).orElseThrow(() -> Refusal.notFound("meeting.notListed", party));
        describe(meeting, party, paper).fact("column.votes", voter.votes());
        for (MeetingRows.Question question : meetings.entered(fund, meeting).agenda()) {
            paper.heading(Text.of("meeting.question", question.question(), question.topic()))
                    .words(question.text())
                    .words(Text.of("meeting.answers"));
        }
        return paper.heading(Text.of("meeting.howHeading"))
                .words(Text.of("meeting.howText"))
                .signatures("meeting.signedByVoter", "column.date");
    }

    /** One person's line of the list, or a certificate that they are not on it. */
    public Paper extract(Fund fund, Meeting meeting, String party) {
        Optional<Voters.Voter> voter = voters(fund, meeting).find(party);
        Paper paper = describe(
                meeting,
                party,
                headed(fund, meeting, voter.isPresent() ? "extract" : "certificate")
                        .fact("meeting.listDate", meeting.decidedOn()));
        voter.ifPresentOrElse(
                found -> paper.fact("column.votes", found.votes()),
                () -> paper.words(Text.of("meeting.notListed", party)));
        return paper.signatures("meeting.signedByConvener", "column.date");
    }

    /** The whole list, without anyone's documents or address, for a voter who held enough on the day of asking: by default the list's own. */
    public Paper list(Fund fund, Meeting meeting, String party, Optional<LocalDate> askedOn) {
        Voters voters = voters(fund, meeting);
        Voters now = askedOn.map(day -> meetings.holders(fund, day)).orElse(voters);
        Rule<Percent> least = meeting.rules(fund).listShare();
        Units held = now.holdings().getOrDefault(party, Units.ZERO);
        if (voters.find(party).isEmpty()
                || held.count().compareTo(now.total().at(least.value().fraction())) < 0) {
            throw Refusal.invalid(Reason.of("meeting.listTooFew", least.value()).under(least));
        }
        Paper paper = headed(fund, meeting, "voters")
                .fact("meeting.listDate", meeting.decidedOn())
                .table("name", "votes");
        voters.all().stream()
                .filter(voter -> voter.votes().isPositive())
                .forEach(voter -> paper.row(voter.name(), voter.votes()));
        return paper.row(Text.of("meeting.undisclosed"), voters.undisclosed())
                .row(Text.of("grid.total"), voters.total())
                .signatures("meeting.signedByConvener", "column.date");
    }

    /** The minutes, or the shorter report that goes to the voters. */
    public Paper result(Fund fund, Meeting meeting, boolean whole) {
        Minutes.Drawn drawn = minutes.approved(fund, meeting.number())
                .orElseThrow(() -> Refusal.conflict("NOT_APPROVED", Reason.of("meeting.notCounted")));
        Count count = drawn.count();
        Paper paper = called(fund, meeting, whole ? "minutes" : "report")
                .fact("meeting.heldOn", count.heldOn())
                .factIfAny("column.closes_at", meeting.closesAt())
                .fact("meeting.allVotes", count.voters().total())
                .fact("meeting.present", count.present());
        if (whole) {
            paper.fact("meeting.voidBallots", Text.of("meeting.voidCount", count.voidBallots(), count.voidVotes()));
        }
        for (Count.Result result : count.results()) {
            paper.heading(Text.of(
                            "meeting.question",
                            result.question().question(),
                            result.question().topic()))
                    .words(result.question().text())
                    .fact("column.votes_for", result.votesFor())
                    .fact("column.votes_against", result.votesAgainst())
                    .fact("column.result", result.working().result());
        }
        if (whole) {
            paper.heading(Text.of("meeting.tookPart")).table("name", "votes", "status", "voted_against");
            count.ballots().stream()
                    .filter(each -> each.verdict() != Count.Verdict.LATE)
                    .forEach(each -> count.voters()
                            .find(each.ballot().party())
                            .ifPresent(voter -> paper.row(
                                    voter.name(),
                                    each.votes(),
                                    each.verdict(),
                                    each.ballot().votedAgainst())));
            paper.factIfAny("column.remarks", meeting.remarks());
        }
        LocalDate date = whole
                ? drawn.date()
                : meetings.done(fund, meeting).stream()
                        .filter(done -> done.step() == Deadline.Kind.MEETING_REPORT)
                        .map(MeetingRows.Done::date)
                        .findFirst()
                        .orElse(drawn.date());
        return paper.heading(Text.of("meeting.officers"))
                .fact("column.chair", meeting.chair())
                .fact("column.secretary", meeting.secretary())
                .fact("meeting.drawnOn", date)
                .signatures("column.chair", "column.secretary");
    }

    private Voters voters(Fund fund, Meeting meeting) {
        return minutes.count(fund, meeting).voters();
    }

    private Paper describe(Meeting meeting, String party, Paper paper) {
        return history.asOf(parties.require(party, "party"), meeting.listDate().orElseThrow())
                .describeOn(paper.heading(Text.of("meeting.voter")));
    }

    private Paper agenda(Fund fund, Meeting meeting, Paper paper) {
        paper.heading(Text.of("grid.agenda"));
        meetings.entered(fund, meeting).agenda().stream()
                .filter(question -> !question.added())
                .forEach(question -> paper.fact(
                        Text.of("meeting.question", question.question(), question.topic()), question.text()));
        return paper;
    }

    private Paper called(Fund fund, Meeting meeting, String name) {
        Refusal.ifAny(meetings.obstacles(fund, meeting));
        return headed(fund, meeting, name)
                .fact("column.format", meeting.format())
                .fact("meeting.listDate", meeting.decidedOn())
                .fact("column.held_on", meeting.heldOn())
                .factIfAny("column.opens_at", meeting.opensAt())
                .factIfAny("column.place", meeting.place())
                .factIfAny("column.registration", meeting.registration())
                .factIfAny("column.remote_access", meeting.remoteAccess())
                .fact("column.ballots_by", meeting.ballotsBy())
                .fact("column.postal_address", meeting.postalAddress());
    }

    private Paper headed(Fund fund, Meeting meeting, String name) {
        List<String> depositories = fund.roles().stream()
                .filter(held -> held.role() == FundRole.DEPOSITORY)
                .map(Appointment::party)
                .toList();
        List<String> conveners = switch (meeting.convener()) {
            case MANAGER -> List.of(fund.manager());
            case DEPOSITORY -> depositories;
            case HOLDERS -> meeting.demanders();
        };
        return register.headed(
                        fund,
                        new Paper(name + "-" + meeting.number(), Text.of("meeting.paper." + name, meeting.number())))
                .fact("FundRole.DEPOSITORY", names(depositories))
                .fact("column.convener", names(conveners));
    }

    private @Nullable List<String> names(List<String> codes) {
        return codes.isEmpty()
                ? null
                : codes.stream()
                        .map(code -> parties.require(code, "party").name())
                        .toList();
    }
}
