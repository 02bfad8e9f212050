package ru.pifos.platform;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import tools.jackson.databind.json.JsonMapper;

/** API errors, as RFC 9457 problems with a stable {@code code}. */
@Component
public class Problems {

    private static final int REASONS_IN_DETAIL = 5;
    private static final int MOST_ERRORS = 1000;

    private final MessageSource messages;
    private final JsonMapper json;

    Problems(MessageSource messages, JsonMapper json) {
        this.messages = messages;
        this.json = json;
    }

    /** One reason: {@code column} is a file's column or a JSON body's property. */
    public record Fault(@Nullable Integer row, @Nullable String column, String cause, List<String> clauses) {}

    public record Problem(
            String type,
            String title,
            int status,
            String code,
            String detail,
            List<String> clauses,
            List<Fault> errors,
            String requestId) {}

    public static boolean isApi(HttpServletRequest request) {
        Object original = request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI);
        String path = String.valueOf(original == null ? request.getRequestURI() : original);
        return path.startsWith("/api/") || path.startsWith("/v3/") || path.startsWith("/actuator");
    }

    /** Russian, unless the client asks for English first. */
    public static Locale language(HttpServletRequest request) {
        boolean english = request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) != null
                && Collections.list(request.getLocales()).stream()
                        .map(Locale::getLanguage)
                        .filter(language -> language.equals("ru") || language.equals("en"))
                        .findFirst()
                        .filter("en"::equals)
                        .isPresent();
        return english ? Locale.ENGLISH : Wording.RUSSIAN;
    }

    public void send(
            HttpServletRequest request,
            HttpServletResponse response,
            HttpStatus status,
            String code,
            List<Reason> reasons)
            throws IOException {
        Wording wording = new Wording(messages, language(request));
        String detail = reasons.stream()
                .limit(REASONS_IN_DETAIL)
                .map(reason -> {
                    String sentence = wording.of(reason.sentence());
                    return reason.row() == null && reason.field() != null ? reason.field() + ": " + sentence : sentence;
                })
                .collect(Collectors.joining(" "));
        if (reasons.size() > REASONS_IN_DETAIL) {
            detail += " " + wording.message("reason.more", reasons.size() - REASONS_IN_DETAIL);
        }
        if (code.equals(Doubts.CODE)) {
            detail += " " + wording.message("error.confirm");
        }
        Problem problem = new Problem(
                "about:blank",
                status.getReasonPhrase(),
                status.value(),
                code,
                detail,
                reasons.stream()
                        .flatMap(reason -> reason.clauses().stream())
                        .distinct()
                        .toList(),
                reasons.stream()
                        .limit(MOST_ERRORS)
                        .map(reason ->
                                new Fault(reason.row(), reason.field(), wording.of(reason.text()), reason.clauses()))
                        .toList(),
                RequestIds.of(request));
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(json.writeValueAsBytes(problem));
    }
}
