package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Pifos;

class SilentDatabaseTest {

    @Test
    void aDatabaseThatSaysNothingForAQuarterOfAnHourCountsAsAway() throws SQLException {
        try (Connection connection = Pifos.bean(DataSource.class).getConnection()) {
            assertThat(Duration.ofMillis(connection.getNetworkTimeout())).hasMinutes(15);

            connection.setNetworkTimeout(Runnable::run, 50);

            assertThatThrownBy(() -> connection.createStatement().execute("select pg_sleep(2)"))
                    .matches(DatabaseFaults::isAway);
        }
    }
}
