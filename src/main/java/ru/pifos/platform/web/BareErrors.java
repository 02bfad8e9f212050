package ru.pifos.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.LocaleResolver;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.context.Context;
import ru.pifos.common.Reason;
import ru.pifos.platform.Problems;
import ru.pifos.platform.RequestIds;
import ru.pifos.platform.Wording;

/** Answers for a request that never reaches the usual error page, which needs the database and the request's own parameters. */
@Component
class BareErrors {

    private final Problems problems;
    private final MessageSource messages;
    private final LocaleResolver languages;
    private final ITemplateEngine templates;

    BareErrors(Problems problems, MessageSource messages, LocaleResolver languages, ITemplateEngine templates) {
        this.problems = problems;
        this.messages = messages;
        this.languages = languages;
        this.templates = templates;
    }

    void send(HttpServletRequest request, HttpServletResponse response, HttpStatus status, String code, Reason reason)
            throws IOException {
        if (Problems.isApi(request)) {
            problems.send(request, response, status, code, List.of(reason));
            return;
        }
        response.setStatus(status.value());
        response.setContentType("text/html;charset=UTF-8");
        response.getOutputStream().write(page(request, reason).getBytes(StandardCharsets.UTF_8));
    }

    /** Says that nothing was done, and that another try may work. */
    void sendLater(
            HttpServletRequest request, HttpServletResponse response, HttpStatus status, String code, Reason reason)
            throws IOException {
        response.setHeader(HttpHeaders.RETRY_AFTER, "5");
        send(request, response, status, code, reason);
    }

    void sendTooLarge(HttpServletRequest request, HttpServletResponse response) throws IOException {
        send(
                request,
                response,
                HttpStatus.CONTENT_TOO_LARGE,
                "CONTENT_TOO_LARGE",
                Body.of(request).tooLarge());
    }

    private String page(HttpServletRequest request, Reason reason) {
        Locale language = languages.resolveLocale(request);
        return templates.process(
                "bare-error",
                new Context(
                        language,
                        Map.of(
                                "t",
                                new Wording(messages, language),
                                "reason",
                                reason.sentence(),
                                "requestId",
                                RequestIds.of(request))));
    }
}
