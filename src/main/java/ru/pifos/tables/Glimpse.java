package ru.pifos.tables;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;

/**
 * A look at the top of a file, for staff who are mapping its columns.
 *
 * @param sheets a workbook's; a text has none
 * @param row the header's number, or zero if there is none
 * @param rows the first under the header, each as wide as the titles
 */
public record Glimpse(List<String> sheets, String sheet, int row, List<String> titles, List<List<String>> rows) {
    private static final int SHOWN = 5;

    /** What is not given is guessed: the header is the first of the rows that have the most cells filled. */
    public static Glimpse of(SourceFile file, @Nullable String name, @Nullable Integer row) {
        Sheet sheet = file.sheets().stream()
                .filter(each -> each.isWorkbook() && each.name().equals(name))
                .findFirst()
                .or(() -> file.sheets().stream()
                        .filter(each -> !each.head().isEmpty())
                        .max(Comparator.comparingLong(Glimpse::cells)))
                .filter(each -> !each.head().isEmpty())
                .orElseThrow(() -> SourceFile.unreadable(Reason.of("file.empty")));
        Sheet.Line widest = Collections.max(
                sheet.head(), Comparator.comparingLong(line -> line.filled().count()));
        return of(
                file,
                sheet,
                row == null
                        ? widest
                        : row == 0
                                ? Header.numbering(sheet.head().get(0))
                                : sheet.head().stream()
                                        .filter(line -> line.number() >= row)
                                        .findFirst()
                                        .orElse(widest));
    }

    /** As a layout reads it. */
    public static Glimpse of(SourceFile file, Layout layout) {
        Header header = Header.find(file, layout);
        return of(file, header.sheet(), header.line());
    }

    /** The title that is one of the heading's own names. */
    public Optional<String> titleOf(Heading heading) {
        return titles.stream()
                .filter(title -> heading.foldedNames().contains(Spelling.fold(title)))
                .findFirst();
    }

    private static Glimpse of(SourceFile file, Sheet sheet, Sheet.Line header) {
        return new Glimpse(
                file.sheets().stream()
                        .filter(Sheet::isWorkbook)
                        .map(Sheet::name)
                        .toList(),
                sheet.name(),
                header.number(),
                header.titles(),
                sheet.head().stream()
                        .filter(line -> line.number() > header.number() && !line.isEmpty())
                        .limit(SHOWN)
                        .map(line -> IntStream.range(0, header.cells().size())
                                .mapToObj(line::cell)
                                .toList())
                        .toList());
    }

    /** A decimal comma splits rows too, so a separator is judged by the width that its rows share. */
    private static long cells(Sheet sheet) {
        return sheet.head().stream()
                .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .mapToLong(rows -> (rows.getKey() - 1) * rows.getValue() * (sheet.delimiter() == ',' ? 1 : 2))
                .max()
                .orElse(0);
    }
}
