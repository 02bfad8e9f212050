package ru.pifos.funds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Undo;

/** Finds the stored rows that a {@link Snapshot}'s file lacks, and removes them if staff have asked for that. */
@Component
class Snapshots {
    private final ObjectProvider<Snapshot> declared;
    private final JdbcClient jdbc;
    private final Funds funds;
    private final FactGuard guard;

    Snapshots(ObjectProvider<Snapshot> declared, JdbcClient jdbc, Funds funds, FactGuard guard) {
        this.guard = guard;
        this.declared = declared;
        this.jdbc = jdbc;
        this.funds = funds;
    }

    <T extends Record> void replace(FactTable<T> table, @Nullable Fund fund, ImportJob job, List<Parsed<T>> rows) {
        Snapshot snapshot = declared.stream()
                .filter(each -> each.kind() == table.importKind())
                .findFirst()
                .orElse(null);
        if (snapshot == null || job.isTyped() || rows.isEmpty()) {
            return;
        }
        String from = " from " + table.table() + " where " + (fund == null ? "" : "fund_id = " + fund.id() + " and ");
        List<T> lacking =
                lacking(table, from, snapshot, rows.stream().map(Parsed::value).toList());
        if (!job.replaces(
                lacking.stream()
                        .map(row -> new ImportJob.Named(table.key(row), table.title(fund, row)))
                        .toList(),
                snapshot.choice())) {
            return;
        }
        guard.review(
                table,
                fund,
                lacking.stream().map(row -> new Undo.Change<>(row, null)).toList(),
                job::needsSecondPerson);
        for (T row : lacking) {
            if (fund != null && !table.withdraw(fund, row)) {
                throw Refusal.conflict("CANNOT_REPLACE", Reason.of("undo.carriedOut", table.key(row)));
            }
            job.wrote(row, null);
            job.bearsOn(table.date(row));
        }
        jdbc.sql("delete" + from + "key = any(?::text[])")
                .param(Sql.array(lacking.stream().map(table::key).toList()))
                .update();
        if (fund != null) {
            funds.noteFacts(fund, lacking.stream().map(table::date).toList());
        }
    }

    private <T extends Record> List<T> lacking(FactTable<T> table, String from, Snapshot snapshot, List<T> given) {
        Set<List<Object>> scopes = given.stream().map(snapshot::scopeOf).collect(Collectors.toSet());
        StringBuilder sql = new StringBuilder(
                "select *" + from + "not exists (select from unnest(?::text[]) as given (its) where its = key)");
        List<Object> parameters = new ArrayList<>();
        parameters.add(Sql.array(given.stream().map(table::key).toList()));
        for (int i = 0; i < snapshot.scope().size(); i++) {
            int at = i;
            List<Object> values =
                    scopes.stream().map(scope -> scope.get(at)).distinct().toList();
            sql.append(" and %s = any(?::%s[])"
                    .formatted(
                            Records.column(snapshot.scope().get(i)),
                            values.get(0) instanceof LocalDate ? "date" : "text"));
            parameters.add(Sql.array(values));
        }
        return jdbc.sql(sql + " order by key").params(parameters).query(Records.of(table.type())).list().stream()
                .filter(row -> scopes.contains(snapshot.scopeOf(row)))
                .toList();
    }
}
