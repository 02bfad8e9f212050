package ru.pifos.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Vocabulary;

/** The one table reader: finds the header in a CSV or XLSX file, and hands out the rows under it by column name. */
public final class Table {

    private static final int ROWS_ABOVE_HEADER = 30;
    private static final Pattern TOTALS = Pattern.compile("(?iu)(итого|всего|total|grand total|sum)( .*|:)?");
    private static final Pattern COMMA_DECIMAL = Pattern.compile("-?[\\d. ]+,\\d+");
    private static final Pattern DOT_DECIMAL = Pattern.compile("-?[\\d,]+\\.\\d+");

    private final Sheet sheet;
    private final int headerIndex;
    private final List<Heading> headings;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> repeated = new ArrayList<>();

    private Table(Sheet sheet, int headerIndex, List<Heading> headings) {
        this.sheet = sheet;
        this.headerIndex = headerIndex;
        this.headings = headings;
        List<String> cells = sheet.lines().get(headerIndex).cells();
        for (int i = 0; i < cells.size(); i++) {
            String folded = Spelling.fold(cells.get(i));
            for (Heading heading : headings) {
                if (heading.isCalled(folded) && positions.put(heading.name(), i) != null) {
                    repeated.add(heading.column());
                }
            }
        }
    }

    /** How well a file fits these columns: the number it has, or zero if it lacks a required one. */
    public static int fit(SourceFile file, List<Heading> headings) {
        return headers(file, headings).stream()
                .filter(table -> table.missing().isEmpty())
                .mapToInt(table -> table.positions.size())
                .max()
                .orElse(0);
    }

    /** Every row of a file that is not imported, or a refusal with every fault. */
    public static <T> List<T> parse(
            SourceFile file, List<Heading> headings, Vocabulary vocabulary, Function<Fields, T> reader) {
        List<Row> rows = read(file, headings, vocabulary);
        List<T> values = rows.stream().flatMap(row -> row.read(reader).stream()).toList();
        if (values.size() < rows.size()) {
            throw SourceFile.unreadable(
                    rows.stream().flatMap(row -> row.faults().stream()).toList());
        }
        return values;
    }

    static List<Row> read(SourceFile file, List<Heading> headings, Vocabulary vocabulary) {
        List<Table> found = headers(file, headings);
        Table best = found.stream()
                .max(Comparator.comparingInt(
                        table -> table.positions.size() - 100 * table.missing().size()))
                .orElseThrow(() -> SourceFile.unreadable(Reason.of(
                                "file.noHeader",
                                headings.stream()
                                        .filter(Heading::required)
                                        .map(Heading::column)
                                        .toList())
                        .at(1)));
        int line = best.sheet.lines().get(best.headerIndex).number();
        List<Reason> faults = new ArrayList<>();
        best.missing()
                .forEach(heading -> faults.add(Reason.of("file.noColumn", heading.column(), heading.title())
                        .in(heading.column())
                        .at(line)));
        best.repeated.forEach(
                name -> faults.add(Reason.of("file.columnTwice").in(name).at(line)));
        if (best.sheet.isWorkbook()
                && found.stream().filter(table -> table.missing().isEmpty()).count() > 1) {
            faults.add(Reason.of("file.severalSheets"));
        }
        if (!faults.isEmpty()) {
            throw SourceFile.unreadable(faults);
        }
        return new Table(best.sheet.whole(file), best.headerIndex, headings)
                .rows(vocabulary, best.sheet.isWorkbook() || file.text().matches("(?s).*[\\r\\n]"));
    }

    /** For each way to read the file, the row near its top that names the most of the columns. */
    private static List<Table> headers(SourceFile file, List<Heading> headings) {
        return Sheet.candidates(file, ROWS_ABOVE_HEADER).stream()
                .flatMap(sheet -> IntStream.range(0, Math.min(sheet.lines().size(), ROWS_ABOVE_HEADER))
                        .mapToObj(index -> new Table(sheet, index, headings))
                        .filter(table -> !table.positions.isEmpty())
                        .max(Comparator.comparingInt(table -> table.positions.size()))
                        .stream())
                .toList();
    }

    private List<Heading> missing() {
        return headings.stream()
                .filter(heading -> heading.required() && !positions.containsKey(heading.name()))
                .toList();
    }

    private List<Row> rows(Vocabulary vocabulary, boolean endsCleanly) {
        List<String> header = sheet.lines().get(headerIndex).cells();
        List<Sheet.Line> lines = sheet
                .lines()
                .subList(headerIndex + 1, sheet.lines().size())
                .stream()
                .filter(line ->
                        filled(line).findAny().isPresent() && !line.cells().equals(header))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!lines.isEmpty() && isTotals(lines.get(lines.size() - 1))) {
            lines.remove(lines.size() - 1);
        }
        if (!endsCleanly
                && lines.size() > 1
                && lines.get(lines.size() - 1).cells().size()
                        < lines.stream()
                                .limit(lines.size() - 1L)
                                .mapToInt(line -> line.cells().size())
                                .min()
                                .orElse(0)) {
            throw SourceFile.unreadable(
                    Reason.of("file.cutOff").at(lines.get(lines.size() - 1).number()));
        }
        String marksInDoubt = marksInDoubt(lines);
        return lines.stream()
                .map(line -> row(line, header.size(), vocabulary, marksInDoubt))
                .toList();
    }

    /** Where a file uses one mark for decimals, the other may be its thousands separator. A workbook's numbers are exact. */
    private String marksInDoubt(List<Sheet.Line> lines) {
        if (sheet.isWorkbook()) {
            return "";
        }
        boolean comma = sheet.delimiter() == ','
                || lines.stream().flatMap(Table::filled).anyMatch(DOT_DECIMAL.asMatchPredicate());
        boolean dot = lines.stream().flatMap(Table::filled).anyMatch(COMMA_DECIMAL.asMatchPredicate());
        return (comma ? "," : "") + (dot ? "." : "");
    }

    private Row row(Sheet.Line line, int width, Vocabulary vocabulary, String marksInDoubt) {
        Map<String, String> cells = new HashMap<>();
        positions.forEach((name, position) ->
                cells.put(name, position < line.cells().size() ? line.cells().get(position) : ""));
        Row row = new Row(vocabulary, line.number(), cells, marksInDoubt);
        // An unquoted separator inside a value shifts every later cell into the wrong column.
        if (!sheet.isWorkbook() && line.cells().stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
            row.fault(Reason.of("file.extraCells", line.cells().size(), width));
        }
        return row;
    }

    /** A last row that opens with "Итого" and holds nothing but numbers after it. */
    private static boolean isTotals(Sheet.Line line) {
        return filled(line).findFirst().filter(TOTALS.asMatchPredicate()).isPresent()
                && filled(line).skip(1).allMatch(cell -> Spelling.number(cell).isPresent());
    }

    private static Stream<String> filled(Sheet.Line line) {
        return line.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .map(Spelling::tidy)
                .filter(cell -> !cell.isEmpty());
    }
}
