package ru.pifos.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;

/** Makes workbooks in Excel's old format. */
public final class Books {
    private Books() {}

    /** A cover sheet, and then one with these rows of texts, dates and decimals. */
    public static byte[] xls(String name, List<?>... rows) {
        try (HSSFWorkbook workbook = new HSSFWorkbook()) {
            workbook.createSheet("Титул").createRow(0).createCell(0).setCellValue("Отчёт");
            var sheet = workbook.createSheet(name);
            for (int i = 0; i < rows.length; i++) {
                var row = sheet.createRow(i);
                for (int j = 0; j < rows[i].size(); j++) {
                    fill(row.createCell(j), rows[i].get(j));
                }
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            workbook.write(out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void fill(Cell cell, Object value) {
        if (value instanceof LocalDate date) {
            cell.setCellValue(date);
        } else if (value instanceof BigDecimal number) {
            cell.setCellValue(number.doubleValue());
        } else {
            cell.setCellValue(value.toString());
        }
    }
}
