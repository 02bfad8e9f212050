package ru.pifos.tables.web;

import de.siegmar.fastcsv.writer.CsvWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.GridPage;
import ru.pifos.platform.GridQuery;
import ru.pifos.platform.Grids;
import ru.pifos.platform.Wording;

/** Answers a page's address with one of its grids as a file, when the address asks for that with {@code NAME.export}. */
@Component
class GridExport implements HandlerInterceptor, WebMvcConfigurer {

    private final Grids grids;
    private final MessageSource messages;

    GridExport(Grids grids, MessageSource messages) {
        this.grids = grids;
        this.messages = messages;
    }

    /** Added late, so it sees the controller's model before the frame has run its grids. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(1);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page)
            throws IOException {
        if (page == null) {
            return;
        }
        Optional<GridQuery> asked = page.getModel().values().stream()
                .filter(Grid.class::isInstance)
                .map(grid -> new GridQuery((Grid) grid, request.getParameterMap()))
                .filter(query -> query.value("export").matches("csv|xlsx"))
                .findFirst();
        if (asked.isEmpty()) {
            return;
        }
        GridQuery query = asked.get();
        response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                Downloads.disposition(query.grid().name() + "." + query.value("export")));
        if (query.value("export").equals("csv")) {
            csv(query, Wording.current(messages), response.getOutputStream());
        } else {
            xlsx(query, Wording.current(messages), response.getOutputStream());
        }
        page.clear();
    }

    /** As the language's Excel opens it with a double click: a byte-order mark, and its own separators. */
    private void csv(GridQuery query, Wording wording, OutputStream out) throws IOException {
        out.write("\ufeff".getBytes(StandardCharsets.UTF_8));
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(wording.isRussian() ? ';' : ',')
                .build(out)) {
            csv.writeRecord(headings(query, wording));
            grids.forEach(
                    query,
                    cells -> csv.writeRecord(data(cells).stream()
                            .map(cell -> csvValue(cell, wording))
                            .toList()));
        }
    }

    private static String csvValue(GridPage.Cell cell, Wording wording) {
        if (cell.value() == null) {
            return "";
        }
        if (cell.column().isNumeric()) {
            return Text.from(cell.value()).value().replace('.', wording.isRussian() ? ',' : '.');
        }
        // The apostrophe keeps a spreadsheet from running someone's name as a formula.
        return wording.of(cell.value()).replaceFirst("^(?=[=+\\-@\\t\\r])", "'");
    }

    private void xlsx(GridQuery query, Wording wording, OutputStream out) throws IOException {
        try (Workbook workbook = new Workbook(out, "Pifos", "1.0")) {
            Worksheet sheet =
                    workbook.newWorksheet(wording.message("grid." + query.grid().name()));
            List<String> headings = headings(query, wording);
            for (int column = 0; column < headings.size(); column++) {
                sheet.value(0, column, headings.get(column));
                sheet.style(0, column).bold().set();
                sheet.width(column, 24);
            }
            sheet.freezePane(0, 1);
            AtomicInteger row = new AtomicInteger();
            grids.forEach(query, cells -> write(sheet, row.incrementAndGet(), data(cells), wording));
        }
    }

    private static void write(Worksheet sheet, int row, List<GridPage.Cell> cells, Wording wording) {
        for (int column = 0; column < cells.size(); column++) {
            Object value = cells.get(column).value();
            if (value instanceof LocalDate date) {
                sheet.value(row, column, date);
                sheet.style(row, column).format("dd.mm.yyyy").set();
            } else if (value instanceof Money money) {
                sheet.value(row, column, money.amount());
                sheet.style(row, column).format("#,##0.00").set();
            } else if (value instanceof BigDecimal number) {
                sheet.value(row, column, number);
            } else if (value != null) {
                sheet.inlineString(row, column, wording.of(value));
            }
        }
        if (row % 1000 == 0) {
            try {
                sheet.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static List<String> headings(GridQuery query, Wording wording) {
        return query.grid().columns().stream()
                .filter(GridColumn::isData)
                .map(column -> wording.of(column.heading()))
                .toList();
    }

    private static List<GridPage.Cell> data(List<GridPage.Cell> cells) {
        return cells.stream().filter(cell -> cell.column().isData()).toList();
    }
}
