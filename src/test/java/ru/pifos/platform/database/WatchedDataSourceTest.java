package ru.pifos.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.platform.DatabaseFaults;
import ru.pifos.support.Pifos;

@Execution(ExecutionMode.CONCURRENT)
class WatchedDataSourceTest {
    private final HikariDataSource shared = Pifos.bean(DataSource.class).unwrap(HikariDataSource.class);

    WatchedDataSourceTest() throws SQLException {}

    @Test
    @Timeout(60)
    void workOnAHungServerFailsAndThePoolRecovers() throws IOException, SQLException {
        try (Relay relay = new Relay(shared.getJdbcUrl());
                HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(relay.jdbcUrl());
            pool.setUsername(shared.getUsername());
            pool.setPassword(shared.getPassword());
            pool.setMaximumPoolSize(1);
            WatchedDataSource watched = new WatchedDataSource(pool, Duration.ofSeconds(2));

            try (Connection onlyOne = watched.getConnection()) {
                await("readiness with the whole pool in use").until(watched::isReady);
                relay.frozen = true;

                assertThatThrownBy(() -> onlyOne.createStatement().execute("select 1"))
                        .matches(DatabaseFaults::isAway);
            }
            assertThatThrownBy(watched::getConnection).hasMessage("The server does not answer.");

            relay.frozen = false;
            await().until(watched::isReady);
            try (Connection again = watched.getConnection()) {
                assertThat(again.createStatement().execute("select 1")).isTrue();
            }
        }
    }
}
