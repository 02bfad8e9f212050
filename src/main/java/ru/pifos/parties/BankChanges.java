package ru.pifos.parties;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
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
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Refusal;
import ru.pifos.common.Secrets;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.SpooledList;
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
    private final Entities bulk;
    private final BankChangeRows rows;
    private final PartyTies ties;

    BankChanges(
            JdbcClient jdbc,
            PartyRepository repository,
            PartyHistory history,
            Approvals approvals,
            Audit audit,
            ApplicationEventPublisher events,
            NameChanges names,
            Duplicates duplicates,
            PartyTies ties,
            Entities bulk) {
        this.bulk = bulk;
        this.rows = new BankChangeRows(jdbc);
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
            @Nullable String oldInn) {}

    /** Whether a request has any new names, and any new bank details. */
    public record Contents(boolean renames, boolean rebanks) {}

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
    public List<Asked> of(long request, String after) {
        return jdbc.sql("""
                select p.code, coalesce(n.kind, p.kind) as kind, coalesce(n.old_kind, p.kind) as old_kind,
                       coalesce(n.name, p.name) as name, coalesce(n.old_name, p.name) as old_name,
                       case when n.id is null then p.inn else n.inn end as inn, case when n.id is null then p.inn else n.old_inn end as old_inn,
                       case when b.id is null then p.bank_account else b.bank_account end as bank_account,
                       case when b.id is null then p.bank_account else b.old_account end as old_account,
                       case when b.id is null then p.bic else b.bic end as bic, case when b.id is null then p.bic else b.old_bic end as old_bic
                from (select * from bank_change where approval_id = :request) b
                full join (select * from name_change where approval_id = :request) n using (party_id)
                join party p on p.id = party_id where p.code > :after order by p.code limit :limit""")
                .param("after", after)
                .param("limit", Page.FETCH.max())
                .param("request", request(request).id())
                .query(Records.of(Asked.class))
                .list();
    }

    @PreAuthorize(Permit.STAFF)
    public Contents contents(long request) {
        return jdbc.sql(
                        "select exists (select from name_change where approval_id = :id), exists (select from bank_change where approval_id = :id)")
                .param("id", request(request).id())
                .query((row, number) -> new Contents(row.getBoolean(1), row.getBoolean(2)))
                .single();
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
        propose(SpooledList.of(Details.class, proposed), SpooledList.of(NameChanges.Dated.class, renamed));
    }

    /** Makes one request for any number of parties. */
    void propose(SpooledList<Details> proposed, SpooledList<NameChanges.Dated> renamed) {
        if (proposed.isEmpty() && renamed.isEmpty()) {
            return;
        }
        Fingerprints asked = new Fingerprints();
        proposed.inSlices(slice -> {
            ties.hold(codes(slice));
            rows.drop(codes(slice));
            codes(slice).forEach(asked::add);
        });
        renamed.inSlices(slice -> {
            names.drop(NameChanges.codes(slice));
            NameChanges.codes(slice).forEach(asked::add);
        });
        lapseEmpty();
        Text title = asked.size() == 1
                ? Text.of(
                        renamed.isEmpty() ? "bankChange.one" : "nameChange.one",
                        entities(List.of(
                                        renamed.isEmpty()
                                                ? proposed.first().code()
                                                : renamed.first().naming().code()))
                                .get(0)
                                .toParty()
                                .name())
                : Text.of(renamed.isEmpty() ? "bankChange.several" : "nameChange.several", asked.size());
        long id =
                approvals.request(kind(), Approvals.COMPANY, Secrets.generate(8), title, "/parties/bank-changes/{id}");
        proposed.inSlices(slice -> bulk.releaseAfter(() -> rows.store(id, slice, stored(codes(slice)))));
        renamed.inSlices(slice -> bulk.releaseAfter(() -> names.store(id, slice, stored(NameChanges.codes(slice)))));
        audit.record(Action.BANK_CHANGE_PROPOSED, null, id, title);
        proposed.inSlices(
                slice -> bulk.releaseAfter(() -> events.publishEvent(new Proposed(Set.copyOf(codes(slice))))));
    }

    /** For an import that is undone. */
    void withdraw(List<Details> proposed, List<NameChanges.Naming> renamed) {
        names.withdraw(renamed);
        List<String> codes = codes(proposed);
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
        rows.drop(waiting);
        lapseEmpty();
        settled(waiting, false);
    }

    @Override
    public String kind() {
        return "BANK_DETAILS";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        ties.holdAsked(request.id());
        inSlices("name_change", request, names::carryOut);
        inSlices("bank_change", request, this::rebank);
    }

    @Override
    public void declined(Approvals.Request request) {
        ties.holdAsked(request.id());
        inSlices("name_change", request, names::close);
        inSlices("bank_change", request, ids -> settled(rows.close(ids).keySet(), false));
    }

    private void inSlices(String table, Approvals.Request request, Consumer<String[]> worker) {
        bulk.inSlices("select id from " + table + " where pending and approval_id = ?", List.of(request.id()), worker);
    }

    private void rebank(String[] ids) {
        Map<String, Details> approved = rows.close(ids);
        List<PartyHistory.Made> made = new ArrayList<>();
        for (PartyEntity entity : entities(approved.keySet())) {
            Party before = entity.toParty();
            Details details = Objects.requireNonNull(approved.get(before.code()));
            made.add(new PartyHistory.Made(
                    before, entity.rebank(details.bankAccount(), details.bic()).text(), null));
        }
        history.note(made);
        audit.recordAll(
                Action.PARTY_SAVED,
                null,
                made.stream().map(PartyHistory.Made::audited).toList());
        repository.flush();
        settled(approved.keySet(), true);
    }

    /** A request that is left with nobody lapses. */
    private void lapseEmpty() {
        jdbc.sql(
                        "select subject from approval a where kind = ? and status = 'PENDING' and not exists (select from bank_change where approval_id = a.id)"
                                + " and not exists (select from name_change where approval_id = a.id)")
                .param(kind())
                .query((row, number) -> row.getString(1))
                .list()
                .forEach(subject -> approvals.withdraw(kind(), Approvals.COMPANY, subject));
    }

    private static List<String> codes(List<Details> details) {
        return details.stream().map(Details::code).toList();
    }

    /** Gives each of these parties by its code. */
    private Function<String, Party> stored(List<String> codes) {
        Map<String, Party> found = entities(codes).stream()
                .map(PartyEntity::toParty)
                .collect(Collectors.toMap(Party::code, party -> party));
        return code -> Objects.requireNonNull(found.get(code));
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
