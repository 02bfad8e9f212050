package ru.pifos.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Notation;
import ru.pifos.platform.Vocabulary;

/** The one table reader: hands out the rows under a file's {@link Header} by their fields' names. */
public final class Table implements RowSource {
    private static final Pattern TOTALS = Pattern.compile("(?iu)(итого|всего|total|grand total|sum)([ :,].*)?");
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}|(?iu:руб\\.?|₽)");

    /** The most that a file may hold if its kind is not {@linkplain ImportKind#isBulk bulk}. */
    private static final int MOST_HELD_ROWS = 100_000;

    private static final int MOST_HELD_CHARACTERS = 20_000_000;

    /** The rows of signatures that may follow the totals. */
    private static final int SIGNED_BELOW = 5;

    /** Numbers that show a mark to separate thousands, and those that only show the other to be the decimal one. */
    private static final Map<String, Pattern> GROUPED = Map.of(
            ",",
            Pattern.compile("-?\\d{1,3}(,\\d{3}){1,5}(,\\d{3}|\\.\\d+)"),
            ".",
            Pattern.compile("-?\\d{1,3}(\\.\\d{3}){1,5}(\\.\\d{3}|,\\d+)"));

    private static final Map<String, Pattern> OTHER_DECIMAL =
            Map.of(",", Pattern.compile("-?[\\d ]{1,40}\\.\\d+"), ".", Pattern.compile("-?[\\d ]{1,40},\\d+"));

    private final Header header;
    private final Vocabulary vocabulary;

    /** The header's cells through the last that has a title. */
    private final int titled;

    /** Where a file uses one mark for decimals, the other may be its thousands separator. In a workbook only text can be in doubt. */
    private final Set<String> marksInDoubt = new TreeSet<>();

    private Sheet.@Nullable Line last;
    private int narrowest = Integer.MAX_VALUE;
    private int widest;
    private int end = Integer.MAX_VALUE;
    private int totals;
    private int belowTotals;
    private int gap;
    private int belowGap;
    private int rows;
    private long characters;

    /**
     * Goes through the file once, to learn what only its whole can tell.
     *
     * @param held whether its reader holds all the rows in memory
     */
    Table(SourceFile file, Header header, Vocabulary vocabulary, boolean held) {
        this.header = header;
        this.vocabulary = vocabulary;
        this.titled = IntStream.range(0, header.line().cells().size())
                        .filter(at -> !header.line().cell(at).isBlank())
                        .max()
                        .orElse(0)
                + 1;
        if (header.sheet().delimiter() == ',') {
            marksInDoubt.add(",");
        }
        lines(line -> {
            survey(line);
            if (held && gap == 0) {
                header.positions()
                        .values()
                        .forEach(position -> characters += line.cell(position).length());
                requireHoldable(++rows, characters, line.number());
            }
        });
        end = totals > 0 ? totals : gap > 0 ? gap : end;
        if (end == Integer.MAX_VALUE
                && last != null
                && !file.endsCleanly()
                && last.cells().size()
                        < Math.min(narrowest, header.line().cells().size())) {
            throw SourceFile.unreadable(Reason.of("file.cutOff").at(last.number()));
        }
    }

    /** Every row of a file that is not imported, or a refusal with its faults. */
    public static <T> List<T> parse(
            SourceFile file, List<Heading> headings, Vocabulary vocabulary, Function<Fields, T> reader) {
        Faults faults = new Faults();
        List<T> values = new ArrayList<>();
        new Table(file, Header.find(file, headings, List.of()), vocabulary, true).forEach(row -> {
            row.read(reader).ifPresent(values::add);
            row.faults().forEach(faults::add);
        });
        faults.refuseFile();
        return values;
    }

    /** Refuses at this line a file that is read whole, if it has come to more than fits in memory. */
    static void requireHoldable(int rows, long characters, int line) {
        if (rows > MOST_HELD_ROWS || characters > MOST_HELD_CHARACTERS) {
            throw SourceFile.unreadable(Reason.of("import.tooManyOfKind", MOST_HELD_ROWS, MOST_HELD_CHARACTERS)
                    .at(line));
        }
    }

    @Override
    public void forEach(Consumer<Row> reader) {
        String marks = String.join("", marksInDoubt);
        lines(line -> reader.accept(row(line, marks)));
    }

    private void lines(Consumer<Sheet.Line> reader) {
        header.sheet().forEach(line -> {
            if (line.number() > header.line().number()
                    && line.number() < end
                    && !line.isEmpty()
                    && !line.cells().equals(header.line().cells())) {
                reader.accept(line);
            }
        });
    }

    private void survey(Sheet.Line line) {
        if (gap > 0
                || (last != null
                        && header.layout() != null
                        && header.layout().endsAtGap()
                        && line.number() > last.number() + breaks(last) + 1)) {
            gap = gap > 0 ? gap : line.number();
            belowGap++;
            return;
        }
        narrowest = last == null ? narrowest : Math.min(narrowest, last.cells().size());
        last = line;
        if (isTotals(line)) {
            totals = line.number();
            belowTotals = 0;
        } else if (totals > 0
                && (++belowTotals > SIGNED_BELOW
                        || line.filled().anyMatch(cell -> Spelling.number(cell).isPresent()))) {
            totals = 0;
        }
        if (totals == 0) {
            widest = Math.max(widest, line.cells().size());
        }
        if (marksInDoubt.size() < 2) {
            line.cells().stream()
                    .filter(cell -> cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0)
                    .map(Spelling::withoutRoubles)
                    .forEach(this::noteMarks);
        }
    }

    private void noteMarks(String cell) {
        GROUPED.forEach((mark, grouped) -> {
            if (grouped.matcher(cell).matches()
                    || (!header.sheet().isWorkbook()
                            && Objects.requireNonNull(OTHER_DECIMAL.get(mark))
                                    .matcher(cell)
                                    .matches())) {
                marksInDoubt.add(mark);
            }
        });
    }

    /** What it leaves unread. */
    List<Text> warnings() {
        List<Text> warnings = new ArrayList<>();
        if (totals > 0) {
            warnings.add(Text.of("file.totals", totals));
        }
        int below = belowGap + (totals > 0 ? belowTotals : 0);
        if (below > 0) {
            warnings.add(Text.of("file.rowsBelow", totals > 0 ? totals : gap, below));
        }
        return warnings;
    }

    /** The line breaks inside a text's quoted cells, each of which takes a line's number. */
    private long breaks(Sheet.Line line) {
        return header.sheet().isWorkbook()
                ? 0
                : (String.join(" ", line.cells()) + " ").lines().count() - 1;
    }

    private Row row(Sheet.Line line, String marks) {
        Map<String, String> cells = new HashMap<>();
        header.positions().forEach((name, position) -> cells.put(name, line.cell(position)));
        Optional.ofNullable(header.layout()).ifPresent(layout -> layout.apply(cells));
        Row row = new Row(vocabulary, line.number(), cells, Notation.doubting(marks));
        cells.forEach((name, cell) -> row.check(!cell.equals(Sheet.NO_VALUE), name, "file.noValue"));
        int width = header.line().cells().size();
        // An unquoted separator inside a value shifts every later cell into the wrong column.
        if (!header.sheet().isWorkbook() && line.cells().stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
            row.fault(Reason.of("file.extraCells", line.cells().size(), width));
        }
        // So does a separator that is left out. A workbook's cells keep their places, and it stores no empty ones at a
        // row's end.
        if (!header.sheet().isWorkbook() && line.cells().size() < Math.min(widest, titled)) {
            row.fault(Reason.of("file.missingCells", line.cells().size(), Math.min(widest, width)));
        }
        return row;
    }

    /** A row that opens with "Итого" and holds nothing but numbers and currencies after it. */
    private static boolean isTotals(Sheet.Line line) {
        return line.filled().findFirst().filter(TOTALS.asMatchPredicate()).isPresent()
                && line.filled()
                        .skip(1)
                        .allMatch(cell -> Spelling.number(cell).isPresent()
                                || CURRENCY.matcher(cell).matches());
    }
}
