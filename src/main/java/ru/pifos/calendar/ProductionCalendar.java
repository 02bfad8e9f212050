package ru.pifos.calendar;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import ru.pifos.platform.PerTransaction;
import ru.pifos.platform.Sql;

/** The shipped years, and over them the imported ones. */
@Service
public class ProductionCalendar {

    private final JdbcClient jdbc;
    private final PerTransaction<String, WorkingDays> read = new PerTransaction<>();

    ProductionCalendar(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public WorkingDays days() {
        return read.get(
                "select unnest(working_days) as day from calendar_year",
                sql -> WorkingDays.shipped()
                        .with(jdbc.sql(sql)
                                .query((row, number) -> Sql.date(row, "day"))
                                .list()));
    }

    void store(int year, List<LocalDate> workingDays) {
        read.forget();
        jdbc.sql(
                        "insert into calendar_year values (?, ?::date[]) on conflict (year) do update set working_days = excluded.working_days")
                .param(year)
                .param(Sql.array(workingDays))
                .update();
    }

    Optional<List<LocalDate>> imported(int year) {
        return Optional.of(jdbc.sql("select unnest(working_days) as day from calendar_year where year = ?")
                        .param(year)
                        .query((row, number) -> Sql.date(row, "day"))
                        .list())
                .filter(days -> !days.isEmpty());
    }

    void forget(int year) {
        read.forget();
        jdbc.sql("delete from calendar_year where year = ?").param(year).update();
    }
}
