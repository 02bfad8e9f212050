package ru.pifos.platform.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;
import ru.pifos.common.Reason;
import ru.pifos.platform.DatabaseFaults;
import ru.pifos.platform.OutOfMemory;
import ru.pifos.platform.RequestIds;
import ru.pifos.platform.database.Disks;

/** The outermost step of a request: gives it an id, logs it by its route and never its address, and answers for a failure that nothing else has. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class RequestFilter extends OncePerRequestFilter {
    private static final Logger LOG = LoggerFactory.getLogger(RequestFilter.class);

    private final BareErrors errors;
    private final Disks disks;

    RequestFilter(BareErrors errors, Disks disks) {
        this.errors = errors;
        this.disks = disks;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        long started = System.nanoTime();
        MDC.put(RequestIds.LOG_FIELD, RequestIds.of(request));
        response.setHeader(RequestIds.HEADER, RequestIds.of(request));
        try {
            chain.doFilter(request, response);
        } catch (ServletException | IOException | RuntimeException failure) {
            OutOfMemory.exitOn(failure);
            answer(request, response, failure);
        } catch (OutOfMemoryError failure) {
            OutOfMemory.exitOn(failure);
        } finally {
            if (!request.getMethod().equals("GET") || response.getStatus() >= 400) {
                String route =
                        Objects.toString(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE), "-");
                LOG.atInfo()
                        .addKeyValue("status", response.getStatus())
                        .addKeyValue("millis", (System.nanoTime() - started) / 1_000_000)
                        .log("{} {}", request.getMethod(), route);
            }
            MDC.remove(RequestIds.LOG_FIELD);
        }
    }

    private void answer(HttpServletRequest request, HttpServletResponse response, Exception failure)
            throws IOException {
        if (ExceptionUtils.hasCause(failure, ClientAbortException.class)) {
            throw new ClientAbortException("The client has gone");
        }
        InvalidParameterException badForm = ExceptionUtils.throwableOfType(failure, InvalidParameterException.class);
        boolean away = DatabaseFaults.isAway(failure);
        boolean full = disks.caused(failure);
        if (full) {
            LOG.error("The disk of the database or of the temporary folder is full");
        } else if (away) {
            LOG.warn("The database does not answer");
        } else if (badForm == null) {
            LOG.error("The request failed", failure);
        }
        if (response.isCommitted()) {
            // This makes the container break the connection, so that half a download is not taken for the whole.
            throw new IOException("The reply was cut off");
        }
        response.reset();
        response.setHeader(RequestIds.HEADER, RequestIds.of(request));
        if (full) {
            errors.send(request, response, HttpStatus.INSUFFICIENT_STORAGE, "DISK_FULL", Reason.of("error.diskFull"));
        } else if (away) {
            errors.sendLater(
                    request, response, HttpStatus.SERVICE_UNAVAILABLE, "DATABASE_AWAY", Reason.of("error.away"));
        } else if (DatabaseFaults.isUnfitValue(failure)) {
            errors.send(
                    request,
                    response,
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "INVALID_INPUT",
                    DatabaseFaults.unfitValue(failure));
        } else if (badForm == null) {
            response.sendError(HttpStatus.INTERNAL_SERVER_ERROR.value());
        } else if (badForm.getErrorCode() == HttpStatus.CONTENT_TOO_LARGE.value()) {
            errors.sendTooLarge(request, response);
        } else {
            errors.send(request, response, HttpStatus.BAD_REQUEST, "BAD_REQUEST", Reason.of("request.badForm"));
        }
    }
}
