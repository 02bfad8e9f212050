package ru.pifos.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/** Reads Excel's two formats as sheets of text. A date is its day number, and a formula is the value that was saved with it. */
final class Workbooks {
    /** A spreadsheet keeps 15 significant digits; anything beyond them in a fraction is binary noise. */
    private static final MathContext SPREADSHEET = new MathContext(15);

    private static final int MOST_SHEETS = 200;

    private Workbooks() {}

    private interface Reading<T> {
        T run() throws IOException;
    }

    private interface CopyReading<T> {
        T run(Path copy) throws IOException;
    }

    static List<Sheet> xlsx(SourceFile file) {
        return withCopy(file, copy -> {
            WorkbookLimits.checkXlsx(file, copy);
            try (ReadableWorkbook workbook = open(copy)) {
                var all = workbook.getSheets().toList();
                checkKind(workbook.isDate1904(), all.size());
                List<Sheet> sheets = new ArrayList<>();
                for (var sheet : all) {
                    SheetHead head = new SheetHead(all.size());
                    try (var rows = sheet.openStream()) {
                        var each = rows.iterator();
                        for (boolean wanted = true; wanted && each.hasNext(); ) {
                            wanted = head.take(line(each.next(), Sheet.MOST_COLUMNS));
                        }
                    }
                    // A sheet would keep the workbook's texts in memory.
                    int index = sheet.getIndex();
                    sheets.add(new Sheet(sheet.getName(), ' ', head.lines(), reader -> stream(file, index, reader)));
                }
                return sheets;
            }
        });
    }

    static List<Sheet> xls(SourceFile file) {
        return guarded(() -> {
            WorkbookLimits.checkXls(file);
            try (HSSFWorkbook workbook = new HSSFWorkbook(new POIFSFileSystem(file.read()), false)) {
                checkKind(workbook.getInternalWorkbook().isUsing1904DateWindowing(), workbook.getNumberOfSheets());
                List<Sheet> sheets = new ArrayList<>();
                for (var sheet : workbook) {
                    List<Sheet.Line> lines = new ArrayList<>();
                    sheet.forEach(row -> lines.add(line(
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
    private static void stream(SourceFile file, int index, Consumer<Sheet.Line> reader) {
        try (ReadableWorkbook workbook = withCopy(file, Workbooks::open);
                var rows = workbook.getSheet(index).orElseThrow().openStream()) {
            var each = rows.iterator();
            while (guarded(each::hasNext)) {
                reader.accept(guarded(() -> line(each.next(), Integer.MAX_VALUE)));
            }
        } catch (IOException e) {
            throw SourceFile.unreadable(Reason.of("file.badWorkbook"));
        }
    }

    /** The library reads a stream into memory, and only a named file in place. What it has opened stays readable when the name is gone. */
    private static <T> T withCopy(SourceFile file, CopyReading<T> reading) {
        try {
            Path copy = Files.createTempFile("pifos-", ".xlsx");
            try {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    file.read().transferTo(out);
                }
                return guarded(() -> reading.run(copy));
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ReadableWorkbook open(Path copy) throws IOException {
        return new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, false));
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

    /** A shared text may fill any number of cells, so a row can be far longer than its file. */
    private static Sheet.Line line(int number, List<String> cells) {
        if (cells.stream().mapToLong(String::length).sum() > Encoded.LONGEST_LINE) {
            throw SourceFile.unreadable(
                    Reason.of("file.longRow", Encoded.LONGEST_LINE).at(number));
        }
        return new Sheet.Line(number, cells);
    }

    private static Sheet.Line line(org.dhatim.fastexcel.reader.Row row, int columns) {
        return line(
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
