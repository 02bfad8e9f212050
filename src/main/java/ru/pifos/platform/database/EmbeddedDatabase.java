package ru.pifos.platform.database;

import com.sun.management.OperatingSystemMXBean;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.unit.DataSize;
import ru.pifos.platform.CannotStart;
import ru.pifos.platform.DatabaseFaults;

/**
 * A PostgreSQL server in a private folder. The library is made for tests, so its defaults are turned round here: the
 * server syncs to disk, asks for a password, listens on loopback alone and keeps its data. One that dies is started again.
 */
public final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {

    /** The major version of the binaries in the jar. */
    static final int VERSION = 18;

    private static final String USER = "postgres";
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);

    private final DataFolder folder;
    private final String password;
    private final EmbeddedPostgres server;
    private final String options;
    private final Future<?> watching;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "database-watch");
        thread.setDaemon(true);
        return thread;
    });

    /** Why the last attempt to start a dead server failed. The next, a second later, is logged only if its cause differs. */
    private String lastFault = "";

    private EmbeddedDatabase(DataFolder folder) throws IOException {
        this.folder = folder;
        this.password = folder.password();
        folder.cluster().stopOrphan();
        folder.cluster().clearFailedFirstStart();
        ServerOutput output = new ServerOutput(folder.cluster().folder());
        this.server = launch(builder().setOutputRedirector(output.console()));
        try {
            folder.cluster().awaitStart(server.getProcess(), output);
            DriverManager.getConnection(getJdbcUrl(), USER, password).close();
            this.options = folder.cluster().options();
        } catch (IOException | SQLException e) {
            server.close();
            throw new IOException(e.getMessage(), e);
        }
        this.watching = watch.scheduleWithFixedDelay(this::revive, 1, 1, TimeUnit.SECONDS);
    }

    /** The library waits out its whole time for a server that has already exited. An interrupt ends that wait, and the caller does its own. */
    private static EmbeddedPostgres launch(EmbeddedPostgres.Builder builder) throws IOException {
        try {
            return builder.setDataDirectoryCustomizer(
                            initialised -> Thread.currentThread().interrupt())
                    // With a timeout the driver would take the interrupt for its own.
                    .setConnectConfig("loginTimeout", "0")
                    .start();
        } finally {
            Thread.interrupted();
        }
    }

    private EmbeddedPostgres.Builder builder() throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(folder.cluster().folder())
                .setOverrideWorkingDirectory(folder.binaries().toFile())
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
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
                .setConnectConfig("password", password);
    }

    public static boolean exists(Path path) {
        return DataFolder.cluster(path).exists();
    }

    /** The server that another process keeps in this folder. */
    public static Optional<JdbcConnectionDetails> running(Path path) {
        try {
            Cluster cluster = DataFolder.cluster(exists(path) ? path.toRealPath() : path);
            Optional<Integer> port = cluster.port();
            return cluster.server().isEmpty() || port.isEmpty() || cluster.isStopping()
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
            if (folder.cluster().reviveIfDead(options)) {
                lastFault = "";
                LOG.warn("The embedded database had stopped, and was started again");
            }
        } catch (IOException | RuntimeException e) {
            String fault = Disks.isNearlyFull(folder.cluster().folder()) ? "Its disk is full." : describe(e);
            if (!fault.equals(lastFault)) {
                lastFault = fault;
                LOG.error("The embedded database has stopped, and does not start again. {}", fault);
            }
        }
    }

    private static String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public static EmbeddedDatabase start(Path path) {
        try {
            checkFiles(path);
            DataFolder folder = DataFolder.claim(path);
            try {
                return new EmbeddedDatabase(folder);
            } catch (IOException | IllegalStateException e) {
                try (folder) {
                    CannotStart refusal = cannotStart(path, e);
                    // On a full disk the library leaves its binaries cut short, and takes them for whole ever after.
                    if (Disks.isNearlyFull(path) && folder.cluster().server().isEmpty()) {
                        FileSystemUtils.deleteRecursively(folder.binaries());
                    }
                    throw refusal;
                }
            } catch (RuntimeException e) {
                folder.close();
                throw e;
            }
        } catch (IOException e) {
            throw cannotStart(path, e);
        }
    }

    private static CannotStart cannotStart(Path path, Exception failure) {
        if (DatabaseFaults.isDiskFull(failure) || Disks.isNearlyFull(path)) {
            return new CannotStart(
                    "The disk of " + path + " is full, and the embedded PostgreSQL did not start.\n"
                            + describe(failure),
                    "Free some space, but delete nothing in that folder, and start again.");
        }
        return new CannotStart(
                "The embedded PostgreSQL did not start in " + path + ".\n" + describe(failure),
                "Mend that and start again. If its files are damaged, restore a backup into a new PIFOS_DATA_DIR.");
    }

    /** Nothing in the folder has been written yet. */
    private static void checkFiles(Path path) throws IOException {
        Cluster cluster = DataFolder.cluster(path);
        if (!cluster.exists() && cluster.hasSettings()) {
            throw new NoSuchFileException(cluster.folder().resolve("PG_VERSION").toString());
        } else if (!cluster.exists()) {
            return;
        }
        String version = cluster.version();
        if (version.matches("[\\d.]+") && !version.equals(String.valueOf(VERSION))) {
            throw new CannotStart(
                    "The folder %s holds a database of PostgreSQL %s, and this Pifos has PostgreSQL %d. Nothing in it was changed."
                            .formatted(path, version, VERSION),
                    "Run \"backup FILE.zip\" with the Pifos that made the folder, and then \"restore FILE.zip\" with this one, into a new"
                            + " PIFOS_DATA_DIR. The manual's page on operations has the steps, and a way without that Pifos.");
        }
        if (!cluster.hasSettings()) {
            throw new NoSuchFileException(
                    cluster.folder().resolve("postgresql.conf").toString());
        }
    }

    /** The messages of these two are only a path. */
    private static String describe(Exception failure) {
        if (failure instanceof AccessDeniedException) {
            return "This user has no permission for " + failure.getMessage() + ".";
        }
        return failure instanceof NoSuchFileException
                ? "There is no " + failure.getMessage() + "."
                : String.valueOf(failure.getMessage());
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
