package ru.pifos.parties;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Undo;

/** Holders' new names, INNs and kinds, which wait for a second person in a request of {@link BankChanges}. */
@Component
public class NameChanges {

    /** Parameter: {@code request}. */
    public static final String OF_REQUEST =
            "select c.*, p.code from name_change c join party p on p.id = c.party_id where c.approval_id = :request";

    private final JdbcClient jdbc;
    private final PartyRepository repository;
    private final PartyHistory history;
    private final PartyTies ties;
    private final Duplicates duplicates;
    private final Audit audit;
    private final ApplicationEventPublisher events;

    NameChanges(
            JdbcClient jdbc,
            PartyRepository repository,
            PartyHistory history,
            PartyTies ties,
            Duplicates duplicates,
            Audit audit,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.repository = repository;
        this.history = history;
        this.ties = ties;
        this.duplicates = duplicates;
        this.audit = audit;
        this.events = events;
    }

    /** Who a party is. Its kind goes with its name, since it sets the INN's length and whether tax is withheld. */
    public record Naming(
            String code,
            PartyKind kind,
            String name,
            @Nullable String inn) {

        static Naming of(Party party) {
            return new Naming(party.code(), party.kind(), party.name(), party.inn());
        }

        static Naming of(PartyDraft draft) {
            return new Naming(draft.code(), draft.kind(), draft.name(), draft.inn());
        }

        Text text() {
            return Text.from(inn == null ? List.of(kind, name) : List.of(kind, name, inn));
        }
    }

    /** A naming, with the date of the change if one was given. */
    public record Dated(
            @JsonUnwrapped Naming naming, @Nullable LocalDate changedOn) {}

    public record Waiting(long approvalId, @JsonUnwrapped Naming naming) {}

    /** The ids of those of these parties whose names a second person guards. The others are held, so that none becomes a holder meanwhile. */
    Set<Long> guarded(Collection<Party> parties) {
        List<Long> ids = parties.stream().map(Party::id).toList();
        Set<Long> known = ties.holders(ids);
        List<String> others = parties.stream()
                .filter(party -> !known.contains(party.id()))
                .map(Party::code)
                .toList();
        ties.hold(others);
        return others.isEmpty() ? known : ties.holders(ids);
    }

    /** By the party's code. */
    Map<String, Waiting> waiting(Collection<String> codes) {
        return jdbc
                .sql(
                        "select c.*, p.code from name_change c join party p on p.id = c.party_id where c.pending and p.code = any(?::text[])")
                .param(Sql.array(codes))
                .query(Records.of(Waiting.class))
                .list()
                .stream()
                .collect(Collectors.toMap(each -> each.naming().code(), each -> each));
    }

    /** Whether this is neither the party's naming nor the one that already waits. */
    static boolean isNews(Naming given, Party party, Map<String, Waiting> waiting) {
        Waiting earlier = waiting.get(given.code());
        return !given.equals(Naming.of(party))
                && (earlier == null || !earlier.naming().equals(given));
    }

    void store(long request, List<Dated> proposed, Function<String, Party> party) {
        BulkInsert.into("name_change", proposed)
                .column("approval_id", "bigint", each -> request)
                .column(
                        "party_id",
                        "bigint",
                        each -> party.apply(each.naming().code()).id())
                .column(
                        "old_kind",
                        "text",
                        each -> party.apply(each.naming().code()).kind())
                .column(
                        "old_name",
                        "text",
                        each -> party.apply(each.naming().code()).name())
                .column(
                        "old_inn",
                        "text",
                        each -> party.apply(each.naming().code()).inn())
                .column("kind", "text", each -> each.naming().kind())
                .column("name", "text", each -> each.naming().name())
                .column("inn", "text", each -> each.naming().inn())
                .column("changed_on", "date", Dated::changedOn)
                .run(jdbc);
    }

    void drop(Collection<String> codes) {
        jdbc.sql(
                        "delete from name_change c using party p where p.id = c.party_id and c.pending and p.code = any(?::text[])")
                .param(Sql.array(codes))
                .update();
    }

    /** For an import that is undone. */
    void withdraw(List<Naming> proposed) {
        List<String> codes = proposed.stream().map(Naming::code).toList();
        Set<Naming> given = Set.copyOf(proposed);
        for (PartyEntity entity : repository.withCodes(Sql.array(codes))) {
            if (given.contains(Naming.of(entity.toParty()))) {
                throw Undo.refused("nameChange.approved", entity.toParty().name());
            }
        }
        drop(waiting(codes).values().stream()
                .map(Waiting::naming)
                .filter(given::contains)
                .map(Naming::code)
                .toList());
    }

    static List<String> codes(List<Dated> changes) {
        return changes.stream().map(each -> each.naming().code()).toList();
    }

    /** Makes the waiting changes that have these ids. */
    void carryOut(String[] ids) {
        Map<String, Dated> approved = close(ids).stream()
                .collect(Collectors.toMap(each -> each.naming().code(), each -> each));
        List<PartyEntity> entities = repository.withCodes(Sql.array(approved.keySet()));
        Map<Long, LocalDate> lastChanges =
                history.lastChanges(entities.stream().map(PartyEntity::toParty).toList());
        List<Parties.Revision> revised = new ArrayList<>();
        List<PartyHistory.Made> made = new ArrayList<>();
        for (PartyEntity entity : entities) {
            Party before = entity.toParty();
            Dated change = Objects.requireNonNull(approved.get(before.code()));
            Changes changes = entity.revise(PartyDraft.of(before).with(change.naming()));
            // A change of another detail that was recorded meanwhile may have overtaken its date.
            LocalDate date = history.checkAfter(lastChanges.get(before.id()), change.changedOn())
                            .isEmpty()
                    ? change.changedOn()
                    : null;
            made.add(new PartyHistory.Made(before, changes.text(), date));
            revised.add(new Parties.Revision(before, entity.toParty(), date));
        }
        history.note(made);
        audit.recordAll(
                Action.PARTY_SAVED,
                null,
                made.stream().map(PartyHistory.Made::audited).toList());
        if (!revised.isEmpty()) {
            repository.flush();
            duplicates.note(approved.keySet());
            events.publishEvent(new Parties.Revised(revised));
        }
    }

    List<Dated> close(String[] ids) {
        return jdbc.sql(
                        "update name_change c set pending = false from party p where p.id = c.party_id and c.pending and c.id = any(?::bigint[]) returning p.code, c.*")
                .param(ids)
                .query(Records.of(Dated.class))
                .list();
    }
}
