package ru.pifos.parties;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.CommitOrder;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * The company's one list of parties. The look-ups that other features use need no role; browsing it does. Asked for a duplicate that was
 * merged, by its code or its id, they give the party that was kept.
 */
@Service
@Transactional
public class Parties {

    private final PartyRepository repository;
    private final Audit audit;
    private final BankChanges bankChanges;
    private final PartyHistory history;
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;
    private final NameChanges names;
    private final Duplicates duplicates;
    private final Clock clock;
    private final CommitOrder order;

    Parties(
            PartyRepository repository,
            Audit audit,
            BankChanges bankChanges,
            PartyHistory history,
            JdbcClient jdbc,
            ApplicationEventPublisher events,
            NameChanges names,
            Duplicates duplicates,
            Clock clock,
            CommitOrder order) {
        this.order = order;
        this.names = names;
        this.duplicates = duplicates;
        this.clock = clock;
        this.repository = repository;
        this.audit = audit;
        this.bankChanges = bankChanges;
        this.history = history;
        this.jdbc = jdbc;
        this.events = events;
    }

    /**
     * One change of a party's details other than its bank's.
     *
     * @param changedOn the date of the change, if one was given
     */
    public record Revision(
            Party former, Party party, @Nullable LocalDate changedOn) {
        public boolean renames() {
            return !former.name().equals(party.name()) || !Objects.equals(former.inn(), party.inn());
        }
    }

    /** The changes that one form, request, file or undoing has just made. */
    public record Revised(List<Revision> revisions) {}

    @PreAuthorize(Permit.OPERATOR)
    public Party create(PartyDraft draft) {
        if (repository.findByCode(draft.code()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("party.exists", draft.code()).in("code"));
        }
        Refusal.ifAny(checkDocument(draft, null));
        audit.record(Action.PARTY_SAVED, null, draft.code(), Text.from(draft.name()));
        Party party = repository.saveAndFlush(entered(draft)).toParty();
        duplicates.note(List.of(party.code()));
        return party;
    }

    @PreAuthorize(Permit.OPERATOR)
    public Party change(PartyDraft draft) {
        PartyEntity party =
                repository.findByCode(draft.code()).orElseThrow(() -> Refusal.notFound("party.unknown", draft.code()));
        Party before = party.toParty();
        String kept = keptCodes().get(draft.code());
        if (kept != null) {
            throw Refusal.conflict("MERGED", Reason.of("merge.already", draft.code(), kept));
        }
        Refusal.ifAny(history.check(before, draft.changedOn()));
        Refusal.ifAny(checkDocument(draft, before));
        List<String> code = List.of(draft.code());
        NameChanges.Naming naming = NameChanges.Naming.of(draft);
        boolean guarded = !naming.equals(NameChanges.Naming.of(before))
                && !names.guarded(List.of(before)).isEmpty();
        Changes changes = revise(party, guarded ? draft.with(NameChanges.Naming.of(before)) : draft);
        repository.flush();
        if (!changes.isEmpty()) {
            audit.record(Action.PARTY_SAVED, null, draft.code(), changes.text());
            announce(List.of(new Revision(before, party.toParty(), draft.changedOn())));
        }
        BankChanges.Details details = BankChanges.Details.of(draft);
        bankChanges.propose(
                BankChanges.isNews(details, before, bankChanges.waiting(code)) ? List.of(details) : List.of(),
                guarded && NameChanges.isNews(naming, before, names.waiting(code))
                        ? List.of(new NameChanges.Dated(naming, draft.changedOn()))
                        : List.of());
        return party.toParty();
    }

    @PreAuthorize(Permit.STAFF)
    public Party get(String code) {
        return find(code).orElseThrow(() -> Refusal.notFound("party.unknown", code));
    }

    @PreAuthorize(Permit.STAFF)
    public Party get(long id) {
        return Optional.ofNullable(byIds(List.of(id)).get(id)).orElseThrow(() -> Refusal.notFound("party.unknown", id));
    }

    @PreAuthorize(Permit.STAFF)
    public List<Party> after(long id) {
        List<Long> ids = order.afterRow(
                "party",
                id,
                page -> jdbc.sql(
                                "select row_id from party_place place join party p on p.id = row_id where not exists (select from party_merge where party_id = row_id) and "
                                        + page)
                        .query((row, number) -> row.getLong(1))
                        .list());
        Map<Long, Party> found = byIds(ids);
        return ids.stream().flatMap(each -> Stream.ofNullable(found.get(each))).toList();
    }

    /** The first few whose name, code or INN holds these words, for a picker. */
    @PreAuthorize(Permit.STAFF)
    public List<Party> matching(String words) {
        return parties(repository.matching(Spelling.tidy(words), Sql.searching(words)))
                .toList();
    }

    public Map<String, Party> byCodes(Collection<String> codes) {
        return kept(where("p.code = any(?::text[])", codes), Party::code);
    }

