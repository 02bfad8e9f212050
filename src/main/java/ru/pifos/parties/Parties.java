package ru.pifos.parties;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** The company's one list of parties. The look-ups that other features use need no role; browsing it does. */
@Service
@Transactional
public class Parties {

    private final PartyRepository repository;
    private final Audit audit;
    private final BankChanges bankChanges;
    private final PartyHistory history;
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;

    Parties(
            PartyRepository repository,
            Audit audit,
            BankChanges bankChanges,
            PartyHistory history,
            JdbcClient jdbc,
            ApplicationEventPublisher events) {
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
        audit.record(Action.PARTY_SAVED, null, draft.code(), Text.from(draft.name()));
        return repository.saveAndFlush(new PartyEntity(draft)).toParty();
    }

    @PreAuthorize(Permit.OPERATOR)
    public Party change(PartyDraft draft) {
        PartyEntity party =
                repository.findByCode(draft.code()).orElseThrow(() -> Refusal.notFound("party.unknown", draft.code()));
        Party before = party.toParty();
        Refusal.ifAny(history.check(before, draft.changedOn()));
        Changes changes = revise(party, draft);
        repository.flush();
        if (!changes.isEmpty()) {
            audit.record(Action.PARTY_SAVED, null, draft.code(), changes.text());
            announce(List.of(new Revision(before, party.toParty(), draft.changedOn())));
        }
        if (BankChanges.isNews(
                BankChanges.Details.of(draft), party.toParty(), bankChanges.waiting(List.of(draft.code())))) {
            bankChanges.propose(List.of(BankChanges.Details.of(draft)));
        }
        return party.toParty();
    }

    @PreAuthorize(Permit.STAFF)
    public Party get(String code) {
        return repository
                .findByCode(code)
                .orElseThrow(() -> Refusal.notFound("party.unknown", code))
                .toParty();
    }

    @PreAuthorize(Permit.STAFF)
    public Party get(long id) {
        return repository
                .findById(id)
                .orElseThrow(() -> Refusal.notFound("party.unknown", id))
                .toParty();
    }

    @PreAuthorize(Permit.STAFF)
    public List<Party> after(long id) {
        return parties(repository.findByIdGreaterThanOrderById(id, Page.FETCH)).toList();
    }

    /** The first few whose name, code or INN holds these words, for a picker. */
    @PreAuthorize(Permit.STAFF)
    public List<Party> matching(String words) {
        return parties(repository.matching(Spelling.tidy(words), Sql.searching(words)))
                .toList();
    }

    public Map<String, Party> byCodes(Collection<String> codes) {
        return where("code = any(?::text[])", codes).collect(Collectors.toMap(Party::code, party -> party));
    }

    /** For so many that they are not worth loading. */
    public Map<String, Long> idsByCodes(Collection<String> codes) {
        Map<String, Long> ids = new HashMap<>();
        jdbc.sql("select code, id from party where code = any(?::text[])")
                .param(Sql.array(codes))
                .query((RowCallbackHandler) row -> ids.put(row.getString(1), row.getLong(2)));
        return ids;
    }

    public Map<Long, Party> byIds(Collection<Long> ids) {
        return where("id = any(?::bigint[])", ids).collect(Collectors.toMap(Party::id, party -> party));
    }

    public List<Party> byInns(Collection<String> inns) {
        return where("inn = any(?::text[])", inns).toList();
    }

    /** The party that a field names, or else a refusal of that field. */
    public Party require(String code, String field) {
        return repository
                .findByCode(code)
                .orElseThrow(() -> Refusal.invalid(unknown(code, field)))
                .toParty();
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
            events.publishEvent(new Revised(revisions));
        }
    }

    private static Stream<Party> parties(List<PartyEntity> entities) {
        return entities.stream().map(PartyEntity::toParty);
    }

    /** Not as entities, since a day may read a hundred thousand. Whatever changes a party writes it at once. */
    private Stream<Party> where(String condition, Collection<?> keys) {
        return keys.isEmpty()
                ? Stream.empty()
                : jdbc
                        .sql("select * from party where " + condition)
                        .param(Sql.array(keys))
                        .query(Parties::party)
                        .list()
                        .stream();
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
