package ru.pifos.platform;

import jakarta.servlet.http.HttpServletRequest;
import ru.pifos.common.Secrets;

/** The id that ties a reply, its error page and its lines in the log together. */
public final class RequestIds {
    public static final String HEADER = "X-Request-Id";
    public static final String LOG_FIELD = "requestId";

    private RequestIds() {}

    /** A proxy's own id is kept, if it can do no harm in a header or a log. */
    public static String of(HttpServletRequest request) {
        if (request.getAttribute(HEADER) instanceof String known) {
            return known;
        }
        String given = request.getHeader(HEADER);
        String id = given != null && given.matches("[\\w-]{8,64}") ? given : Secrets.generate(8);
        request.setAttribute(HEADER, id);
        return id;
    }
}
