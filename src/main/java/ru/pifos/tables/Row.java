package ru.pifos.tables;

import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Vocabulary;

/** One row of a file. Its faults carry its number. */
public final class Row extends Fields {

    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

    private final int number;
    private final Map<String, String> cells;
    private final String marksInDoubt;

    /**
     * A row of named cells.
     *
     * @param marksInDoubt the comma or dot, if the file gives cause to think that it may separate thousands
     */
    public Row(Vocabulary vocabulary, int number, Map<String, String> cells, String marksInDoubt) {
        super(vocabulary);
        this.number = number;
        this.cells = cells;
        this.marksInDoubt = marksInDoubt;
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

    @Override
    protected boolean isAmbiguous(String typed) {
        String text = marksInDoubt.isEmpty() ? "" : Spelling.withoutRoubles(typed);
        return THOUSANDS_OR_DECIMALS.matcher(text).matches()
                && marksInDoubt.indexOf(text.charAt(text.length() - 4)) >= 0;
    }
}
