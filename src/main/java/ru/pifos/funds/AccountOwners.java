package ru.pifos.funds;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/**
 * The rule that a bank account, which is a number with its BIC, belongs to one fund. It is no unique index, since an upgraded
 * database may hold two funds on one account, and must open.
 */
@Component
class AccountOwners {
    private final JdbcClient jdbc;

    AccountOwners(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Refuses the accounts that another fund has. Whoever else gives a fund an account waits until this transaction ends. */
    void claim(String fund, List<FundAccount> accounts, String field) {
        jdbc.sql("select pg_advisory_xact_lock(hashtextextended('fund_account', 0))")
                .query()
                .listOfRows();
        List<Reason> taken = accounts.stream()
                .filter(account -> account.bic() != null)
                .flatMap(account -> jdbc
                        .sql("""
                select f.name from fund_account a join fund f on f.id = a.fund_id
                where a.number = ? and replace(a.bic, ' ', '') = ? and f.code <> ? order by f.id limit 1""")
                        .params(account.number(), account.bic(), fund)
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
