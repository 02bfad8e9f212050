package ru.pifos.platform;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Streams a book's rows for a seal. A query casts every column to text, so that the driver has no say in its form. */
@Component
public class BookRows {

    private final JdbcClient jdbc;

    BookRows(DataSource dataSource) {
        this.jdbc = Sql.streaming(dataSource);
    }

    /** Takes one value of one row. */
    public interface Reader {
        void take(@Nullable String value);

        /** The same in UTF-8, as the database sends it. */
        default void takeBytes(byte @Nullable [] value) {
            take(value == null ? null : new String(value, StandardCharsets.UTF_8));
        }
    }

    /** Runs a query whose parameters are a fund's id and the first and last days of a period. */
    public void read(String sql, long fund, LocalDate from, LocalDate through, Reader reader) {
        jdbc.sql(sql).params(fund, from, through).query((RowCallbackHandler) row -> {
            int columns = row.getMetaData().getColumnCount();
            for (int column = 1; column <= columns; column++) {
                reader.takeBytes(row.getBytes(column));
            }
        });
    }
}
