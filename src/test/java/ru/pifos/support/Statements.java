package ru.pifos.support;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.filter.OncePerRequestFilter;

/** Records the SQL that one request sends. A JDBC batch is one round trip, and counts once. */
public final class Statements {

    public static final String HEADER = "X-Statements";

    private static final ThreadLocal<List<String>> SENT = new ThreadLocal<>();
    private static final Map<String, CompletableFuture<List<String>>> AWAITED = new ConcurrentHashMap<>();

    private Statements() {}

    /** The caller makes one request, with the value that it is given in {@link #HEADER}. */
    public static List<String> of(Consumer<String> request) {
        String key = UUID.randomUUID().toString();
        CompletableFuture<List<String>> sent = new CompletableFuture<>();
        AWAITED.put(key, sent);
        request.accept(key);
        return sent.orTimeout(1, TimeUnit.MINUTES).join();
    }

    static final class Recording implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof DataSource source
                    ? ProxyDataSourceBuilder.create(source)
                            .afterQuery((run, queries) -> Optional.ofNullable(SENT.get())
                                    .ifPresent(sent -> sent.add(queries.get(0).getQuery())))
                            .build()
                    : bean;
        }
    }

    @Order(Ordered.HIGHEST_PRECEDENCE)
    static final class Asking extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            Optional<CompletableFuture<List<String>>> awaited =
                    Optional.ofNullable(request.getHeader(HEADER)).map(AWAITED::remove);
            awaited.ifPresent(asked -> SENT.set(new ArrayList<>()));
            try {
                chain.doFilter(request, response);
            } finally {
                awaited.ifPresent(asked -> asked.complete(SENT.get()));
                SENT.remove();
            }
        }
    }
}
