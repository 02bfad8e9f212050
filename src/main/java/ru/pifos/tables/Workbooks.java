package ru.pifos.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StreamUtils;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/** Reads Excel's two formats as sheets of text. A date is its day number, and a formula is the value that was saved with it. */
final class Workbooks {
    /** A spreadsheet keeps 15 significant digits; anything beyond them in a fraction is binary noise. */
    private static final MathContext SPREADSHEET = new MathContext(15);

    private static final int MOST_SHEETS = 200;
    private static final int UNPACKED_MEGABYTES = 2000;
    private static final int TIMES_PACKED = 200;

    private Workbooks() {}

    private interface Reading<T> {
        T run() throws IOException;
    }

    static List<Sheet> xlsx(byte[] bytes) {
        return guarded(() -> {
            checkSize(bytes);
            try (ReadableWorkbook workbook = open(bytes)) {
                checkKind(workbook.isDate1904(), workbook.getSheets().count());
                List<Sheet> sheets = new ArrayList<>();
                for (var sheet : workbook.getSheets().toList()) {
                    try (var rows = sheet.openStream()) {
                        sheets.add(new Sheet(
                                sheet.getName(),
                                ' ',
                                rows.limit(Sheet.HEAD)
                                        .map(row -> line(row, Sheet.MOST_COLUMNS))
                                        .toList(),
                                reader -> stream(bytes, sheet.getIndex(), reader)));
                    }
                }
                return sheets;
            }
        });
    }

    static List<Sheet> xls(byte[] bytes) {
        return guarded(() -> {
            try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
                checkKind(workbook.getInternalWorkbook().isUsing1904DateWindowing(), workbook.getNumberOfSheets());
                List<Sheet> sheets = new ArrayList<>();
                for (var sheet : workbook) {
                    List<Sheet.Line> lines = new ArrayList<>();
                    sheet.forEach(row -> lines.add(new Sheet.Line(
                            row.getRowNum() + 1,
                            IntStream.range(0, row.getLastCellNum())
                                    .mapToObj(i -> text(row.getCell(i)))
                                    .toList())));
                    sheets.add(new Sheet(
                            sheet.getSheetName(),
                            ' ',
                            lines.subList(0, Math.min(lines.size(), Sheet.HEAD)),
                            lines::forEach));
                }
                return sheets;
            }
        });
    }

    /** Only the library's own calls are guarded, so that a fault of the reader's is not blamed on the file. */
    private static void stream(byte[] bytes, int index, Consumer<Sheet.Line> reader) {
        try (ReadableWorkbook workbook = open(bytes);
                var rows = workbook.getSheet(index).orElseThrow().openStream()) {
            var each = rows.iterator();
            while (guarded(each::hasNext)) {
                reader.accept(guarded(() -> line(each.next(), Integer.MAX_VALUE)));
            }
        } catch (IOException e) {
            throw SourceFile.unreadable(Reason.of("file.badWorkbook"));
        }
    }

    private static ReadableWorkbook open(byte[] bytes) throws IOException {
        return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false));
    }

    private static <T> T guarded(Reading<T> reading) {
        try {
            return reading.run();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (EncryptedDocumentException e) {
            throw SourceFile.unreadable(Reason.of("file.password"));
        } catch (OldFileFormatException e) {
            throw SourceFile.unreadable(Reason.of("file.oldExcel"));
        } catch (IOException | RuntimeException e) {
            throw SourceFile.unreadable(Reason.of("file.badWorkbook"));
        }
    }

    private static void checkKind(boolean from1904, long sheets) {
        if (from1904 || sheets > MOST_SHEETS) {
            throw SourceFile.unreadable(
                    from1904 ? Reason.of("file.dates1904") : Reason.of("file.tooManySheets", MOST_SHEETS));
        }
    }

    /** Unpacks it once and keeps nothing, since the sizes that a ZIP states may be false. Only the sheets are later read as streams. */
    private static void checkSize(byte[] bytes) throws IOException {
        long left = Math.min((long) UNPACKED_MEGABYTES << 20, (long) TIMES_PACKED * bytes.length + (1 << 20));
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                long most = entry.getName().contains("/worksheets/")
                        ? left
                        : Math.min(left, (long) SourceFile.LARGEST_MEGABYTES << 20);
                try (InputStream in = zip.getInputStream(entry)) {
                    long size = entry.getSize() > most
                            ? entry.getSize()
                            : StreamUtils.drain(BoundedInputStream.builder()
                                    .setInputStream(in)
                                    .setMaxCount(most + 1)
                                    .get());
                    if (size > most) {
                        throw SourceFile.unreadable(
                                Reason.of("file.unpacksTooLarge", TIMES_PACKED, UNPACKED_MEGABYTES));
                    }
                    left -= size;
                }
            }
        }
    }

    private static Sheet.Line line(org.dhatim.fastexcel.reader.Row row, int columns) {
        return new Sheet.Line(
                row.getRowNum(),
                row.stream()
                        .limit(columns)
                        .map(cell -> {
                            if (cell == null) {
                                return "";
                            }
                            if (cell.getType() == org.dhatim.fastexcel.reader.CellType.ERROR
                                    || (cell.getFormula() != null
                                            && (cell.getValue() == null
                                                    || String.valueOf(cell.getValue())
                                                            .startsWith("#")))) {
                                return Sheet.NO_VALUE;
                            }
                            return cell.getValue() instanceof BigDecimal number
                                    ? text(number, cell.getDataFormatString())
                                    : Objects.toString(cell.getValue(), "");
                        })
                        .toList());
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                text(
                        new BigDecimal(NumberToTextConverter.toText(cell.getNumericCellValue())),
                        cell.getCellStyle().getDataFormatString());
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> Sheet.NO_VALUE;
            default -> cell.getStringCellValue();
        };
    }

    /** A cell that shows 15% holds 0.15, and is read as it is shown. */
    private static String text(BigDecimal number, @Nullable String format) {
        boolean percent =
                format != null && format.replaceAll("\"[^\"]*\"|\\\\.", "").contains("%");
        BigDecimal kept =
                number.scaleByPowerOfTen(percent ? 2 : 0).round(SPREADSHEET).stripTrailingZeros();
        // A number this long was an identifier, and has lost digits. The exponent form is what the reader refuses.
        return Math.abs((long) kept.precision() - kept.scale()) > 15
                ? String.format(Locale.ROOT, "%.2E", kept)
                : kept.toPlainString() + (percent ? "%" : "");
    }
}