    /** For so many that they are not worth loading. */
    public Map<String, Long> idsByCodes(Collection<String> codes) {
        Map<String, Long> ids = new HashMap<>();
        jdbc.sql(
                        "select p.code, coalesce(m.kept_id, p.id) from party p left join party_merge m on m.party_id = p.id where p.code = any(?::text[])")
                .param(Sql.array(codes))
                .query((RowCallbackHandler) row -> ids.put(row.getString(1), row.getLong(2)));
        return ids;
    }

    public Map<Long, Party> byIds(Collection<Long> ids) {
        return kept(where("p.id = any(?::bigint[])", ids), Party::id);
    }

    /** Merged duplicates too, since older documents name them. */
    public List<Party> byInns(Collection<String> inns) {
        return where("p.inn = any(?::text[])", inns).stream().map(Stored::party).toList();
    }

    /** The kept party's code, by the code of each duplicate that was merged. */
    public Map<String, String> keptCodes() {
        Map<String, String> kept = new HashMap<>();
        jdbc.sql("select code, kept_code from party_merge")
                .query((RowCallbackHandler) row -> kept.put(row.getString(1), row.getString(2)));
        return kept;
    }

    /** The party that a field names, or else a refusal of that field. */
    public Party require(String code, String field) {
        return find(code).orElseThrow(() -> Refusal.invalid(unknown(code, field)));
    }

    /** Reads the parties that a field of many rows names, and gives each as {@link #require} would. */
    public Function<String, Party> lookUp(Collection<String> codes, String field) {
        Map<String, Party> found = byCodes(codes);
        return code -> Optional.ofNullable(found.get(code)).orElseThrow(() -> Refusal.invalid(unknown(code, field)));
    }

    /** For an import that is undone. The database refuses to remove one that is in use. */
    @PreAuthorize(Permit.OPERATOR)
    public void remove(Collection<String> codes) {
        repository.deleteAll(repository.withCodes(Sql.array(codes)));
        repository.flush();
    }

    public static Reason unknown(String code, String field) {
        return Reason.of("party.unknown", code).in(field);
    }

    PartyEntity entered(PartyDraft draft) {
        return new PartyEntity(draft, Actor.current().username(), LocalDate.now(clock));
    }

    /** The fault of a document that is not issued yet. One that the stored party has already is not judged. */
    List<Reason> checkDocument(PartyDraft draft, @Nullable Party stored) {
        IdentityDocument document = draft.identity();
        return document != null
                        && document.idIssuedOn().isAfter(LocalDate.now(clock))
                        && (stored == null || !document.equals(stored.identity()))
                ? List.of(Reason.of("party.issuedAhead", document.idIssuedOn()).in("idIssuedOn"))
                : List.of();
    }

    Changes revise(PartyEntity party, PartyDraft draft) {
        Party before = party.toParty();
        Changes changes = party.revise(draft);
        if (!changes.isEmpty()) {
            history.note(before, changes, draft.changedOn());
        }

        return changes;
    }

    void announce(List<Revision> revisions) {
        if (!revisions.isEmpty()) {
            repository.flush();
            duplicates.note(revisions.stream().map(each -> each.party().code()).toList());
            events.publishEvent(new Revised(revisions));
        }
    }

    private static Stream<Party> parties(List<PartyEntity> entities) {
        return entities.stream().map(PartyEntity::toParty);
    }

    private Optional<Party> find(String code) {
        return Optional.ofNullable(byCodes(List.of(code)).get(code));
    }

    /** A party's own record, with the id of the one that stands for it. */
    private record Stored(Party party, long keptId) {}

    private <K> Map<K, Party> kept(List<Stored> found, Function<Party, K> key) {
        Map<Long, Party> others = where(
                        "p.id = any(?::bigint[])",
                        found.stream()
                                .filter(each -> each.keptId() != each.party().id())
                                .map(Stored::keptId)
                                .toList())
                .stream()
                .collect(Collectors.toMap(Stored::keptId, Stored::party));
        return found.stream()
                .collect(Collectors.toMap(
                        each -> key.apply(each.party()), each -> others.getOrDefault(each.keptId(), each.party())));
    }

    /** Not as entities, since a day may read a hundred thousand. Whatever changes a party writes it at once. */
    private List<Stored> where(String condition, Collection<?> keys) {
        return keys.isEmpty()
                ? List.of()
                : jdbc.sql(
                                "select p.*, coalesce(m.kept_id, p.id) as kept_id from party p left join party_merge m on m.party_id = p.id where "
                                        + condition)
                        .param(Sql.array(keys))
                        .query((row, number) -> new Stored(party(row, number), row.getLong("kept_id")))
                        .list();
    }

    private static Party party(ResultSet row, int number) throws SQLException {
        return new Party(
                row.getLong("id"),
                row.getString("code"),
                PartyKind.valueOf(row.getString("kind")),
                row.getString("name"),
                row.getString("inn"),
                row.getString("kpp"),
                row.getString("ogrn"),
                row.getBoolean("insurer"),
                row.getString("bank_account"),
                row.getString("bic"),
                row.getString("address"),
                row.getString("id_name") == null
                        ? null
                        : Records.of(IdentityDocument.class).mapRow(row, number),
                row.getBoolean("non_resident"));
    }
}
