package ru.pifos.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;

/**
 * One way to see a file as cells of text, before anything is known of their meaning: a workbook's sheet, or a text under one separator.
 *
 * @param name a sheet's; a text has none
 * @param delimiter a text's separator, or a space for a workbook's sheet
 * @param head the first lines that are not empty
 * @param all reads every line again, and keeps none
 */
record Sheet(String name, char delimiter, List<Line> head, Consumer<Consumer<Line>> all) {
    /** Stands for a workbook's error, or its formula with no saved value. */
    static final String NO_VALUE = "#N/A";

    static final int HEAD = 500;
    static final int MOST_ROWS = 5_000_000;
    static final int MOST_COLUMNS = 1000;
    private static final long MOST_CELLS = 200_000_000;

    record Line(int number, List<String> cells) {
        String cell(int position) {
            return position < cells.size() ? cells.get(position) : "";
        }

        Stream<String> filled() {
            return cells.stream()
                    .filter(cell -> !cell.isEmpty())
                    .map(Spelling::tidy)
                    .filter(cell -> !cell.isEmpty());
        }

        boolean isEmpty() {
            return (cells.isEmpty() || Spelling.tidy(cells.get(0)).isEmpty())
                    && filled().findAny().isEmpty();
        }

        /** The cells as a header's. One that is empty is named by its place, and a repeat is numbered: "Дата (2)". */
        List<String> titles() {
            Map<String, Integer> seen = new HashMap<>();
            return IntStream.range(0, cells.size())
                    .mapToObj(i -> {
                        String title = Spelling.tidy(cells.get(i));
                        String folded = Spelling.fold(title);
                        int count = seen.merge(folded, 1, Integer::sum);
                        return folded.isEmpty()
                                ? (title + " (" + (i + 1) + ")").strip()
                                : count == 1 ? title : title + " (" + count + ")";
                    })
                    .toList();
        }
    }

    boolean isWorkbook() {
        return delimiter == ' ';
    }

    /** Every line, within the limits. */
    void forEach(Consumer<Line> reader) {
        AtomicLong cells = new AtomicLong();
        all.accept(line -> {
            if (line.number() > MOST_ROWS || cells.addAndGet(line.cells().size()) > MOST_CELLS) {
                throw SourceFile.unreadable(
                        Reason.of("file.tooManyRows", MOST_ROWS, MOST_CELLS).at(line.number()));
            }
            if (line.cells().size() > MOST_COLUMNS
                    && line.cells().stream().skip(MOST_COLUMNS).anyMatch(cell -> !cell.isEmpty())) {
                throw SourceFile.unreadable(
                        Reason.of("file.tooManyColumns", MOST_COLUMNS).at(line.number()));
            }
            reader.accept(line);
        });
    }
}
