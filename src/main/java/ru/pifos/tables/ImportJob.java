package ru.pifos.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Notation;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.ImportReport.Outcome;

/** One run of an importer: the file, its faults, and what became of each row. */
public final class ImportJob {

    private static final String KEY_TAKEN = "import.keyTaken";

    private static final int ROWS_LISTED_PER_OUTCOME = 200;

    private final SourceFile file;
    private final @Nullable String fund;
    private @Nullable TypedRow typed;
    private final ImportKind kind;
    private final Services services;
    private final UndoLog undo;
    private final Function<List<Heading>, Header> header;
    private final Faults faults = new Faults();
    private final Concerns concerns = new Concerns();
    private final Set<Text> warnings = new LinkedHashSet<>();
    private final List<Audit.Change> changed = new ArrayList<>();
    private final @Nullable Boolean replace;
    private @Nullable Replacement replacement;
    private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    private final List<ImportReport.RowOutcome> outcomes = new ArrayList<>();

    ImportJob(
            SourceFile file,
            Imports.Target target,
            Function<List<Heading>, Header> header,
            Services services,
            UndoLog undo) {
        this.header = header;
        this.file = file;
        this.fund = target.fund();
        this.replace = target.replace();
        this.kind = target.kind();
        this.services = services;
        this.undo = undo;
    }

    /** A job of one typed row and no file. */
    ImportJob(TypedRow typed, Services services, UndoLog undo) {
        this(
                SourceFile.of("", ""),
                typed.target(),
                headings -> {
                    throw new IllegalStateException("A typed row has no header");
                },
                services,
                undo);
        this.typed = typed;
    }

    /** The beans that a job works with. */
    record Services(Vocabulary vocabulary, Audit audit, Entities entities) {}

    /** A row's subject that is shown otherwise than it is keyed. */
    public record Named(String key, Text shown) {

        @Override
        public String toString() {
            return key;
        }
    }

    /** A value read from the file, with the row it came from. */
    public record Parsed<T>(int row, T value) {}

    public SourceFile file() {
        return file;
    }

    public String fund() {
        return Objects.requireNonNull(fund, "This kind of file belongs to no fund");
    }

    /** Whether it is one row from a form or a JSON body, which says nothing of the rows that it lacks. */
    public boolean isTyped() {
        return typed != null;
    }

    /** The id of the stored row that a form corrects. If the correction changes its key, that row is removed afterwards. */
    public Optional<Long> correctedRow() {
        return Optional.ofNullable(typed).map(TypedRow::corrects);
    }

    /** Whether staff have asked that it take the place of stored rows. */
    public boolean isReplacing() {
        return Boolean.TRUE.equals(replace);
    }

    /**
     * Offers the file as a replacement of stored rows, and says whether the importer is to remove them. Otherwise it loads the
     * file beside them, which is rolled back if staff had to choose and have not.
     *
     * @param subjects the rows, as {@link #added} named them
     */
    public boolean replaces(List<?> subjects, Replacement.Choice choice) {
        if (subjects.isEmpty()) {
            return false;
        }
        Replacement earlier = Objects.requireNonNullElse(replacement, new Replacement(0, List.of(), choice, false));
        subjects.forEach(undo.lacked::add);
        replacement = new Replacement(
                earlier.count() + subjects.size(),
                Stream.concat(earlier.rows().stream(), subjects.stream().map(ImportJob::shown))
                        .limit(ROWS_LISTED_PER_OUTCOME)
                        .toList(),
                Collections.max(List.of(earlier.choice(), choice)),
                isReplacing());
        return isReplacing();
    }

    public RowSource table(List<Heading> headings) {
        if (typed != null) {
            return List.of(new Row(services.vocabulary(), 1, typed.cells(), typed.notation()))::forEach;
        }
        Header found = header.apply(headings);
        Table table = new Table(file, found, services.vocabulary(), !kind.isBulk());
        found.warnings(headings).forEach(this::warn);
        table.warnings().forEach(this::warn);
        return table;
    }

