package ru.pifos.funds;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Text;
import ru.pifos.market.Instruments;
import ru.pifos.parties.Parties;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.OwnFormat;
import ru.pifos.tables.RowSource;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** Makes an importer of every {@link FactTable}. */
@Component
class FactImporter implements Importer.Family {

    private final ObjectProvider<FactTable<?>> tables;
    private final Funds funds;
    private final Parties parties;
    private final Instruments instruments;
    private final ProductionCalendar calendar;
    private final Numbers numbers;
    private final Snapshots snapshots;
    private final FactGuard guard;
    private final Clock clock;
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;

    FactImporter(
            ObjectProvider<FactTable<?>> tables,
            Funds funds,
            Parties parties,
            Instruments instruments,
            ProductionCalendar calendar,
            Numbers numbers,
            Snapshots snapshots,
            FactGuard guard,
            Clock clock,
            JdbcClient jdbc,
            ApplicationEventPublisher events) {
        this.tables = tables;
        this.funds = funds;
        this.parties = parties;
        this.instruments = instruments;
        this.calendar = calendar;
        this.numbers = numbers;
        this.snapshots = snapshots;
        this.guard = guard;
        this.clock = clock;
        this.jdbc = jdbc;
        this.events = events;
    }

    @Override
    public List<Importer> members() {
        return tables.stream().map(this::importerOf).toList();
    }

    private Importer importerOf(FactTable<?> table) {
        return new Importer() {
            @Override
            public ImportKind kind() {
                return table.importKind();
            }

            @Override
            public List<Heading> headings() {
                return table.headings();
            }

            @Override
            public void load(ImportJob job) {
                FactImporter.this.load(table, job);
            }

            @Override
            public int fit(SourceFile file) {
                OwnFormat format = table.format();
                return format != null && format.recognises(file) ? CERTAIN : Importer.super.fit(file);
            }

            @Override
            public void reviewUndo(@Nullable String fund, Undo undo, Review review) {
                FactImporter.this.reviewUndo(table, fund == null ? null : funds.lock(fund), undo, review);
            }

            @Override
            public void undo(@Nullable String fund, Undo undo) {
                FactImporter.this.undo(table, fund == null ? null : funds.lock(fund), undo);
            }
        };
    }

    private <T extends Record> void load(FactTable<T> table, ImportJob job) {
        Fund fund = table.importKind().isForFund() ? funds.lock(job.fund()) : null;
        Lookup lookup = new Lookup(
                fund,
                calendar.days(),
                LocalDate.now(clock),
                parties,
                instruments,
                number -> fund != null
                        && jdbc.sql("select exists (select from contract where fund_id = ? and key = ?)")
                                .params(fund.id(), number)
                                .query(Boolean.class)
                                .single());
        Map<String, ImportJob.Named> names = new HashMap<>();
        Function<T, ImportJob.Named> named = fact ->
                names.computeIfAbsent(table.key(fact), key -> new ImportJob.Named(key, table.title(fund, fact)));
        List<Parsed<T>> read = job.parse(rows(table, job), fields -> table.read(lookup, fields));
        List<Parsed<T>> rows = job.distinct(
                fund == null ? read : table.identify(fund, job, numbers.assign(table, fund, job, read)),
                table.headings().get(0).name(),
                named::apply);
        Map<String, T> stored =
                stored(table, fund, rows.stream().map(Parsed::value).toList());
        List<Undo.Change<T>> changes = rows.stream()
                .map(row -> new Undo.Change<>(stored.get(table.key(row.value())), row.value()))
                .filter(change -> !change.row().equals(change.before()))
                .toList();
        if (job.isSound()) {
            guard.review(table, fund, changes, job::needsSecondPerson);
        }
        Map<String, Text> notes = fund == null ? Map.of() : table.notesOnRepeats(fund);
        List<T> written = new ArrayList<>();
        for (Parsed<T> row : rows) {
            T before = stored.get(table.key(row.value()));
            if (row.value().equals(before)) {
                Optional.ofNullable(notes.get(table.key(row.value())))
                        .ifPresentOrElse(
                                note -> job.skipped(row, named.apply(row.value()), note),
                                () -> job.alreadyLoaded(row, named.apply(row.value())));
            } else {
                written.add(row.value());
                job.wrote(before, row.value());
                admit(table, job, fund, row, named.apply(row.value()), before);
            }
        }
        job.stopOnFaults();
        snapshots.replace(table, fund, job, rows);
        List<LocalDate> dates = written.stream()
                .flatMap(fact -> Stream.of(fact, stored.getOrDefault(table.key(fact), fact)))
                .map(table::date)
                .toList();
        dates.forEach(job::bearsOn);
        write(table, fund, written, dates);
        if (fund != null) {
            guard.noteLate(table, fund, changes);
        }
    }

