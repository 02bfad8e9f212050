package ru.pifos.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import ru.pifos.common.Reason;
import ru.pifos.platform.Records;

/** A file's faults. At the thousandth it is refused at once, and the rest of it is not read. */
final class Faults {
    private static final int LISTED = 1000;

    private final List<Reason> found = new ArrayList<>();

    void add(Reason fault) {
        found.add(fault);
        if (found.size() == LISTED) {
            refuseFile();
        }
    }

    List<Reason> all() {
        return found;
    }

    /** Does nothing if there is none. */
    void refuseFile() {
        if (!found.isEmpty()) {
            throw SourceFile.unreadable(found.stream()
                    .sorted(Comparator.comparing(fault -> Objects.requireNonNullElse(fault.row(), 0)))
                    .map(fault -> fault.field() == null ? fault : fault.in(Records.column(fault.field())))
                    .toList());
        }
    }
}
