package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Undo;

/** The stored rows of a {@link FactTable}: one fund's, or with no fund those that all share. */
record FactRows<T extends Record>(
        FactTable<T> table, @Nullable Fund fund, JdbcClient jdbc, Funds funds, ApplicationEventPublisher events) {

    /** By key, the stored facts that have the keys of these. */
    Map<String, T> like(List<T> facts) {
        return jdbc.sql("select *" + from()).param(keys(facts)).query(Records.of(table.type())).list().stream()
                .collect(Collectors.toMap(table::key, fact -> fact));
    }

    /** Writes facts, and tells the other features that the table has changed on these days. */
    void write(List<T> facts, Collection<LocalDate> dates) {
        insert(facts);
        if (fund != null) {
            funds.noteFacts(fund, dates);
            events.publishEvent(new FactsChanged(fund, table.importKind()));
            table.stored(fund, facts);
        }
    }

    /** Writes a part of many facts. The last part goes to {@link #write}, since the other features judge the table as a whole. */
    void writePart(List<T> facts) {
        insert(facts);
        if (fund != null) {
            table.stored(fund, facts);
        }
    }

    /** Takes changes out of the books, and removes the rows that they added. The caller writes back the others' former states. */
    void withdraw(List<Undo.Change<T>> changes) {
        if (fund != null) {
            Set<String> unbooked = table.unbooked(fund, Undo.added(changes));
            for (Undo.Change<T> change : changes) {
                T before = change.before();
                if (!(before == null
                        ? unbooked.contains(table.key(change.row())) || table.withdraw(fund, change.row())
                        : table.amend(fund, change.row(), before).isPresent())) {
                    throw Undo.refused("undo.carriedOut", table.key(change.row()));
                }
            }
            events.publishEvent(new FactsWithdrawn(fund, Undo.added(changes)));
        }
        jdbc.sql("delete" + from()).param(keys(Undo.added(changes))).update();
    }

    private void insert(List<T> facts) {
        BulkInsert<T> insert =
                Records.insert(table.table(), table.type(), facts).column("key", "text", table::key);
        if (fund == null) {
            insert.run(jdbc, Records.replacing("key", table.type()));
        } else {
            long id = fund.id();
            insert.column("fund_id", "bigint", fact -> id).run(jdbc, Records.replacing("fund_id, key", table.type()));
        }
    }

    private String[] keys(List<T> facts) {
        return Sql.array(facts.stream().map(table::key).toList());
    }

    /** Its parameter is the keys. */
    private String from() {
        return " from " + table.table() + " where key = any(?::text[])"
                + (fund == null ? "" : " and fund_id = " + fund.id());
    }
}
