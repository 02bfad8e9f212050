package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.function.Executable;
import org.postgresql.PGConnection;

/** Makes requests race. */
public final class Together {
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private Together() {}

    /** Holds a lock until each request in turn has come to wait in the database, so that they surely overlap. */
    @SafeVarargs
    public static List<Api.Reply> behind(String lock, Supplier<Api.Reply>... requests) throws SQLException {
        List<CompletableFuture<Api.Reply>> started = new ArrayList<>();
        try (Connection holder = Pifos.bean(DataSource.class).getConnection();
                var statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute(lock);
            int pid = holder.unwrap(PGConnection.class).getBackendPID();
            for (Supplier<Api.Reply> request : requests) {
                started.add(CompletableFuture.supplyAsync(request, OwnNodes::race));
                Awaitility.await()
                        .pollInterval(Duration.ofMillis(10))
                        .atMost(Duration.ofMinutes(1))
                        .until(() -> waitingBehind(pid) >= started.size()
                                || started.stream().anyMatch(CompletableFuture::isDone));
                assertThat(started.stream()
                                .filter(CompletableFuture::isDone)
                                .map(reply -> reply.join().text()))
                        .as("replies that did not wait")
                        .isEmpty();
            }
            holder.rollback();
        }
        return started.stream().map(CompletableFuture::join).toList();
    }

    /** The lock that a fund's work holds. */
    public static String busy(TestFund fund) {
        return "select from fund where id = " + fund.id() + " for no key update";
    }

    /** Holds a lock throughout some work, which fails if it waits for it. */
    public static void despite(String lock, Executable work) throws SQLException {
        holding(lock, pid -> assertTimeoutPreemptively(PATIENCE, work));
    }

    /** Stops a request at a lock, does other work that must not wait, and then lets the request finish. */
    public static <T> T interrupted(String lock, Supplier<T> request, Executable work) throws SQLException {
        CompletableFuture<T> reply = new CompletableFuture<>();
        holding(lock, pid -> {
            reply.completeAsync(request, OwnNodes::race);
            Awaitility.await()
                    .pollInterval(Duration.ofMillis(10))
                    .atMost(PATIENCE)
                    .until(() -> waitingBehind(pid) > 0);
            assertTimeoutPreemptively(PATIENCE, work);
        });
        return reply.join();
    }

    private static void holding(String lock, IntConsumer work) throws SQLException {
        try (Connection holder = Pifos.bean(DataSource.class).getConnection();
                var statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute(lock);
            try {
                work.accept(holder.unwrap(PGConnection.class).getBackendPID());
            } finally {
                holder.rollback();
            }
        }
    }

    public static List<String> codes(List<Api.Reply> replies) {
        return replies.stream()
                .map(reply -> reply.status() < 300 ? "OK" : Api.row(reply.json(), "code"))
                .toList();
    }

    private static int waitingBehind(int pid) {
        return Pifos.jdbc().sql("""
                with recursive queue (pid) as (select ?::int union select a.pid from pg_stat_activity a, queue q where q.pid = any(pg_blocking_pids(a.pid)))
                select count(*) - 1 from queue""").param(pid).query(Integer.class).single();
    }
}
