package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What must hold of any fund's books at any moment, read from the rows themselves and not from the running balances alone. */
public final class Invariants {
    /** Each selects the rows that break it. */
    private static final Map<String, String> RULES = Map.of(
            "every posting balances",
            "select p.id from ledger_posting p left join ledger_leg l on l.posting_id = p.id where p.fund_id = :fund group by p.id having sum(amount) is distinct from 0",
            "each balance is the sum of its legs",
            """
            select account from (select account, amount from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund
                                 union all select account, -amount from ledger_balance where fund_id = :fund) each group by account having sum(amount) <> 0""",
            "lots equal entries",
            """
            select number from unit_account a where fund_id = :fund and not units = all(array[
                (select coalesce(sum(direction * units), 0) from register_entry where account_id = a.id),
                (select coalesce(sum(remaining), 0) from lot where account_id = a.id),
                (select coalesce(sum(tax_remaining), 0) from lot where account_id = a.id),
                (select coalesce(sum(l.units - (select coalesce(sum(units), 0) from lot_use where lot_id = l.id)), 0) from lot l where account_id = a.id)])""",
            "the register's total is its accounts' sum",
            "select units from register_total where fund_id = :fund and units <> (select sum(units) from unit_account where fund_id = :fund)",
            "a day is sealed, approved and closed together",
            """
            select code from fund f, lateral (select count(*) as days, max(date) as last from fund_day where fund_id = f.id and seal is not null) sealed
            where id = :fund and (sealed_through is distinct from last or open_day <= last
                or days <> (select count(*) from approval where fund = f.code and kind = 'DAY' and status = 'APPROVED')
                or days <> (select count(*) from audit_event where fund = f.code and action = 'DAY_APPROVED'))""",
            "a batch has orders exactly if its payments have their numbers",
            """
            select b.id from payment_batch b join payment p on p.batch_id = b.id where b.fund_id = :fund and p.status in ('APPROVED', 'EXPORTED')
            and (b.ordered is null) <> (p.order_number is null)""");

    private Invariants() {}

    public static void check(JdbcClient jdbc, String fund) {
        long id = jdbc.sql("select id from fund where code = ?")
                .param(fund)
                .query(Long.class)
                .single();
        RULES.forEach((rule, breaches) -> assertThat(
                        jdbc.sql(breaches).param("fund", id).query(String.class).list())
                .as(rule)
                .isEmpty());
    }
}
