package ru.pifos.payments;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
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

    /** Keeps new payments from accounts that are not approved. Each goes to its payee's own account, and is held while the other is undecided. */
    void screen(Fund fund, List<Payment> raised) {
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
                    .filter(standing -> standing.status() != Approvals.Status.APPROVED)
                    .ifPresent(standing -> {
                        payment.hold(fund.openDay());
                        payment.take(Payee.of(standing.payee()));
                        payment.release();
                        if (standing.status() == Approvals.Status.PENDING) {
                            payment.propose(
                                    new PaymentItem.NewDetails(
                                            standing.approvalId(),
                                            named.name(),
                                            named.inn(),
                                            account,
                                            Objects.requireNonNull(named.bic())),
                                    fund.openDay());
                        }
                    });
        }
    }
}
