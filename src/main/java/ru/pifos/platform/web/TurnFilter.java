package ru.pifos.platform.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import ru.pifos.common.Reason;
import ru.pifos.platform.FundLocks;
import ru.pifos.platform.FundOfWrite;
import ru.pifos.platform.Turns;
import ru.pifos.platform.Turns.Lane;
import ru.pifos.platform.Work;

/**
 * Makes a request wait for its turn before it takes a connection, so that no fund, route or user can hold what the others need. Writes and
 * reads have a third of the pool each. The rest is for sign-in, the probes, the jobs, and the second connection that some work takes briefly.
 */
@Component
@Order(14)
class TurnFilter extends OncePerRequestFilter {

    static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final Pattern IN_FUND = Pattern.compile("(?:/api/v1)?/funds/([^/]+).*");
    private static final Lane HEAVY_BODIES = new Lane("heavy bodies", 1);

    /** The importer works on one large file at a time. The others wait here, where they hold no place, not even their fund's. */
    private static final Lane LARGE_IMPORTS = new Lane("large imports", 1);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(300);

    private final Turns turns;
    private final BareErrors errors;
    private final HandlerMapping routes;
    private final ObjectProvider<FundOfWrite> finders;
    private final FundLocks locks;
    private final int share;

    TurnFilter(
            Turns turns,
            BareErrors errors,
            @Lazy @Qualifier("requestMappingHandlerMapping") HandlerMapping routes,
            ObjectProvider<FundOfWrite> finders,
            @Lazy FundLocks locks,
            @Value("${spring.datasource.hikari.maximum-pool-size}") int connections) {
        this.turns = turns;
        this.errors = errors;
        this.routes = routes;
        this.finders = finders;
        this.locks = locks;
        this.share = (connections + 2) / 3;
    }

    static String caller(HttpServletRequest request) {
        return request.getUserPrincipal() == null
                ? "address " + request.getRemoteAddr()
                : "user " + request.getUserPrincipal().getName();
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getRequestURI().matches("/login|/(assets|webjars|actuator)/.*");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Work.Kind kind = kind(request);
        Optional<String> fund = fund(request, kind);
        List<Lane> lanes = new ArrayList<>(lanes(request, kind, fund));
        Optional<Lane> bySize = laneBySize(request);
        bySize.ifPresent(lanes::add);
        Optional<Turns.Turn> given = kind == Work.Kind.WRITE && fund.isPresent() && bySize.isPresent()
                ? takeOnceFree(lanes, fund.get())
                : turns.take(lanes, PATIENCE);
        if (given.isPresent()) {
            try (Turns.Turn unused = given.get()) {
                chain.doFilter(request, response);
            }
        } else if (kind == Work.Kind.WRITE && fund.isPresent()) {
            errors.sendLater(
                    request, response, HttpStatus.CONFLICT, "CONCURRENT_CHANGE", Reason.of("request.fundBusy"));
        } else {
            errors.sendLater(request, response, HttpStatus.SERVICE_UNAVAILABLE, "BUSY", Reason.of("request.busy"));
        }
    }

    private List<Lane> lanes(HttpServletRequest request, Work.Kind kind, Optional<String> fund) {
        Lane reads = new Lane("reads", share);
        Lane writes = new Lane("writes", share);
        int half = Math.max(share / 2, 1);
        String route = route(request);
        return switch (kind) {
            case READ -> List.of(reads, new Lane(route + " " + fund.orElse(""), half));
            case DOWNLOAD ->
                List.of(
                        reads,
                        new Lane("downloads", half),
                        new Lane(route, 2),
                        new Lane("downloads of " + caller(request), 2));
            // A write outside any fund may still come to wait for one in the database.
            case WRITE ->
                fund.map(code -> List.of(writes, new Lane("fund " + code, 1)))
                        .orElseGet(
                                () -> List.of(writes, new Lane("company", half + 1, true), new Lane(route, 2, true)));
        };
    }

    /** The lanes by size are as narrow as can be, so nobody waits in them for a fund that is held in the database. */
    private Optional<Turns.Turn> takeOnceFree(List<Lane> lanes, String fund) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - end < 0) {
            Optional<Turns.Turn> given = turns.take(lanes, Duration.ofNanos(end - System.nanoTime()));
            boolean free = false;
            try {
                free = given.isPresent() && !locks.isHeld(fund);
            } finally {
                if (!free) {
                    given.ifPresent(Turns.Turn::close);
                }
            }
            if (free) {
                return given;
            }
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
        return Optional.empty();
    }

    private static Optional<Lane> laneBySize(HttpServletRequest request) {
        if (request instanceof SpooledRequest spooled && spooled.isHeavy()) {
            return Optional.of(HEAVY_BODIES);
        }
        long size = request instanceof SpooledRequest spooled ? spooled.size() : request.getContentLengthLong();
        return size > Turns.LARGE_FILE_BYTES && request.getServletPath().matches("/api/.*/imports/.*")
                ? Optional.of(LARGE_IMPORTS)
                : Optional.empty();
    }

    /** Each kind of table counts as a route of its own, so that files of parties do not hold up prices. */
    private static String route(HttpServletRequest request) {
        Object kind =
                request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                        ? variables.get("kind")
                        : null;
        return request.getMethod() + " " + request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) + " "
                + kind;
    }

    private Work.Kind kind(HttpServletRequest request) {
        return declared(request).orElseGet(() -> {
            if (!request.getMethod().matches("GET|HEAD")) {
                return Work.Kind.WRITE;
            }
            return Objects.toString(request.getQueryString(), "").contains(".export=")
                    ? Work.Kind.DOWNLOAD
                    : Work.Kind.READ;
        });
    }

    /** Finds the route ahead of the dispatcher, which also notes its pattern in the request. */
    private Optional<Work.Kind> declared(HttpServletRequest request) {
        try {
            ServletRequestPathUtils.parseAndCache(request);
            HandlerExecutionChain found = routes.getHandler(request);
            return found != null && found.getHandler() instanceof HandlerMethod route
                    ? Optional.ofNullable(route.getMethodAnnotation(Work.class)).map(Work::value)
                    : Optional.empty();
        } catch (Exception unmatched) {
            // The dispatcher meets the same fault, and says what it is.
            return Optional.empty();
        }
    }

    private Optional<String> fund(HttpServletRequest request, Work.Kind kind) {
        Matcher address = IN_FUND.matcher(request.getServletPath());
        if (address.matches()) {
            return Optional.of(address.group(1));
        }
        return kind == Work.Kind.WRITE
                ? finders.stream()
                        .flatMap(finder -> finder.of(request).stream())
                        .findFirst()
                : Optional.empty();
    }
}