    private <T extends Record> void reviewUndo(FactTable<T> table, @Nullable Fund fund, Undo undo, Review review) {
        guard.review(
                table,
                fund,
                undo.changes(table.type()).stream()
                        .map(change -> new Undo.Change<>(change.after(), change.before()))
                        .toList(),
                review);
    }

    /** The last rows go first, since they may rest on earlier ones. */
    private <T extends Record> void undo(FactTable<T> table, @Nullable Fund fund, Undo undo) {
        List<Undo.Change<T>> changes = new ArrayList<>(undo.changes(table.type()));
        Collections.reverse(changes);
        Undo.requireUnchanged(
                changes,
                table::key,
                stored(table, fund, changes.stream().map(Undo.Change::row).toList()));
        takeBack(table, fund, changes, Stream.ofNullable(undo.from()).toList());
    }

    /** Reverses changes that bear on these days: an added row is removed, and another is put back as it was. */
    <T extends Record> void takeBack(
            FactTable<T> table, @Nullable Fund fund, List<Undo.Change<T>> changes, List<LocalDate> dates) {
        for (Undo.Change<T> change : changes) {
            T before = change.before();
            if (fund != null
                    && !(before == null
                            ? table.withdraw(fund, change.row())
                            : table.amend(fund, change.row(), before).isPresent())) {
                throw Undo.refused("undo.carriedOut", table.key(change.row()));
            }
        }
        if (fund != null) {
            events.publishEvent(new FactsWithdrawn(fund, Undo.added(changes)));
        }
        jdbc.sql("delete" + from(table, fund))
                .param(Sql.array(Undo.added(changes).stream().map(table::key).toList()))
                .update();
        write(table, fund, Undo.former(changes), dates);
    }

    private static RowSource rows(FactTable<?> table, ImportJob job) {
        OwnFormat format = table.format();
        return format != null && format.isOf(job.file())
                ? format.rows(job, table.headings())::forEach
                : job.table(table.headings());
    }

    private <T extends Record> Map<String, T> stored(FactTable<T> table, @Nullable Fund fund, List<T> like) {
        return jdbc
                .sql("select *" + from(table, fund))
                .param(Sql.array(like.stream().map(table::key).toList()))
                .query(Records.of(table.type()))
                .list()
                .stream()
                .collect(Collectors.toMap(table::key, fact -> fact));
    }

    /** Its parameter is the keys. */
    private static String from(FactTable<?> table, @Nullable Fund fund) {
        return " from " + table.table() + " where key = any(?::text[])"
                + (fund == null ? "" : " and fund_id = " + fund.id());
    }

    private <T extends Record> void write(
            FactTable<T> table, @Nullable Fund fund, List<T> facts, List<LocalDate> dates) {
        BulkInsert<T> insert =
                Records.insert(table.table(), table.type(), facts).column("key", "text", table::key);
        if (fund == null) {
            insert.run(jdbc, Records.replacing("key", table.type()));
            return;
        }
        insert.column("fund_id", "bigint", fact -> fund.id())
                .run(jdbc, Records.replacing("fund_id, key", table.type()));
        funds.noteFacts(fund, dates);
        events.publishEvent(new FactsChanged(fund, table.importKind()));
        table.stored(fund, facts);
    }

    private static <T extends Record> void admit(
            FactTable<T> table,
            ImportJob job,
            @Nullable Fund fund,
            Parsed<T> row,
            ImportJob.Named subject,
            @Nullable T before) {
        T fact = row.value();
        if (before != null) {
            (fund == null ? Optional.of(Changes.between(before, fact)) : table.amend(fund, before, fact))
                    .ifPresentOrElse(
                            changes -> job.met(row, subject, changes),
                            () -> job.clashes(
                                    row, subject.key(), table.headings().get(0).name()));
        } else if (fund == null) {
            job.added(row, subject);
        } else {
            job.faults(row, table.checkNew(fund, fact));
            job.added(row, subject, table.note(fund, fact));
        }
    }
}
