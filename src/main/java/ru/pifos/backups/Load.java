package ru.pifos.backups;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import ru.pifos.access.RestoredAccess;
import ru.pifos.common.Hashes;
import ru.pifos.platform.CannotStart;
import ru.pifos.platform.RestoredCursors;
import ru.pifos.platform.StoredJson;
import tools.jackson.core.JacksonException;

/** Puts a backup into an empty database, all or nothing, at the schema that it was taken with. It needs to own the database, not to be a superuser. */
final class Load {
    private Load() {}

    private record ForeignKey(String table, String name, String definition) {}

    /** Checks the whole file, so that a damaged one is refused before any database is touched. */
    static Manifest check(Path file, Path named) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Manifest manifest = StoredJson.read(
                    new String(open(zip, Manifest.FILE).readAllBytes(), StandardCharsets.UTF_8), Manifest.class);
            if (!Manifest.FORMAT.equals(manifest.format())) {
                throw new ZipException("its format is not " + Manifest.FORMAT);
            }
            for (Manifest.Entry entry : manifest.tables()) {
                MessageDigest digest = Hashes.digest();
                new DigestInputStream(open(zip, entry.table().file()), digest)
                        .transferTo(OutputStream.nullOutputStream());
                if (!HexFormat.of().formatHex(digest.digest()).equals(entry.sha256())) {
                    throw new ZipException(
                            "the table " + entry.table().name() + " does not have the hash that the manifest gives");
                }
            }
            return manifest;
        } catch (ZipException | EOFException | JacksonException e) {
            throw new CannotStart(
                    named + " is not a whole backup: " + e.getMessage() + ".",
                    "Nothing was restored. Take another copy of it.");
        }
    }

    static void run(DataSource database, Path file, Manifest manifest) throws IOException, SQLException {
        if (Stream.of(Flyway.configure().dataSource(database).load().info().all())
                .noneMatch(known -> String.valueOf(known.getVersion()).equals(manifest.schema()))) {
            throw new CannotStart(
                    "The backup has schema " + manifest.schema() + ", which this Pifos does not know.",
                    "Restore it with the release that took it, or a later one.");
        }
        Flyway.configure().dataSource(database).target(manifest.schema()).load().migrate();
        try (Connection connection = database.getConnection();
                ZipFile zip = new ZipFile(file.toFile())) {
            connection.setAutoCommit(false);
            JdbcClient jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            List<Catalog.Relation> tables = Catalog.tables(jdbc);
            // This also keeps any name that the file gives out of the SQL.
            if (!Catalog.schema(jdbc).equals(manifest.schema())
                    || !tables.equals(manifest.tables().stream()
                            .map(Manifest.Entry::table)
                            .toList())) {
                throw new CannotStart(
                        "The database's tables are not those of the backup.",
                        "Nothing was restored. Restore into a new, empty database.");
            }
            // The rows come with their balances already kept, and in no order of reference. Putting the keys back
            // checks them.
            List<ForeignKey> keys = jdbc.sql("""
                    select conrelid::regclass::text, quote_ident(conname), pg_get_constraintdef(oid) from pg_constraint
                    where contype = 'f' and connamespace = current_schema()::regnamespace""")
                    .query((row, number) -> new ForeignKey(row.getString(1), row.getString(2), row.getString(3)))
                    .list();
            keys.forEach(key -> jdbc.sql("alter table " + key.table() + " drop constraint " + key.name())
                    .update());
            for (Catalog.Relation table : tables) {
                List<String> always = jdbc.sql(
                                "select quote_ident(tgname) from pg_trigger where tgrelid = ?::regclass and tgenabled = 'A'")
                        .param(table.name())
                        .query((row, number) -> row.getString(1))
                        .list();
                jdbc.sql("alter table " + table.name() + " disable trigger user")
                        .update();
                jdbc.sql("truncate " + table.name()).update();
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn(table.copy("from stdin"), open(zip, table.file()));
                jdbc.sql("alter table " + table.name() + " enable trigger user").update();
                always.forEach(trigger -> jdbc.sql("alter table " + table.name() + " enable always trigger " + trigger)
                        .update());
                jdbc.sql("analyze " + table.name()).update();
            }
            keys.forEach(key -> jdbc.sql(
                            "alter table " + key.table() + " add constraint " + key.name() + " " + key.definition())
                    .update());
            manifest.sequences()
                    .forEach((name, last) -> jdbc.sql("select setval(?::regclass, ?)")
                            .params(name, last)
                            .query()
                            .listOfRows());
            RestoredAccess.hold(jdbc);
            RestoredCursors.raiseFloor(jdbc);
            connection.commit();
        }
    }

    /** It closes with the archive. */
    private static InputStream open(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it lacks " + name);
        }
        return zip.getInputStream(entry);
    }
}
