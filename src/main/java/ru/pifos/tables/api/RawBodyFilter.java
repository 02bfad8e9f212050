package ru.pifos.tables.api;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Keeps the body of an import or a document whole under any content type, where the container would otherwise parse it as a form. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class RawBodyFilter extends OncePerRequestFilter {

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String type = Objects.requireNonNullElse(request.getContentType(), "").toLowerCase(Locale.ROOT);
        boolean realParts = type.startsWith("multipart/") && type.contains("boundary=");
        if (realParts || !request.getRequestURI().matches("/api/.*/(imports/.*|documents?)")) {
            chain.doFilter(request, response);
            return;
        }
        // Curl labels a file as a form unless told otherwise. The container leaves alone a stream that is taken.
        request.getInputStream();
        chain.doFilter(
                new HttpServletRequestWrapper(request) {
                    @Override
                    public String getContentType() {
                        return MediaType.APPLICATION_OCTET_STREAM_VALUE;
                    }
                },
                response);
    }
}
