package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * Stores the errors in approved days with their gaps. The gaps of a day, whatever their errors' status, add up to what is known to be wrong
 * in the day's latest version. The caller holds the fund's lock for every change.
 */
@Component
class ErrorStore {

    /** The kind of the request to dismiss errors. */
    static final String DISMISSAL = "DAY_ERROR";

    private final JdbcClient jdbc;
    private final Days days;
    private final Approvals approvals;

    ErrorStore(JdbcClient jdbc, Days days, Approvals approvals) {
        this.jdbc = jdbc;
        this.days = days;
        this.approvals = approvals;
    }

    public record Listed(long id, String key, LocalDate startsOn, LocalDate endsOn) {}

    public record Owned(long errorId, Gap gap) {}

    List<Gap> gapsOn(Fund fund, LocalDate day) {
        return jdbc.sql("select * from day_error_gap where fund_id = ? and date = ?")
                .params(fund.id(), day)
                .query(Records.of(Gap.class))
                .list();
    }

    List<Owned> gapsOf(Collection<Long> errors) {
        return jdbc.sql("select * from day_error_gap where error_id = any(?::bigint[]) order by date, item")
                .param(Sql.array(errors))
                .query(Records.of(Owned.class))
                .list();
    }

    /** Gives the size of any of these gaps. */
    Function<List<Gap>, ErrorSize> sizing(Fund fund, List<Owned> all) {
        LocalDate from = all.stream()
                .map(each -> each.gap().date())
                .min(Comparator.naturalOrder())
                .orElse(fund.openDay());
        Map<LocalDate, Money> navs =
                days.series(fund, from).stream().collect(Collectors.toMap(NavPoint::date, NavPoint::nav));
        return gaps -> ErrorSize.of(
                gaps,
                day -> Objects.requireNonNull(navs.get(day)),
                day -> fund.rulesOn(day).nav().materiality().value());
    }

    /** An error that grows or shrinks is open again, since nobody has weighed it at its new size. */
    void add(Fund fund, Findings findings) {
        if (findings.all().isEmpty() && findings.valued().isEmpty()) {
            return;
        }
        Map<Long, Findings.Finding> placed = place(fund, findings.all());
        Records.insert(
                        "day_error_gap",
                        Owned.class,
                        placed.entrySet().stream()
                                .flatMap(each -> Gap.merged(each.getValue().gaps().stream()).stream()
                                        .map(gap -> new Owned(each.getKey(), gap)))
                                .toList())
                .column("fund_id", "bigint", each -> fund.id())
                .run(jdbc, """
                        on conflict (error_id, date, item) do update
                        set difference = day_error_gap.difference + excluded.difference, unvalued = day_error_gap.unvalued or excluded.unvalued""");
        Set<Long> touched = new HashSet<>(placed.keySet());
        touched.addAll(jdbc.sql("""
                        update day_error_gap set unvalued = false
                        where fund_id = ? and unvalued and (date, item) in (select * from unnest(?::date[], ?::text[])) returning error_id""")
                .param(fund.id())
                .param(Sql.array(findings.valued().stream().map(Gap::date).toList()))
                .param(Sql.array(findings.valued().stream().map(Gap::item).toList()))
                .query((row, number) -> row.getLong(1))
                .list());
        jdbc.sql("delete from day_error_gap where error_id = any(?::bigint[]) and difference = 0 and not unvalued")
                .param(Sql.array(touched))
                .update();
        reopen(fund, touched);
        close(resize(fund, touched), DayError.Status.CLEARED, null);
    }

    /** An approved restatement's days have no errors. One that began before them is left with its earlier days. */
    void restated(Fund fund, Restatement approved) {
        Set<Long> touched =
                Set.copyOf(jdbc.sql("delete from day_error_gap where fund_id = ? and date >= ? returning error_id")
                        .params(fund.id(), approved.startsOn())
                        .query((row, number) -> row.getLong(1))
                        .list());
        withdrawDismissals(fund, touched);
        close(resize(fund, touched), DayError.Status.RESTATED, approved.id());
    }

    /** An immaterial restatement settles the errors that it covers whole. The days stand, and so do their gaps. */
    void takenInOpenDay(Fund fund, Restatement made) {
        List<Long> covered = jdbc.sql(
                        "select id from day_error where fund_id = ? and status in ('OPEN', 'PENDING') and starts_on >= ?")
                .params(fund.id(), made.startsOn())
                .query((row, number) -> row.getLong(1))
                .list();
        withdrawDismissals(fund, covered);
        close(covered, DayError.Status.RESTATED, made.id());
    }

