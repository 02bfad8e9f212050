package ru.pifos.parties;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Refusal;
import ru.pifos.common.Secrets;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Undo;

/**
 * New bank details of known parties, and with them holders' {@linkplain NameChanges new names}. They wait for a second person, one request
 * for a form or a whole file, and the old ones stand meanwhile.
 */
@Service
@Transactional
public class BankChanges implements Decision {
    /** Parameter: {@code request}. */
    public static final String OF_REQUEST = """
            select c.id, p.id as party_id, p.code, p.name, c.old_account, c.old_bic, c.bank_account, c.bic
            from bank_change c join party p on p.id = c.party_id where c.approval_id = :request""";

    private static final String PENDING =
            "select c.*, p.code from bank_change c join party p on p.id = c.party_id where c.pending and ";

    private final JdbcClient jdbc;
    private final PartyRepository repository;
    private final PartyHistory history;
    private final Approvals approvals;
    private final Audit audit;
    private final ApplicationEventPublisher events;
    private final NameChanges names;
    private final Duplicates duplicates;
    private final PartyTies ties;

    BankChanges(
            JdbcClient jdbc,
            PartyRepository repository,
            PartyHistory history,
            Approvals approvals,
            Audit audit,
            ApplicationEventPublisher events,
            NameChanges names,
            Duplicates duplicates, PartyTies ties) {
        this.ties = ties;
        this.names = names;
        this.duplicates = duplicates;
        this.jdbc = jdbc;
        this.repository = repository;
        this.history = history;
        this.approvals = approvals;
        this.audit = audit;
        this.events = events;
    }

    /** With no account, the party is to have none. */
    public record Details(
            String code,
            @Nullable String bankAccount,
            @Nullable String bic) {
        static Details of(Party party) {
            return new Details(party.code(), party.bankAccount(), party.bic());
        }

        static Details of(PartyDraft draft) {
            return new Details(draft.code(), draft.bankAccount(), draft.bic());
        }
    }

    public record Waiting(long approvalId, @JsonUnwrapped Details details) {}

    /** These parties' details are in question. */
    public record Proposed(Set<String> codes) {}

    /** They no longer are, whichever way it went. */
    public record Settled(List<Party> parties, boolean approved) {}

    /**
     * A party as its editor sees it.
     *
     * @param warnings of other parties with its INN or its document
     * @param merged the duplicates that it stands for
     */
    public record Shown(
            @JsonUnwrapped Party party,
            @Nullable Waiting bankChange,
            NameChanges.@Nullable Waiting nameChange,
            List<Text> warnings,
            List<Duplicates.Merged> merged) {}

    /** A party as a request would leave it, beside what it had. */
    public record Asked(
            @JsonUnwrapped Details details,
            @Nullable String oldAccount,
            @Nullable String oldBic,
            PartyKind kind,
            String name,
            @Nullable String inn,
            PartyKind oldKind,
            String oldName,
            @Nullable String oldInn) {

        public boolean renames() {
            return kind != oldKind || !name.equals(oldName) || !Objects.equals(inn, oldInn);
        }

        public boolean rebanks() {
            return !details.equals(new Details(details.code(), oldAccount, oldBic));
        }
    }

    public Shown with(Party party) {
        List<String> code = List.of(party.code());
        return new Shown(
                party,
                waiting(code).get(party.code()),
                names.waiting(code).get(party.code()),
                duplicates.of(code).stream().map(Duplicates.Pair::text).toList(),
                duplicates.mergedInto(party));
    }

    /** By the party's code. */
    public Map<String, Waiting> waiting(Collection<String> codes) {
        return jdbc
                .sql(PENDING + "p.code = any(?::text[])")
                .param(Sql.array(codes))
                .query(Records.of(Waiting.class))
                .list()
                .stream()
                .collect(Collectors.toMap(each -> each.details().code(), each -> each));
    }

    @PreAuthorize(Permit.STAFF)
    public Approvals.Request request(long id) {
        return Optional.of(approvals.get(id))
                .filter(request -> request.kind().equals(kind()))
                .orElseThrow(() -> Refusal.notFound("approval.unknown", id));
    }

    @PreAuthorize(Permit.STAFF)
    public List<Asked> of(long request) {
        return jdbc.sql("""
                select p.code, coalesce(n.kind, p.kind) as kind, coalesce(n.old_kind, p.kind) as old_kind,
                       coalesce(n.name, p.name) as name, coalesce(n.old_name, p.name) as old_name,
                       case when n.id is null then p.inn else n.inn end as inn, case when n.id is null then p.inn else n.old_inn end as old_inn,
                       case when b.id is null then p.bank_account else b.bank_account end as bank_account,
                       case when b.id is null then p.bank_account else b.old_account end as old_account,
                       case when b.id is null then p.bic else b.bic end as bic, case when b.id is null then p.bic else b.old_bic end as old_bic
                from (select * from bank_change where approval_id = :request) b
                full join (select * from name_change where approval_id = :request) n using (party_id)
                join party p on p.id = party_id order by b.id, n.id""")
                .param("request", request(request).id())
                .query(Records.of(Asked.class))
                .list();
    }

    /** Whether an approved change has replaced these details of the party's. With no account, whether it has been given some. */
    public boolean hasReplaced(Party party, @Nullable String account, @Nullable String bic) {
        return !Details.of(party).equals(new Details(party.code(), account, bic))
                && anyApproved(
                        party,
                        "c.old_account is not distinct from ? and c.old_bic is not distinct from ?",
                        account,
                        bic);
    }

