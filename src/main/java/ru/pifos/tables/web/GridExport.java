package ru.pifos.tables.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridQuery;
import ru.pifos.tables.Spreadsheets;

/** Answers a page's address with one of its grids as a file, when the address asks for that with {@code NAME.export}. */
@Component
class GridExport implements HandlerInterceptor, WebMvcConfigurer {

    private final Spreadsheets spreadsheets;

    GridExport(Spreadsheets spreadsheets) {
        this.spreadsheets = spreadsheets;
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
            spreadsheets.csv(List.of(query), List.of(), response.getOutputStream());
        } else {
            spreadsheets.xlsx(List.of(query), List.of(), List.of(), response.getOutputStream());
        }
        page.clear();
    }
}
