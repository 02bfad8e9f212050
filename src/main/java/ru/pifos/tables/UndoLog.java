package ru.pifos.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.platform.StoredJson;

/** Gathers what an import leaves behind for its {@link Undo}. The rows go to the database a slice at a time, and eight bytes of each stay here. */
final class UndoLog {
    private final UndoStore store;
    private final @Nullable Long upload;
    private final List<Undo.Written> written = new ArrayList<>();
    private final Set<String> instruments = new TreeSet<>();
    private @Nullable LocalDate firstDay;

    /** The rows that the file added or changed. */
    final Marks own = new Marks();

    /** The rows that it found loaded already. */
    final Marks repeated = new Marks();

    /** The stored rows that it covers and does not hold. */
    final Marks lacked = new Marks();

    /** With no kept file, as for a preview or a typed row, nothing is stored. */
    UndoLog(UndoStore store, @Nullable Long upload) {
        this.store = store;
        this.upload = upload;
    }

    /** Fingerprints of rows' subjects. None may be added once they have been read. */
    static final class Marks {
        private final LongStream.Builder added = LongStream.builder();
        private final SingletonSupplier<long[]> sorted = SingletonSupplier.of(() -> {
            long[] all = added.build().toArray();
            Arrays.sort(all);
            return all;
        });

        void add(Object subject) {
            added.add(Fingerprints.of(
                    subject instanceof String || subject instanceof ImportJob.Named
                            ? subject.toString()
                            : StoredJson.write(Text.from(subject))));
        }

        boolean has(long mark) {
            return Arrays.binarySearch(all(), mark) >= 0;
        }

        long[] all() {
            return sorted.obtain();
        }
    }

    <T extends Record> void wrote(@Nullable T before, @Nullable T after) {
        if (upload == null) {
            return;
        }
        written.add(new Undo.Written(
                Objects.requireNonNullElse(after, before).getClass().getSimpleName(),
                before == null ? null : StoredJson.write(before),
                after == null ? null : StoredJson.write(after)));
        if (written.size() == Slices.SIZE) {
            storeRows(upload);
        }
    }

    void bearsOn(LocalDate day, @Nullable String instrument) {
        firstDay = firstDay == null || day.isBefore(firstDay) ? day : firstDay;
        if (instrument != null) {
            instruments.add(instrument);
        }
    }

    /** Stores what is left. A file rests on the rows that it has replaced, as on those that it repeats. */
    Undo finish(boolean replaced) {
        long id = Objects.requireNonNull(upload);
        storeRows(id);
        store.addMarks(id, true, own.all());
        store.addMarks(id, false, repeated.all());
        if (replaced) {
            store.addMarks(id, false, lacked.all());
        }
        return new Undo(new Undo.Scope(firstDay, List.copyOf(instruments)));
    }

    /** Whether this file holds some of an earlier one's rows and lacks others, as a corrected copy of it would. */
    boolean revises(long earlier) {
        return store.hasMark(earlier, lacked::has)
                && store.hasMark(earlier, mark -> own.has(mark) || repeated.has(mark));
    }

    private void storeRows(long id) {
        if (!written.isEmpty()) {
            store.addRows(id, written);
            written.clear();
        }
    }
}
