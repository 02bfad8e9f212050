package ru.pifos.parties;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** Each dated change of a party's details, with the details as they were before it. */
@Service
@Transactional
public class PartyHistory {

    private final JdbcClient jdbc;
    private final Clock clock;

    PartyHistory(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    public record Change(LocalDate date, Text details, String username) {}

    @PreAuthorize(Permit.STAFF)
    public List<Change> of(Party party) {
        return jdbc.sql("select * from party_change where party_id = ? order by id desc")
                .param(party.id())
                .query(Records.of(Change.class))
                .list();
    }

    /** A party as it was at the end of a day. A detail that was not known then is taken from the first record that has it. */
    public Party asOf(Party party, LocalDate day) {
        return pastOf(List.of(party)).asOf(party, day);
    }

    /** The former details of many parties, read at once. */
    public Past pastOf(Collection<Party> parties) {
        return new Past(jdbc
                .sql("select date, former from party_change where party_id = any(?::bigint[]) order by id desc")
                .param(Sql.array(parties.stream().map(Party::id).toList()))
                .query((row, number) ->
                        new Former(Sql.date(row, "date"), StoredJson.read(row.getString("former"), Party.class)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(former -> former.party().id())));
    }

    /** A party as it was until the change of a date. */
    public record Former(LocalDate changedOn, Party party) {}

    /** Former details by the party's id, the latest first. */
    public record Past(Map<Long, List<Former>> byParty) {
        public Party asOf(Party party, LocalDate day) {
            return byParty.getOrDefault(party.id(), List.of()).stream()
                    .filter(former -> former.changedOn().isAfter(day))
                    .map(Former::party)
                    .reduce(party, PartyHistory::earlier);
        }
    }

    private static Party earlier(Party known, Party was) {
        return new Party(
                was.id(),
                was.code(),
                was.kind(),
                was.name(),
                PartyDraft.or(was.inn(), known.inn()),
                PartyDraft.or(was.kpp(), known.kpp()),
                PartyDraft.or(was.ogrn(), known.ogrn()),
                was.insurer(),
                PartyDraft.or(was.bankAccount(), known.bankAccount()),
                PartyDraft.or(was.bic(), known.bic()),
                PartyDraft.or(was.address(), known.address()),
                PartyDraft.or(was.identity(), known.identity()),
                was.nonResident());
    }

    /** A change takes effect when it is recorded, so its date is not in the future, nor before an earlier change's. */
    List<Reason> check(Party party, @Nullable LocalDate date) {
        if (date == null) {
            return List.of();
        }
        return date.isAfter(LocalDate.now(clock))
                ? List.of(Reason.of("party.changeAhead").in("changedOn"))
                : of(party).stream()
                        .limit(1)
                        .filter(last -> last.date().isAfter(date))
                        .map(last -> Reason.of("party.changeOrder", last.date()).in("changedOn"))
                        .toList();
    }

    void note(Party former, Changes changes, @Nullable LocalDate date) {
        jdbc.sql(
                        "insert into party_change (party_id, date, former, former_name, details, username) values (?, ?, ?, ?, ?, ?)")
                .params(
                        former.id(),
                        Objects.requireNonNullElseGet(date, () -> LocalDate.now(clock)),
                        StoredJson.write(former),
                        former.name(),
                        StoredJson.write(changes.text()),
                        Actor.current().username())
                .update();
    }
}