    /** A row of a format that is not a table: an XML element, a bank document. */
    public Row row(int line, Map<String, String> cells) {
        return new Row(services.vocabulary(), line, cells, Notation.doubting(""));
    }

    /** All the rows that can be read, for a kind whose file is held in memory. The faults of the others are noted. */
    public <T> List<Parsed<T>> parse(RowSource rows, Function<Fields, T> reader) {
        List<Parsed<T>> parsed = new ArrayList<>();
        read(rows, reader, row -> {
            parsed.add(row);
            Table.requireHoldable(parsed.size(), 0, row.row());
        });
        return parsed;
    }

    /** Hands the rows that can be read to the worker a slice at a time, for a {@linkplain ImportKind#isBulk bulk kind}. */
    public <T> void parse(RowSource rows, Function<Fields, T> reader, Consumer<List<Parsed<T>>> worker) {
        Slices.<Parsed<T>>forEach(slice -> read(rows, reader, slice), slice -> slice(() -> worker.accept(slice)));
    }

    /** Works on one slice of a file, and then lets go of the entities that it read and of the questions that are too many to ask. */
    public void slice(Runnable work) {
        services.entities().releaseAfter(work);
        concerns.trim();
    }

    private <T> void read(RowSource rows, Function<Fields, T> reader, Consumer<Parsed<T>> taker) {
        rows.forEach(row -> {
            Optional<T> value = row.read(reader);
            row.faults().forEach(faults::add);
            row.doubts().forEach(question -> concerns.ask(row.line(), question));
            value.ifPresent(read -> taker.accept(new Parsed<>(row.line(), read)));
        });
    }

    /** Whether the file is still to be loaded, so that writing more of it is worth while. */
    public boolean isSound() {
        return faults.all().isEmpty();
    }

    public <T> List<Parsed<T>> parse(List<Row> rows, Function<Fields, T> reader) {
        return parse(rows::forEach, reader);
    }

    /** Keeps the first row for each key. An exact repeat is skipped; one that differs is a fault. */
    public <T> List<Parsed<T>> distinct(List<Parsed<T>> rows, String column, Function<T, Object> key) {
        return new Repeats<>(this, column, key).drop(rows);
    }

    /** The rows of a kind that never changes once stored. One that is stored already must be the same. */
    public <T> List<Parsed<T>> unseen(
            List<Parsed<T>> rows, Map<String, T> stored, Function<T, String> key, Function<T, Reason> clash) {
        List<Parsed<T>> unseen = new ArrayList<>();
        for (Parsed<T> row : rows) {
            T before = stored.get(key.apply(row.value()));
            if (before == null) {
                unseen.add(row);
            } else if (before.equals(row.value())) {
                alreadyLoaded(row, key.apply(before));
            } else {
                fault(row, clash.apply(row.value()));
            }
        }
        return unseen;
    }

    public void fault(Parsed<?> row, Reason reason) {
        faults.add(reason.at(row.row()));
    }

    public void faults(Parsed<?> row, List<Reason> reasons) {
        reasons.forEach(reason -> fault(row, reason));
    }

    /** Questions a row that is possible but most likely a slip, unless it turns out to be skipped. */
    public void doubt(Parsed<?> row, Reason question) {
        concerns.ask(row.row(), question);
    }

    /** Makes the whole file wait for a second person, who is told why and shown this line. */
    public void needsSecondPerson(Text why, Text line) {
        concerns.guard(why, line);
    }

    Concerns concerns() {
        return concerns;
    }

    /** Refuses the file if any fault has been found. Call it before writing. */
    public void stopOnFaults() {
        if (typed != null && !faults.all().isEmpty()) {
            List<Reason> reasons = faults.all().stream()
                    .map(fault -> new Reason(fault.text(), fault.clauses(), fault.field(), null))
                    .toList();
            if (reasons.get(0).text().value().equals(KEY_TAKEN)) {
                throw Refusal.conflict("ALREADY_EXISTS", reasons.get(0));
            }
            Refusal.ifAny(reasons);
        }
        faults.refuseFile();
    }

