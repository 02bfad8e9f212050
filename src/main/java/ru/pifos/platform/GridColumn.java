package ru.pifos.platform;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;

/**
 * A column of a {@link Grid}. Its heading is the message {@code column.NAME}.
 *
 * @param link an address in which {@code {name}} stands for that column of the row; none if one of them is null
 */
public record GridColumn(
        String name,
        Type type,
        List<Labelled> choices,
        @Nullable String link,
        Total total,
        boolean shown,
        boolean optional) {

    public enum Total {
        NONE,
        SUM,
        ONE_CURRENCY
    }

    public enum Type {
        TEXT("''"),
        /** An identifier, which is never broken across lines. */
        CODE("''"),
        DATE("date '0001-01-01'"),
        TIME("timestamptz '0001-01-01'"),
        MONEY("0"),
        /** A decimal shown with the scale that the query gives it. */
        NUMBER("0"),
        /** A tick, or nothing. */
        FLAG("false"),
        LABEL("''"),
        BADGE("''"),
        /** A stored {@link Text}. */
        MESSAGE("''"),
        /** A link to the row's working. */
        WHY("''"),
        /** A link to the page where the row is dealt with. */
        ACTION("''");

        private final String whenNull;

        Type(String whenNull) {
            this.whenNull = whenNull;
        }
    }

    public static GridColumn text(String name) {
        return of(name, Type.TEXT);
    }

    /** A text whose first word may be the name of one of these. */
    public static GridColumn prefixed(String name, Labelled[] prefixes) {
        return new GridColumn(name, Type.TEXT, List.of(prefixes), null, Total.NONE, true, true);
    }

    public static GridColumn code(String name) {
        return of(name, Type.CODE);
    }

    public static GridColumn date(String name) {
        return of(name, Type.DATE);
    }

    public static GridColumn time(String name) {
        return of(name, Type.TIME);
    }

    public static GridColumn money(String name) {
        return of(name, Type.MONEY);
    }

    public static GridColumn number(String name) {
        return of(name, Type.NUMBER);
    }

    public static GridColumn flag(String name) {
        return of(name, Type.FLAG);
    }

    public static GridColumn message(String name) {
        return of(name, Type.MESSAGE);
    }

    public static GridColumn label(String name, Labelled[] choices) {
        return new GridColumn(name, Type.LABEL, List.of(choices), null, Total.NONE, true, true);
    }

    public static GridColumn badge(String name, Labelled[] choices) {
        return new GridColumn(name, Type.BADGE, List.of(choices), null, Total.NONE, true, true);
    }

    public static GridColumn why(String link) {
        return of("why", Type.WHY).linked(link);
    }

    public static GridColumn action(String name, String link) {
        return of(name, Type.ACTION).linked(link);
    }

    public static GridColumn download(String link) {
        return action("download", link);
    }

    public GridColumn linked(@Nullable String address) {
        return new GridColumn(name, type, choices, address, total, shown, optional);
    }

    public GridColumn withTotal() {
        return new GridColumn(name, type, choices, link, Total.SUM, shown, optional);
    }

    /** For amounts in the row's {@code currency} column, which add up only while the list has one currency. */
    public GridColumn withTotalInOneCurrency() {
        return new GridColumn(name, type, choices, link, Total.ONE_CURRENCY, shown, optional);
    }

    public boolean totalled() {
        return total != Total.NONE;
    }

    /** It has a filter and is exported, but takes no room on the page. */
    public GridColumn filterOnly() {
        return new GridColumn(name, type, choices, link, total, false, optional);
    }

    /** It is never null, so a list sorted by it can be paged along an index. */
    public GridColumn required() {
        return new GridColumn(name, type, choices, link, total, shown, false);
    }

    public Text heading() {
        return Text.of("column." + name);
    }

    public boolean isNumeric() {
        return type == Type.MONEY || type == Type.NUMBER;
    }

    public boolean isData() {
        return type != Type.WHY && type != Type.ACTION;
    }

    public boolean isSortable() {
        return isData() && type != Type.MESSAGE;
    }

    /** Never null, because a page's cursor is compared with it. */
    String sortKey() {
        return optional ? "coalesce(" + quoted() + ", " + type.whenNull + ")" : quoted();
    }

    String quoted() {
        return '"' + name + '"';
    }

    @Nullable
    Object read(ResultSet row) throws SQLException {
        return isData() ? read(row, name) : heading();
    }

    /** The name under which a query gives its total. */
    String totalName() {
        return name + "_in_all";
    }

    @Nullable
    Object read(ResultSet row, String label) throws SQLException {
        String text = row.getString(label);
        if (text == null) {
            return null;
        }
        return switch (type) {
            case DATE -> Sql.date(row, label);
            case TIME -> row.getTimestamp(label).toInstant();
            case MONEY -> Sql.money(row, label);
            case FLAG -> row.getBoolean(label) ? Boolean.TRUE : null;
            case NUMBER -> row.getBigDecimal(label);
            case LABEL, BADGE -> choice(text);
            case MESSAGE -> StoredJson.read(text, Text.class);
            default -> worded(text);
        };
    }

    private static GridColumn of(String name, Type type) {
        return new GridColumn(name, type, List.of(), null, Total.NONE, true, true);
    }

    private Object worded(String text) {
        for (Labelled prefix : choices) {
            if (text.startsWith(prefix.name() + " ")) {
                return Text.of(
                        "grid.prefixed", prefix, text.substring(prefix.name().length() + 1));
            }
        }
        return text;
    }

    private Labelled choice(String text) {
        for (Labelled choice : choices) {
            if (choice.name().equals(text)) {
                return choice;
            }
        }
        throw new IllegalStateException("The column " + name + " has no choice " + text);
    }
}
