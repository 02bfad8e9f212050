package ru.pifos.property;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Sql;

/** Which claims belong to each of a fund's leases, and the VAT inside each claim. */
record Billed(Map<String, Map<String, Money>> byLease) {

    record Note(Lease lease, String reference, Money vat) {}

    static Billed in(JdbcClient jdbc, Fund fund) {
        Map<String, Map<String, Money>> byLease = new HashMap<>();
        jdbc.sql("select * from rent_bill where fund_id = ?").param(fund.id()).query(row -> {
            byLease.computeIfAbsent(row.getString("lease"), lease -> new HashMap<>())
                    .put(row.getString("reference"), Sql.money(row, "vat"));
        });
        return new Billed(byLease);
    }

    /** The VAT, by the claim's reference. */
    Map<String, Money> of(Lease lease) {
        return byLease.getOrDefault(lease.number(), Map.of());
    }

    List<String> references(List<Lease> leases) {
        return leases.stream().flatMap(lease -> of(lease).keySet().stream()).toList();
    }

    static void note(JdbcClient jdbc, Fund fund, List<Note> notes) {
        BulkInsert.into("rent_bill", notes)
                .column("fund_id", "bigint", note -> fund.id())
                .column("reference", "text", Note::reference)
                .column("lease", "text", note -> note.lease().number())
                .column("tenant", "text", note -> note.lease().tenant())
                .column("vat", "numeric", Note::vat)
                .run(jdbc, "on conflict (fund_id, reference) do update set vat = excluded.vat");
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
