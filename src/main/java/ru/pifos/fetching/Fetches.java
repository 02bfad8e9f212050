package ru.pifos.fetching;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The runs that fetch market data, and what came of each part of them. */
@Service
@Transactional
@PreAuthorize(Permit.STAFF)
public class Fetches {
    private static final int LONGEST_DAYS = 366;

    private final JdbcClient jdbc;
    private final SchedulerClient scheduler;
    private final FetchSettings settings;
    private final Audit audit;
    private final Clock clock;

    Fetches(JdbcClient jdbc, @Lazy SchedulerClient scheduler, FetchSettings settings, Audit audit, Clock clock) {
        this.jdbc = jdbc;
        this.scheduler = scheduler;
        this.settings = settings;
        this.audit = audit;
        this.clock = clock;
    }

    public enum Status implements Labelled {
        RUNNING,
        DONE,
        FAILED
    }

    public enum Part implements Labelled {
        PRICES,
        SCHEDULES,
        CURRENCIES,
        METALS,
        KEY_RATE
    }

    /** What is not given is the usual: the last few days. */
    public record Period(@Nullable LocalDate from, @Nullable LocalDate to) {
        public static Period read(Fields fields) {
            return new Period(fields.optionalDate("from"), fields.optionalDate("to"));
        }
    }

    /** The counts are of rows. The notes hold each failure, and each warning. */
    public record Result(Part part, Status status, int added, int changed, List<Text> notes) {}

    public record Run(
            long id, LocalDate from, LocalDate to, String username, Instant at, Status status, List<Result> results) {}

    public Period usual() {
        LocalDate today = LocalDate.now(clock);
        return new Period(today.minusDays(settings.daysBack()), today);
    }

    @PreAuthorize(Permit.OPERATOR)
    public Run start(Period asked) {
        LocalDate today = LocalDate.now(clock);
        LocalDate to = Objects.requireNonNullElse(asked.to(), today);
        LocalDate from = Objects.requireNonNullElse(asked.from(), to.minusDays(settings.daysBack()));
        if (to.isAfter(today) || from.isAfter(to) || from.plusDays(LONGEST_DAYS).isBefore(to)) {
            throw Refusal.invalid(Reason.of("fetch.badPeriod", LONGEST_DAYS).in("to"));
        }
        long id = jdbc.sql(
                        "insert into fetch_run (date_from, date_through, username, at) values (?, ?, ?, ?) on conflict do nothing returning id")
                .params(from, to, Actor.current().username(), Timestamp.from(clock.instant()))
                .query(Long.class)
                .optional()
                .orElseThrow(() -> Refusal.conflict("ALREADY_RUNNING", Reason.of("fetch.running")));
        scheduler.scheduleIfNotExists(FetchJob.TASK.instance(String.valueOf(id)).scheduledTo(Instant.EPOCH));
        audit.record(Action.FETCH_STARTED, null, id, Text.of("common.period", from, to));
        return last().orElseThrow();
    }

    public Optional<Run> last() {
        return jdbc.sql("select * from fetch_run order by id desc limit 1")
                .query((row, number) -> new Run(
                        row.getLong("id"),
                        Sql.date(row, "date_from"),
                        Sql.date(row, "date_through"),
                        row.getString("username"),
                        row.getTimestamp("at").toInstant(),
                        Status.valueOf(row.getString("status")),
                        List.of(StoredJson.read(row.getString("results"), Result[].class))))
                .optional();
    }

    void report(long id, Status status, List<Result> results) {
        jdbc.sql("update fetch_run set status = ?, results = ? where id = ?")
                .params(status.name(), StoredJson.write(results), id)
                .update();
    }
}
