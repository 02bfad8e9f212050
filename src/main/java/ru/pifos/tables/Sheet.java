package ru.pifos.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/**
 * A file's cells as text, before anything is known of their meaning.
 *
 * @param delimiter a text file's separator, or a space for a workbook's sheet
 */
record Sheet(List<Line> lines, char delimiter) {

    record Line(int number, List<String> cells) {}

    /** A spreadsheet keeps 15 significant digits; anything beyond them in a fraction is binary noise. */
    private static final MathContext SPREADSHEET = new MathContext(15);

    boolean isWorkbook() {
        return delimiter == ' ';
    }

    /** Every way to read the first rows: a workbook's sheets, or a text under each separator. */
    static List<Sheet> candidates(SourceFile file, int rows) {
        if (file.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
            throw SourceFile.unreadable(Reason.of("file.oldExcel"));
        }
        if (file.startsWith('P', 'K', 3, 4)) {
            return workbook(file);
        }
        return Stream.of(',', ';', '\t', '|')
                .map(delimiter -> text(file, delimiter, rows, false))
                .toList();
    }

    Sheet whole(SourceFile file) {
        return isWorkbook() ? this : text(file, delimiter, Integer.MAX_VALUE, true);
    }

    private static Sheet text(SourceFile file, char delimiter, int rows, boolean strict) {
        List<Line> lines = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(!strict)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(file.text())) {
            reader.stream()
                    .limit(rows)
                    .forEach(row -> lines.add(new Line((int) row.getStartingLineNumber(), row.getFields())));
        } catch (CsvParseException | IOException e) {
            if (strict) {
                throw SourceFile.unreadable(Reason.of("file.badQuotes")
                        .at(lines.isEmpty() ? 1 : lines.get(lines.size() - 1).number() + 1));
            }
        }
        return new Sheet(lines, delimiter);
    }

    private static List<Sheet> workbook(SourceFile file) {
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(file.bytes()))) {
            if (workbook.isDate1904()) {
                throw SourceFile.unreadable(Reason.of("file.dates1904"));
            }
            List<Sheet> sheets = new ArrayList<>();
            for (var sheet : workbook.getSheets().toList()) {
                try (var rows = sheet.openStream()) {
                    sheets.add(new Sheet(
                            rows.map(row -> new Line(
                                            row.getRowNum(),
                                            row.stream().map(Sheet::cell).toList()))
                                    .toList(),
                            ' '));
                }
            }
            return sheets;
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw SourceFile.unreadable(Reason.of("file.badWorkbook"));
        }
    }

    private static String cell(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString();
        }
        BigDecimal kept = number.round(SPREADSHEET).stripTrailingZeros();
        // A number this long was an identifier, and has lost digits. The exponent form is what the reader refuses.
        return Math.abs(kept.precision() - kept.scale()) > 15
                ? String.format(Locale.ROOT, "%.2E", kept)
                : kept.toPlainString();
    }
}
