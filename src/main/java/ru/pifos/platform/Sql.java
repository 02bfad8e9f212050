package ru.pifos.platform;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Collection;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Money;
import ru.pifos.common.Slices;
import ru.pifos.common.Spelling;
import ru.pifos.common.Units;

/** Small helpers for hand-written queries. */
public final class Sql {

    private Sql() {}

    /** Values for {@code = any(?::type[])}, which has no limit on their number as {@code in (...)} has. */
    public static String[] array(Collection<?> values) {
        return values.stream().map(Object::toString).toArray(String[]::new);
    }

    public static LocalDate date(ResultSet row, String column) throws SQLException {
        return row.getObject(column, LocalDate.class);
    }

    public static Money money(ResultSet row, String column) throws SQLException {
        return new Money(row.getBigDecimal(column));
    }

    public static @Nullable Money optionalMoney(ResultSet row, String column) throws SQLException {
        return row.getBigDecimal(column) == null ? null : money(row, column);
    }

    public static Units units(ResultSet row, String column) throws SQLException {
        return new Units(row.getBigDecimal(column));
    }

    /** A {@code like} pattern that finds these words anywhere, taking their own wildcards literally. */
    public static String containing(String words) {
        return "%" + Spelling.tidy(words).replaceAll("[\\\\%_]", "\\\\$0") + "%";
    }

    /** A client that, inside a transaction, holds only so many of a query's rows at a time. */
    public static JdbcClient streaming(DataSource dataSource) {
        JdbcTemplate template = new JdbcTemplate(dataSource);
        template.setFetchSize(Slices.SIZE);
        return JdbcClient.create(new NamedParameterJdbcTemplate(template));
    }

    /** A plan made while a table was small scans it whole, and a foreign key's check keeps its plan. Bulk work drops them as its tables grow. */
    public static void replan(JdbcClient jdbc) {
        jdbc.sql("discard plans").update();
    }

    /** A {@code like} pattern for {@code searchable}. Its index needs three letters in a row, so fewer are looked for only where a word starts. */
    public static String searching(String words) {
        return Spelling.tidy(words).length() < 3 ? "% " + containing(words).substring(1) : containing(words);
    }
}
