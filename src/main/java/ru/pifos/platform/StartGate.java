package ru.pifos.platform;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps to one thread at a time while beans are still unbuilt, because two that build them at once can deadlock in Spring. The sign-in
 * page and its files take turns with the building, and every other request waits for its end.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class StartGate extends OncePerRequestFilter {

    private final Semaphore turn = new Semaphore(0, true);
    private final CountDownLatch asked = new CountDownLatch(1);
    private final CompletableFuture<Boolean> open = new CompletableFuture<>();

    /** Lets the sign-in page in, and waits so long for a first request. */
    void admitSignIn(Duration longest) throws InterruptedException {
        turn.release();
        asked.await(longest.toMillis(), TimeUnit.MILLISECONDS);
    }

    void inTurn(Runnable building) {
        turn.acquireUninterruptibly();
        try {
            building.run();
        } finally {
            turn.release();
        }
    }

    void open() {
        open.complete(true);
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return open.isDone();
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getMethod().equals("GET") && request.getRequestURI().matches("/login|/assets/.*|/webjars/.*")) {
            turn.acquireUninterruptibly();
            try {
                asked.countDown();
                chain.doFilter(request, response);
            } finally {
                turn.release();
            }
        } else {
            asked.countDown();
            open.join();
            chain.doFilter(request, response);
        }
    }
}
