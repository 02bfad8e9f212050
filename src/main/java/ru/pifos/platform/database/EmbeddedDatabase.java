package ru.pifos.platform.database;

import com.sun.management.OperatingSystemMXBean;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.util.unit.DataSize;
import ru.pifos.platform.CannotStart;

/**
 * A PostgreSQL server in a private folder. The library is made for tests, so its defaults are turned round here: the
 * server syncs to disk, asks for a password, listens on loopback alone and keeps its data. One that dies is started again.
 */
public final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {

    private static final String USER = "postgres";
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);

    private final DataFolder folder;
    private final String password;
    private final EmbeddedPostgres server;
    private final Future<?> watching;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "database-watch");
        thread.setDaemon(true);
        return thread;
    });

    private EmbeddedDatabase(DataFolder folder) throws IOException {
        this.folder = folder;
        this.password = folder.password();
        folder.cluster().stopOrphan();
        this.server = EmbeddedPostgres.builder()
                .setDataDirectory(folder.cluster().folder())
                .setOverrideWorkingDirectory(folder.binaries().toFile())
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPGStartupWait(Duration.ofMinutes(5))
                // Every "locale" option is handed to initdb, which is the only way to reach its other options.
                .setLocaleConfig("auth", "scram-sha-256")
                .setLocaleConfig("pwfile", folder.passwordFile().toString())
                .setLocaleConfig("locale-provider", "icu")
                .setLocaleConfig("icu-locale", "ru-RU")
                .setLocaleConfig("locale", systemLocale())
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("max_connections", "100")
                .setServerConfig("shared_buffers", memoryInMegabytes() / 4 + "MB")
                // After a restart, the pages that were in use are read back in the background.
                .setServerConfig("shared_preload_libraries", "pg_prewarm")
                .setServerConfig("work_mem", "32MB")
                .setServerConfig("max_wal_size", "4GB")
                .setServerConfig("random_page_cost", "1.1")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("logging_collector", "on")
                .setServerConfig("log_filename", "postgresql-%a.log")
                .setServerConfig("log_truncate_on_rotation", "on")
                .setServerConfig("log_error_verbosity", "terse")
                .setConnectConfig("password", password)
                .start();
        this.watching = watch.scheduleWithFixedDelay(this::revive, 1, 1, TimeUnit.SECONDS);
    }

    public static boolean exists(Path path) {
        return DataFolder.cluster(path).exists();
    }

    /** The server that another process keeps in this folder. */
    public static Optional<JdbcConnectionDetails> running(Path path) {
        try {
            Cluster cluster = DataFolder.cluster(exists(path) ? path.toRealPath() : path);
            Optional<Integer> port = cluster.port();
            return cluster.server().isEmpty() || port.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Running(
                            url(port.get()),
                            USER,
                            Files.readString(DataFolder.passwordFile(path)).strip()));
        } catch (IOException e) {
            throw new CannotStart(
                    "The folder " + path + " cannot be read: " + e, "Run this as the user that runs Pifos.");
        }
    }

    private record Running(String getJdbcUrl, String getUsername, String getPassword)
            implements JdbcConnectionDetails {}

    private void revive() {
        try {
            if (folder.cluster().reviveIfDead()) {
                LOG.warn("The embedded database had stopped, and was started again");
            }
        } catch (IOException | RuntimeException e) {
            LOG.error("The embedded database has stopped, and did not start again. Its own log is in postgres/log", e);
        }
    }

    private static String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public static EmbeddedDatabase start(Path path) {
        try {
            DataFolder folder = DataFolder.claim(path);
            try {
                return new EmbeddedDatabase(folder);
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
        } catch (IOException | IllegalStateException e) {
            throw new CannotStart(
                    "The embedded PostgreSQL did not start in " + path + ": " + e,
                    "Check that the folder is writable and read postgres/log in it, or set SPRING_DATASOURCE_URL to use a PostgreSQL server.");
        }
    }

    /** The machine's, or the container's limit. */
    private static long memoryInMegabytes() {
        return DataSize.ofBytes(ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                        .getTotalMemorySize())
                .toMegabytes();
    }

    /** Character classes for what ICU does not cover, such as trigrams. Each system has its own name for UTF-8. */
    private static String systemLocale() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        if (system.contains("mac")) {
            return "en_US.UTF-8";
        }
        return system.contains("windows") ? "ru-RU" : "C.UTF-8";
    }

    @Override
    public String getUsername() {
        return USER;
    }

    @Override
    public String getPassword() {
        return password;
    }

    @Override
    public String getJdbcUrl() {
        return url(server.getPort());
    }

    @Override
    public void close() throws IOException {
        watching.cancel(false);
        watch.shutdown();
        try (folder;
                server) {
            watch.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
