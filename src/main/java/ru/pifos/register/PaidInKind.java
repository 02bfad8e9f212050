package ru.pifos.register;

import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Sql;

/**
 * The lots that were paid for in securities or real estate. For tax, such a lot costs what the property cost its holder, and not what
 * it was worth on its way into the fund (Tax Code, article 214.1, point 13). With no documents it cost nothing.
 */
@Service
@Transactional
public class PaidInKind {

    private final JdbcClient jdbc;

    PaidInKind(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** An issue's entry, with the worth of the property within what it was paid. */
    public record Issue(long entry, String application, Money worth) {}

    public void note(List<Issue> issues) {
        BulkInsert.into("paid_in_kind", issues)
                .column("entry_id", "bigint", Issue::entry)
                .column("worth", "numeric", Issue::worth)
                .run(jdbc);
    }

    /** Sets, by application, what the property given on it cost its holder. Several issues share that by their worth. */
    public void document(Fund fund, Map<String, Money> costs) {
        if (costs.isEmpty()) {
            return;
        }
        jdbc.sql("""
                update paid_in_kind k set cost = round(issued.cost * k.worth / issued.total, 2)
                from (select entry_id, given.cost, sum(worth) over (partition by application) as total
                      from unnest(?::text[], ?::numeric[]) as given (application, cost)
                      join register_entry e using (application) join paid_in_kind on e.id = entry_id where e.fund_id = ?) issued
                where issued.entry_id = k.entry_id""")
                .param(Sql.array(costs.keySet()))
                .param(Sql.array(costs.values().stream().map(Money::amount).toList()))
                .param(fund.id())
                .update();
    }

    /** Whether an application has been given units, and none of them is left in a lot that was paid for in property. */
    public boolean isPast(Fund fund, String application) {
        List<Boolean> left = jdbc.sql("""
                select k.entry_id is not null and l.tax_remaining > 0
                from register_entry e join lot l on l.entry_id = e.id left join paid_in_kind k on k.entry_id = e.id
                where e.fund_id = ? and e.application = ?""")
                .params(fund.id(), application)
                .query((row, number) -> row.getBoolean(1))
                .list();
        return !left.isEmpty() && !left.contains(true);
    }
}
