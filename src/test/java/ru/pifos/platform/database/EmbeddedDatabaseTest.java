package ru.pifos.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import ru.pifos.platform.CannotStart;

class EmbeddedDatabaseTest {

    @TempDir
    static Path folder;

    @Test
    void isDurablePrivateAndRussian() throws IOException {
        try (EmbeddedDatabase database = EmbeddedDatabase.start(folder)) {
            JdbcClient jdbc = connect(database, database.getPassword());
            assertThat(Stream.of(
                                    "fsync",
                                    "synchronous_commit",
                                    "full_page_writes",
                                    "listen_addresses",
                                    "unix_socket_directories")
                            .map(name ->
                                    jdbc.sql("show " + name).query(String.class).single()))
                    .containsExactly("on", "on", "on", "127.0.0.1", "");
            assertThat(jdbc.sql("select unnest(array['яблоко', 'Ёж', 'арбуз', 'Жук']) order by 1")
                            .query(String.class)
                            .list())
                    .containsExactly("арбуз", "Ёж", "Жук", "яблоко");
            assertThat(jdbc.sql("show server_version").query(String.class).single())
                    .startsWith(EmbeddedDatabase.VERSION + ".");
            assertThatThrownBy(() -> connect(database, "guess")
                            .sql("select 1")
                            .query(Integer.class)
                            .single())
                    .rootCause()
                    .hasMessageContaining("password authentication failed");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                    .isEqualTo("rwx------");
            assertThatThrownBy(() -> EmbeddedDatabase.start(folder))
                    .isInstanceOf(CannotStart.class)
                    .hasMessageContaining("Another Pifos is running");
        }
    }

    @Test
    void keepsItsDataAndTakesOverFromAKilledProcess() throws Exception {
        Process owner = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Owner.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(owner.inputReader().lines().anyMatch("written"::equals)).isTrue();
        } finally {
            owner.destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("postgres/postmaster.pid")).exists();

        try (EmbeddedDatabase database = EmbeddedDatabase.start(folder)) {
            assertThat(connect(database, database.getPassword())
                            .sql("select word from kept")
                            .query(String.class)
                            .single())
                    .isEqualTo("here");
        }
    }

    @Test
    @Timeout(60)
    void aServerThatCannotStartSaysWhyAtOnce() throws IOException {
        if (!EmbeddedDatabase.exists(folder)) {
            EmbeddedDatabase.start(folder).close();
        }
        Path settings = folder.resolve("postgres/postgresql.conf");
        String sound = Files.readString(settings);
        Files.writeString(settings, sound + "no_such_setting = 1\n");
        try {
            assertThatThrownBy(() -> EmbeddedDatabase.start(folder))
                    .isInstanceOf(CannotStart.class)
                    .hasMessageContaining("unrecognized configuration parameter \"no_such_setting\"");
        } finally {
            Files.writeString(settings, sound);
        }
    }

    @Test
    void aFolderOfAnotherVersionIsNamedAndLeftAlone(@TempDir Path other) throws IOException {
        Path version = Files.writeString(
                Files.createDirectory(other.resolve("postgres")).resolve("PG_VERSION"), "17\n");

        assertThatThrownBy(() -> EmbeddedDatabase.start(other))
                .isInstanceOfSatisfying(
                        CannotStart.class,
                        refusal -> assertThat(refusal.explained())
                                .contains("PostgreSQL 17", "PostgreSQL 18", "backup FILE.zip", "restore FILE.zip"));
        try (Stream<Path> files = Files.walk(other)) {
            assertThat(files).containsExactly(other, version.getParent(), version);
        }
    }

    /** Starts the database, writes a row, and waits to be killed. */
    static final class Owner {
        public static void main(String[] args) throws IOException {
            try (EmbeddedDatabase database = EmbeddedDatabase.start(Path.of(args[0]))) {
                connect(database, database.getPassword())
                        .sql("create table kept as select 'here' as word")
                        .update();
                System.out.println("written");
                System.in.read();
            }
        }
    }

    private static JdbcClient connect(EmbeddedDatabase database, String password) {
        return JdbcClient.create(new DriverManagerDataSource(database.getJdbcUrl(), database.getUsername(), password));
    }
}
