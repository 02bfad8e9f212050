package ru.pifos.reports;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.common.Refusal;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavPoint;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.Sql;

/** Finds the calculated days that a report rests on. */
@Component
class ReportDays {
    private final JdbcClient jdbc;
    private final Days days;

    ReportDays(JdbcClient jdbc, Days days) {
        this.jdbc = jdbc;
        this.days = days;
    }

    /** The last one by the period's end, which may be a draft. */
    NavStatement last(Scope scope) {
        NavStatement found =
                latest(scope, scope.through()).orElseThrow(() -> Refusal.notFound("report.noDay", scope.through()));
        LocalDate date = found.figures().date();
        if (!Actor.current().sees(scope.fund().code(), date, date)) {
            throw Refusal.notFound("report.noDay", scope.through());
        }
        return found;
    }

    Optional<NavStatement> latest(Scope scope, LocalDate through) {
        return jdbc.sql("select date from fund_day where fund_id = ? and date <= ? order by date desc limit 1")
                .params(scope.fund().id(), through)
                .query((row, number) -> Sql.date(row, "date"))
                .optional()
                .flatMap(date -> days.statement(scope.fund(), date, scope.edition()));
    }

    /** Approved and earlier NAVs through a day, from the last of the year before another. */
    NavigableMap<LocalDate, NavPoint> points(Scope scope, LocalDate first, LocalDate through) {
        return jdbc
                .sql(
                        "select * from %s where fund_id = :fund and date between coalesce((select max(date) from published_point where fund_id = :fund and date < :year), :year) and :through"
                                .formatted(scope.edition() == Edition.CORRECTED ? "nav_point" : "published_point"))
                .param("fund", scope.fund().id())
                .param("year", first.withDayOfYear(1))
                .param("through", through)
                .query((row, number) ->
                        new NavPoint(Sql.date(row, "date"), Sql.money(row, "nav"), row.getBigDecimal("unit_value")))
                .list()
                .stream()
                .collect(Collectors.toMap(NavPoint::date, point -> point, (one, other) -> one, TreeMap::new));
    }

    List<LocalDate> approved(Scope scope) {
        return jdbc.sql(
                        "select date from fund_day where fund_id = ? and date between ? and ? and seal is not null order by date")
                .params(scope.fund().id(), scope.from(), scope.through())
                .query((row, number) -> Sql.date(row, "date"))
                .list();
    }
}
