package ru.pifos.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.platform.Records;

/** A file's faults. At the thousandth it is refused at once, and a last line says that the rest was not read. */
final class Faults {
    private static final int LISTED = 1000;

    private final List<Reason> found = new ArrayList<>();

    void add(Reason fault) {
        if (found.size() < LISTED - 1) {
            found.add(fault);
            return;
        }
        found.add(Reason.of("request.moreFaults")
                .at(Stream.concat(found.stream(), Stream.of(fault))
                        .mapToInt(Faults::row)
                        .max()
                        .orElseThrow()));
        refuseFile();
    }

    List<Reason> all() {
        return found;
    }

    /** Does nothing if there is none. */
    void refuseFile() {
        if (!found.isEmpty()) {
            throw SourceFile.unreadable(found.stream()
                    .sorted(Comparator.comparingInt(Faults::row))
                    .map(fault -> fault.field() == null ? fault : fault.in(Records.column(fault.field())))
                    .toList());
        }
    }

    private static int row(Reason fault) {
        return Objects.requireNonNullElse(fault.row(), 0);
    }
}
