package ru.pifos.audit;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Who has read or exported personal data. It is apart from the trail of changes, which it would drown. */
@Service
public class Reads {
    private static final int LONGEST_ADDRESS = 500;

    private final JdbcClient jdbc;
    private final Clock clock;

    Reads(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    public record Read(long id, Instant at, String username, String address, boolean exported, String requestId) {}

    /** An export by a command, which runs without the application. */
    public static void recordCommand(DataSource database, String command) {
        new Reads(JdbcClient.create(database), Clock.systemUTC()).record("pifos", command, true, "-");
    }

    /** A program that polls leaves one row a minute. The reader's own transaction may be read-only. */
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void record(String username, String address, boolean exported, String requestId) {
        Instant now = clock.instant();
        jdbc.sql("""
                insert into personal_read (at, username, address, exported, request_id) select :now, :user, :address, :exported, :request
                where :exported or not exists (select from personal_read where username = :user and at > :lately and address = :address)""")
                .params(Map.of(
                        "now",
                        Timestamp.from(now),
                        "lately",
                        Timestamp.from(now.minusSeconds(60)),
                        "user",
                        username,
                        "address",
                        address.substring(0, Math.min(address.length(), LONGEST_ADDRESS)),
                        "exported",
                        exported,
                        "request",
                        requestId))
                .update();
    }
}
