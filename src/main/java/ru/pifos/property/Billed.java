package ru.pifos.property;

import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Sql;

/** Which claims belong to a lease, and the VAT inside each. */
final class Billed {
    private Billed() {}

    static Map<String, Money> of(JdbcClient jdbc, Fund fund, Lease lease) {
        return jdbc
                .sql("select * from rent_bill where fund_id = ? and lease = ?")
                .params(fund.id(), lease.number())
                .query((row, number) -> Map.entry(row.getString("reference"), Sql.money(row, "vat")))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static void note(JdbcClient jdbc, Fund fund, Lease lease, String reference, Money vat) {
        jdbc.sql(
                        "insert into rent_bill (fund_id, reference, lease, tenant, vat) values (?, ?, ?, ?, ?) on conflict (fund_id, reference) do update set vat = excluded.vat")
                .params(fund.id(), reference, lease.number(), lease.tenant(), vat.amount())
                .update();
    }

    static void forget(JdbcClient jdbc, Fund fund, String reference) {
        jdbc.sql("delete from rent_bill where fund_id = ? and reference = ?")
                .params(fund.id(), reference)
                .update();
    }

    static void forget(JdbcClient jdbc, Fund fund, Lease lease) {
        jdbc.sql("delete from rent_bill where fund_id = ? and lease = ?")
                .params(fund.id(), lease.number())
                .update();
    }
}
