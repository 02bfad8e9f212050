package ru.pifos.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;

/** Workbooks that a test writes part by part, to give them a size or a shape that no library would. */
public final class Excel {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Excel() {}

    /** One sheet of {@code row} elements, with {@code si} elements as its shared texts. */
    public static byte[] xlsx(Stream<String> rows, Stream<String> texts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            String type =
                    "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
            part(
                    zip,
                    "[Content_Types].xml",
                    "<Types>",
                    "</Types>",
                    Stream.of(
                            type.formatted("workbook", "sheet.main"),
                            type.formatted("sharedStrings", "sharedStrings"),
                            type.formatted("styles", "styles")));
            part(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships>",
                    "</Relationships>",
                    Stream.of("<Relationship Id='a' Type='" + RELATIONS + "/worksheet' Target='worksheets/a.xml'/>"));
            part(
                    zip,
                    "xl/workbook.xml",
                    "<workbook xmlns:r='" + RELATIONS + "'>",
                    "</workbook>",
                    Stream.of("<sheets><sheet name='A' sheetId='1' r:id='a'/></sheets>"));
            part(zip, "xl/styles.xml", "<styleSheet>", "</styleSheet>", Stream.of());
            part(zip, "xl/worksheets/a.xml", "<worksheet><sheetData>", "</sheetData></worksheet>", rows);
            part(zip, "xl/sharedStrings.xml", "<sst>", "</sst>", texts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** One sheet whose rows have a different text in each of these columns. */
    public static byte[] xls(int rows, int... columns) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            for (int number = 0; number < rows; number++) {
                HSSFRow row = sheet.createRow(number);
                for (int column : columns) {
                    row.createCell(column).setCellValue(Integer.toString(number * 256 + column, 36));
                }
            }
            book.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void part(ZipOutputStream zip, String name, String start, String end, Stream<String> content)
            throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        StringBuilder some = new StringBuilder(start);
        for (Iterator<String> each = content.iterator(); each.hasNext(); ) {
            if (some.append(each.next()).length() > 1 << 16) {
                zip.write(some.toString().getBytes(StandardCharsets.UTF_8));
                some.setLength(0);
            }
        }
        zip.write(some.append(end).toString().getBytes(StandardCharsets.UTF_8));
    }
}
