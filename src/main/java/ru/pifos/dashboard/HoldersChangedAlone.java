package ru.pifos.dashboard;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyMerges;
import ru.pifos.parties.PartyTies;
import ru.pifos.platform.Sql;

/** Tells a fund that has not had its {@link FirstApproval} of the holders, applicants and receivers of units whom one person renames or merges. */
@Component
class HoldersChangedAlone {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final FirstApproval firstApproval;
    private final PartyTies ties;

    HoldersChangedAlone(JdbcClient jdbc, Funds funds, FirstApproval firstApproval, PartyTies ties) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.firstApproval = firstApproval;
        this.ties = ties;
    }

    @EventListener
    void renamed(Parties.Revised event) {
        List<Parties.Revision> renamed =
                event.revisions().stream().filter(Parties.Revision::renames).toList();
        ties.hold(renamed.stream().map(change -> change.party().code()).toList());
        note(renamed.stream()
                .collect(Collectors.toMap(
                        change -> change.party().id(), HoldersChangedAlone::line, (earlier, later) -> later)));
    }

    @EventListener
    void merged(PartyMerges.Merged event) {
        Party duplicate = event.duplicate();
        Party kept = event.kept();
        note(Map.of(kept.id(), Text.of("merge.title", duplicate.name(), duplicate.code(), kept.name(), kept.code())));
    }

    /** The lines are by the party's id. A change of a party that is guarded for another fund's sake has had its second person. */
    private void note(Map<Long, Text> lines) {
        if (lines.isEmpty()) {
            return;
        }
        Set<Long> guarded = ties.holders(lines.keySet());
        jdbc
                .sql("""
                with asked as (select id, code from party where id in (select unnest(with_duplicates(?::bigint[]))))
                select distinct f.code, kept_party(known.id) from (%s) known
                join fund f on f.id = known.fund_id where f.id not in (%s) order by 1, 2""".formatted(StoredPartyTies.KNOWN_IN, FirstApproval.GIVEN))
                .param(Sql.array(lines.keySet().stream()
                        .filter(id -> !guarded.contains(id))
                        .toList()))
                .query((row, number) -> Map.entry(row.getString(1), row.getLong(2)))
                .list()
                .stream()
                .filter(known -> lines.containsKey(known.getValue()))
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        TreeMap::new,
                        Collectors.mapping(
                                known -> Objects.requireNonNull(lines.get(known.getValue())), Collectors.toList())))
                .forEach((fund, changes) -> firstApproval.note(funds.lock(fund), Text.of("unseen.holder"), changes));
    }

    private static Text line(Parties.Revision change) {
        return Text.of(
                "unseen.renamed",
                change.party().code(),
                change.former().name(),
                Objects.requireNonNullElse(change.former().inn(), "—"),
                change.party().name(),
                Objects.requireNonNullElse(change.party().inn(), "—"));
    }
}
