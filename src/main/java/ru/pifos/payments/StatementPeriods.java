package ru.pifos.payments;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.payments.domain.StatementFile;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.Undo;

/** The periods and balances that a fund's statements have covered. */
@Component
class StatementPeriods {
    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;

    StatementPeriods(JdbcClient jdbc, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.calendar = calendar;
    }

    public record Covered(String account, LocalDate dateFrom, LocalDate dateThrough, Money opening, Money closing) {
        List<Object> key() {
            return List.of(account, dateFrom, dateThrough);
        }

        Text title() {
            return Text.of("bank.openingBalance", account, dateFrom, opening.amount());
        }
    }

    /** The stored periods that start within these, which are one account's and in order. */
    List<Covered> startingWithin(Fund fund, List<StatementFile.Period> periods) {
        return jdbc.sql(
                        "select * from bank_statement where fund_id = ? and account = ? and date_from between ? and ? order by date_from")
                .params(
                        fund.id(),
                        periods.get(0).account(),
                        periods.get(0).from(),
                        periods.get(periods.size() - 1).through())
                .query(Records.of(Covered.class))
                .list();
    }

    /** An account's balance at the bank at the start of a day that a stored statement covers. */
    Optional<Money> balanceBefore(Fund fund, String account, LocalDate day) {
        return jdbc.sql("""
                select opening + coalesce((select sum(case direction when 'CREDIT' then amount else -amount end) from bank_line l
                    where l.fund_id = s.fund_id and l.account = s.account and l.date >= s.date_from and l.date < :day), 0) as balance
                from bank_statement s where fund_id = :fund and account = :account and :day between date_from and date_through
                order by date_from desc limit 1""")
                .param("fund", fund.id())
                .param("account", account)
                .param("day", day)
                .query((row, number) -> Sql.money(row, "balance"))
                .optional();
    }

    /** Stores periods in place of those that they contradict. Statements may come in any order, so a gap is only a warning. */
    void store(ImportJob job, Fund fund, List<StatementFile.Period> periods, List<Covered> contradicted) {
        List<Covered> given = periods.stream()
                .map(each -> new Covered(each.account(), each.from(), each.through(), each.opening(), each.closing()))
                .toList();
        for (Covered old : contradicted) {
            if (given.stream().noneMatch(each -> each.key().equals(old.key()))) {
                job.wrote(old, null);
                delete(fund, old);
            }
        }
        Map<List<Object>, Covered> stored = from(fund, given);
        given.forEach(each -> {
            Covered before = stored.put(each.key(), each);
            if (!each.equals(before)) {
                job.wrote(before, each);
            }
        });
        write(fund, given);
        Set<Covered> own = Set.copyOf(given);
        Map<String, Covered> latest = new HashMap<>();
        stored.values().stream()
                .sorted(Comparator.comparing(Covered::dateFrom).thenComparing(Covered::dateThrough))
                .forEach(next -> {
                    Covered last = latest.get(next.account());
                    if (last != null
                            && next.dateFrom().isAfter(last.dateThrough())
                            && (own.contains(last) || own.contains(next))) {
                        gap(last, next, own.contains(last) && own.contains(next))
                                .ifPresent(job::warn);
                    }
                    latest.merge(
                            next.account(), next, BinaryOperator.maxBy(Comparator.comparing(Covered::dateThrough)));
                });
    }

    void undo(Fund fund, Undo undo) {
        List<Undo.Change<Covered>> changes = undo.changes(Covered.class);
        Undo.requireUnchanged(
                changes,
                Covered::key,
                from(fund, changes.stream().map(Undo.Change::row).toList()));
        Undo.added(changes).forEach(each -> delete(fund, each));
        write(fund, Undo.former(changes));
    }

    private void delete(Fund fund, Covered period) {
        jdbc.sql("delete from bank_statement where fund_id = ? and account = ? and date_from = ? and date_through = ?")
                .params(fund.id(), period.account(), period.dateFrom(), period.dateThrough())
                .update();
    }

    /** Within one file, banks leave out the days on which nothing moved. */
    private Optional<Text> gap(Covered last, Covered next, boolean inOneFile) {
        if (!last.closing().equals(next.opening())) {
            return Optional.of(Text.of(
                    "bank.gap",
                    next.account(),
                    last.dateThrough(),
                    last.closing().amount(),
                    next.dateFrom(),
                    next.opening().amount()));
        }
        WorkingDays days = calendar.days();
        return last.dateThrough()
                .plusDays(1)
                .datesUntil(next.dateFrom())
                .filter(day -> !inOneFile && days.knows(day.getYear()) && days.isWorking(day))
                .findFirst()
                .map(first -> Text.of(
                        "bank.daysMissing",
                        next.account(),
                        first,
                        next.dateFrom().minusDays(1)));
    }

    /** The stored periods of these ones' accounts, from the last that ends before them. */
    private Map<List<Object>, Covered> from(Fund fund, List<Covered> periods) {
        return jdbc
                .sql("""
                select s.* from (select account, min(day) as day from unnest(:accounts::text[], :days::date[]) as given (account, day) group by account) g,
                lateral (select max(date_through) as day from bank_statement where fund_id = :fund and account = g.account and date_through < g.day) last,
                lateral (select * from bank_statement where fund_id = :fund and account = g.account and date_through >= coalesce(last.day, g.day)) s""")
                .param(
                        "accounts",
                        Sql.array(periods.stream().map(Covered::account).toList()))
                .param("days", Sql.array(periods.stream().map(Covered::dateFrom).toList()))
                .param("fund", fund.id())
                .query(Records.of(Covered.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Covered::key, each -> each, (one, other) -> one, HashMap::new));
    }

    private void write(Fund fund, List<Covered> periods) {
        Records.insert("bank_statement", Covered.class, periods)
                .column("fund_id", "bigint", period -> fund.id())
                .run(jdbc, Records.replacing("fund_id, account, date_from, date_through", Covered.class));
    }
}
