package ru.pifos.tables;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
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

    /**
     * A row of named cells.
     *
     * @param marksInDoubt the comma or dot, if the file gives cause to think that it may separate thousands
     */
    public Row(Vocabulary vocabulary, int number, Map<String, String> cells, String marksInDoubt) {
        this(vocabulary, number, cells, Notation.doubting(marksInDoubt));
    }

    private Row(Vocabulary vocabulary, int number, Map<String, String> cells, Notation notation) {
        super(vocabulary, notation);
        this.number = number;
        this.cells = cells;
    }

    /** A form or a JSON body as a table's only row. Its numbers are read as that source writes them. */
    static Row entered(Vocabulary vocabulary, List<Heading> headings, Fields source) {
        Map<String, String> cells = source.require(fields -> headings.stream()
                .collect(Collectors.toMap(Heading::name, heading -> Objects.toString(fields.raw(heading.name()), ""))));
        return new Row(vocabulary, 1, cells, source.notation());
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
