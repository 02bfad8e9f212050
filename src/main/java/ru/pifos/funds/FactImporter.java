package ru.pifos.funds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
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

/** Makes an importer of every {@link FactTable}. */
@Component
class FactImporter implements Importer.Family {

    private final ObjectProvider<FactTable<?>> tables;
    private final Funds funds;
    private final Parties parties;
    private final Instruments instruments;
    private final ProductionCalendar calendar;
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;

    FactImporter(
            ObjectProvider<FactTable<?>> tables,
            Funds funds,
            Parties parties,
            Instruments instruments,
            ProductionCalendar calendar,
            JdbcClient jdbc,
            ApplicationEventPublisher events) {
        this.tables = tables;
        this.funds = funds;
        this.parties = parties;
        this.instruments = instruments;
        this.calendar = calendar;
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
        };
    }

    private <T extends Record> void load(FactTable<T> table, ImportJob job) {
        Fund fund = table.importKind().isForFund() ? funds.lock(job.fund()) : null;
        Lookup lookup = new Lookup(
                fund,
                calendar.days(),
                parties,
                instruments,
                number -> fund != null
                        && jdbc.sql("select exists (select from contract where fund_id = ? and key = ?)")
                                .params(fund.id(), number)
                                .query(Boolean.class)
                                .single());
        List<Parsed<T>> rows = job.distinct(
                job.parse(table.rows(job), fields -> table.read(lookup, fields)),
                table.headings().get(0).name(),
                table::key);
        Map<String, T> stored = jdbc
                .sql("select * from " + table.table() + " where key = any(?::text[])"
                        + (fund == null ? "" : " and fund_id = " + fund.id()))
                .param(Sql.array(
                        rows.stream().map(row -> table.key(row.value())).toList()))
                .query(Records.of(table.type()))
                .list()
                .stream()
                .collect(Collectors.toMap(table::key, fact -> fact));
        List<T> written = new ArrayList<>();
        for (Parsed<T> row : rows) {
            T before = stored.get(table.key(row.value()));
            if (row.value().equals(before)) {
                job.alreadyLoaded(row, table.key(row.value()));
            } else {
                written.add(row.value());
                admit(table, job, fund, row, before);
            }
        }
        job.stopOnFaults();
        BulkInsert<T> insert =
                Records.insert(table.table(), table.type(), written).column("key", "text", table::key);
        if (fund == null) {
            insert.run(jdbc, Records.replacing("key", table.type()));
            return;
        }
        insert.column("fund_id", "bigint", fact -> fund.id())
                .run(jdbc, Records.replacing("fund_id, key", table.type()));
        funds.noteFacts(
                fund,
                written.stream()
                        .flatMap(fact -> Stream.of(fact, stored.getOrDefault(table.key(fact), fact)))
                        .map(table::date)
                        .toList());
        events.publishEvent(new FactsChanged(fund, table.importKind()));
        table.stored(fund, written);
    }

    private static <T extends Record> void admit(
            FactTable<T> table, ImportJob job, @Nullable Fund fund, Parsed<T> row, @Nullable T before) {
        T fact = row.value();
        String key = table.key(fact);
        if (before != null) {
            (fund == null ? Optional.of(Changes.between(before, fact)) : table.amend(fund, before, fact))
                    .ifPresentOrElse(
                            changes -> job.met(row, key, changes),
                            () -> job.clashes(row, key, table.headings().get(0).name()));
        } else if (fund == null) {
            job.added(row, key);
        } else {
            job.faults(row, table.checkNew(fund, fact));
            job.added(row, key, table.note(fund, fact));
        }
    }
}
