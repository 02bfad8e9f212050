package ru.pifos.funds;

import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyKind;
import ru.pifos.platform.Sql;

/**
 * Whose a fund's account is, and who keeps it. A bank account, which is a number with its BIC, belongs to one fund. That is no unique
 * index, since an upgraded database may hold two funds on one account, and must open.
 */
@Component
class AccountOwners {
    private final JdbcClient jdbc;
    private final Parties parties;

    AccountOwners(JdbcClient jdbc, Parties parties) {
        this.jdbc = jdbc;
        this.parties = parties;
    }

    /** Refuses an account that is said to be kept by a person, or by nobody known. */
    void requireKeepers(List<FundAccount> accounts, String field) {
        Refusal.ifAny(accounts.stream()
                .map(account -> parties.require(account.holder(), field))
                .filter(keeper -> keeper.kind() == PartyKind.PERSON)
                .map(keeper -> Reason.of("fund.keptByPerson", keeper.name()).in(field))
                .distinct()
                .toList());
    }

    /** What an approver needs to know of an account: who keeps it, which bank its BIC is, and whether it is on file as somebody's own. */
    List<Text> describe(FundAccount account) {
        List<Text> lines = new ArrayList<>(List.of(
                Text.of("import.field", account.kind(), List.of(account.number(), account.currency())),
                Text.of("import.field", Text.of("fund.accountHolder"), keeper(account))));
        String bic = account.bic();
        if (bic != null) {
            lines.add(jdbc.sql("select name from banks where bic = ?")
                    .param(bic)
                    .query((row, number) -> Text.of("fund.bankOfBic", bic, row.getString(1)))
                    .optional()
                    .orElseGet(() -> Text.of("fund.unknownBic", bic)));
            lines.addAll(jdbc.sql("select name, code from party where bank_account = ? and bic = ? order by id limit 5")
                    .params(account.number(), bic)
                    .query((row, number) -> Text.of("fund.partysAccount", row.getString(1), row.getString(2)))
                    .list());
        }
        return lines;
    }

    Text keeper(FundAccount account) {
        return named(parties.require(account.holder(), "holder"));
    }

    static Text named(Party party) {
        return Text.of("fund.partyNamed", party.name(), party.code(), Objects.requireNonNullElse(party.inn(), "—"));
    }

    /** Refuses the accounts that another fund has, also where only one of the two gives the BIC. Whoever else gives a fund one of these numbers waits until this transaction ends. */
    void claim(String fund, List<FundAccount> accounts, String field) {
        jdbc.sql(
                        "select pg_advisory_xact_lock(hashtextextended('fund_account ' || number, 0)) from unnest(?::text[]) number")
                .param(Sql.array(
                        accounts.stream().map(FundAccount::number).sorted().toList()))
                .query()
                .listOfRows();
        List<Reason> taken = accounts.stream()
                .flatMap(account -> jdbc
                        .sql("""
                select f.name from fund_account a join fund f on f.id = a.fund_id
                where a.number = :number and f.code <> :fund and coalesce(replace(a.bic, ' ', '') = :bic, coalesce(a.bic, :bic) is not null)
                order by f.id limit 1""")
                        .param("number", account.number())
                        .param("bic", account.bic(), Types.VARCHAR)
                        .param("fund", fund)
                        .query((row, number) -> Reason.of("fund.othersAccount", account.number(), row.getString(1))
                                .in(field))
                        .list()
                        .stream())
                .toList();
        if (!taken.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "ACCOUNT_OF_ANOTHER_FUND", taken);
        }
    }
}
