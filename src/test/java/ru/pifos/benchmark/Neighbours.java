package ru.pifos.benchmark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The company's other funds. One is worked through all its days, and the rest are copies of its rows. */
record Neighbours(Company company) {

    private static final String MODEL = "other-0";
    private static final int ACCOUNTS = 1000;
    private static final int POSITIONS = 12;
    private static final int APPLICATIONS = 4;
    private static final int TRADES = 2;
    private static final long IDS_APART = 100_000_000;

    /** The rows that belong to a fund without naming its id. */
    private static final Map<String, String> INDIRECT = Map.of(
            "fund", "id = :fund",
            "approval", "fund = '" + MODEL + "'",
            "lot", "account_id in (select id from unit_account where fund_id = :fund)",
            "lot_use", "entry_id in (select id from register_entry where fund_id = :fund)",
            "ledger_leg", "posting_id in (select id from ledger_posting where fund_id = :fund)",
            "confirmed_movement", "posting_id in (select id from ledger_posting where fund_id = :fund)");

    Desk desk(int number) {
        return new Desk(company, "other-" + number, Math.min(ACCOUNTS, company.size.accounts()), POSITIONS);
    }

    List<Desk> all() {
        return IntStream.range(0, company.size.funds() - 1).mapToObj(this::desk).toList();
    }

    void workThrough(int days) {
        desk(0).open();
        for (int day = desk(0).approvedDays(); day < days; day++) {
            desk(0).work(APPLICATIONS, TRADES);
        }
    }

    /** Each copy's ids are moved below zero, out of every sequence's way. */
    void copy() {
        Map<String, String> tables = new TreeMap<>(INDIRECT);
        company.jdbc.sql("""
                select relname::text from pg_class c join pg_attribute on attrelid = c.oid
                where relkind = 'r' and attname = 'fund_id' and relname not in ('feed_waiting', 'feed_event', 'tax_event', 'trade_stamps')""").query(String.class).list().forEach(table -> tables.put(table, "fund_id = :fund"));
        long model = desk(0).id();
        new TransactionTemplate(new DataSourceTransactionManager(company.pool)).executeWithoutResult(status -> {
            company.jdbc.sql("set local session_replication_role = replica").update();
            tables.forEach((table, rows) -> {
                List<String> columns = company.jdbc
                        .sql(
                                "select attname::text from pg_attribute where attrelid = ?::regclass and attnum > 0 and attgenerated = ''")
                        .param(table)
                        .query(String.class)
                        .list();
                company.jdbc
                        .sql(
                                "insert into %1$s (\"%2$s\") select %3$s from generate_series(1, :copies) as copy, (select * from %1$s where %4$s) model order by copy"
                                        .formatted(
                                                table,
                                                String.join("\", \"", columns),
                                                columns.stream()
                                                        .map(column -> copied(table, column))
                                                        .collect(Collectors.joining(", ")),
                                                rows))
                        .param("copies", company.size.funds() - 2)
                        .param("fund", model)
                        .update();
            });
        });
    }

    private static String copied(String table, String column) {
        if (column.equals("id") || (column.endsWith("_id") && !column.equals("party_id"))) {
            return column + " - copy::bigint * " + IDS_APART;
        }
        return switch (table + "." + column) {
            case "fund.code", "approval.fund" -> "'other-' || copy";
            case "fund.name" -> "'Фонд для замеров other-' || copy";
            default -> '"' + column + '"';
        };
    }
}
