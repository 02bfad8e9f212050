package ru.pifos.register;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Sql;

/** Writes and reads the lots of the register's entries. */
@Component
class LotStore {

    private final JdbcClient jdbc;

    LotStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private record Made(long entry, long account, Portion lot) {}

    /** A lot that was paid for in property comes with its cost for tax, as {@link PaidInKind} has it. */
    Map<Long, AccountLots> of(Collection<Long> accounts) {
        return jdbc.sql("""
                        select l.id, account_id, credited_on, acquired_on, units, remaining, tax_remaining, l.cost + coalesce(k.cost - k.worth, 0) as cost
                        from lot l left join paid_in_kind k using (entry_id)
                        where account_id = any(?::bigint[]) and remaining + tax_remaining > 0 order by credited_on, l.id""").param(Sql.array(accounts)).query(LotStore::lot).list().stream()
                .collect(Collectors.groupingBy(
                        Lot::account, Collectors.collectingAndThen(Collectors.toList(), AccountLots::new)));
    }

    /** The lots that a credit made. */
    List<Lot> madeBy(long entry) {
        return jdbc.sql("select * from lot where entry_id = ? order by id")
                .param(entry)
                .query(LotStore::lot)
                .list();
    }

    /** What a debit took from each lot. */
    List<Lot.Use> usedBy(long entry) {
        return jdbc.sql("select * from lot_use where entry_id = ? order by lot_id")
                .param(entry)
                .query((row, number) ->
                        new Lot.Use(row.getLong("lot_id"), Sql.units(row, "units"), Sql.units(row, "tax_units")))
                .list();
    }

    /** The ids are those of the entries, in order. */
    void record(List<Long> ids, List<NewEntry> entries) {
        List<Made> lots = new ArrayList<>();
        List<Map.Entry<Long, Lot.Use>> uses = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            long id = ids.get(i);
            NewEntry entry = entries.get(i);
            if (entry.movement() instanceof NewEntry.Credit credit) {
                credit.lots().forEach(lot -> lots.add(new Made(id, entry.account(), lot)));
            } else if (entry.movement() instanceof NewEntry.Debit debit) {
                debit.uses().forEach(use -> uses.add(Map.entry(id, use)));
            } else if (entry.movement() instanceof NewEntry.GiveBack back) {
                back.uses().forEach(use -> uses.add(Map.entry(id, use.negated())));
            }
        }
        BulkInsert.into("lot", lots)
                .column("entry_id", "bigint", Made::entry)
                .column("account_id", "bigint", Made::account)
                .column("credited_on", "date", made -> made.lot().creditedOn())
                .column("acquired_on", "date", made -> made.lot().acquiredOn())
                .column("units", "numeric", made -> made.lot().units())
                .column("remaining", "numeric", made -> made.lot().units())
                .column("tax_remaining", "numeric", made -> made.lot().units())
                .column("cost", "numeric", made -> made.lot().cost())
                .run(jdbc);
        BulkInsert.into("lot_use", uses)
                .column("entry_id", "bigint", Map.Entry::getKey)
                .column("lot_id", "bigint", use -> use.getValue().lot())
                .column("units", "numeric", use -> use.getValue().units())
                .column("tax_units", "numeric", use -> use.getValue().taxUnits())
                .run(jdbc);
    }

    static Lot lot(ResultSet row, int number) throws SQLException {
        return new Lot(
                row.getLong("id"),
                row.getLong("account_id"),
                Sql.date(row, "credited_on"),
                Sql.date(row, "acquired_on"),
                Sql.units(row, "units"),
                Sql.units(row, "remaining"),
                Sql.units(row, "tax_remaining"),
                Sql.money(row, "cost"));
    }
}
