package ru.pifos.platform.api;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.util.WebUtils;
import ru.pifos.common.Reason;
import ru.pifos.platform.KeptReplies;
import ru.pifos.platform.Problems;
import ru.pifos.platform.SpooledResponse;

/**
 * Does a write with an {@code Idempotency-Key} once. The key, the work and the reply commit in one transaction, and the reply leaves only after
 * that, so a crash keeps all three or none.
 */
@Component
@Order(20)
class IdempotencyFilter extends OncePerRequestFilter {
    static final String HEADER = "Idempotency-Key";
    private static final int LARGEST_KEPT_MEGABYTES = 4;

    /** Stored in place of the status of a reply that is larger. */
    private static final int TOO_LARGE_TO_KEEP = 0;

    private static final List<String> KEPT_HEADERS =
            List.of(HttpHeaders.CONTENT_TYPE, HttpHeaders.CONTENT_DISPOSITION, HttpHeaders.ETAG);

    private final KeptReplies replies;
    private final PlatformTransactionManager transactions;
    private final HandlerExceptionResolver errors;
    private final Problems problems;

    IdempotencyFilter(
            KeptReplies replies,
            PlatformTransactionManager transactions,
            @Lazy @Qualifier("handlerExceptionResolver") HandlerExceptionResolver errors,
            Problems problems) {
        this.replies = replies;
        this.transactions = transactions;
        this.errors = errors;
        this.problems = problems;
    }

    /** A preview rolls its own transaction back, and has nothing to do twice. */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getHeader(HEADER) == null
                || request.getUserPrincipal() == null
                || !request.getRequestURI().startsWith("/api/")
                || !request.getMethod().matches("POST|PUT|DELETE")
                || request.getRequestURI().endsWith("/preview");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String name = request.getHeader(HEADER);
        if (!name.matches("[!-~]{1,200}")) {
            problems.send(request, response, HttpStatus.BAD_REQUEST, "BAD_REQUEST", List.of(Reason.of("error.badKey")));
            return;
        }
        KeptReplies.Key key = new KeptReplies.Key(
                request.getUserPrincipal().getName(), name, request.getHeader(HttpHeaders.AUTHORIZATION));
        FingerprintedRequest hashed = new FingerprintedRequest(request);
        SpooledResponse held = Objects.requireNonNull(WebUtils.getNativeResponse(response, SpooledResponse.class));
        TransactionStatus transaction = transactions.getTransaction(TransactionDefinition.withDefaults());
        try {
            if (!replies.claim(key)) {
                repeat(key, hashed, held);
            } else {
                chain.doFilter(hashed, held);
                if (held.getStatus() < 300 && !transaction.isRollbackOnly()) {
                    replies.keep(key, reply(hashed, held));
                    commit(transaction, request, held);
                } else {
                    transactions.rollback(transaction);
                    keepRolledBack(key, hashed, held);
                }
            }
        } finally {
            if (!transaction.isCompleted()) {
                transactions.rollback(transaction);
            }
        }
    }

    /** What is refused only as it commits gets the answer that it would have got with no key. */
    private void commit(TransactionStatus transaction, HttpServletRequest request, SpooledResponse held) {
        try {
            transactions.commit(transaction);
        } catch (RuntimeException failure) {
            held.reset();
            if (errors.resolveException(request, held, null, failure) == null) {
                throw failure;
            }
        }
    }

    /** Keeps a refusal, or the answer that a change waits for a second person. A request that could not be read, or that is told to try again, leaves its key free. */
    private void keepRolledBack(KeptReplies.Key key, FingerprintedRequest request, SpooledResponse held)
            throws IOException {
        if (Set.of(202, 404, 409, 412, 422).contains(held.getStatus())
                && held.body().size() > 0
                && fits(held)
                && !held.containsHeader(HttpHeaders.RETRY_AFTER)) {
            KeptReplies.Reply reply = reply(request, held);
            new TransactionTemplate(transactions).executeWithoutResult(status -> {
                if (replies.claim(key)) {
                    replies.keep(key, reply);
                }
            });
        }
    }

    private void repeat(KeptReplies.Key key, FingerprintedRequest request, HttpServletResponse response)
            throws IOException {
        String fingerprint = request.fingerprint();
        KeptReplies.Reply first = replies.find(key)
                .filter(reply -> reply.fingerprint().equals(fingerprint))
                .orElse(null);
        if (first == null) {
            problems.send(
                    request,
                    response,
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "KEY_REUSED",
                    List.of(Reason.of("error.keyReused")));
            return;
        }
        if (first.status() == TOO_LARGE_TO_KEEP) {
            problems.send(
                    request,
                    response,
                    HttpStatus.CONFLICT,
                    "ALREADY_DONE",
                    List.of(Reason.of("request.alreadyDone", LARGEST_KEPT_MEGABYTES)));
            return;
        }
        response.setStatus(first.status());
        first.headers().forEach(response::setHeader);
        response.setHeader("Idempotent-Replayed", "true");
        Channels.newChannel(response.getOutputStream()).write(first.body());
    }

    private static boolean fits(SpooledResponse held) throws IOException {
        return held.body().size() <= LARGEST_KEPT_MEGABYTES << 20;
    }

    private static KeptReplies.Reply reply(FingerprintedRequest request, SpooledResponse held) throws IOException {
        boolean fits = fits(held);
        return new KeptReplies.Reply(
                request.fingerprint(),
                fits ? held.getStatus() : TOO_LARGE_TO_KEEP,
                KEPT_HEADERS.stream()
                        .filter(held::containsHeader)
                        .collect(Collectors.toMap(header -> header, held::getHeader)),
                ByteBuffer.wrap(fits ? held.body().read().readAllBytes() : new byte[0]));
    }
}
