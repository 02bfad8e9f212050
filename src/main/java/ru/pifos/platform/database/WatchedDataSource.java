package ru.pifos.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.jdbc.PgConnection;
import org.postgresql.util.PSQLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.support.JdbcUtils;

/**
 * A pool whose connections are cut when their server hangs. A statement's own silence proves nothing, since an honest one may take minutes. So a
 * probe sends a trivial query each second, on a connection outside the pool. Once the server has said nothing for the whole of the patience,
 * all work on the pool fails, and so does new work until the server answers again. A refusal of the server's own is an answer too.
 */
public final class WatchedDataSource extends DelegatingDataSource implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration READINESS_WAIT = Duration.ofSeconds(4);
    private static final String NO_FREE_SLOT = "53300";
    private static final Logger LOG = LoggerFactory.getLogger(WatchedDataSource.class);

    private final HikariDataSource pool;
    private final Duration patience;
    private final Set<Connection> everLent = Collections.newSetFromMap(new WeakHashMap<>());
    private final SimpleAsyncTaskExecutor threads = new SimpleAsyncTaskExecutor("database-probe-");
    private final ScheduledThreadPoolExecutor prober = new ScheduledThreadPoolExecutor(1, threads::createThread);
    private final Future<?> probing;

    private volatile @Nullable Connection probeConnection;
    private volatile long lastAnswer = System.nanoTime();
    private volatile boolean silent;

    /** The target is a Hikari pool, or wraps one. */
    public WatchedDataSource(DataSource target) {
        this(target, PATIENCE);
    }

    WatchedDataSource(DataSource target, Duration patience) {
        super(target);
        try {
            this.pool = target.unwrap(HikariDataSource.class);
        } catch (SQLException e) {
            throw new IllegalArgumentException("Only a Hikari pool can be watched", e);
        }
        this.patience = patience;
        threads.setDaemon(true);
        prober.setRemoveOnCancelPolicy(true);
        probing = prober.scheduleWithFixedDelay(this::probe, 0, 1, TimeUnit.SECONDS);
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (silent) {
            throw new SQLTransientConnectionException("The server does not answer.", "08001");
        }
        Connection connection = super.getConnection();
        Connection physical = connection.unwrap(PgConnection.class);
        synchronized (everLent) {
            everLent.add(physical);
        }
        return connection;
    }

    /** Whether the server answers now, and takes writes. It waits a few seconds at most, and never for the pool. */
    boolean isReady() {
        Future<Boolean> answer;
        try {
            answer = prober.submit(this::probeTwice);
        } catch (RejectedExecutionException closed) {
            return false;
        }
        try {
            return answer.get(READINESS_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            answer.cancel(false);
        }
    }

    /** The first probe may only find that its connection was lost since the last. */
    private boolean probeTwice() {
        boolean first = probe();
        return first || probe();
    }

    private boolean probe() {
        if (pool.isClosed()) {
            close();
            return false;
        }
        try (Statement statement = probeConnection().createStatement();
                ResultSet row = statement.executeQuery("select current_setting('transaction_read_only') = 'off'")) {
            answered();
            return row.next() && row.getBoolean(1);
        } catch (SQLException | RuntimeException failure) {
            JdbcUtils.closeConnection(probeConnection);
            probeConnection = null;
            if (failure instanceof PSQLException refusal && refusal.getServerErrorMessage() != null) {
                answered();
                return NO_FREE_SLOT.equals(refusal.getSQLState()) && hasConnections();
            }
            if (System.nanoTime() - lastAnswer >= patience.toNanos()) {
                cutConnections();
            }
            return false;
        }
    }

    private boolean hasConnections() {
        return pool.isRunning() && pool.getHikariPoolMXBean().getTotalConnections() > 0;
    }

    private Connection probeConnection() throws SQLException {
        Connection connection = probeConnection;
        if (connection == null) {
            Properties properties = new Properties();
            properties.putAll(pool.getDataSourceProperties());
            Optional.ofNullable(pool.getUsername()).ifPresent(user -> properties.setProperty("user", user));
            Optional.ofNullable(pool.getPassword()).ifPresent(secret -> properties.setProperty("password", secret));
            properties.setProperty("ApplicationName", "Pifos probe");
            properties.setProperty("loginTimeout", String.valueOf(patience.toSeconds()));
            properties.setProperty("socketTimeout", String.valueOf(patience.toSeconds()));
            connection = DriverManager.getConnection(pool.getJdbcUrl(), properties);
            probeConnection = connection;
            // A timeout in the URL would override the property.
            connection.setNetworkTimeout(Runnable::run, (int) patience.toMillis());
        }
        return connection;
    }

    private void answered() {
        lastAnswer = System.nanoTime();
        if (silent) {
            silent = false;
            LOG.warn("The database answers again");
        }
    }

    /** Each is closed on a thread of its own, since closing TLS waits for a write that is stuck. The pool drops them as it finds them broken. */
    private void cutConnections() {
        if (!silent) {
            silent = true;
            LOG.error("The database has not answered for {} s. The work that waits for it fails", patience.toSeconds());
        }
        List<Connection> connections;
        synchronized (everLent) {
            connections = List.copyOf(everLent);
            everLent.clear();
        }
        for (Connection connection : connections) {
            try {
                connection.abort(threads);
            } catch (SQLException e) {
                LOG.warn("A connection could not be cut", e);
            }
        }
    }

    /** Ends the watch, which also ends by itself with the pool. */
    @Override
    public void close() {
        if (!prober.isShutdown()) {
            probing.cancel(false);
            prober.execute(() -> JdbcUtils.closeConnection(probeConnection));
            prober.shutdown();
        }
    }
}
