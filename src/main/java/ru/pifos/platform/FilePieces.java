package ru.pifos.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * A table that keeps one file for each row of its owner, in pieces, so that neither the driver nor a backup ever holds a whole file.
 *
 * @param table has the columns {@code owner_id}, {@code number} and {@code bytes}
 */
public record FilePieces(JdbcClient jdbc, String table) {
    /** The tables' own checks know this size too. */
    private static final int PIECE_BYTES = 256 << 10;

    /** Stores an owner's file, in the caller's transaction. */
    public void write(long owner, Spool content) {
        try (InputStream in = content.read()) {
            for (int number = 0; (long) number * PIECE_BYTES < content.size(); number++) {
                jdbc.sql("insert into " + table + " (owner_id, number, bytes) values (?, ?, ?)")
                        .params(owner, number, in.readNBytes(PIECE_BYTES))
                        .update();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An owner's file, which the caller closes. A statement for each piece needs no transaction, as a cursor would. */
    public Spool read(long owner) {
        return Spools.written(out -> {
            byte[] piece;
            int number = 0;
            do {
                piece = jdbc.sql("select bytes from " + table + " where owner_id = ? and number = ?")
                        .params(owner, number++)
                        .query((row, index) -> row.getBytes(1))
                        .optional()
                        .orElse(new byte[0]);
                out.write(piece);
            } while (piece.length == PIECE_BYTES);
        });
    }
}
