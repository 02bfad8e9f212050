package ru.pifos.platform.web;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.MessageSource;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;
import ru.pifos.platform.FramePart;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridQuery;
import ru.pifos.platform.Grids;
import ru.pifos.platform.Settings;
import ru.pifos.platform.Wording;

/** Readies a controller's model for its template: adds the frame's parts and runs each grid. */
@Component
class Frame implements HandlerInterceptor {

    private final MessageSource messages;
    private final Grids grids;
    private final Settings settings;
    private final ObjectProvider<FramePart> parts;

    Frame(MessageSource messages, Grids grids, Settings settings, ObjectProvider<FramePart> parts) {
        this.messages = messages;
        this.grids = grids;
        this.settings = settings;
        this.parts = parts;
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page) {
        if (page == null || page.getViewName() == null || page.getViewName().startsWith("redirect:")) {
            return;
        }
        page.getModel()
                .replaceAll((name, value) -> value instanceof Grid grid
                        ? grids.page(new GridQuery(grid, request.getParameterMap()))
                        : value);
        surround(request, page);
    }

    void surround(HttpServletRequest request, ModelAndView page) {
        Wording wording = Wording.current(messages);
        page.addObject("t", wording);
        page.addObject("demo", settings.demo());
        page.addObject("largestFile", Body.FILE.mostBytes());
        page.addObject("fileTooLarge", Body.FILE.tooLarge().sentence());
        page.addObject("path", request.getRequestURI());
        // The address of a posted form cannot be fetched again, so its language link leads home.
        UriComponents other = (request.getMethod().equals("GET")
                                && request.getDispatcherType() == DispatcherType.REQUEST
                        ? ServletUriComponentsBuilder.fromRequest(request)
                        : UriComponentsBuilder.fromPath("/"))
                .replaceQueryParam("lang", wording.isRussian() ? "en" : "ru")
                .build();
        page.addObject("otherLanguage", other.getPath() + "?" + other.getQuery());
        Map<String, Object> frame = new HashMap<>(page.getModel());
        parts.orderedStream().forEach(part -> part.addTo(frame));
        page.addAllObjects(frame);
    }
}