    public void added(Parsed<?> row, Object subject) {
        note(row.row(), Outcome.ADDED, subject, null);
    }

    public void added(Parsed<?> row, Object subject, @Nullable Text note) {
        note(row.row(), Outcome.ADDED, subject, note);
    }

    /** A row that is already stored: skipped if it is the same, and otherwise changed, with both states in the trail. */
    public void met(Parsed<?> row, Object subject, Changes changes) {
        if (changes.isEmpty()) {
            alreadyLoaded(row, subject);
        } else {
            note(row.row(), Outcome.CHANGED, subject, changes.text());
            changed.add(new Audit.Change(
                    subject instanceof List<?> key
                            ? key.stream().map(Object::toString).collect(Collectors.joining(" "))
                            : subject.toString(),
                    changes.text()));
            if (changed.size() == Slices.SIZE) {
                recordChanges();
            }
        }
    }

    /** Writes the changed rows that are not yet in the audit trail. */
    void recordChanges() {
        services.audit().recordAll(Action.ROW_CHANGED, fund, changed);
        changed.clear();
    }

    /** A row whose key is that of a stored one, which it may not replace. */
    public void clashes(Parsed<?> row, String key, String field) {
        fault(row, Reason.of(KEY_TAKEN, key).in(field));
    }

    public void alreadyLoaded(Parsed<?> row, Object subject) {
        undo.repeated.add(subject);
        skipped(row, subject, Text.of("import.alreadyLoaded"));
    }

    public void skipped(Parsed<?> row, Object subject, Text why) {
        concerns.forget(row.row());
        note(row.row(), Outcome.SKIPPED, subject, why);
    }

    public void refused(Parsed<?> row, Object subject, List<Reason> reasons) {
        note(
                row.row(),
                Outcome.REFUSED,
                subject,
                Text.from(reasons.stream().map(Reason::sentence).toList()));
    }

    public void warn(Text warning) {
        if (warnings.size() < ROWS_LISTED_PER_OUTCOME) {
            warnings.add(warning);
        }
    }

    /** Notes a row's two states for its importer's undo. */
    public <T extends Record> void wrote(@Nullable T before, @Nullable T after) {
        undo.wrote(before, after);
    }

    /** Once this day or a later one is approved, the import can no longer be undone. */
    public void bearsOn(LocalDate day) {
        undo.bearsOn(day, null);
    }

    /** The same, but only for a day that holds the instrument. */
    public void bearsOn(LocalDate day, String instrument) {
        undo.bearsOn(day, instrument);
    }

    UndoLog undoLog() {
        return undo;
    }

    void offer(Replacement.Choice choice) {
        replacement = Objects.requireNonNull(replacement).offering(choice);
    }

    ImportReport report() {
        return new ImportReport(
                counts.getOrDefault(Outcome.ADDED, 0),
                counts.getOrDefault(Outcome.CHANGED, 0),
                counts.getOrDefault(Outcome.SKIPPED, 0),
                counts.getOrDefault(Outcome.REFUSED, 0),
                outcomes.stream()
                        .sorted(Comparator.comparingInt(ImportReport.RowOutcome::row))
                        .toList(),
                List.copyOf(warnings),
                replacement,
                concerns.questions(),
                concerns.guardedRows());
    }

    private void note(int row, Outcome outcome, Object subject, @Nullable Text note) {
        if (outcome != Outcome.SKIPPED) {
            undo.own.add(subject);
        }
        if (counts.merge(outcome, 1, Integer::sum) <= ROWS_LISTED_PER_OUTCOME) {
            outcomes.add(new ImportReport.RowOutcome(row, outcome, shown(subject), note));
        }
    }

    static Text shown(Object subject) {
        return subject instanceof Named named ? named.shown() : Text.from(subject);
    }
}
