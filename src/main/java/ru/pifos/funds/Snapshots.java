package ru.pifos.funds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.Undo;

/** Finds the stored rows that a {@link Snapshot}'s file lacks, and removes them if staff have asked for that. */
@Component
class Snapshots {
    private final ObjectProvider<Snapshot> declared;
    private final JdbcClient jdbc;
    private final Funds funds;
    private final FactGuard guard;

    Snapshots(ObjectProvider<Snapshot> declared, DataSource dataSource, Funds funds, FactGuard guard) {
        this.guard = guard;
        this.declared = declared;
        this.jdbc = Sql.streaming(dataSource);
        this.funds = funds;
    }

    /** What one file covers, which it learns from the file's rows. */
    interface Cover<T> {
        default void add(T fact) {}

        /** Offers to replace the covered rows whose keys the file does not hold. */
        default void replaceLacking(Predicate<String> held) {}
    }

    <T extends Record> Cover<T> cover(FactTable<T> table, @Nullable Fund fund, ImportJob job) {
        Snapshot snapshot = declared.stream()
                .filter(each -> each.kind() == table.importKind())
                .findFirst()
                .orElse(null);
        if (snapshot == null || job.isTyped()) {
            return new Cover<>() {};
        }
        Set<List<Object>> scopes = new HashSet<>();
        return new Cover<>() {
            @Override
            public void add(T fact) {
                scopes.add(snapshot.scopeOf(fact));
            }

            @Override
            public void replaceLacking(Predicate<String> held) {
                FactGuard.Batch<T> batch = guard.batch(table, fund, job::needsSecondPerson);
                Slices.<T>forEach(
                        slice -> forEachCovered(table, fund, snapshot, scopes, row -> {
                            if (!held.test(table.key(row))) {
                                slice.accept(row);
                            }
                        }),
                        lacking -> {
                            if (job.replaces(
                                    lacking.stream()
                                            .map(row -> new ImportJob.Named(table.key(row), table.title(fund, row)))
                                            .toList(),
                                    snapshot.choice())) {
                                batch.review(lacking.stream()
                                        .map(row -> new Undo.Change<>(row, null))
                                        .toList());
                                remove(table, fund, job, lacking);
                            }
                        });
                batch.finish();
            }
        };
    }

    private <T extends Record> void remove(FactTable<T> table, @Nullable Fund fund, ImportJob job, List<T> lacking) {
        for (T row : lacking) {
            if (fund != null && !table.withdraw(fund, row)) {
                throw Refusal.conflict("CANNOT_REPLACE", Reason.of("undo.carriedOut", table.key(row)));
            }
            job.wrote(row, null);
            job.bearsOn(table.date(row));
        }
        jdbc.sql("delete" + from(table, fund) + " and key = any(?::text[])")
                .param(Sql.array(lacking.stream().map(table::key).toList()))
                .update();
        if (fund != null) {
            funds.noteFacts(fund, lacking.stream().map(table::date).toList());
        }
    }

    /** Reads the stored rows of these scopes, in the order of their keys. */
    private <T extends Record> void forEachCovered(
            FactTable<T> table, @Nullable Fund fund, Snapshot snapshot, Set<List<Object>> scopes, Consumer<T> reader) {
        if (scopes.isEmpty()) {
            return;
        }
        StringBuilder sql = new StringBuilder("select *" + from(table, fund));
        List<Object> parameters = new ArrayList<>();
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
        RowMapper<T> mapper = Records.of(table.type());
        jdbc.sql(sql + " order by key").params(parameters).query((RowCallbackHandler) found -> {
            T row = mapper.mapRow(found, 0);
            if (scopes.contains(snapshot.scopeOf(row))) {
                reader.accept(row);
            }
        });
    }

    private static String from(FactTable<?> table, @Nullable Fund fund) {
        return " from " + table.table() + " where " + (fund == null ? "true" : "fund_id = " + fund.id());
    }
}
