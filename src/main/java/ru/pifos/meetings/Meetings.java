package ru.pifos.meetings;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.meetings.domain.Counting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.HeapRoom;
import ru.pifos.platform.Records;
import ru.pifos.register.Encumbrance;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Owners;
import ru.pifos.rulebook.MeetingRules;

/** A fund's general meetings: their rows, their lists of voters, and the count as it would stand now. */
@Service
@Transactional
public class Meetings {
    private final JdbcClient jdbc;
    private final Owners owners;
    private final Encumbrances encumbrances;
    private final Parties parties;
    private final ProductionCalendar calendar;

    Meetings(JdbcClient jdbc, Owners owners, Encumbrances encumbrances, Parties parties, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.owners = owners;
        this.encumbrances = encumbrances;
        this.parties = parties;
        this.calendar = calendar;
    }

    /** All that staff have entered for one meeting, on which its count depends. */
    public record Entered(Meeting meeting, List<MeetingRows.Question> agenda, List<MeetingRows.Ballot> ballots) {}

    public List<Meeting.Stored> all(Fund fund) {
        return jdbc.sql("select * from meetings where fund_id = ? order by id")
                .param(fund.id())
                .query(Records.of(Meeting.Stored.class))
                .list();
    }

    public Meeting get(Fund fund, long id) {
        return all(fund).stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"))
                .meeting();
    }

    public Optional<Meeting> find(Fund fund, String number) {
        return all(fund).stream()
                .map(Meeting.Stored::meeting)
                .filter(each -> each.number().equals(number))
                .findFirst();
    }

    public Entered entered(Fund fund, Meeting meeting) {
        return new Entered(meeting, agenda(fund, meeting), ballots(fund, meeting));
    }

    List<MeetingRows.Question> agenda(Fund fund, Meeting meeting) {
        return rows(fund, meeting, "agenda", "question", MeetingRows.Question.class);
    }

    /** Why neither its notice nor its count can be made yet. */
    public List<Reason> obstacles(Fund fund, Meeting meeting) {
        MeetingRules rules = meeting.rules(fund);
        Set<MeetingRows.Topic> topics =
                agenda(fund, meeting).stream().map(MeetingRows.Question::topic).collect(Collectors.toSet());
        List<Reason> reasons = new ArrayList<>();
        if (meeting.listDate().isEmpty()) {
            reasons.add(Reason.of(meeting.refusal() == null ? "meeting.notDecided" : "meeting.refused"));
        } else if (meeting.listDate().get().isBefore(fund.booksFrom())) {
            reasons.add(Reason.of("meeting.beforeOpening", meeting.listDate().get(), fund.booksFrom()));
        } else if (topics.isEmpty()) {
            reasons.add(Reason.of("meeting.noAgenda").under(rules.agenda()));
        }
        if (topics.contains(MeetingRows.Topic.TERM_EXTENSION) && !topics.contains(MeetingRows.Topic.AMENDMENT)) {
            reasons.add(Reason.of("meeting.extensionAlone").under(rules.agenda()));
        }
        if (meeting.convener() != Meeting.Convener.MANAGER
                && topics.stream().anyMatch(topic -> topic != MeetingRows.Topic.MANAGER_CHANGE)) {
            reasons.add(Reason.of("meeting.onlyManagerChange").under(rules.conveners()));
        }
        return reasons;
    }

    /** Whether those who demanded it held enough on the day. Its result is a yes or a no. */
    public Optional<Working> demand(Fund fund, Meeting meeting) {
        return Optional.ofNullable(meeting.demandedOn()).map(day -> {
            Rule<Percent> rule = meeting.rules(fund).demandShare();
            Voters held = holders(fund, day);
            Working.Builder working = fund.rulesFrom(day)
                    .working(Text.of("meeting.demand"), "meeting.demandFormula")
                    .step("column.demanded_on", day);
            Map<String, Units> holdings = held.holdings();
            meeting.demanders()
                    .forEach(party -> working.step(
                            Text.from(parties.require(party, "demandedBy").name()),
                            holdings.getOrDefault(party, Units.ZERO),
                            null));
            Units theirs = meeting.demanders().stream()
                    .map(party -> holdings.getOrDefault(party, Units.ZERO))
                    .reduce(Units.ZERO, Units::plus);
            return working.step("meeting.allVotes", held.total())
                    .rule("rule.meeting.demandShare", rule.value(), rule)
                    .gives(theirs.count().compareTo(held.total().at(rule.value().fraction())) >= 0);
        });
    }

