package ru.pifos.platform;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;

/**
 * Stores plain facts as rows: each component of a record is the column of the same name in snake case. A component
 * that is itself such a record adds its own columns.
 */
public final class Records {

    private static final Map<Class<?>, String> COLUMN_TYPES = Map.ofEntries(
            Map.entry(String.class, "text"),
            Map.entry(LocalDate.class, "date"),
            Map.entry(Money.class, "numeric"),
            Map.entry(Units.class, "numeric"),
            Map.entry(BigDecimal.class, "numeric"),
            Map.entry(Percent.class, "numeric"),
            Map.entry(boolean.class, "boolean"),
            Map.entry(long.class, "bigint"),
            Map.entry(int.class, "integer"),
            Map.entry(Text.class, "text"),
            Map.entry(Working.class, "text"));

    private static final Map<Class<?>, Class<?>> BOXED = Map.of(Integer.class, int.class, Long.class, long.class);

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<Part> parts = Stream.of(type.getRecordComponents())
                    .map(each -> new Part(each.getName(), column(each.getName()), each.getType(), each.getAccessor()))
                    .toList();
            try {
                return new Shape(
                        parts,
                        type.getDeclaredConstructor(
                                parts.stream().map(Part::type).toArray(Class<?>[]::new)));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private static final ClassValue<Map<Object, Object>> CONSTANTS = new ClassValue<>() {
        @Override
        protected Map<Object, Object> computeValue(Class<?> type) {
            return Stream.of(type.getEnumConstants()).collect(Collectors.toMap(Object::toString, constant -> constant));
        }
    };

    private Records() {}

    private record Part(String name, String column, Class<?> type, Method accessor) {}

    private record Shape(List<Part> parts, Constructor<?> constructor) {}

    public static <T> RowMapper<T> of(Class<T> type) {
        return (row, number) -> type.cast(read(type, row));
    }

    /** An insert of every component, to which the caller adds the columns that the record lacks. */
    public static <T> BulkInsert<T> insert(String table, Class<T> type, Collection<T> rows) {
        BulkInsert<T> insert = BulkInsert.into(table, rows);
        addColumns(insert, type, row -> row);
        return insert;
    }

    private static <T> void addColumns(BulkInsert<T> insert, Class<?> type, Function<T, Object> part) {
        for (Part component : SHAPES.get(type).parts()) {
            Class<?> kind = BOXED.getOrDefault(component.type(), component.type());
            if (kind.isRecord() && !COLUMN_TYPES.containsKey(kind)) {
                addColumns(insert, kind, row -> Objects.requireNonNull(value(component, part.apply(row))));
            } else {
                insert.column(
                        component.column(),
                        COLUMN_TYPES.getOrDefault(kind, "text"),
                        row -> stored(value(component, part.apply(row))));
            }
        }
    }

    /** The clause that makes an insert replace the row with the same key. */
    public static String replacing(String key, Class<?> type) {
        return SHAPES.get(type).parts().stream()
                .map(Part::column)
                .map(column -> column + " = excluded." + column)
                .collect(Collectors.joining(", ", "on conflict (" + key + ") do update set ", ""));
    }

    public static String column(String field) {
        return field.matches("[a-z]+([A-Z][a-z]+)+")
                ? field.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT)
                : field;
    }

    /** The components that have a value, by name and in order. */
    public static Map<String, Object> values(Record row) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Part component : SHAPES.get(row.getClass()).parts()) {
            Optional.ofNullable(value(component, row)).ifPresent(value -> values.put(component.name(), value));
        }
        return values;
    }

    /** A copy of a record with another value for one component. */
    public static <T> T with(Class<T> type, T row, String name, Object value) {
        Shape shape = SHAPES.get(type);
        try {
            return type.cast(shape.constructor()
                    .newInstance(shape.parts().stream()
                            .map(part -> part.name().equals(name) ? value : value(part, row))
                            .toArray()));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A stored record must be public", e);
        }
    }

    /** A number as a stored record holds it, so that a row read from a file equals the same row read back. */
    public static @Nullable BigDecimal trimmed(@Nullable BigDecimal number) {
        return number == null ? null : number.stripTrailingZeros();
    }

    private static @Nullable Object stored(@Nullable Object value) {

        return value instanceof Percent percent ? percent.value() : value;
    }

    private static @Nullable Object value(Part component, Object row) {
        try {
            return component.accessor().invoke(row);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A stored record must be public", e);
        }
    }

    private static Object read(Class<?> type, ResultSet row) throws SQLException {
        Shape shape = SHAPES.get(type);
        Object[] values = new Object[shape.parts().size()];
        for (int i = 0; i < values.length; i++) {
            Part part = shape.parts().get(i);
            Class<?> kind = part.type();
            values[i] = kind.isRecord() && !COLUMN_TYPES.containsKey(kind)
                    ? read(kind, row)
                    : cell(kind, row, part.column());
        }
        try {
            return shape.constructor().newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A stored record must be public", e);
        }
    }

    private static @Nullable Object cell(Class<?> kind, ResultSet row, String column) throws SQLException {
        Object value = row.getObject(column);
        if (value == null) {
            return null;
        } else if (kind.isEnum()) {
            return Objects.requireNonNull(CONSTANTS.get(kind).get(value));
        } else if (kind == Text.class || kind == Working.class) {
            return StoredJson.read(value.toString(), kind);
        } else if (kind == Units.class) {
            return Sql.units(row, column);
        } else if (value instanceof BigDecimal number) {
            return kind == Money.class
                    ? new Money(number)
                    : kind == Percent.class ? new Percent(number.stripTrailingZeros()) : number.stripTrailingZeros();
        }
        if (value instanceof Timestamp time) {
            return time.toInstant();
        }
        return kind == LocalDate.class ? Sql.date(row, column) : value;
    }
}
