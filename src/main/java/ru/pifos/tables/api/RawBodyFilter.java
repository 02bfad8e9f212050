package ru.pifos.tables.api;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import ru.pifos.platform.Problems;

/**
 * Keeps an import's body whole under any content type. Curl labels a file as a form unless told otherwise, and the
 * container would parse it away as soon as anything asked for a parameter. It leaves alone a stream that is taken.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class RawBodyFilter extends OncePerRequestFilter {

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String type = Objects.requireNonNullElse(request.getContentType(), "").toLowerCase(Locale.ROOT);
        if (Problems.isApi(request) && type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE)) {
            request.getInputStream();
        }
        chain.doFilter(request, response);
    }
}
