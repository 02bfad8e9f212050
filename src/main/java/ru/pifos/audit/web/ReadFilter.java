package ru.pifos.audit.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.UriUtils;
import ru.pifos.audit.Reads;
import ru.pifos.common.Spelling;
import ru.pifos.platform.RequestIds;

/** Records a read before its first byte leaves. Every address counts as showing personal data, unless it is listed as having none. */
@Component
@Order(10)
class ReadFilter extends OncePerRequestFilter {
    private static final Pattern IMPERSONAL = Pattern.compile(
            "(/api/v1)?/(actuator|v3|public|login|password|second-factor|backups|calendar|rulebooks"
                    + "|instruments|schedules|corporate-actions|rates|fetch|funds/[^/]+/(nav|rules))(/.*)?|/api/v1/funds(/[^/]+)?");

    private final Reads reads;

    ReadFilter(Reads reads) {
        this.reads = reads;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getUserPrincipal() == null
                || IMPERSONAL.matcher(request.getRequestURI()).matches();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        chain.doFilter(request, new HttpServletResponseWrapper(response) {
            private boolean begun;

            @Override
            public ServletOutputStream getOutputStream() throws IOException {
                begin();
                return super.getOutputStream();
            }

            @Override
            public PrintWriter getWriter() throws IOException {
                begin();
                return super.getWriter();
            }

            private void begin() {
                if (!begun) {
                    begun = true;
                    record(request, response);
                }
            }
        });
    }

    /** Any other write is in the trail of changes. */
    private void record(HttpServletRequest request, HttpServletResponse response) {
        boolean exported = Objects.requireNonNullElse(response.getHeader(HttpHeaders.CONTENT_DISPOSITION), "")
                .startsWith("attachment");
        if (response.getStatus() == HttpStatus.OK.value()
                && (exported
                        || request.getMethod().equals("GET")
                        || request.getRequestURI().endsWith("/preview"))) {
            String address =
                    request.getRequestURI() + (request.getQueryString() == null ? "" : "?" + request.getQueryString());
            reads.record(request.getUserPrincipal().getName(), readable(address), exported, RequestIds.of(request));
        }
    }

    private static String readable(String address) {
        try {
            return Spelling.tidy(UriUtils.decode(address, StandardCharsets.UTF_8));
        } catch (IllegalArgumentException badEscape) {
            return address;
        }
    }
}
