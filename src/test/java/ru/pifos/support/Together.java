package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.awaitility.Awaitility;
import org.postgresql.PGConnection;

/** Makes requests race. */
public final class Together {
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
                started.add(CompletableFuture.supplyAsync(request, task -> new Thread(task).start()));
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
