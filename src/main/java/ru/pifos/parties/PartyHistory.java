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
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.BulkInsert;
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
        return date == null ? List.of() : checkAfter(lastChanges(List.of(party)).get(party.id()), date);
    }

    /** Checks a change's date against that of the party's last change, if it has had one. */
    List<Reason> checkAfter(@Nullable LocalDate last, @Nullable LocalDate date) {
        if (date != null && date.isAfter(LocalDate.now(clock))) {
            return List.of(Reason.of("party.changeAhead").in("changedOn"));
        }
        return date != null && last != null && last.isAfter(date)
                ? List.of(Reason.of("party.changeOrder", last).in("changedOn"))
                : List.of();
    }

    /** The date of each party's last change, by its id. */
    Map<Long, LocalDate> lastChanges(Collection<Party> parties) {
        return jdbc
                .sql(
                        "select distinct on (party_id) party_id, date from party_change where party_id = any(?::bigint[]) order by party_id, id desc")
                .param(Sql.array(parties.stream().map(Party::id).toList()))
                .query((row, number) -> Map.entry(row.getLong(1), Sql.date(row, "date")))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** A change that is to be recorded. With no date, it is today's. */
    record Made(Party former, Text details, @Nullable LocalDate date) {
        Audit.Change audited() {
            return new Audit.Change(former.code(), details);
        }
    }

    void note(Party former, Changes changes, @Nullable LocalDate date) {
        note(List.of(new Made(former, changes.text(), date)));
    }

    void note(List<Made> changes) {
        String username = Actor.current().username();
        LocalDate today = LocalDate.now(clock);
        BulkInsert.into("party_change", changes)
                .column("party_id", "bigint", change -> change.former().id())
                .column("date", "date", change -> Objects.requireNonNullElse(change.date(), today))
                .column("former", "text", change -> StoredJson.write(change.former()))
                .column("former_name", "text", change -> change.former().name())
                .column("details", "text", Made::details)
                .column("username", "text", change -> username)
                .run(jdbc);
    }
}
