package ru.pifos.backups;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import ru.pifos.common.Hashes;
import ru.pifos.platform.StoredJson;

/** Writes a database as a ZIP of its tables in COPY's text form, all from one snapshot. The file appears under its name only when it is whole. */
final class Dump {
    private Dump() {}

    static Manifest write(DataSource database, Path file, BackupSettings settings, Instant now)
            throws IOException, SQLException {
        if (Files.exists(file)) {
            throw new FileAlreadyExistsException(file.toString());
        }
        // A temporary file is readable by its owner alone.
        Path partial = Files.createTempFile(
                Objects.requireNonNull(file.toAbsolutePath().getParent()), "pifos-", ".partial");
        try {
            Manifest manifest;
            try (Connection connection = database.getConnection();
                    OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial));
                    ZipOutputStream zip = new ZipOutputStream(
                            settings.isEncrypted() ? Encryption.to(Path.of(settings.publicKey()), out) : out)) {
                connection.setAutoCommit(false);
                manifest = write(connection, zip, now);
                connection.rollback();
            }
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            return manifest;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Manifest write(Connection connection, ZipOutputStream zip, Instant now)
            throws IOException, SQLException {
        JdbcClient jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        jdbc.sql("set transaction isolation level repeatable read, read only").update();
        zip.setLevel(Deflater.BEST_SPEED);
        List<Manifest.Entry> tables = new ArrayList<>();
        for (Catalog.Relation table : Catalog.tables(jdbc)) {
            zip.putNextEntry(new ZipEntry(table.file()));
            MessageDigest digest = Hashes.digest();
            OutputStream out = new BufferedOutputStream(new DigestOutputStream(zip, digest), 1 << 16);
            long rows = connection.unwrap(PGConnection.class).getCopyAPI().copyOut(table.copy("to stdout"), out);
            out.flush();
            tables.add(new Manifest.Entry(table, rows, HexFormat.of().formatHex(digest.digest())));
        }
        // Sequences know no snapshot. Read last, they are at or past every id above.
        Map<String, Long> sequences = new TreeMap<>();
        jdbc.sql(
                        "select sequencename, last_value from pg_sequences where schemaname = current_schema() and last_value is not null")
                .query((RowCallbackHandler) row -> sequences.put(row.getString(1), row.getLong(2)));
        Manifest manifest = new Manifest(Manifest.FORMAT, Catalog.schema(jdbc), now, tables, sequences);

        zip.putNextEntry(new ZipEntry(Manifest.FILE));
        zip.write(StoredJson.write(manifest).getBytes(StandardCharsets.UTF_8));
        return manifest;
    }
}
