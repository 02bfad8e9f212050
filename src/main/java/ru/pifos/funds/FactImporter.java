package ru.pifos.funds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.market.Instruments;
import ru.pifos.parties.Parties;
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

    FactImporter(
            ObjectProvider<FactTable<?>> tables,
            Funds funds,
            Parties parties,
            Instruments instruments,
            ProductionCalendar calendar,
            JdbcClient jdbc) {
        this.tables = tables;
        this.funds = funds;
        this.parties = parties;
        this.instruments = instruments;
        this.calendar = calendar;
        this.jdbc = jdbc;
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
        Fund fund = funds.lock(job.fund());
        Lookup lookup = new Lookup(fund, calendar.days(), parties, instruments);
        String keyField = table.headings().get(0).name();
        List<Parsed<T>> rows = job.distinct(
                job.parse(job.table(table.headings()), fields -> table.read(lookup, fields)), keyField, table::key);
        Map<String, T> stored = jdbc
                .sql("select * from " + table.table() + " where fund_id = ? and key = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(
                        rows.stream().map(row -> table.key(row.value())).toList()))
                .query(Records.of(table.type()))
                .list()
                .stream()
                .collect(Collectors.toMap(table::key, fact -> fact));
        List<T> written = new ArrayList<>();
        for (Parsed<T> row : rows) {
            T fact = row.value();
            T before = stored.get(table.key(fact));
            if (fact.equals(before)) {
                job.alreadyLoaded(row, table.key(fact));
                continue;
            }
            written.add(fact);
            if (before == null) {
                job.faults(row, table.checkNew(fund, fact));
                job.added(row, table.key(fact), table.note(fund, fact));
            } else {
                table.amend(fund, before, fact)
                        .ifPresentOrElse(
                                changes -> job.met(row, table.key(fact), changes),
                                () -> job.clashes(row, table.key(fact), keyField));
            }
        }
        job.stopOnFaults();
        Records.insert(table.table(), table.type(), written)
                .column("fund_id", "bigint", fact -> fund.id())
                .column("key", "text", table::key)
                .run(jdbc, Records.replacing("fund_id, key", table.type()));
        funds.noteFacts(
                fund,
                written.stream()
                        .flatMap(fact -> Stream.of(fact, stored.getOrDefault(table.key(fact), fact)))
                        .map(table::date)
                        .toList());
        table.stored(fund, written);
    }
}
