package ru.pifos.platform.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import ru.pifos.common.Reason;
import ru.pifos.platform.Spool;
import ru.pifos.platform.SpooledResponse;
import ru.pifos.platform.Turns;

/**
 * Keeps the client's time apart from the work's: the body is received whole before the work begins, and the reply leaves after it has ended.
 * So a slow client holds a thread, and never a turn, a connection or a transaction.
 */
@Component
@Order(12)
class SpoolFilter extends OncePerRequestFilter {

    /** A quarter of Tomcat's threads. */
    private static final int REQUESTS_OF_A_USER = 100;

    private final BareErrors errors;
    private final Turns turns;

    SpoolFilter(BareErrors errors, Turns turns) {
        this.errors = errors;
        this.turns = turns;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getRequestURI().matches("/(assets|webjars|actuator)/.*");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<Turns.Turn> given = turns.take(
                List.of(new Turns.Lane("requests of " + TurnFilter.caller(request), REQUESTS_OF_A_USER)),
                Duration.ZERO);
        if (given.isEmpty()) {
            errors.sendLater(
                    request,
                    response,
                    HttpStatus.TOO_MANY_REQUESTS,
                    "TOO_MANY_REQUESTS",
                    Reason.of("request.tooMany", REQUESTS_OF_A_USER));
            return;
        }
        try (Turns.Turn unused = given.get();
                Spool received = new Spool();
                SpooledResponse reply = new SpooledResponse(response)) {
            Body body = Body.of(request);
            if (body.isParsedByTomcat()) {
                // This has Tomcat receive and parse it now.
                request.getParameterMap();
                chain.doFilter(request, reply);
            } else if (IOUtils.copyLarge(request.getInputStream(), received, 0, body.mostBytes() + 1)
                    > body.mostBytes()) {
                errors.sendTooLarge(request, reply);
            } else {
                chain.doFilter(new SpooledRequest(request, received), reply);
            }
            reply.send();
        }
    }
}
