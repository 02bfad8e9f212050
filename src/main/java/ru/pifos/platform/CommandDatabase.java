package ru.pifos.platform;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.platform.database.EmbeddedDatabase;
import ru.pifos.platform.database.WatchedDataSource;

/** The database as a command reaches it: the server in the settings, the embedded one of a running Pifos, or the embedded one started for the command. */
public final class CommandDatabase implements AutoCloseable {
    private final HikariDataSource pool = new HikariDataSource();
    private final WatchedDataSource watched;
    private final @Nullable EmbeddedDatabase started;

    /** Only a restore may make a new folder. */
    public CommandDatabase(Environment settings, boolean mayCreate) {
        String url = settings.getProperty("spring.datasource.url", "");
        Path folder = Path.of(settings.getRequiredProperty("pifos.data-dir"));
        if (!url.isBlank()) {
            started = null;
            watched = connect(
                    url,
                    settings.getProperty("spring.datasource.username", ""),
                    settings.getProperty("spring.datasource.password", ""));
            return;
        }
        if (!mayCreate && !EmbeddedDatabase.exists(folder)) {
            throw new CannotStart(
                    "There is no database in " + folder + ".",
                    "Set PIFOS_DATA_DIR or SPRING_DATASOURCE_URL as you do to start Pifos.");
        }
        Optional<JdbcConnectionDetails> running = EmbeddedDatabase.running(folder);
        started = running.isPresent() ? null : EmbeddedDatabase.start(folder);
        JdbcConnectionDetails details = running.orElseGet(() -> Objects.requireNonNull(started));
        watched = connect(
                details.getJdbcUrl(),
                Objects.requireNonNull(details.getUsername()),
                Objects.requireNonNull(details.getPassword()));
    }

    public DataSource source() {
        return watched;
    }

    /** The settings that put an application on this database. */
    public List<String> arguments() {
        return List.of(
                "--spring.datasource.url=" + pool.getJdbcUrl(),
                "--spring.datasource.username=" + pool.getUsername(),
                "--spring.datasource.password=" + pool.getPassword());
    }

    /** Whether Pifos has ever started on it. */
    public boolean isInstalled() {
        JdbcClient jdbc = JdbcClient.create(watched);
        return jdbc.sql("select to_regclass('installation') is not null")
                        .query(Boolean.class)
                        .single()
                && jdbc.sql("select exists (select from installation)")
                        .query(Boolean.class)
                        .single();
    }

    private WatchedDataSource connect(String url, String username, String password) {
        pool.setJdbcUrl(url);
        pool.setUsername(username);
        pool.setPassword(password);
        pool.setMinimumIdle(0);
        pool.addDataSourceProperty("targetServerType", "primary");
        return new WatchedDataSource(pool);
    }

    @Override
    public void close() throws IOException {
        watched.close();
        pool.close();
        if (started != null) {
            started.close();
        }
    }
}
