package ru.pifos.platform;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Streams rows in the text format of {@code COPY}. The database stores the first of them while the later ones are put into words. */
final class CopyRows {

    private static final byte[] NOTHING = {};
    private static final int SENT_AT = 32 * 1024;

    private byte[] buffer = new byte[1024];
    private int length;

    private CopyRows() {}

    /** Each of the values is one column's, in the order of the rows. */
    static void into(JdbcClient jdbc, String table, List<String> columns, List<@Nullable Object[]> values) {
        String copy = "copy " + table + " (" + String.join(", ", columns) + ") from stdin";
        // A client lends its transaction's connection, and translates its errors, only inside a query.
        jdbc.sql("select /* copy " + table + " */").query((ResultSetExtractor<Long>)
                lent -> new CopyRows().send(lent.getStatement().getConnection(), copy, values));
    }

    private long send(Connection connection, String sql, List<@Nullable Object[]> values) throws SQLException {
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql);
        try {
            for (int row = 0; row < values.get(0).length; row++) {
                for (@Nullable Object[] column : values) {
                    add(column[row]);
                }
                buffer[length - 1] = '\n';
                if (length >= SENT_AT) {
                    copy.writeToCopy(buffer, 0, length);
                    length = 0;
                }
            }
            copy.writeToCopy(buffer, 0, length);
            return copy.endCopy();
        } catch (SQLException | RuntimeException | Error e) {
            abandon(copy, e);
            throw e;
        }
    }

    /** Until the copy ends, the connection takes nothing else, not even the rollback. */
    private static void abandon(CopyIn copy, Throwable cause) {
        try {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }

    private void add(@Nullable Object value) {
        byte[] bytes = value == null ? NOTHING : BulkInsert.words(value).getBytes(StandardCharsets.UTF_8);
        int most = length + 2 * bytes.length + 3;
        if (most > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(most, 2 * buffer.length));
        }
        byte[] into = buffer;
        int at = length;
        if (value == null) {
            into[at++] = '\\';
            into[at++] = 'N';
        }
        for (byte next : bytes) {
            if (next == '\\' || next == '\t' || next == '\n' || next == '\r') {
                into[at++] = '\\';
                into[at++] = next == '\t' ? (byte) 't' : next == '\n' ? (byte) 'n' : next == '\r' ? (byte) 'r' : next;
            } else {
                into[at++] = next;
            }
        }
        into[at++] = '\t';
        length = at;
    }
}
