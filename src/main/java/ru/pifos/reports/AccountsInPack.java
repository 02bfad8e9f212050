package ru.pifos.reports;

import java.time.LocalDate;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.dayclose.SealedAccountsDigest;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BookRows;
import ru.pifos.platform.Sql;

/**
 * The audit pack's list of the accounts that its seals cover, in the order of their digest. An account that was empty all through the
 * period is given by its digest alone, since an auditor of that period may not see whose it was.
 */
@Component
class AccountsInPack {
    static final List<String> COLUMNS = List.of("firstEntryOn", "digest", "account", "holder", "kind");

    private final JdbcClient jdbc;

    AccountsInPack(DataSource dataSource) {
        this.jdbc = Sql.streaming(dataSource);
    }

    void read(Fund fund, LocalDate from, LocalDate through, BookRows.Reader reader) {
        jdbc.sql("""
                select e.first_entry_on::text, e.held, a.number, p.code, a.kind
                from (select account_id, min(date) as first_entry_on, max(date) >= :from or sum(direction * units) > 0 as held
                      from register_entry where fund_id = :fund and date <= :through group by account_id) e
                join unit_account a on a.id = e.account_id and a.fund_id = :fund join party p on p.id = a.party_id
                order by e.first_entry_on, a.number collate "C\"""")
                .param("fund", fund.id())
                .param("from", from)
                .param("through", through)
                .query((RowCallbackHandler) row -> {
                    reader.take(row.getString("first_entry_on"));
                    reader.take(SealedAccountsDigest.ofAccount(
                            row.getString("number"), row.getString("code"), row.getString("kind")));
                    for (String column : List.of("number", "code", "kind")) {
                        reader.take(row.getBoolean("held") ? row.getString(column) : null);
                    }
                });
    }
}