    void reopen(Fund fund, Collection<Long> errors) {
        withdrawDismissals(fund, errors);
        jdbc.sql(
                        "update day_error set status = 'OPEN', reason = null, approval_id = null, restatement_id = null where id = any(?::bigint[])")
                .param(Sql.array(errors))
                .update();
    }

    /** Opens again every error that a request was about. */
    void undismiss(long approval) {
        jdbc.sql(
                        "update day_error set status = 'OPEN', reason = null, approval_id = null where approval_id = ? and status = 'PENDING'")
                .param(approval)
                .update();
    }

    /** A request lapses whole when any error in it changes. */
    private void withdrawDismissals(Fund fund, Collection<Long> errors) {
        jdbc.sql("select distinct approval_id from day_error where id = any(?::bigint[]) and status = 'PENDING'")
                .param(Sql.array(errors))
                .query((row, number) -> row.getLong(1))
                .list()
                .forEach(approval -> {
                    approvals.withdraw(
                            DISMISSAL, fund.code(), approvals.get(approval).subject());
                    undismiss(approval);
                });
    }

    /** Each finding under the id of its error: a listed one with its key that shares a day with it, or else a new one. */
    private Map<Long, Findings.Finding> place(Fund fund, Collection<Findings.Finding> findings) {
        Map<String, List<Listed>> listed = jdbc
                .sql(
                        "select * from day_error e where fund_id = ? and key = any(?::text[]) and exists (select from day_error_gap where error_id = e.id) order by id")
                .param(fund.id())
                .param(Sql.array(findings.stream().map(Findings.Finding::key).toList()))
                .query(Records.of(Listed.class))
                .list()
                .stream()
                .collect(Collectors.groupingBy(Listed::key));
        Map<Long, Findings.Finding> placed = new LinkedHashMap<>();
        List<Findings.Finding> fresh = new ArrayList<>();
        for (Findings.Finding finding : findings) {
            listed.getOrDefault(finding.key(), List.of()).stream()
                    .filter(error -> finding.gaps().stream()
                            .map(Gap::date)
                            .anyMatch(day -> !day.isBefore(error.startsOn()) && !day.isAfter(error.endsOn())))
                    .findFirst()
                    .ifPresentOrElse(error -> placed.put(error.id(), finding), () -> fresh.add(finding));
        }
        List<Long> ids = BulkInsert.nextIds(jdbc, "day_error", fresh.size());
        IntStream.range(0, fresh.size()).forEach(i -> placed.put(ids.get(i), fresh.get(i)));
        BulkInsert.into("day_error", placed.entrySet())
                .column("id", "bigint", Map.Entry::getKey)
                .column("fund_id", "bigint", each -> fund.id())
                .column("key", "text", each -> each.getValue().key())
                .column("cause", "text", each -> each.getValue().cause())
                .column(
                        "starts_on",
                        "date",
                        each -> each.getValue().gaps().get(0).date())
                .column("ends_on", "date", each -> each.getValue().gaps().get(0).date())
                .column(
                        "worst_on",
                        "date",
                        each -> each.getValue().gaps().get(0).date())
                .run(jdbc, "on conflict (id) do update set cause = excluded.cause");
        return placed;
    }

    /** Measures these errors by their gaps, and returns those that have none left. They keep their last size. */
    private List<Long> resize(Fund fund, Set<Long> errors) {
        List<Owned> all = gapsOf(errors);
        Map<Long, ErrorSize> sizes = all.stream()
                .collect(Collectors.groupingBy(
                        Owned::errorId,
                        Collectors.mapping(
                                Owned::gap, Collectors.collectingAndThen(Collectors.toList(), sizing(fund, all)))));
        BulkInsert.into("day_error", sizes.entrySet())
                .column("id", "bigint", Map.Entry::getKey)
                .column("starts_on", "date", each -> each.getValue().startsOn())
                .column("ends_on", "date", each -> each.getValue().endsOn())
                .column("worst_on", "date", each -> each.getValue().worstOn())
                .column("nav_error", "numeric", each -> each.getValue().navError())
                .column("item_error", "numeric", each -> each.getValue().itemError())
                .column(
                        "nav_share",
                        "numeric",
                        each -> each.getValue().navShare().value())
                .column("material", "boolean", each -> each.getValue().material())
                .column("unvalued", "boolean", each -> each.getValue().unvalued())
                .update(jdbc);
        return errors.stream().filter(id -> !sizes.containsKey(id)).toList();
    }

    private void close(Collection<Long> errors, DayError.Status status, @Nullable Long restatement) {
        jdbc.sql("update day_error set status = ?, restatement_id = cast(? as bigint) where id = any(?::bigint[])")
                .param(status.name())
                .param(restatement)
                .param(Sql.array(errors))
                .update();
    }
}
