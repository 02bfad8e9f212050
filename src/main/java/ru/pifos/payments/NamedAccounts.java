package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import ru.pifos.common.Refusal;
import ru.pifos.common.Secrets;
import ru.pifos.common.Text;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.SpooledList;
import ru.pifos.platform.Sql;

/**
 * Accounts that applications name in place of the one on their payee's record. An application is dealt on its day whatever becomes of its
 * account, and only its payment waits: for the named account if a second person approves that, and otherwise for the payee's own.
 * Any account of a client whom its nominee has not disclosed waits in the same way, and otherwise the nominee is paid.
 */
@Service
@Transactional
public class NamedAccounts implements Decision {

    public static final String KIND = "NAMED_ACCOUNTS";

    /** Parameter: {@code fund}. */
    public static final String OF_FUND = """
            select n.*, p.name as payee, p.bank_account as recorded_account, (select name from party where code = n.nominee) as undisclosed_by,
                   (select name from party o where o.bank_account = n.bank_account and o.bic = n.bic and kept_party(o.id) <> p.id order by o.id + 0 limit 1) as recorded_for
            from named_account n join party given on given.code = n.party join party p on p.id = kept_party(given.id) where n.fund_id = :fund""";

    private final JdbcClient jdbc;
    private final NamedAccountStore store;
    private final PaymentRepository repository;
    private final Payments payments;
    private final Approvals approvals;
    private final Funds funds;
    private final Audit audit;
    private final ApplicationEventPublisher events;

    NamedAccounts(
            JdbcClient jdbc,
            NamedAccountStore store,
            PaymentRepository repository,
            Payments payments,
            Approvals approvals,
            Funds funds,
            Audit audit,
            ApplicationEventPublisher events) {
        this.events = events;
        this.jdbc = jdbc;
        this.store = store;
        this.repository = repository;
        this.payments = payments;
        this.approvals = approvals;
        this.funds = funds;
        this.audit = audit;
    }

    /**
     * An account that the application with this number names for a party.
     *
     * @param nominee the holder of the units, if the question is whether the party is its client at all
     */
    public record Named(
            String application,
            String party,
            String bankAccount,
            String bic,
            @Nullable String nominee) {}

    public record Row(
            long id, long approvalId, @JsonUnwrapped Named named, Approvals.Status status) {}

    /**
     * A named account as its approver sees it.
     *
     * @param recordedAccount the account on the payee's record
     * @param recordedFor another party whose record has the named account
     */
    public record Shown(
            @JsonUnwrapped Row row,
            String payee,
            @Nullable String recordedAccount,
            @Nullable String recordedFor) {}

    /** The money of these redemptions goes, or has gone, to their nominees and not to the clients whom their applications named. */
    public record PaidToNominees(Fund fund, List<Long> payments) {}

    /** The numbers of those of these applications whose clients may not be paid, so that their nominees will be. */
    public Set<String> declinedClients(Fund fund, Collection<String> applications) {
        return applications.isEmpty()
                ? Set.of()
                : jdbc.sql("""
                select application from (
                    select distinct on (application) application, status from named_account
                    where fund_id = ? and application = any(?::text[]) and nominee is not null order by application, id desc) latest
                where status = 'DECLINED'""")
                        .param(fund.id())
                        .param(Sql.array(applications))
                        .query((row, number) -> row.getString(1))
                        .set();
    }

    /** Those of these accounts that need a second person: after the fund's first approval, all that have not had one. */
    public List<Named> unapproved(Fund fund, List<Named> named) {
        if (!FirstApproval.isGiven(fund)) {
            return List.of();
        }
        NamedAccountStore.Known known = store.known(
                fund,
                named.stream().map(Named::bankAccount).toList(),
                named.stream().map(Named::party).toList());
        return named.stream()
                .filter(each -> known.of(each.party(), each.bankAccount(), each.bic())
                        .filter(standing -> standing.status() == Approvals.Status.APPROVED)
                        .isEmpty())
                .toList();
    }

    /** Those of these clients' accounts that need a second person: their nominee has not disclosed the client, and none has approved them for it. */
    public List<Named> unapprovedClients(Fund fund, List<Named> clients) {
        return !FirstApproval.isGiven(fund) || clients.isEmpty() ? List.of() : store.unapprovedClients(fund, clients);
    }

    /** Makes one request for all these accounts, if there are any. The caller holds the fund's lock. */
    public void ask(Fund fund, SpooledList<Named> asked) {
        if (asked.isEmpty()) {
            return;
        }
        Named first = asked.first();
        Text title = asked.size() == 1
                ? Text.of(first.nominee() == null ? "namedAccount.one" : "namedAccount.client", first.application())
                : Text.of("namedAccount.several", asked.size());
        long id = approvals.request(
                KIND, fund.code(), Secrets.generate(8), title, fund.page() + "/payments/named-accounts/{id}");
        asked.inSlices(slice -> insert(fund, id, slice, Approvals.Status.PENDING));
        audit.record(Action.BANK_CHANGE_PROPOSED, fund.code(), id, title);
    }

    /** Records accounts that a second person has just approved as part of another request. The caller holds the fund's lock. */
    public void approveWith(Fund fund, long request, List<Named> named) {
        insert(fund, request, named, Approvals.Status.APPROVED);
        follow(fund);
    }

