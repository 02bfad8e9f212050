package ru.pifos.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.platform.Records;

/**
 * Where a file's table starts, and which column holds each field.
 *
 * @param line none at all, numbered zero, in a file without a header
 * @param repeated the columns that it names twice
 * @param layout the saved layout by which it was found, if not by the kind's own names
 */
record Header(
        Sheet sheet,
        Sheet.Line line,
        Map<String, Integer> positions,
        List<String> repeated,
        @Nullable Layout layout) {
    private static final int ROWS_ABOVE = 30;

    /** How well a file fits these columns: the number that it has, or zero if it lacks a required one. */
    static int fit(SourceFile file, List<Heading> headings) {
        return own(file, headings).stream()
                .filter(header -> header.missing(headings).isEmpty())
                .mapToInt(Header::width)
                .max()
                .orElse(0);
    }

    static int fit(SourceFile file, Layout layout) {
        return layout.headless()
                ? 0
                : laidOut(file, layout).stream()
                        .filter(header -> layout.explains(header.line))
                        .mapToInt(Header::width)
                        .max()
                        .orElse(0);
    }

    /** By the kind's own names, unless a saved layout explains as many of the file's columns. */
    static Header find(SourceFile file, List<Heading> headings, List<Layout> layouts) {
        int least = Math.max(
                fit(file, headings),
                layouts.stream().mapToInt(layout -> fit(file, layout)).max().orElse(0));
        List<Layout> fitting = layouts.stream()
                .filter(layout -> least > 0 && fit(file, layout) == least)
                .toList();
        if (fitting.size() > 1) {
            throw SourceFile.unreadable(Reason.of(
                    "layout.several", fitting.stream().map(Layout::name).toList()));
        }
        return fitting.isEmpty() ? find(file, headings) : find(file, fitting.get(0));
    }

    static Header find(SourceFile file, Layout layout) {
        List<Header> found = laidOut(file, layout);
        if (found.size() > 1 && found.get(0).sheet.isWorkbook()) {
            throw SourceFile.unreadable(Reason.of("file.severalSheets"));
        }
        return found.stream()
                .max(Comparator.comparingInt(
                        header -> header.sheet.head().get(0).cells().size()))
                .orElseThrow(() -> SourceFile.unreadable(Reason.of(
                                "layout.doesNotFit",
                                layout.name(),
                                layout.titles().toList())
                        .at(1)));
    }

    private static Header find(SourceFile file, List<Heading> headings) {
        List<Header> found = own(file, headings);
        Header best = found.stream()
                .max(Comparator.comparingInt(header ->
                        header.width() - 100 * header.missing(headings).size()))
                .orElseThrow(() -> SourceFile.unreadable(Reason.of(
                                "file.noHeader",
                                headings.stream()
                                        .filter(Heading::required)
                                        .map(Heading::column)
                                        .toList())
                        .at(1)));
        int line = best.line.number();
        List<Reason> faults = new ArrayList<>();
        best.missing(headings)
                .forEach(heading -> faults.add(Reason.of("file.noColumn", heading.column(), heading.title())
                        .in(heading.column())
                        .at(line)));
        best.repeated.forEach(
                name -> faults.add(Reason.of("file.columnTwice").in(name).at(line)));
        if (best.sheet.isWorkbook()
                && found.stream()
                                .filter(header -> header.missing(headings).isEmpty())
                                .count()
                        > 1) {
            faults.add(Reason.of("file.severalSheets"));
        }
        if (!faults.isEmpty()) {
            throw SourceFile.unreadable(faults);
        }
        return best;
    }

    /** On each sheet, the row near its top that names the most of the columns. */
    private static List<Header> own(SourceFile file, List<Heading> headings) {
        Map<String, List<Heading>> called = new HashMap<>();
        headings.forEach(heading -> heading.foldedNames()
                .forEach(name ->
                        called.computeIfAbsent(name, each -> new ArrayList<>()).add(heading)));
        return file.sheets().stream()
                .flatMap(sheet -> sheet.head().stream()
                        .limit(ROWS_ABOVE)
                        .map(line -> own(sheet, line, called))
                        .filter(header -> header.width() > 0)
                        .max(Comparator.comparingInt(Header::width))
                        .stream())
                .toList();
    }

    private static Header own(Sheet sheet, Sheet.Line line, Map<String, List<Heading>> called) {
        Map<String, Integer> positions = new HashMap<>();
        List<String> repeated = new ArrayList<>();
        for (int i = 0; i < Math.min(line.cells().size(), Sheet.MOST_COLUMNS); i++) {
            String cell = line.cell(i);
            for (Heading heading : called.getOrDefault(cell.length() > 200 ? "" : Spelling.fold(cell), List.of())) {
                if (positions.put(heading.name(), i) != null) {
                    repeated.add(heading.column());
                }
            }
        }
        return new Header(sheet, line, positions, repeated, null);
    }

    /** The sheet that the layout names, or in a workbook without it any that has the titles. */
    private static List<Header> laidOut(SourceFile file, Layout layout) {
        boolean named = file.sheets().stream().anyMatch(sheet -> sheet.name().equals(layout.sheet()));
        return file.sheets().stream()
                .filter(sheet -> !named || sheet.name().equals(layout.sheet()))
                .flatMap(sheet -> (layout.headless()
                                ? sheet.head().stream().limit(1).map(Header::numbering)
                                : sheet.head().stream())
                        .flatMap(line -> laidOut(sheet, line, layout).stream()).findFirst().stream())
                .toList();
    }

    private static Optional<Header> laidOut(Sheet sheet, Sheet.Line line, Layout layout) {
        List<String> titles = line.titles().stream().map(Spelling::fold).toList();
        Map<String, Integer> positions = new HashMap<>();
        layout.columns()
                .forEach(column -> Optional.ofNullable(column.title())
                        .ifPresent(title -> positions.put(column.field(), titles.indexOf(Spelling.fold(title)))));
        return positions.containsValue(-1)
                ? Optional.empty()
                : Optional.of(new Header(sheet, line, positions, List.of(), layout));
    }

    /** What stands for a header above a file's first line. */
    static Sheet.Line numbering(Sheet.Line first) {
        return new Sheet.Line(
                0,
                IntStream.rangeClosed(1, first.cells().size())
                        .mapToObj(String::valueOf)
                        .toList());
    }

    /** How it is read, where that could surprise. */
    List<Text> warnings(List<Heading> headings) {
        if (layout != null) {
            return Stream.concat(
                            Stream.of(Text.of("layout.used", layout.name())),
                            layout.columns().stream()
                                    .filter(column -> column.value() != null)
                                    .map(column -> Text.of(
                                            "layout.fixedUsed",
                                            Records.column(column.field()),
                                            String.valueOf(column.value()))))
                    .toList();
        }
        return IntStream.range(0, line.cells().size())
                .filter(i -> !positions.containsValue(i))
                .mapToObj(line::cell)
                .flatMap(title -> headings.stream()
                        .filter(heading -> !positions.containsKey(heading.name())
                                && heading.foldedNames().contains(Spelling.fold(title.replaceFirst("(?s)[,(].*", ""))))
                        .map(heading -> Text.of("file.nearColumn", title, heading.title())))
                .toList();
    }

    private int width() {
        return Set.copyOf(positions.values()).size();
    }

    private List<Heading> missing(List<Heading> headings) {
        return headings.stream()
                .filter(heading -> heading.required() && !positions.containsKey(heading.name()))
                .toList();
    }
}
