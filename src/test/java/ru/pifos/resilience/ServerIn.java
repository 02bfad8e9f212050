package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.support.Programs;

/** The running server of a data folder that a test has made, as its administrator reaches it. */
record ServerIn(Path data) {

    /** The probe's own slot is taken too, so that it is refused from then on. */
    List<Connection> takeEverySlot() throws SQLException {
        List<Connection> taken = new ArrayList<>(List.of(database().getConnection()));
        await().atMost(Duration.ofSeconds(15)).until(() -> {
            boolean probeHadOne = taken.get(0)
                    .createStatement()
                    .executeQuery(
                            "select pg_terminate_backend(pid, 1000) from pg_stat_activity where application_name = 'Pifos probe'")
                    .next();
            try {
                while (true) {
                    taken.add(database().getConnection());
                }
            } catch (SQLException refused) {
                return !probeHadOne && "53300".equals(refused.getSQLState());
            }
        });
        return taken;
    }

    List<String> processes() throws IOException {
        ProcessHandle server = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(data.resolve("postgres/postmaster.pid"))
                                .get(0)))
                .orElseThrow();
        assertThat(server.info().arguments().orElseThrow())
                .contains(data.resolve("postgres").toString());
        return Stream.concat(Stream.of(server), server.children())
                .map(process -> String.valueOf(process.pid()))
                .toList();
    }

    /** One of the server's workers may have ended by now. */
    void signal(String name, List<String> processes) {
        Programs.run(0, data, Map.of(), "sh", "-c", "kill -" + name + " " + String.join(" ", processes) + " || true");
    }

    private DataSource database() {
        JdbcConnectionDetails server = EmbeddedDatabase.running(data).orElseThrow();
        return new DriverManagerDataSource(server.getJdbcUrl(), server.getUsername(), server.getPassword());
    }

    void sql(String statement) {
        JdbcClient.create(database()).sql(statement).update();
    }

    long count(String rows) {
        return JdbcClient.create(database())
                .sql("select count(*) from " + rows)
                .query(Long.class)
                .single();
    }
}
