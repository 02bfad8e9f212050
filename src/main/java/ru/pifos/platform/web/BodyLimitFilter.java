package ru.pifos.platform.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import ru.pifos.common.Reason;
import ru.pifos.platform.Turns;

/** Refuses a body by its stated length, before anything reads it. It stands before sign-in, whose check of a form reads the form. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class BodyLimitFilter extends OncePerRequestFilter {

    private static final List<Turns.Lane> HEAVY_FORMS = List.of(new Turns.Lane("heavy forms", 4));

    private final BareErrors errors;
    private final Turns turns;

    BodyLimitFilter(BareErrors errors, Turns turns) {
        this.errors = errors;
        this.turns = turns;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Body body = Body.of(request);
        if (request.getContentLengthLong() > body.mostBytes()) {
            errors.sendTooLarge(request, response);
            return;
        }
        if (body == Body.FILE) {
            // Tomcat does not parse as a form a stream that is taken.
            request.getInputStream();
        }
        if (body != Body.FORM || !mayBeHeavy(request)) {
            chain.doFilter(request, response);
            return;
        }
        Optional<Turns.Turn> given = turns.take(HEAVY_FORMS, TurnFilter.PATIENCE);
        if (given.isEmpty()) {
            errors.sendLater(request, response, HttpStatus.SERVICE_UNAVAILABLE, "BUSY", Reason.of("request.busy"));
            return;
        }
        try (Turns.Turn unused = given.get()) {
            chain.doFilter(request, response);
        }
    }

    private static boolean mayBeHeavy(HttpServletRequest request) {
        return request.getContentLengthLong() > Body.HEAVY_BYTES
                || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
    }
}
