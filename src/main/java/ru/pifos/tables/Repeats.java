package ru.pifos.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.tables.ImportJob.Parsed;

/** The keys that a file's rows have had so far. A row that repeats an earlier one exactly is skipped, and one that differs from it is a fault. */
public final class Repeats<T> {
    /** The low bits of a key's number are its first row's line, and the others a fingerprint of that row. */
    private static final long LINE = (1L << 28) - 1;

    private final ImportJob job;
    private final String column;
    private final Function<T, Object> key;
    private final Fingerprints first = new Fingerprints();

    /** A fault is put to the column. */
    public Repeats(ImportJob job, String column, Function<T, Object> key) {
        this.job = job;
        this.column = column;
        this.key = key;
    }

    /** Those of the file's next rows that are the first with their keys. */
    public List<Parsed<T>> drop(List<Parsed<T>> rows) {
        List<Parsed<T>> kept = new ArrayList<>();
        for (Parsed<T> row : rows) {
            Object identity = key.apply(row.value());
            long contents = Fingerprints.of(row.value().toString()) & ~LINE;
            long earlier = first.get(identity);
            int line = (int) (earlier & LINE) - 1;
            if (earlier == 0) {
                first.put(identity, contents | (row.row() + 1));
                kept.add(row);
            } else if ((earlier & ~LINE) == contents) {
                job.skipped(row, identity, Text.of("import.repeats", line));
            } else {
                job.fault(
                        row,
                        Reason.of("import.contradicts", ImportJob.shown(identity), line)
                                .in(column));
            }
        }
        return kept;
    }

    public boolean has(String identity) {
        return first.has(identity);
    }
}
