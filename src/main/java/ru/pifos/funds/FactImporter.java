package ru.pifos.funds;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Slices;
import ru.pifos.common.Spelling;
import ru.pifos.market.Instruments;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.OwnFormat;
import ru.pifos.tables.Row;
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
        RowSource rows = rows(table, job, lookup);
        Function<Fields, T> reader = fields -> table.read(lookup, fields);
        FactLoad<T> load = new FactLoad<>(
                storage(table, fund),
                job,
                guard.batch(table, fund, job::needsSecondPerson),
                snapshots.cover(table, fund, job));
        FactTable.Identifying<T> identifying = fund == null
                ? slice -> slice
                : table.identifying(
                        fund, job, each -> rows.forEach(row -> row.read(reader).ifPresent(each)));
        Consumer<List<Parsed<T>>> worker = slice -> {
            load.writeEarlier();
            load.take(identifying.identify(fund == null ? slice : numbers.assign(table, fund, job, slice)));
        };
        if (table.importKind().isBulk()) {
            job.parse(rows, reader, worker);
        } else {
            worker.accept(job.parse(rows, reader));
        }
        identifying.finish();
        load.finish();
    }

    private <T extends Record> void reviewUndo(FactTable<T> table, @Nullable Fund fund, Undo undo, Review review) {
        FactGuard.Batch<T> batch = guard.batch(table, fund, FactGuard.shownIn(review));
        for (Undo part : parts(table, undo)) {
            batch.review(part.changes(table.type()).stream()
                    .map(change -> new Undo.Change<>(change.after(), change.before()))
                    .toList());
        }
        batch.finish();
    }

    /** The last rows go first, since they may rest on earlier ones. */
    private <T extends Record> void undo(FactTable<T> table, @Nullable Fund fund, Undo undo) {
        FactRows<T> storage = storage(table, fund);
        List<Undo> parts = parts(table, undo);
        for (int i = parts.size() - 1; i >= 0; i--) {
            List<Undo.Change<T>> changes = new ArrayList<>(parts.get(i).changes(table.type()));
            Collections.reverse(changes);
            Undo.requireUnchanged(
                    changes,
                    table::key,
                    storage.like(changes.stream().map(Undo.Change::row).toList()));
            storage.withdraw(changes);
            if (i > 0) {
                storage.writePart(Undo.former(changes));
            } else {
                storage.write(
                        Undo.former(changes), Stream.ofNullable(undo.from()).toList());
            }
        }
    }

    /** Reverses changes that bear on these days: an added row is removed, and another is put back as it was. */
    <T extends Record> void takeBack(
            FactTable<T> table, @Nullable Fund fund, List<Undo.Change<T>> changes, List<LocalDate> dates) {
        FactRows<T> storage = storage(table, fund);
        storage.withdraw(changes);
        storage.write(Undo.former(changes), dates);
    }

    private static List<Undo> parts(FactTable<?> table, Undo undo) {
        return table.importKind().isBulk() && !undo.parts().isEmpty() ? undo.parts() : List.of(undo);
    }

    /** The file's rows. The parties that a slice of them names are looked up together. */
    private static RowSource rows(FactTable<?> table, ImportJob job, Lookup lookup) {
        OwnFormat format = table.format();
        RowSource rows = format != null && format.isOf(job.file())
                ? format.rows(job, table.headings())::forEach
                : job.table(table.headings());
        List<Heading> naming = table.headings().stream()
                .filter(heading -> heading.input() == Heading.Input.PARTY)
                .toList();
        return reader -> Slices.<Row>forEach(rows::forEach, slice -> {
            lookup.expectParties(slice.stream()
                    .flatMap(row -> naming.stream().flatMap(heading -> Stream.ofNullable(row.raw(heading.name()))))
                    .map(Spelling::tidy)
                    .filter(code -> !code.isEmpty())
                    .collect(Collectors.toSet()));
            slice.forEach(reader);
        });
    }

    private <T extends Record> FactRows<T> storage(FactTable<T> table, @Nullable Fund fund) {
        return new FactRows<>(table, fund, jdbc, funds, events);
    }
}
