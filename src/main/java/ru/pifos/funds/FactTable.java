package ru.pifos.funds;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.OwnFormat;

/**
 * A kind of a fund's dated facts that is kept as one table of records. It describes its columns and reads one row;
 * {@link FactImporter} gives it a file import, a form and an API route.
 *
 * <p>The table has {@code id}, {@code key}, {@code fund_id} unless all funds share it, and a column for each of the record's components.
 */
public interface FactTable<T extends Record> {

    ImportKind importKind();

    String table();

    Class<T> type();

    List<Heading> headings();

    /** The format other than a table in which its rows also come. */
    default @Nullable OwnFormat format() {
        return null;
    }

    /** Reads and checks one row. */
    T read(Lookup lookup, Fields fields);

    /** Gives a file's rows their keys, where those depend on what is stored, and notes the faults that only the whole file shows. */
    default List<ImportJob.Parsed<T>> identify(Fund fund, ImportJob job, List<ImportJob.Parsed<T>> rows) {
        return rows;
    }

    /**
     * Identifies one file's rows. A table of a bulk kind gets them a slice at a time, each once those before it are stored.
     *
     * @param wholeFile reads all the file's facts again
     */
    default Identifying<T> identifying(Fund fund, ImportJob job, Consumer<Consumer<T>> wholeFile) {
        return rows -> identify(fund, job, rows);
    }

    /** {@link #identify} for one file, which may remember its earlier slices. */
    interface Identifying<T> {
        List<ImportJob.Parsed<T>> identify(List<ImportJob.Parsed<T>> rows);

        /** Notes the faults that only the whole file shows. Its last slice is not stored yet. */
        default void finish() {}
    }

    /** Tells it from the fund's other facts of this kind. */
    String key(T fact);

    /** What an import's report calls it. */
    default Text title(@Nullable Fund fund, T fact) {
        return Text.from(key(fact));
    }

    /** The first day that it bears on. */
    LocalDate date(T fact);

    /** The faults of a fact that is not yet stored, for checks that a repeated row must not fail. */
    default List<Reason> checkNew(Fund fund, T fact) {
        return List.of();
    }

    /** Prepares to replace a stored fact and says what differs, or nothing if it may not be replaced. */
    default Optional<Changes> amend(Fund fund, T stored, T fact) {
        return Optional.empty();
    }

    /** Takes a fact out of the books before its row is removed, and says whether it could. As a rule, preparing to correct it does that. */
    default boolean withdraw(Fund fund, T fact) {
        return amend(fund, fact, fact).isPresent();
    }

    /** The keys of those of these stored facts that have left no trace in the books, and so need not be {@linkplain #withdraw withdrawn} one by one. */
    default Set<String> unbooked(Fund fund, List<T> facts) {
        return Set.of();
    }

    /** Whether approved days may rest on its rows, so that changing one of theirs needs a second person. */
    default boolean bearsOnDays() {
        return true;
    }

    /** Why a row needs a second person, beyond the grounds that {@link FactGuard} finds in every table. A new row has no state before, and a removed one none after. */
    default Optional<Text> secondPerson(Fund fund, @Nullable T before, @Nullable T after) {
        return Optional.empty();
    }

    /** What the import's report says of a new fact. */
    default @Nullable Text note(Fund fund, T fact) {
        return fund.isSealed(date(fact)) ? Text.of("import.late") : null;
    }

    /** What the report says in place of "already loaded" of stored facts that have no effect, by their keys. */
    default Map<String, Text> notesOnRepeats(Fund fund) {
        return Map.of();
    }

    /** Runs once new and corrected facts are stored. */
    default void stored(Fund fund, List<T> facts) {}
}
