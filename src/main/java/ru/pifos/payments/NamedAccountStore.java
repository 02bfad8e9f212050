package ru.pifos.payments;

import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.Payment;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Keeps the accounts that applications have named, and what a second person said of each. */
@Component
class NamedAccountStore {

    private final JdbcClient jdbc;
    private final Parties parties;

    NamedAccountStore(JdbcClient jdbc, Parties parties) {
        this.jdbc = jdbc;
        this.parties = parties;
    }

    /** What is known of an account for one payee. */
    record Standing(Party payee, Approvals.Status status, long approvalId) {}

    /** Finds the standing of a payee's account. There is none if nobody was ever asked about it. */
    interface Known {
        Optional<Standing> of(String party, String account, @Nullable String bic);
    }

    /** The request about the client to whom a nominee's redemption is to be paid. */
    record Client(Standing standing, Party nominee, NamedAccounts.Named named) {}

    List<NamedAccounts.Named> unapprovedClients(Fund fund, List<NamedAccounts.Named> clients) {
        return jdbc.sql("""
                select * from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[]) as asked (application, party, bank_account, bic, nominee)
                where not exists (select from disclosures(?, asked.nominee, asked.party) where approved)
                  and not exists (select from named_account n where n.fund_id = ? and n.status = 'APPROVED'
                                  and (n.bank_account, n.bic, n.party, n.nominee) = (asked.bank_account, asked.bic, asked.party, asked.nominee))""")
                .param(Sql.array(
                        clients.stream().map(NamedAccounts.Named::application).toList()))
                .param(Sql.array(
                        clients.stream().map(NamedAccounts.Named::party).toList()))
                .param(Sql.array(
                        clients.stream().map(NamedAccounts.Named::bankAccount).toList()))
                .param(Sql.array(clients.stream().map(NamedAccounts.Named::bic).toList()))
                .param(Sql.array(clients.stream()
                        .map(each -> Objects.requireNonNull(each.nominee()))
                        .toList()))
                .param(fund.id())
                .param(fund.id())
                .query(Records.of(NamedAccounts.Named.class))
                .list();
    }

    /** Finds each by its application, so that a client's new bank details do not get round the request. */
    Map<Payment, Client> clients(Fund fund, List<Payment> payments) {
        Map<String, List<Payment>> byApplication = payments.stream()
                .filter(payment -> payment.item().kind() == PaymentKind.REDEMPTION)
                .collect(Collectors.groupingBy(payment -> payment.item().reference()));
        List<NamedAccounts.Row> rows = byApplication.isEmpty()
                ? List.of()
                : jdbc.sql(
                                "select * from named_account where fund_id = ? and application = any(?::text[]) and nominee is not null order by id")
                        .param(fund.id())
                        .param(Sql.array(byApplication.keySet()))
                        .query(Records.of(NamedAccounts.Row.class))
                        .list();
        if (rows.isEmpty()) {
            return Map.of();
        }
        Map<String, Party> byCode = parties.byCodes(rows.stream()
                .flatMap(row -> Stream.of(
                        row.named().party(), Objects.requireNonNull(row.named().nominee())))
                .collect(Collectors.toSet()));
        IdentityHashMap<Payment, Client> clients = new IdentityHashMap<>();
        for (NamedAccounts.Row row : rows) {
            NamedAccounts.Named named = row.named();
            Client client = new Client(
                    new Standing(Objects.requireNonNull(byCode.get(named.party())), row.status(), row.approvalId()),
                    Objects.requireNonNull(byCode.get(named.nominee())),
                    named);
            byApplication.getOrDefault(named.application(), List.of()).forEach(payment -> clients.put(payment, client));
        }
        return clients;
    }

    /** An approval holds for its payee alone. A doubt about an account holds for whoever is paid there. */
    Known known(Fund fund, Collection<String> accounts, Collection<String> payees) {
        Map<String, List<NamedAccounts.Row>> rows = accounts.isEmpty()
                ? Map.of()
                : jdbc
                        .sql(
                                "select * from named_account where fund_id = ? and bank_account = any(?::text[]) order by id")
                        .param(fund.id())
                        .param(Sql.array(accounts))
                        .query(Records.of(NamedAccounts.Row.class))
                        .list()
                        .stream()
                        .collect(Collectors.groupingBy(row -> row.named().bankAccount()));
        if (rows.isEmpty()) {
            return (party, account, bic) -> Optional.empty();
        }
        Map<String, Party> byCode = parties.byCodes(payees);
        Map<String, String> kept = parties.keptCodes();
        return (code, account, bic) -> {
            Party payee = Objects.requireNonNull(byCode.get(code));
            return rows.getOrDefault(account, List.of()).stream()
                    .filter(row -> row.named().bic().equals(bic))
                    .filter(row -> row.status() != Approvals.Status.APPROVED
                            || kept.getOrDefault(
                                            row.named().party(), row.named().party())
                                    .equals(payee.code()))
                    .min(Comparator.comparing(row -> List.of(
                                    Approvals.Status.APPROVED, Approvals.Status.PENDING, Approvals.Status.DECLINED)
                            .indexOf(row.status())))
                    .map(row -> new Standing(
                            payee,
                            payee.banksAt(account, bic) ? Approvals.Status.APPROVED : row.status(),
                            row.approvalId()));
        };
    }

    /** Keeps new payments from accounts that are not approved. Each goes to its payee's own account, or to its nominee's, and is held while the other is undecided. */
    void screen(Fund fund, List<Payment> raised) {
        clients(fund, raised)
                .forEach((payment, client) -> divert(
                        fund,
                        payment,
                        client.nominee(),
                        client.standing(),
                        client.named().bankAccount(),
                        client.named().bic()));
        List<Payment> documented = raised.stream()
                .filter(payment -> payment.payee().source() == Payee.AccountSource.DOCUMENT
                        && payment.payee().party() != null
                        && payment.payee().details().account() != null)
                .toList();
        Known known = known(
                fund,
                documented.stream()
                        .map(payment ->
                                Objects.requireNonNull(payment.payee().details().account()))
                        .toList(),
                documented.stream()
                        .map(payment -> Objects.requireNonNull(payment.payee().party()))
                        .toList());
        for (Payment payment : documented) {
            BankDocument.Counterparty named = payment.payee().details();
            String account = Objects.requireNonNull(named.account());
            known.of(Objects.requireNonNull(payment.payee().party()), account, named.bic())
                    .ifPresent(standing -> divert(
                            fund, payment, standing.payee(), standing, account, Objects.requireNonNull(named.bic())));
        }
    }

    /** Unless the account is approved, addresses the payment to this party's own, and proposes the other while that is undecided. */
    private static void divert(Fund fund, Payment payment, Party to, Standing standing, String account, String bic) {
        if (standing.status() == Approvals.Status.APPROVED) {
            return;
        }
        payment.hold(fund.openDay());
        payment.take(Payee.of(to));
        payment.release();
        if (standing.status() == Approvals.Status.PENDING) {
            payment.propose(
                    new PaymentItem.NewDetails(
                            standing.approvalId(),
                            standing.payee().name(),
                            standing.payee().inn(),
                            account,
                            bic),
                    fund.openDay());
        }
    }
}
