package ru.pifos.funds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Replacement;

/** Gives each row of a file the number under which it is stored, by its table's {@link Numbering}. */
@Component
class Numbers {
    private static final String NUMBER = "number";
    private static final Pattern OWNER = Pattern.compile(" \\([^()]*\\)$");

    private final ObjectProvider<Numbering<?>> declared;
    private final JdbcClient jdbc;

    Numbers(ObjectProvider<Numbering<?>> declared, JdbcClient jdbc) {
        this.declared = declared;
        this.jdbc = jdbc;
    }

    @SuppressWarnings("unchecked")
    <T extends Record> List<Parsed<T>> assign(FactTable<T> table, Fund fund, ImportJob job, List<Parsed<T>> rows) {
        return declared.stream()
                .filter(each -> each.kind() == table.importKind())
                .findFirst()
                .map(numbering ->
                        new Run<>(table, (Numbering<T>) numbering, job).assign(stored(table, fund, rows), rows))
                .orElse(rows);
    }

    private <T extends Record> List<T> stored(FactTable<T> table, Fund fund, List<Parsed<T>> rows) {
        return jdbc.sql(
                        "select * from " + table.table()
                                + " where fund_id = ? and regexp_replace(number, ' \\([^()]*\\)$', '') = any(?::text[]) order by id")
                .param(fund.id())
                .param(Sql.array(rows.stream().map(row -> bare(row.value())).toList()))
                .query(Records.of(table.type()))
                .list();
    }

    private static String number(Record row) {
        return String.valueOf(Records.values(row).get(NUMBER));
    }

    private static String bare(Record row) {
        return OWNER.matcher(number(row)).replaceFirst("");
    }

    /** The rows of one file against the stored ones, and against each other. */
    private static final class Run<T extends Record> {
        private final FactTable<T> table;
        private final Numbering<T> numbering;
        private final ImportJob job;
        private final Map<String, List<T>> known = new HashMap<>();
        private final Set<String> keys = new HashSet<>();

        /** The keys of the stored rows that no row of the file is. */
        private final Set<String> absent = new HashSet<>();

        Run(FactTable<T> table, Numbering<T> numbering, ImportJob job) {
            this.table = table;
            this.numbering = numbering;
            this.job = job;
        }

        List<Parsed<T>> assign(List<T> stored, List<Parsed<T>> rows) {
            stored.forEach(this::keep);
            absent.addAll(keys);
            rows.forEach(row -> same(row.value()).map(table::key).ifPresent(absent::remove));
            List<Parsed<T>> numbered = new ArrayList<>();
            for (Parsed<T> row : rows) {
                T fact = row.value();
                numbered.add(new Parsed<>(
                        row.row(),
                        same(fact)
                                .or(() -> corrected(fact))
                                .map(its -> renumbered(fact, number(its)))
                                .orElseGet(() -> fresh(fact))));
            }
            return numbered;
        }

        private Stream<T> namesakes(T row) {
            return known.getOrDefault(bare(row), List.of()).stream()
                    .filter(other -> Numbering.isGiven(number(other), number(row)))
                    .filter(other -> table.key(other).equals(table.key(renumbered(row, number(other)))));
        }

        /** An exact copy goes first, since the terms of two namesakes may have come to overlap. */
        private Optional<T> same(T row) {
            return namesakes(row)
                    .filter(other -> numbering.same().test(other, row))
                    .min(Comparator.comparingLong(other -> differences(other, row)));
        }

        /** A row that differs from a stored one in a single field may be its correction, which only staff can tell. */
        private Optional<T> corrected(T row) {
            boolean editing = job.isTyped() && job.isReplacing();
            return namesakes(row)
                    .filter(other -> absent.contains(table.key(other))
                            && (editing ? number(other).equals(number(row)) : differences(other, row) == 1))
                    .findFirst()
                    .filter(other -> absent.remove(table.key(other))
                            && job.replaces(
                                    List.of(new ImportJob.Named(
                                            table.key(other),
                                            Text.from(List.of(
                                                    number(other),
                                                    numbering.owner().apply(other))))),
                                    Replacement.Choice.REPLACE_OR_ADD));
        }

        private T fresh(T row) {
            T fact = row;
            for (int attempt = 1; keys.contains(table.key(fact)); attempt++) {
                fact = renumbered(row, numbering.qualified(bare(row), row, attempt));
            }
            if (!fact.equals(row)) {
                job.warn(Text.of("import.namesake", number(row), number(fact)));
            }
            keep(fact);
            return fact;
        }

        private void keep(T row) {
            known.computeIfAbsent(bare(row), number -> new ArrayList<>()).add(row);
            keys.add(table.key(row));
        }

        private long differences(T one, T other) {
            Map<String, Object> first = Records.values(one);
            Map<String, Object> second = Records.values(other);
            return Stream.concat(first.keySet().stream(), second.keySet().stream())
                    .distinct()
                    .filter(name -> !name.equals(NUMBER) && !Objects.equals(first.get(name), second.get(name)))
                    .count();
        }

        private T renumbered(T row, String number) {
            return Records.with(numbering.type(), row, NUMBER, number);
        }
    }
}
