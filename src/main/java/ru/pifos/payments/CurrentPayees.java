package ru.pifos.payments;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.Payment;
import ru.pifos.platform.Sql;

/**
 * Gives payments that join the queue their parties as those are at that moment. A party may have changed since the fund's work read it, and
 * {@link PayeeDetails} could not see a payment that was not stored yet.
 */
@Component
class CurrentPayees {

    private final JdbcClient jdbc;
    private final Parties parties;
    private final BankChanges bankChanges;

    CurrentPayees(JdbcClient jdbc, Parties parties, BankChanges bankChanges) {
        this.jdbc = jdbc;
        this.parties = parties;
        this.bankChanges = bankChanges;
    }

    /**
     * Reads parties by code, and makes any change of them wait until this transaction ends. The lock is the one that a stored payment's
     * foreign key takes anyway, and funds share it.
     */
    Map<String, Party> hold(Collection<String> codes) {
        // The lock is a statement of its own, so that the next one sees a change that it waited for.
        jdbc.sql("select count(*) from (select from party where code = any(?::text[]) for key share) held")
                .param(Sql.array(codes))
                .query(Long.class)
                .single();
        return parties.byCodes(codes);
    }

    /** New payments take their parties' names and accounts, and are held while a party's details are in question. */
    void address(Fund fund, List<Payment> raised) {
        List<Payment> toParties = raised.stream()
                .filter(payment -> payment.payee().party() != null)
                .toList();
        if (toParties.isEmpty()) {
            return;
        }
        Map<String, Party> current = hold(toParties.stream()
                .map(payment -> Objects.requireNonNull(payment.payee().party()))
                .collect(Collectors.toSet()));
        Set<String> inQuestion = bankChanges
                .waiting(current.values().stream().map(Party::code).toList())
                .keySet();
        for (Payment payment : toParties) {
            Party party = Objects.requireNonNull(current.get(payment.payee().party()));
            payment.rename(party);
            if (isAtFormerAccount(payment.payee(), party)) {
                payment.hold(fund.openDay());
                payment.take(Payee.of(party));
                payment.release();
            }
            if (payment.followedParty().isPresent() && inQuestion.contains(party.code())) {
                payment.hold(fund.openDay());
            }
        }
    }

    /** An account that the party never had on record was approved for an earlier payment, and stays. */
    private boolean isAtFormerAccount(Payee payee, Party party) {
        BankDocument.Counterparty details = payee.details();
        return payee.source() == Payee.AccountSource.PARTY
                && !details.equals(Payee.of(party).details())
                && jdbc.sql("""
                        select exists (select from party_change where party_id = ?
                            and former::jsonb ->> 'bankAccount' is not distinct from ? and former::jsonb ->> 'bic' is not distinct from ?)""")
                        .param(party.id())
                        .param(details.account())
                        .param(details.bic())
                        .query(Boolean.class)
                        .single();
    }
}
