package ru.pifos.reminders;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;

/**
 * The list's order: what is overdue, then what is open by its day, then what is met from the latest. No one index has it, and a
 * distribution leaves a deadline for each holder, so a page is gathered from the front of each fund's indexes.
 */
@Service
@Transactional(readOnly = true)
public class DeadlineOrder {

    private static final long IDS = 100_000_000_000L;
    private static final long OPEN_FROM = 1_000_000;
    private static final long MET_FROM = 2_000_000;
    private static final long MET_BEFORE = 4_000_000;
    private static final LocalDate FIRST = LocalDate.of(1, 1, 1);

    /** A deadline's place in the order, as one number. */
    public static final String PLACE = """
        (case when status like 'MET%%' then %d - (due - date '0001-01-01') else due - date '0001-01-01' + (status = 'OPEN')::int * %d end)::bigint * %d + id""".formatted(MET_BEFORE, OPEN_FROM, IDS);

    private static final String PAST = "met_on is null and due < least(f.open_day, :today)";
    private static final Run OVERDUE =
            new Run(PAST + " and kind <> all(:events::text[]) and (due, id) >= (:overdue, :id)", "due, id");
    private static final Run OPEN =
            new Run("met_on is null and due >= least(f.open_day, :today) and (due, id) >= (:open, :id)", "due, id");
    private static final List<Run> ALL = List.of(
            OVERDUE,
            OPEN,
            new Run("met_on is not null and due = :met and id >= :id", "due desc, id"),
            new Run("met_on is not null and due < :met", "due desc, id"),
            // An event is met by its day's passing. The sum keeps the search off the index of all that is unmet.
            new Run(
                    "kind = any(:events::text[]) and met_on is null and due + 0 < least(f.open_day, :today) and (:met - due, id) >= (0, :id)",
                    "due + 0 desc, id"));

    private final JdbcClient jdbc;
    private final Deadlines deadlines;

    DeadlineOrder(JdbcClient jdbc, Deadlines deadlines) {
        this.jdbc = jdbc;
        this.deadlines = deadlines;
    }

    /** A stretch of the list that one index gives in order. */
    private record Run(String condition, String order) {

        String first(boolean sorted) {
            return """
                (select d.id from fund f, lateral (select id, due from deadline where fund_id = f.id and %s order by %s limit :most) d
                 where f.id = any(:funds::bigint[]) %s limit :most)""".formatted(condition, order, sorted ? "order by " + order.replace("id", "d.id") : "");
        }
    }

    /** The ids of the first so many from a place on, among a few more. The status is overdue, open or any. */
    public List<Long> from(Collection<Long> funds, Deadline.@Nullable Status status, long place, int most) {
        return ask("%s", true, funds, status, place, most)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    public boolean hasMoreThan(Collection<Long> funds, Deadline.@Nullable Status status, int count) {
        return ask("select exists (select from (%s) few offset :most - 1)", false, funds, status, 0, count + 1)
                .query(Boolean.class)
                .single();
    }

    private JdbcClient.StatementSpec ask(
            String around,
            boolean sorted,
            Collection<Long> funds,
            Deadline.@Nullable Status status,
            long place,
            int most) {
        List<Run> runs = status == null ? ALL : List.of(status == Deadline.Status.OPEN ? OPEN : OVERDUE);
        long rank = (place + IDS / 2) / IDS;
        // Each run's first day. One that the place is past starts beyond any day, and one still to come before any.
        return jdbc.sql(around.formatted(
                        runs.stream().map(run -> run.first(sorted)).collect(Collectors.joining(" union all "))))
                .params(deadlines.parameters(funds))
                .param("most", most)
                .param("id", place - rank * IDS)
                .param("overdue", FIRST.plusDays(Math.min(rank, MET_FROM)))
                .param("open", FIRST.plusDays(Math.max(0, Math.min(rank, MET_FROM) - OPEN_FROM)))
                .param("met", FIRST.plusDays(Math.max(0, MET_BEFORE - Math.max(rank, MET_FROM))));
    }
}
