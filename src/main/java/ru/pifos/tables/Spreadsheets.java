package ru.pifos.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.stereotype.Component;
import org.springframework.util.StreamUtils;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Moscow;
import ru.pifos.common.Text;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.GridPage;
import ru.pifos.platform.GridQuery;
import ru.pifos.platform.Grids;
import ru.pifos.platform.Wording;

/** Streams grids as CSV or XLSX in the request's language. Nobody's words ever become a formula. The stream is left open. */
@Component
public class Spreadsheets {
    /** A sheet of Excel's holds a little more. */
    private static final int ROWS_PER_SHEET = 1_000_000;

    private final Grids grids;
    private final MessageSource messages;

    Spreadsheets(Grids grids, MessageSource messages) {
        this.grids = grids;
        this.messages = messages;
    }

    /** As the language's Excel opens it with a double click. Of several grids, each follows an empty line and its name. */
    public void csv(List<GridQuery> queries, List<Text> above, OutputStream out) throws IOException {
        Wording wording = Wording.current(messages);
        out.write("\ufeff".getBytes(StandardCharsets.UTF_8));
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(wording.isRussian() ? ';' : ',')
                .build(StreamUtils.nonClosing(out))) {
            above.forEach(line -> csv.writeRecord(safe(wording.of(line))));
            for (GridQuery query : queries) {
                if (queries.indexOf(query) > 0) {
                    csv.writeRecord("").writeRecord(wording.of(query.grid().title()));
                }
                csv.writeRecord(query.grid().data().stream()
                        .map(column -> wording.of(column.heading()))
                        .toList());
                Map<Object, String> labels = new HashMap<>();
                grids.forEach(query, cells -> {
                    CsvWriter.CsvWriterRecord row = csv.writeRecord();
                    for (GridPage.Cell cell : cells) {
                        if (cell.column().isData()) {
                            row.writeField(
                                    cell.value() instanceof Labelled label
                                            ? labels.computeIfAbsent(label, wording::of)
                                            : csvValue(cell, wording));
                        }
                    }
                    row.endRecord();
                });
            }
        }
    }

    /** A sheet for each grid, with real numbers and dates under a frozen heading. With lines above it, it has totals too. */
    public void xlsx(List<GridQuery> queries, List<Text> above, List<Text> below, OutputStream out) throws IOException {
        Wording wording = Wording.current(messages);
        try (Workbook workbook = new Workbook(StreamUtils.nonClosing(out), "Pifos", "1.0")) {
            for (GridQuery query : queries) {
                Filling filling = new Filling(workbook, query.grid(), above, wording);
                grids.forEach(
                        query,
                        cells -> filling.add(
                                data(cells).stream().map(GridPage.Cell::value).toList(), false));
                if (!above.isEmpty() && query.grid().hasTotals()) {
                    filling.add(grids.totals(query), true);
                }
                filling.finish(below);
            }
        }
    }

    private static String csvValue(GridPage.Cell cell, Wording wording) {
        if (cell.value() == null) {
            return "";
        }
        return cell.column().isNumeric()
                ? Text.from(cell.value()).value().replace('.', wording.isRussian() ? ',' : '.')
                : safe(cell.value() instanceof String words ? words : wording.of(cell.value()));
    }

    /** The apostrophe keeps a spreadsheet from running someone's name as a formula. */
    private static String safe(String words) {
        return !words.isEmpty() && "=+-@\t\r".indexOf(words.charAt(0)) >= 0 ? "'" + words : words;
    }

    private static List<GridPage.Cell> data(List<GridPage.Cell> cells) {
        return cells.stream().filter(cell -> cell.column().isData()).toList();
    }

    private static final class Filling {
        private final Workbook workbook;
        private final Grid grid;
        private final List<Text> above;
        private final Wording wording;
        private Worksheet sheet;
        private int row;

        Filling(Workbook workbook, Grid grid, List<Text> above, Wording wording) {
            this.workbook = workbook;
            this.grid = grid;
            this.above = above;
            this.wording = wording;
            this.sheet = open();
        }

        void add(List<? extends @Nullable Object> values, boolean bold) {
            for (int column = 0; column < values.size(); column++) {
                String format = put(column, values.get(column));
                if (bold) {
                    sheet.style(row, column).format(format).bold().set();
                } else if (!format.equals("General")) {
                    sheet.style(row, column).format(format).set();
                }
            }
            try {
                if (++row % ROWS_PER_SHEET == 0) {
                    sheet.finish();
                    sheet = open();
                } else if (row % 1000 == 0) {
                    sheet.flush();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void finish(List<Text> below) throws IOException {
            below.forEach(line -> sheet.inlineString(++row, 0, wording.of(line)));
            sheet.finish();
        }

        /** Returns the cell's format. */
        private String put(int column, @Nullable Object value) {
            if (value instanceof LocalDate date) {
                sheet.value(row, column, date);
                return "dd.mm.yyyy";
            }
            if (value instanceof Instant at) {
                sheet.value(row, column, LocalDateTime.ofInstant(at, Moscow.ZONE));
                return "dd.mm.yyyy hh:mm:ss";
            }
            if (value instanceof Money money) {
                sheet.value(row, column, money.amount());
                return "#,##0.00";
            }
            if (value instanceof BigDecimal number) {
                sheet.value(row, column, number);
                return "#,##0" + (number.scale() > 0 ? "." + "0".repeat(Math.min(number.scale(), 10)) : "");
            }
            if (value != null) {
                sheet.inlineString(row, column, wording.of(value));
            }
            return "General";
        }

        private Worksheet open() {
            Worksheet made = workbook.newWorksheet(wording.of(grid.title()));
            for (row = 0; row < above.size(); row++) {
                made.inlineString(row, 0, wording.of(above.get(row)));
            }
            List<GridColumn> columns = grid.data();
            for (int column = 0; column < columns.size(); column++) {
                GridColumn.Type type = columns.get(column).type();
                made.inlineString(row, column, wording.of(columns.get(column).heading()));
                made.style(row, column).bold().wrapText(true).set();
                made.width(column, type == GridColumn.Type.TEXT || type == GridColumn.Type.MESSAGE ? 44 : 20);
            }
            made.freezePane(0, ++row);
            return made;
        }
    }
}
