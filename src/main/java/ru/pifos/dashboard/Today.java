package ru.pifos.dashboard;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Money;
import ru.pifos.dayclose.Stage;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.depository.Confirmations;
import ru.pifos.depository.ConsentRequest;
import ru.pifos.depository.ConsentRequests;
import ru.pifos.fetching.Fetches;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.limits.Breaches;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

/** The home page's facts: where each fund's day stands, and what waits for the user. */
@Service
@Transactional
@PreAuthorize(Permit.READER)
public class Today {

    private static final int SPARKLINE_POINTS = 30;
    private static final int LISTED = 6;
    private static final int FUNDS_LISTED = 10;
    private static final int OVERDUE_COUNTED = 1000;

    private final Funds funds;
    private final Days days;
    private final Approvals approvals;
    private final Deadlines deadlines;
    private final JdbcClient jdbc;
    private final Clock clock;
    private final Breaches breaches;
    private final ConsentRequests consents;
    private final Confirmations confirmations;
    private final Fetches fetches;

    Today(
            Funds funds,
            Days days,
            Approvals approvals,
            Deadlines deadlines,
            JdbcClient jdbc,
            Clock clock,
            Breaches breaches,
            ConsentRequests consents,
            Confirmations confirmations,
            Fetches fetches) {
        this.fetches = fetches;
        this.funds = funds;
        this.days = days;
        this.approvals = approvals;
        this.deadlines = deadlines;
        this.jdbc = jdbc;
        this.clock = clock;
        this.breaches = breaches;
        this.consents = consents;
        this.confirmations = confirmations;
    }

    /** A fund whose open day is still to come has nothing to do, and shows as approved. */
    public record FundRow(Fund fund, Stage stage, Trend trend, long breaches, Confirmations.@Nullable Status lastDay) {}

    /** A fund in trouble that has no row. Without a breach, its trouble is a disputed NAV. */
    public record Troubled(String code, String name, long breaches) {}

    public record Unmatched(String fund, long id, LocalDate date, String payer, Money amount) {}

    public record View(
            LocalDate date,
            List<FundRow> funds,
            int fundCount,
            List<Troubled> troubledUnlisted,
            Map<String, String> names,
            List<Approvals.Request> approvals,
            List<ConsentRequest> consents,
            List<Unmatched> unmatched,
            List<Deadlines.Bunch> deadlines,
            long overdue,
            boolean fetchFailed) {

        /** Whether the counting stopped there. */
        public boolean hasMoreOverdue() {
            return overdue == OVERDUE_COUNTED;
        }
    }

    /** Unless all are asked for, a long list of funds is cut to the most pressing, so that the rest of the page stays in sight. Any other in trouble is named below them. */
    public View view(boolean allFunds) {
        List<Long> ids = funds.visibleIds();
        LocalDate today = LocalDate.now(clock);
        Set<Long> calculated = days.awaitingApproval();
        Map<Long, Confirmations.Status> confirmed = confirmations.ofLastDays(ids);
        Map<Long, Long> open = breaches.countOpen();
        List<Long> troubled = ids.stream()
                .filter(id -> open.containsKey(id)
                        || confirmed.getOrDefault(id, Confirmations.Status.CONFIRMED) != Confirmations.Status.CONFIRMED)
                .toList();
        List<Long> shown = allFunds || ids.size() <= FUNDS_LISTED ? ids : mostPressing(ids, troubled, calculated);
        List<Fund> visible = funds.visible(shown);
        Map<Long, List<NavPoint>> points = days.latest(visible, SPARKLINE_POINTS);

        List<FundRow> rows = visible.stream()
                .map(fund -> {
                    Stage waiting = fund.isClosed()
                            ? Stage.TERMINATED
                            : fund.isForming()
                                    ? Stage.FORMING
                                    : !fund.isOpening() && fund.openDay().isAfter(today)
                                            ? Stage.APPROVED
                                            : Stage.INPUTS;
                    return new FundRow(
                            fund,
                            calculated.contains(fund.id()) ? Stage.CALCULATED : waiting,
                            new Trend(points.getOrDefault(fund.id(), List.of())),
                            open.getOrDefault(fund.id(), 0L),
                            confirmed.get(fund.id()));
                })
                .toList();
        List<Funds.Name> names = funds.names();
        return new View(
                today,
                rows,
                ids.size(),
                names.stream()
                        .filter(fund -> troubled.contains(fund.id()) && !shown.contains(fund.id()))
                        .map(fund -> new Troubled(fund.code(), fund.name(), open.getOrDefault(fund.id(), 0L)))
                        .toList(),
                names.stream().collect(Collectors.toMap(Funds.Name::code, Funds.Name::name)),
                Actor.current().isStaff() ? approvals.pending() : List.of(),
                consents.pending(ids).stream().limit(LISTED).toList(),
                unmatched(ids),
                deadlines.nearest(ids, LISTED),
                deadlines.countOverdue(ids, OVERDUE_COUNTED),
                Actor.current().isStaff()
                        && fetches.last()
                                .filter(run -> run.status() == Fetches.Status.FAILED)
                                .isPresent());
    }

    /** A fund with a breach, or a day that the depository has not agreed with, comes first. */
    private List<Long> mostPressing(List<Long> ids, List<Long> troubled, Set<Long> calculated) {
        return jdbc.sql(
                        "select id from fund where id = any(?::bigint[]) order by id <> all(?::bigint[]), id <> all(?::bigint[]), closed_on is not null, open_day, name limit ?")
                .param(Sql.array(ids))
                .param(Sql.array(troubled))
                .param(Sql.array(calculated))
                .param(FUNDS_LISTED)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    private List<Unmatched> unmatched(List<Long> funds) {
        return jdbc.sql("""
                        select f.code, r.id, r.date, r.payer_name, r.amount from receipt r join fund f on f.id = r.fund_id
                        where r.status = 'UNMATCHED' and r.fund_id = any(?::bigint[]) and r.date <= f.open_day order by r.date, r.id limit ?""")
                .param(Sql.array(funds))
                .param(LISTED)
                .query((row, number) -> new Unmatched(
                        row.getString("code"),
                        row.getLong("id"),
                        Sql.date(row, "date"),
                        row.getString("payer_name"),
                        Sql.money(row, "amount")))
                .list();
    }
}
