package ru.pifos.register;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** Writes and reads inheritances with their heirs. */
@Component
class InheritanceStore {

    private final JdbcClient jdbc;

    InheritanceStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores it to wait for its day, in place of any with its key. */
    void save(Fund fund, Inheritance inheritance) {
        long id = jdbc.sql("""
                insert into inheritance (fund_id, key, number, date, from_account, ground) values (?, ?, ?, ?, ?, ?)
                on conflict (fund_id, key) do update
                set date = excluded.date, ground = excluded.ground, status = 'WAITING', working = null
                returning id""")
                .params(
                        fund.id(),
                        inheritance.key(),
                        inheritance.number(),
                        inheritance.date(),
                        inheritance.fromAccount(),
                        inheritance.ground())
                .query(Long.class)
                .single();
        jdbc.sql("delete from heir where inheritance_id = ?").param(id).update();
        BulkInsert.into("heir", inheritance.heirs())
                .column("inheritance_id", "bigint", heir -> id)
                .column("party", "text", Inheritance.Heir::party)
                .column("to_account", "text", Inheritance.Heir::toAccount)
                .column("account_kind", "text", Inheritance.Heir::accountKind)
                .column("share", "text", Inheritance.Heir::share)
                .run(jdbc);
    }

    void remove(long id) {
        jdbc.sql("delete from heir where inheritance_id = ?").param(id).update();
        jdbc.sql("delete from inheritance where id = ?").param(id).update();
    }

    Optional<Inheritances.Item> find(Fund fund, String key) {
        return where(fund, "key = ?", key).stream().findFirst();
    }

    /** The condition may end with an order and a limit. */
    List<Inheritances.Item> where(Fund fund, String condition, Object... parameters) {
        List<Inheritances.Item> items = jdbc.sql("select * from inheritance where fund_id = ? and " + condition)
                .param(fund.id())
                .params(parameters)
                .query((row, number) -> new Inheritances.Item(
                        row.getLong("id"),
                        new Inheritance(
                                row.getString("number"),
                                Sql.date(row, "date"),
                                row.getString("from_account"),
                                row.getString("ground"),
                                List.of()),
                        UnitTransfers.Status.valueOf(row.getString("status")),
                        Optional.ofNullable(row.getString("working"))
                                .map(stored -> StoredJson.read(stored, Working.class))
                                .orElse(null)))
                .list();
        if (items.isEmpty()) {
            return items;
        }
        Map<Long, List<Inheritance.Heir>> heirs = jdbc
                .sql("select * from heir where inheritance_id = any(?::bigint[]) order by id")
                .param(Sql.array(items.stream().map(Inheritances.Item::id).toList()))
                .query((row, number) -> Map.entry(
                        row.getLong("inheritance_id"),
                        new Inheritance.Heir(
                                row.getString("party"),
                                row.getString("to_account"),
                                UnitAccount.Kind.valueOf(row.getString("account_kind")),
                                Fraction.of(row.getString("share")))))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return items.stream()
                .map(item -> new Inheritances.Item(
                        item.id(),
                        item.inheritance().with(heirs.getOrDefault(item.id(), List.of())),
                        item.status(),
                        item.working()))
                .toList();
    }
}
