package ru.pifos.tables;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.StoredJson;

/** What an import has left behind so that it can be undone: the rows that it wrote, in its importer's own records. They are read when asked for. */
public final class Undo {
    private final Scope scope;
    private final List<Supplier<List<Written>>> parts;

    /** As its file's own row keeps it, with no rows. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Undo(Scope scope) {
        this(scope, List.of());
    }

    Undo(Scope scope, List<Supplier<List<Written>>> parts) {
        this.scope = scope;
        this.parts = parts;
    }

    /**
     * The days that an import bears on.
     *
     * @param from the first of them, if there is any
     * @param instruments if there are any, it bears only on days that hold one of them
     */
    public record Scope(@Nullable LocalDate from, List<String> instruments) {}

    /** One row as JSON. A row that was added has no state before, and one that was dropped has none after. */
    public record Written(
            String type, @Nullable String before, @Nullable String after) {}

    public record Change<T>(@Nullable T before, @Nullable T after) {
        /** Either state, for its key. */
        public T row() {
            return Objects.requireNonNullElse(after, before);
        }
    }

    /** Knows the approved work that may rest on an import. */
    public interface Guard {
        /** With no fund, of every fund. */
        Optional<Reason> restingOn(Undo undo, ImportKind kind, @Nullable String fund, Instant loadedAt);
    }

    /** Knows what must still hold once an import is taken back, or has replaced or corrected stored rows. */
    public interface Check {
        /** Notes how things stand before the undo. What it returns runs after it, and may refuse. */
        Runnable before(ImportKind kind, @Nullable String fund);

        /** The same for a file or a form. What it returns runs only if stored rows were replaced or corrected. */
        Runnable beforeLoading(ImportKind kind, @Nullable String fund, boolean replacing);
    }

    public static Refusal refused(String key, Object... arguments) {
        return Refusal.conflict("CANNOT_UNDO", Reason.of(key, arguments));
    }

    /** Refuses unless each row is stored as the import left it. */
    public static <T, K> void requireUnchanged(List<Change<T>> changes, Function<T, K> key, Map<K, T> stored) {
        for (Change<T> change : changes) {
            if (!Objects.equals(plain(change.after()), plain(stored.get(key.apply(change.row()))))) {
                throw refused("undo.changedSince", key.apply(change.row()));
            }
        }
    }

    public static <T> List<T> added(List<Change<T>> changes) {
        return changes.stream()
                .filter(change -> change.before() == null)
                .map(Change::row)
                .toList();
    }

    /** The earlier states of the rows that were changed or dropped. */
    public static <T> List<T> former(List<Change<T>> changes) {
        return changes.stream()
                .flatMap(change -> Stream.ofNullable(change.before()))
                .toList();
    }

    /** With no zeros at the end of a fraction, which the database may add or drop. */
    private static @Nullable String plain(@Nullable Object row) {
        return row == null ? null : StoredJson.write(row).replaceAll("(\\.\\d*[1-9])0+\\b|\\.0+\\b", "$1");
    }

    @JsonValue
    Scope scope() {
        return scope;
    }

    public @Nullable LocalDate from() {
        return scope.from();
    }

    public List<String> instruments() {
        return scope.instruments();
    }

    /** Those of the rows that are of this type. An importer of a {@linkplain ImportKind#isBulk bulk kind} asks each of the {@link #parts}. */
    public <T> List<Change<T>> changes(Class<T> type) {
        return parts.stream()
                .flatMap(part -> part.get().stream())
                .filter(row -> row.type().equals(type.getSimpleName()))
                .map(row -> new Change<T>(read(row.before(), type), read(row.after(), type)))
                .toList();
    }

    /** The rows in slices that fit in memory, in the order in which they were written. */
    public List<Undo> parts() {
        return parts.stream().map(part -> new Undo(scope, List.of(part))).toList();
    }

    private static <T> @Nullable T read(@Nullable String json, Class<T> type) {
        return json == null ? null : StoredJson.read(json, type);
    }
}