    /** Drops the undecided accounts of applications that are corrected or removed. A request that is left with none lapses. */
    public void forget(Fund fund, Collection<String> applications) {
        // A declined client is found by its application's number, which may be used again.
        jdbc.sql(
                        "delete from named_account where fund_id = ? and status = 'DECLINED' and nominee is not null and application = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(applications))
                .update();
        Set<Long> requests = jdbc.sql(
                        "delete from named_account where fund_id = ? and status = 'PENDING' and application = any(?::text[]) returning approval_id")
                .param(fund.id())
                .param(Sql.array(applications))
                .query((row, number) -> row.getLong(1))
                .set();
        for (long id : requests) {
            if (!jdbc.sql("select exists (select from named_account where approval_id = ?)")
                    .param(id)
                    .query(Boolean.class)
                    .single()) {
                approvals.withdraw(KIND, fund.code(), approvals.get(id).subject());
            }
        }
        if (!requests.isEmpty()) {
            follow(fund);
        }
    }

    /** What became of the account that an application named last. */
    public Optional<Row> of(Fund fund, String application) {
        return jdbc.sql("select * from named_account where fund_id = ? and application = ? order by id desc limit 1")
                .params(fund.id(), application)
                .query(Records.of(Row.class))
                .optional();
    }

    @PreAuthorize(Permit.STAFF)
    public List<Shown> after(Fund fund, long id) {
        return jdbc.sql(OF_FUND + " and n.id > :after order by n.id limit " + Page.FETCH.max())
                .param("fund", fund.id())
                .param("after", id)
                .query(Records.of(Shown.class))
                .list();
    }

    @PreAuthorize(Permit.STAFF)
    public Approvals.Request request(Fund fund, long id) {
        return Optional.of(approvals.get(id))
                .filter(request -> request.kind().equals(KIND) && request.fund().equals(fund.code()))
                .orElseThrow(() -> Refusal.notFound("approval.unknown", id));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void carryOut(Approvals.Request request) {
        decide(request, Approvals.Status.APPROVED);
        audit.record(Action.CHANGE_APPROVED, request.fund(), request.id(), request.title());
    }

    @Override
    public void declined(Approvals.Request request) {
        decide(request, Approvals.Status.DECLINED);
    }

    private void decide(Approvals.Request request, Approvals.Status status) {
        Fund fund = funds.lockEvenIfClosed(request.fund());
        jdbc.sql("update named_account set status = ? where approval_id = ?")
                .params(status.name(), request.id())
                .update();
        // One that a statement has shown paid meanwhile must not wait for this request if that statement is undone.
        jdbc.sql("""
                update payment set approval_id = null, proposed_name = null, proposed_inn = null, proposed_account = null, proposed_bic = null
                where fund_id = ? and approval_id = ? and status <> 'HELD'""").params(fund.id(), request.id()).update();
        follow(fund);
        repository.flush();
        events.publishEvent(new PaidToNominees(fund, paidToNominees(fund, request.id())));
    }

    /** A statement may have shown one paid before the decision, and its line then says whose account the money went to. */
    private List<Long> paidToNominees(Fund fund, long request) {
        return jdbc.sql("""
                select p.id from named_account n
                join payment p on p.fund_id = n.fund_id and p.kind = 'REDEMPTION' and p.reference = n.application
                join party nominee on nominee.code = n.nominee join party payee on payee.code = p.party
                where n.fund_id = ? and n.approval_id = ? and kept_party(payee.id) = kept_party(nominee.id)
                  and p.status <> 'CANCELLED' and p.approval_id is null
                  and (p.paid = 0 or not exists (select from settled_part s join bank_line l on l.id = s.line_id
                                                 where s.fund_id = p.fund_id and s.payment_id = p.id and l.other_account = n.bank_account))
                order by p.id""")
                .params(fund.id(), request)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** Brings the payments that wait for named accounts up with what is now known of those. */
    private void follow(Fund fund) {
        List<Payment> waiting = repository.awaiting(fund.id(), KIND);
        NamedAccountStore.Known known = store.known(
                fund,
                waiting.stream()
                        .map(payment -> Objects.requireNonNull(payment.item().proposal())
                                .proposedAccount())
                        .toList(),
                waiting.stream()
                        .map(payment -> Objects.requireNonNull(payment.payee().party()))
                        .toList());
        Map<Payment, NamedAccountStore.Client> clients = store.clients(fund, waiting);
        for (Payment payment : waiting) {
            PaymentItem.NewDetails named = Objects.requireNonNull(payment.item().proposal());
            Optional<NamedAccountStore.Standing> found = Optional.ofNullable(clients.get(payment))
                    .map(NamedAccountStore.Client::standing)
                    .filter(standing -> standing.approvalId() == named.approvalId())
                    .or(() -> known.of(
                            Objects.requireNonNull(payment.payee().party()),
                            named.proposedAccount(),
                            named.proposedBic()));
            Approvals.Status status =
                    found.map(NamedAccountStore.Standing::status).orElse(Approvals.Status.DECLINED);
            payment.decline(named.approvalId());
            if (status == Approvals.Status.PENDING) {
                // Another request may be about the same account.
                payment.release();
                payment.propose(
                        new PaymentItem.NewDetails(
                                found.orElseThrow().approvalId(),
                                named.proposedName(),
                                named.proposedInn(),
                                named.proposedAccount(),
                                named.proposedBic()),
                        fund.openDay());
                continue;
            }
            boolean approved = status == Approvals.Status.APPROVED;
            if (approved) {
                payment.take(Payee.at(found.orElseThrow().payee(), named.proposedAccount(), named.proposedBic()));
            }
            if (approved && clients.containsKey(payment)) {
                payments.catchUp(fund, payment);
            }
            payments.release(payment);
            payments.recorded(
                    fund, payment, Text.of(approved ? "payment.detailsApproved" : "namedAccount.declinedAudit"));
        }
    }

    private void insert(Fund fund, long request, List<Named> named, Approvals.Status status) {
        Records.insert("named_account", Named.class, named)
                .column("fund_id", "bigint", each -> fund.id())
                .column("approval_id", "bigint", each -> request)
                .column("status", "text", each -> status.name())
                .run(jdbc);
    }
}