    /** The owners at the end of a day, each with a vote for every unit. */
    public Voters holders(Fund fund, LocalDate day) {
        return listed(fund, day, false);
    }

    public Voters voters(Fund fund, Meeting meeting) {
        return listed(
                fund,
                meeting.listDate().orElseThrow(() -> Refusal.conflict("NOT_CONVENED", Reason.of("meeting.notDecided"))),
                meeting.rules(fund).pledgeesVote() != null);
    }

    public Count count(Fund fund, Meeting meeting) {
        Entered entered = entered(fund, meeting);
        return new Counting(
                        fund.rulesFrom(meeting.firstDay()),
                        meeting.rules(fund),
                        meeting,
                        voters(fund, meeting),
                        entered.agenda(),
                        entered.ballots())
                .count(calendar.days());
    }

    /** Whether a ballot was ever entered for a meeting, even one that has been removed since. */
    boolean isVotingBegun(Fund fund, String meeting) {
        return jdbc.sql(
                        "select exists (select from meetings where fund_id = ? and number = ? and first_ballot_at is not null)")
                .params(fund.id(), meeting)
                .query(Boolean.class)
                .single();
    }

    List<MeetingRows.Done> done(Fund fund, Meeting meeting) {
        return rows(fund, meeting, "meeting_steps", "date", MeetingRows.Done.class);
    }

    private Voters listed(Fund fund, LocalDate day, boolean pledgeesVote) {
        if (day.isBefore(fund.booksFrom()) || day.isAfter(fund.openDay())) {
            throw Refusal.invalid(Reason.of("meeting.outsideRegister", day, fund.booksFrom(), fund.openDay()));
        }
        List<Owners.Owner> list = owners.disclosed(fund, day);
        Encumbrances.InForce held =
                encumbrances.on(fund, list.stream().map(Owners.Owner::account).toList(), day);
        Map<String, Voters.Voter> voters = new TreeMap<>();
        Consumer<Voters.Voter> add = voter -> voters.merge(
                voter.party(),
                voter,
                (one, other) -> new Voters.Voter(
                        one.party(),
                        one.name(),
                        one.units().plus(other.units()),
                        one.votes().plus(other.votes())));
        Map<String, Long> sharing =
                list.stream().collect(Collectors.groupingBy(Owners.Owner::account, Collectors.counting()));
        for (Owners.Owner owner :
                list.stream().filter(each -> !each.kind().isPooled()).toList()) {
            Units own = owner.units();
            // A pledge on a nominee's account does not say whose units it holds.
            for (Encumbrance pledge : held.on(owner.account()).stream()
                    .filter(each ->
                            pledgeesVote && each.pledgeeVotes() && sharing.getOrDefault(owner.account(), 0L) == 1)
                    .toList()) {
                Units given = pledge.units() == null ? own : pledge.units().min(own);
                Party pledgee = parties.require(Objects.requireNonNull(pledge.party()), "party");
                add.accept(new Voters.Voter(pledgee.code(), pledgee.name(), Units.ZERO, given));
                own = own.minus(given);
            }
            add.accept(new Voters.Voter(owner.party(), owner.name(), owner.units(), own));
        }
        return new Voters(
                List.copyOf(voters.values()),
                Owners.total(list),
                Owners.total(
                        list.stream().filter(each -> each.kind().isPooled()).toList()));
    }

    private List<MeetingRows.Ballot> ballots(Fund fund, Meeting meeting) {
        return HeapRoom.OF_THIS_NODE.read(
                HeapRoom.Rows.BALLOTS,
                most -> rows(fund, meeting, "ballots", "number limit " + most, MeetingRows.Ballot.class));
    }

    private <T> List<T> rows(Fund fund, Meeting meeting, String table, String order, Class<T> type) {
        return jdbc.sql("select * from " + table + " where fund_id = ? and meeting = ? order by " + order)
                .params(fund.id(), meeting.number())
                .query(Records.of(type))
                .list();
    }
}
