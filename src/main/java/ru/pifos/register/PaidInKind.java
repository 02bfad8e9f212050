package ru.pifos.register;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;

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

    /** Notes the worth of the property within what an issue's entry was paid. */
    public void note(long entry, Money worth) {
        jdbc.sql("insert into paid_in_kind (entry_id, worth) values (?, ?)")
                .params(entry, worth.amount())
                .update();
    }

    /** Sets what the property given on an application cost its holder. Several issues share it by their worth. */
    public void document(Fund fund, String application, Money cost) {
        jdbc.sql("""
                update paid_in_kind k set cost = round(? * k.worth / issued.total, 2)
                from (select entry_id, sum(worth) over () as total from paid_in_kind join register_entry e on e.id = entry_id
                      where e.fund_id = ? and e.application = ?) issued
                where issued.entry_id = k.entry_id""").params(cost.amount(), fund.id(), application).update();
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
