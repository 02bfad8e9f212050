package ru.pifos.resilience;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import ru.pifos.common.Secrets;
import ru.pifos.support.Programs;

/** A primary and its synchronous standby, run from this machine's own PostgreSQL in a temporary folder, on loopback ports of their own. */
final class ServerPair implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path folder = Files.createTempDirectory("pifos-servers-");
    private final Path programs = findPrograms();
    private final String password = Secrets.generate(16);
    private final List<Server> servers = List.of(new Server("a"), new Server("b"));
    private Server primary = servers.get(0);
    private Server standby = servers.get(1);

    ServerPair() throws IOException {}

    void start() throws IOException {
        Path secret = Files.writeString(folder.resolve("password"), password);
        run("initdb", "-D", primary.data, "--username=postgres", "--auth=scram-sha-256", "--pwfile=" + secret);
        Files.writeString(primary.data.resolve("postgresql.conf"), """
                listen_addresses = '127.0.0.1'
                unix_socket_directories = ''
                log_error_verbosity = terse
                synchronous_standby_names = '*'
                """, StandardOpenOption.APPEND);
        primary.start();
        addStandby();
        administer("create role pifos login password '" + password + "'");
    }

    String version() {
        return primary.ask("show server_version");
    }

    /** Makes a database as the manual says, and returns the settings that reach it as its owner, on whichever server is the primary. */
    Map<String, String> newDatabase(String name) {
        administer("create database " + name
                + " owner pifos template template0 encoding 'UTF8' locale_provider icu icu_locale 'ru-RU'");
        return Map.of(
                "SPRING_DATASOURCE_URL",
                "jdbc:postgresql://127.0.0.1:%d,127.0.0.1:%d/%s"
                        .formatted(servers.get(0).port, servers.get(1).port, name),
                "SPRING_DATASOURCE_USERNAME",
                "pifos",
                "SPRING_DATASOURCE_PASSWORD",
                password);
    }

    /** Changes a setting of the primary. A promoted standby does not inherit it. */
    void set(String name, String value) {
        administer("alter system set " + name + " = '" + value + "'");
        primary.ask("select pg_reload_conf()::text");
        await().atMost(PATIENCE).until(() -> primary.ask("show " + name).equals(value));
    }

    /** From here on commits reach the standby, but its word counts for nothing, so they wait. */
    void ignoreStandby() {
        set("synchronous_standby_names", "nobody");
        awaitStandby("async");
    }

    /** From here on commits wait, and reach no standby. */
    void killStandby() {
        standby.kill();
    }

    void killPrimary() {
        primary.kill();
    }

    /** Waits until a standby that is running has been sent all that is committed. */
    void awaitReplication() {
        String written = primary.ask("select pg_current_wal_flush_lsn()::text");
        await().atMost(PATIENCE)
                .until(() -> primary.ask("select (count(*) = 0)::text from pg_stat_replication where flush_lsn < '"
                                + written + "'")
                        .equals("true"));
    }

    /** The standby takes over, and the dead primary's place gets a new standby. */
    void promote() {
        if (!standby.process.isAlive()) {
            standby.start();
        }
        run("pg_ctl", "promote", "--wait", "-D", standby.data);
        Server dead = primary;
        primary = standby;
        standby = dead;
        addStandby();
    }

    void failOver() {
        killPrimary();
        promote();
    }

    @Override
    public void close() throws IOException {
        servers.forEach(Server::kill);
        FileSystemUtils.deleteRecursively(folder);
    }

    private void addStandby() {
        FileSystemUtils.deleteRecursively(standby.data.toFile());
        run(
                "pg_basebackup",
                "-D",
                standby.data,
                "--dbname=host=127.0.0.1 user=postgres port=" + primary.port,
                "--checkpoint=fast",
                "--no-sync",
                "--write-recovery-conf");
        standby.start();
        awaitStandby("sync");
    }

    private void awaitStandby(String state) {
        await().atMost(PATIENCE)
                .until(() -> primary.ask(
                                "select coalesce(min(sync_state), '') from pg_stat_replication where state = 'streaming'")
                        .equals(state));
    }

    private void administer(String sql) {
        primary.jdbc().sql(sql).update();
    }

    private void run(String program, Object... arguments) {
        Programs.run(0, folder, Map.of("PGPASSWORD", password), command(program, arguments));
    }

    /** PostgreSQL does not run as root. In a user namespace of its own, root is nobody. */
    private String[] command(String program, Object... arguments) {
        return Stream.of(
                        System.getProperty("user.name").equals("root") ? List.of("unshare", "-U") : List.of(),
                        List.of(programs.resolve(program)),
                        List.of(arguments))
                .flatMap(List::stream)
                .map(String::valueOf)
                .toArray(String[]::new);
    }

    /** Debian keeps the server's programs off the path, where only {@code pg_config} finds them. */
    private Path findPrograms() {
        return Optional.ofNullable(System.getProperty("postgres.bin"))
                .map(bin -> Path.of(bin).toAbsolutePath())
                .or(() -> Programs.onPath("pg_config")
                        .map(config -> Path.of(Programs.run(0, folder, Map.of(), config.toString(), "--bindir")
                                .strip())))
                .or(() -> Programs.onPath("initdb").map(Path::getParent))
                .filter(bin -> Files.isExecutable(bin.resolve("postgres")))
                .orElseThrow(() -> new IllegalStateException(
                        "No PostgreSQL server was found. Install one, or name its bin folder with -Dpostgres.bin"));
    }

    private final class Server {
        final Path data;
        final Path log;
        final int port;
        Process process;

        Server(String name) throws IOException {
            data = folder.resolve(name);
            log = folder.resolve(name + ".log");
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
        }

        void start() {
            try {
                process = new ProcessBuilder(command("postgres", "-D", data, "-p", port))
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                await().atMost(PATIENCE)
                        .ignoreExceptions()
                        .until(() -> !process.isAlive() || ask("select 'up'") != null);
                if (!process.isAlive()) {
                    throw new IOException(Files.readString(log));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Every process at once, with SIGKILL, as when its machine is lost. */
        void kill() {
            if (process != null && process.isAlive()) {
                List<ProcessHandle> workers = process.children().toList();
                process.destroyForcibly();
                workers.forEach(ProcessHandle::destroyForcibly);
                process.onExit().join();
            }
        }

        String ask(String sql) {
            return jdbc().sql(sql).query(String.class).single();
        }

        JdbcClient jdbc() {
            return JdbcClient.create(new DriverManagerDataSource(
                    "jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", password));
        }
    }
}
