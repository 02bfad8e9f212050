package ru.pifos.tables;

import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Notation;
import ru.pifos.platform.Vocabulary;

/** One row of a file. Its faults carry its number. */
public final class Row extends Fields {

    private final int number;
    private final Map<String, String> cells;

    Row(Vocabulary vocabulary, int number, Map<String, String> cells, Notation notation) {
        super(vocabulary, notation);
        this.number = number;
        this.cells = cells;
    }

    public int line() {
        return number;
    }

    @Override
    public @Nullable String raw(String name) {
        return cells.get(name);
    }

    @Override
    public void fault(Reason reason) {
        super.fault(reason.at(number));
    }

    @Override
    protected Optional<LocalDate> parseDate(String text) {
        return Spelling.date(text).or(() -> Spelling.serialDate(text));
    }
}
