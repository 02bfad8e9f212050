package ru.pifos.parallel;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.PlainTable;
import ru.pifos.funds.Snapshot;
import ru.pifos.nav.NavComparison;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** The other system's figures, and what each run has found. A run's results are committed as they come, whatever becomes of its days. */
@Service
@Transactional
public class ParallelResults {

    private final JdbcClient jdbc;
    private final Vocabulary vocabulary;

    ParallelResults(JdbcClient jdbc, Vocabulary vocabulary) {
        this.jdbc = jdbc;
        this.vocabulary = vocabulary;
    }

    @Bean
    static PlainTable<NavComparison.Reported> parallelNavs() {
        return PlainTable.of(
                ImportKind.PARALLEL_NAVS,
                NavComparison.Reported.class,
                1,
                (lookup, fields) -> new NavComparison.Reported(
                        lookup.date(fields, "date"),
                        fields.money("nav"),
                        fields.positive("unitValue", 8).stripTrailingZeros(),
                        fields.has("units") ? fields.units("units") : null),
                row -> LocalDate.MAX,
                Heading.required("date", "24.05.2021", "Дата"),
                Heading.required("nav", "162 259 200,00", "СЧА", "Стоимость чистых активов"),
                Heading.required("unitValue", "1 328,81", "Стоимость пая", "Расчётная стоимость пая"),
                Heading.optional("units", "122 108,65", "Количество паёв"));
    }

    @Bean
    static PlainTable<NavComparison.Position> parallelPositions() {
        return PlainTable.of(
                ImportKind.PARALLEL_POSITIONS,
                NavComparison.Position.class,
                2,
                (lookup, fields) -> new NavComparison.Position(
                        lookup.date(fields, "date"),
                        fields.code("asset"),
                        fields.has("quantity") ? fields.decimal("quantity", 8).stripTrailingZeros() : null,
                        new Money(fields.decimal("fairValue", 2))),
                row -> LocalDate.MAX,
                Heading.required("date", "24.05.2021", "Дата"),
                Heading.required("asset", "DEMO", "Актив", "Позиция"),
                Heading.optional("quantity", "1 000", "Количество"),
                Heading.required("fairValue", "101 500,00", "Стоимость", "value"));
    }

    @Bean
    static Snapshot wholeParallelDay() {
        return Snapshot.of(ImportKind.PARALLEL_POSITIONS, "date");
    }

    public List<ParallelRun> runs(Fund fund) {
        return jdbc.sql("select * from parallel_run where fund_id = ? order by id")
                .param(fund.id())
                .query(Records.of(ParallelRun.class))
                .list();
    }

    public ParallelRun run(Fund fund, long id) {
        return runs(fund).stream()
                .filter(run -> run.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<ParallelRun.Compared> days(ParallelRun run) {
        return jdbc.sql("select * from parallel_day where run_id = ? order by date")
                .param(run.id())
                .query((row, number) -> new ParallelRun.Compared(
                        Sql.date(row, "date"),
                        ParallelRun.Outcome.valueOf(row.getString("status")),
                        Optional.ofNullable(row.getString("comparison"))
                                .map(json -> StoredJson.read(json, NavComparison.class))
                                .orElse(null)))
                .list();
    }

    String fundOf(long run) {
        return jdbc.sql("select f.code from parallel_run r join fund f on f.id = r.fund_id where r.id = ?")
                .param(run)
                .query(String.class)
                .single();
    }

    List<NavComparison.Reported> reported(Fund fund, LocalDate from, LocalDate through) {
        return jdbc.sql("select * from parallel_navs where fund_id = ? and date between ? and ? order by date")
                .params(fund.id(), from, through)
                .query(Records.of(NavComparison.Reported.class))
                .list();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public ParallelRun.Outcome compare(Fund fund, ParallelRun run, NavStatement statement) {
        LocalDate day = statement.figures().date();
        NavComparison found = reported(fund, day, day).stream()
                .findFirst()
                .map(theirs -> NavComparison.of(
                        statement,
                        theirs,
                        jdbc.sql("select * from parallel_positions where fund_id = ? and date = ? order by id")
                                .params(fund.id(), day)
                                .query(Records.of(NavComparison.Position.class))
                                .list(),
                        vocabulary))
                .orElse(null);
        ParallelRun.Outcome outcome = found == null
                ? ParallelRun.Outcome.NO_FIGURES
                : found.agrees() ? ParallelRun.Outcome.RECONCILED : ParallelRun.Outcome.BREAK;
        jdbc.sql("""
                insert into parallel_day (run_id, date, status, comparison) values (?, ?, ?, ?)
                on conflict (run_id, date) do update set status = excluded.status, comparison = excluded.comparison""")
                .param(run.id())
                .param(day)
                .param(outcome.name())
                .param(found == null ? null : StoredJson.write(found))
                .update();
        jdbc.sql("update parallel_run set reached_on = ? where id = ?")
                .params(day, run.id())
                .update();
        return outcome;
    }

    /** Ends a run, and lists the other system's days that it passed with no NAV of its own. */
    void finish(ParallelRun run, @Nullable Text fault) {
        jdbc.sql("""
                insert into parallel_day (run_id, date, status) select r.id, n.date, 'NO_DAY' from parallel_run r join parallel_navs n using (fund_id)
                where r.id = ? and n.date between r.starts_on and case when ? then r.ends_on else r.reached_on end on conflict do nothing""").params(run.id(), fault == null).update();
        jdbc.sql("update parallel_run set status = ?, fault = ? where id = ?")
                .param((fault == null ? ParallelRun.Status.DONE : ParallelRun.Status.STOPPED).name())
                .param(fault == null ? null : StoredJson.write(fault))
                .param(run.id())
                .update();
    }
}
