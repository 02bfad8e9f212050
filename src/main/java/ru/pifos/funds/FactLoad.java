package ru.pifos.funds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Repeats;
import ru.pifos.tables.Undo;

/**
 * One file's load into a {@link FactTable}, a slice at a time. A slice is written only when the next comes, so the last one, which in most
 * files is the only one, is written after the whole file has been found sound.
 */
final class FactLoad<T extends Record> {
    private final FactTable<T> table;
    private final @Nullable Fund fund;
    private final ImportJob job;
    private final FactRows<T> storage;
    private final FactGuard.Batch<T> guard;
    private final Snapshots.Cover<T> cover;
    private final Repeats<T> repeats;
    private final Map<String, Text> notesOnRepeats;
    private final Map<String, ImportJob.Named> names = new HashMap<>();
    private final TreeSet<LocalDate> dates = new TreeSet<>();
    private final List<Undo.Change<T>> unwritten = new ArrayList<>();

    FactLoad(FactRows<T> storage, ImportJob job, FactGuard.Batch<T> guard, Snapshots.Cover<T> cover) {
        this.table = storage.table();
        this.fund = storage.fund();
        this.job = job;
        this.storage = storage;
        this.guard = guard;
        this.cover = cover;
        this.repeats = new Repeats<>(job, table.headings().get(0).name(), this::named);
        this.notesOnRepeats = fund == null ? Map.of() : table.notesOnRepeats(fund);
    }

    /** Writes the slice before, so that the next finds it stored. That is done in a faulty file too, whose other faults would else be false. */
    void writeEarlier() {
        if (!unwritten.isEmpty()) {
            storage.writePart(facts());
            guard.noteLate(unwritten);
            unwritten.clear();
        }
    }

    /** Judges the next rows, which have their keys. */
    void take(List<Parsed<T>> identified) {
        names.clear();
        List<Parsed<T>> rows = repeats.drop(identified);
        Map<String, T> stored = storage.like(rows.stream().map(Parsed::value).toList());
        rows.stream()
                .map(row -> new Undo.Change<>(stored.get(table.key(row.value())), row.value()))
                .filter(change -> !change.row().equals(change.before()))
                .forEach(unwritten::add);
        if (job.isSound()) {
            guard.review(unwritten);
        }
        for (Parsed<T> row : rows) {
            T fact = row.value();
            T before = stored.get(table.key(fact));
            cover.add(fact);
            if (fact.equals(before)) {
                Optional.ofNullable(notesOnRepeats.get(table.key(fact)))
                        .ifPresentOrElse(
                                note -> job.skipped(row, named(fact), note), () -> job.alreadyLoaded(row, named(fact)));
            } else {
                job.wrote(before, fact);
                Stream.concat(Stream.of(fact), Stream.ofNullable(before))
                        .map(table::date)
                        .forEach(dates::add);
                admit(row, before);
            }
        }
    }

    void finish() {
        job.stopOnFaults();
        guard.finish();
        cover.replaceLacking(repeats::has);
        dates.forEach(job::bearsOn);
        storage.write(facts(), dates);
        guard.noteLate(unwritten);
    }

    private List<T> facts() {
        return unwritten.stream().map(Undo.Change::row).toList();
    }

    private ImportJob.Named named(T fact) {
        return names.computeIfAbsent(table.key(fact), key -> new ImportJob.Named(key, table.title(fund, fact)));
    }

    private void admit(Parsed<T> row, @Nullable T before) {
        T fact = row.value();
        ImportJob.Named subject = named(fact);
        if (before != null) {
            (fund == null ? Optional.of(Changes.between(before, fact)) : table.amend(fund, before, fact))
                    .ifPresentOrElse(
                            changes -> job.met(row, subject, changes),
                            () -> job.clashes(
                                    row, subject.key(), table.headings().get(0).name()));
        } else if (fund == null) {
            job.added(row, subject);
        } else {
            job.faults(row, table.checkNew(fund, fact));
            job.added(row, subject, table.note(fund, fact));
        }
    }
}
