package ru.pifos.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * The baseline of bulk work: a second database on the same server, with the same tables, indexes and triggers. The rows that Pifos has
 * written go into it by bare {@code COPY}, each once and in its last state, in one durable transaction.
 */
final class Twin {

    private static final String NAME = "twin";

    /** In the order of their foreign keys. */
    private static final List<String> TABLES = List.of(
            "party",
            "unit_account",
            "register_entry",
            "lot",
            "lot_use",
            "ledger_posting",
            "ledger_leg",
            "deadline",
            "payment",
            "withholding",
            "application",
            "bank_line",
            "receipt",
            "taxpayer",
            "tax_event",
            "payout");

    /** A table without an id, with the column that tells its new rows and the table whose id that is. */
    private static final Map<String, List<String>> DEPENDENT =
            Map.of("lot_use", List.of("entry_id", "register_entry"), "withholding", List.of("payment_id", "payment"));

    /** The balances that triggers keep start as they did. */
    private static final Map<String, String> AS_INSERTED =
            Map.of("unit_account.units", "0", "lot.remaining", "units", "lot.tax_remaining", "units");

    private final Company company;
    private final DataSource twin;
    private final Map<String, Long> marks = new HashMap<>();

    /** It will be given the rows that are written from now on. */
    Twin(Company company) {
        this.company = company;
        this.twin = new DriverManagerDataSource(
                company.database.getJdbcUrl().replaceFirst("postgres$", NAME),
                company.database.getUsername(),
                company.database.getPassword());
        if (!company.jdbc
                .sql("select exists (select from pg_database where datname = ?)")
                .param(NAME)
                .query(Boolean.class)
                .single()) {
            company.jdbc.sql("create database " + NAME).update();
            Flyway.configure().dataSource(twin).load().migrate();
            // No measured work writes a party.
            JdbcClient.create(twin)
                    .sql("drop index party_words, party_by_start, party_not_person, party_by_name, party_inn")
                    .update();
        }
        mark();
    }

    /** Writes what is new, and returns the time of that alone. */
    long catchUp() {
        JdbcClient other = JdbcClient.create(twin);
        // Every day is open there.
        company.jdbc.sql("select id, code from fund").query((RowCallbackHandler)
                row -> other.sql("""
                insert into fund (id, code, name, formed_on, opening_date, open_day, facts_revision, manager_fee_charged, other_fees_charged)
                values (?, ?, '', '2000-01-01', '2000-01-01', '2999-01-01', 0, 0, 0) on conflict do nothing""").params(row.getLong(1), row.getString(2)).update());
        try (Connection from = company.pool.getConnection();
                Connection to = twin.getConnection()) {
            for (String table : TABLES) {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file(table)))) {
                    copies(from)
                            .copyOut(
                                    "copy (select " + columns(table) + " from " + table + " where " + isNew(table)
                                            + ") to stdout",
                                    out);
                }
            }
            mark();
            company.rest();
            long start = System.nanoTime();
            write(to);
            long millis = (System.nanoTime() - start) / 1_000_000;
            other.sql("vacuum analyze").update();
            other.sql("checkpoint").update();
            return millis;
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write(Connection to) throws SQLException, IOException {
        to.setAutoCommit(false);
        for (String table : TABLES) {
            try (InputStream in = Files.newInputStream(file(table));
                    java.sql.Statement plain = to.createStatement()) {
                if (table.equals("taxpayer")) {
                    plain.execute("create temporary table paid (party_id bigint) on commit drop");
                    copies(to).copyIn("copy paid from stdin", in);
                    plain.execute("insert into taxpayer select * from paid on conflict do nothing");
                } else {
                    copies(to).copyIn("copy " + table + " from stdin", in);
                }
            }
            Files.delete(file(table));
        }
        to.commit();
    }

    private String isNew(String table) {
        if (table.equals("taxpayer")) {
            return "party_id in (select party_id from tax_event where " + isNew("tax_event") + ")";
        }
        List<String> by = DEPENDENT.getOrDefault(table, List.of("id", table));
        return by.get(0) + " > " + marks.get(by.get(1)) + " order by " + by.get(0);
    }

    private String columns(String table) {
        return company
                .jdbc
                .sql(
                        "select attname::text from pg_attribute where attrelid = ?::regclass and attnum > 0 order by attnum")
                .param(table)
                .query(String.class)
                .list()
                .stream()
                .map(column -> AS_INSERTED.getOrDefault(table + "." + column, column))
                .collect(Collectors.joining(", "));
    }

    private void mark() {
        TABLES.stream()
                .filter(table -> !DEPENDENT.containsKey(table) && !table.equals("taxpayer"))
                .forEach(table -> marks.put(
                        table,
                        company.jdbc
                                .sql("select greatest(max(id), 0) from " + table)
                                .query(Long.class)
                                .single()));
    }

    private Path file(String table) {
        return company.folder.resolve(table + ".copy");
    }

    private static CopyManager copies(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }
}
