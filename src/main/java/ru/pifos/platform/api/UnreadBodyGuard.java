package ru.pifos.platform.api;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Refuses JSON that is sent to a route which takes no body: whoever sent it expects it to narrow or change what the route does. */
final class UnreadBodyGuard implements HandlerInterceptor {

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        if (handler instanceof HandlerMethod route
                && Objects.requireNonNullElse(request.getContentType(), "").startsWith(MediaType.APPLICATION_JSON_VALUE)
                && !readsBody(route)) {
            try (JsonParser json = JsonMapper.shared().createParser(request.getInputStream())) {
                JsonToken first = json.nextToken();
                String property = first == JsonToken.START_OBJECT ? json.nextName() : null;
                if (property != null) {
                    throw Refusal.invalid(Reason.of("field.unknown").in(property));
                } else if (first != null && first != JsonToken.START_OBJECT && first != JsonToken.VALUE_NULL) {
                    throw Refusal.invalid(Reason.of("error.body"));
                }
            } catch (JacksonException unreadable) {
                throw Refusal.invalid(Reason.of("error.body"));
            }
        }
        return true;
    }

    private static boolean readsBody(HandlerMethod route) {
        return Stream.of(route.getMethodParameters())
                .anyMatch(parameter -> parameter.hasParameterAnnotation(RequestBody.class)
                        || parameter.getParameterType() == HttpServletRequest.class);
    }
}