    /** Whether new details of the party were proposed after another request, and approved. */
    public boolean hasChangedSince(Party party, long approval) {
        return anyApproved(party, "a.id > ?", approval);
    }

    private boolean anyApproved(Party party, String condition, @Nullable Object... values) {
        return jdbc.sql("select exists (select from bank_change c join approval a on a.id = c.approval_id"
                        + " where c.party_id = ? and a.status = 'APPROVED' and " + condition + ")")
                .param(party.id())
                .params(values)
                .query(Boolean.class)
                .single();
    }

    /** Whether these are neither the party's details nor those that already wait. */
    static boolean isNews(Details given, Party party, Map<String, Waiting> waiting) {
        return !given.equals(Details.of(party))
                && !Optional.ofNullable(waiting.get(given.code()))
                        .map(Waiting::details)
                        .equals(Optional.of(given));
    }

    /** New bank details take the place of any that wait for the same party, and so does a new name. */
    void propose(List<Details> proposed, List<NameChanges.Dated> renamed) {
        if (proposed.isEmpty() && renamed.isEmpty()) {
            return;
        }
        Set<String> codes = proposed.stream().map(Details::code).collect(Collectors.toSet());
        List<String> named = renamed.stream().map(each -> each.naming().code()).toList();
        ties.hold(codes);
        names.drop(named);
        drop(codes);
        Map<String, Party> before = entities(
                        Stream.concat(codes.stream(), named.stream()).toList())
                .stream()
                .map(PartyEntity::toParty)
                .collect(Collectors.toMap(Party::code, party -> party));
        Function<Details, Party> party = details -> Objects.requireNonNull(before.get(details.code()));
        Text title = before.size() == 1
                ? Text.of(
                        renamed.isEmpty() ? "bankChange.one" : "nameChange.one",
                        before.values().iterator().next().name())
                : Text.of(renamed.isEmpty() ? "bankChange.several" : "nameChange.several", before.size());
        long id =
                approvals.request(kind(), Approvals.COMPANY, Secrets.generate(8), title, "/parties/bank-changes/{id}");
        BulkInsert.into("bank_change", proposed)
                .column("approval_id", "bigint", each -> id)
                .column("party_id", "bigint", each -> party.apply(each).id())
                .column("old_account", "text", each -> party.apply(each).bankAccount())
                .column("old_bic", "text", each -> party.apply(each).bic())
                .column("bank_account", "text", Details::bankAccount)
                .column("bic", "text", Details::bic)
                .run(jdbc);
        names.store(id, renamed, code -> Objects.requireNonNull(before.get(code)));
        audit.record(Action.BANK_CHANGE_PROPOSED, null, id, title);
        events.publishEvent(new Proposed(codes));
    }

    /** For an import that is undone. */
    void withdraw(List<Details> proposed, List<NameChanges.Naming> renamed) {
        names.withdraw(renamed);
        List<String> codes = proposed.stream().map(Details::code).toList();
        Set<Details> given = Set.copyOf(proposed);
        entities(codes).stream()
                .map(PartyEntity::toParty)
                .filter(party -> given.contains(Details.of(party)))
                .findFirst()
                .ifPresent(party -> {
                    throw Undo.refused("bankChange.approved", party.name());
                });
        List<String> waiting = waiting(codes).values().stream()
                .map(Waiting::details)
                .filter(given::contains)
                .map(Details::code)
                .toList();
        drop(waiting);
        settled(waiting, false);
    }

    @Override
    public String kind() {
        return "BANK_DETAILS";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        ties.holdAsked(request.id());
        names.carryOut(request.id());
        Map<String, Details> approved = close(request);
        for (PartyEntity entity : entities(approved.keySet())) {
            Party before = entity.toParty();
            Details details = Objects.requireNonNull(approved.get(before.code()));
            Changes changes = entity.rebank(details.bankAccount(), details.bic());
            history.note(before, changes, null);
            audit.record(Action.PARTY_SAVED, null, before.code(), changes.text());
        }
        repository.flush();
        settled(approved.keySet(), true);
    }

    @Override
    public void declined(Approvals.Request request) {
        ties.holdAsked(request.id());
        names.close(request.id());
        settled(close(request).keySet(), false);
    }

    private Map<String, Details> close(Approvals.Request request) {
        return jdbc
                .sql(
                        "update bank_change c set pending = false from party p where p.id = c.party_id and c.pending and c.approval_id = ? returning p.code, c.bank_account, c.bic")
                .param(request.id())
                .query(Records.of(Details.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Details::code, details -> details));
    }

    /** A request that is left with nobody lapses. */
    private void drop(Collection<String> codes) {
        jdbc.sql(
                        "delete from bank_change c using party p where p.id = c.party_id and c.pending and p.code = any(?::text[])")
                .param(Sql.array(codes))
                .update();
        jdbc.sql(
                        "select subject from approval a where kind = ? and status = 'PENDING' and not exists (select from bank_change where approval_id = a.id)"
                                + " and not exists (select from name_change where approval_id = a.id)")
                .param(kind())
                .query((row, number) -> row.getString(1))
                .list()
                .forEach(subject -> approvals.withdraw(kind(), Approvals.COMPANY, subject));
    }

    private void settled(Collection<String> codes, boolean approved) {
        if (!codes.isEmpty()) {
            events.publishEvent(new Settled(
                    entities(codes).stream().map(PartyEntity::toParty).toList(), approved));
        }
    }

    private List<PartyEntity> entities(Collection<String> codes) {
        return repository.withCodes(Sql.array(codes));
    }
}
