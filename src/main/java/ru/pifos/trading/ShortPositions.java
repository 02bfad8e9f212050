package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Undo;
import ru.pifos.trading.domain.Dealings;
import ru.pifos.trading.domain.Replay;

/**
 * Refuses to take back or lessen what a later sale or repo rests on. A sale of what the fund lacks is a fact, and is booked and flagged; but a
 * correction or an undo must not turn a covered sale into one.
 */
@Component
class ShortPositions implements Undo.Check {

    private static final Set<ImportKind> GIVING_SECURITIES =
            EnumSet.of(ImportKind.TRADES, ImportKind.OPENING_POSITIONS, ImportKind.CORPORATE_ACTIONS);

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Replays replays;
    private final Repos repos;

    ShortPositions(JdbcClient jdbc, Funds funds, Replays replays, Repos repos) {
        this.repos = repos;
        this.jdbc = jdbc;
        this.funds = funds;
        this.replays = replays;
    }

    @Override
    public Runnable before(ImportKind kind, @Nullable String code) {
        return watch(kind, code, funds::visible, "CANNOT_UNDO");
    }

    /** Corrected trades are checked row by row, in {@link Corrections}. */
    @Override
    public Runnable beforeLoading(ImportKind kind, @Nullable String code, boolean replacing) {
        return kind == ImportKind.TRADES && !replacing
                ? () -> {}
                : watch(kind, code, this::holdingReorganised, "CANNOT_REPLACE");
    }

    /** The funds whose quantities a corrected corporate action can change: those with a security that a stored one splits, converts or gives. */
    private List<Fund> holdingReorganised() {
        return jdbc.sql("""
                        with reorganised as (
                            select unnest(array[instrument, target]) as code from corporate_action where kind in ('SPLIT', 'CONVERSION', 'SPIN_OFF'))
                        select code from fund where id in (
                            select fund_id from trade where instrument in (select code from reorganised)
                            union
                            select fund_id from ledger_balance where account = 'SECURITIES' and subject in (select code from reorganised))
                        order by id""").query((row, number) -> row.getString("code")).list().stream()
                .map(funds::get)
                .toList();
    }

    /** Watches the file's own fund or, for a file that all funds share, those that it may bear on. */
    private Runnable watch(ImportKind kind, @Nullable String code, Supplier<List<Fund>> concerned, String refusal) {
        if (!GIVING_SECURITIES.contains(kind)) {
            return () -> {};
        }
        Map<Fund, Dealings> before = new LinkedHashMap<>();
        for (Fund fund : code == null ? concerned.get() : List.of(funds.lock(code))) {
            lastDelivery(fund).map(fund::asOf).ifPresent(ahead -> before.put(ahead, replays.facts(ahead)));
        }
        return () -> before.forEach(
                (fund, facts) -> shortfall(fund, facts, replays.facts(fund)).ifPresent(reason -> {
                    throw Refusal.conflict(refusal, reason);
                }));
    }

    Corrections corrections(Fund fund, ImportJob job) {
        return new Corrections(fund, job);
    }

    /** The purchases that one file lessens. */
    final class Corrections {
        private final Fund fund;
        private final ImportJob job;
        private final List<TradeDraft> formerly = new ArrayList<>();
        private @Nullable Parsed<TradeDraft> first;
        private List<TradeDraft> unstored = List.of();

        private Corrections(Fund fund, ImportJob job) {
            this.fund = fund;
            this.job = job;
        }

        /** Notes the file's next rows. Those before them are stored. */
        void note(List<Parsed<TradeDraft>> rows, Map<String, TradeDraft> stored) {
            unstored = rows.stream().map(Parsed::value).toList();
            for (Parsed<TradeDraft> row : rows) {
                TradeDraft old = stored.get(row.value().bookNumber());
                if (old != null
                        && old.side() == TradeDraft.Side.BUY
                        && row.value().quantity().compareTo(old.quantity()) < 0) {
                    formerly.add(old);
                    first = Objects.requireNonNullElse(first, row);
                }
            }
        }

        /** Notes a fault if, with all the file's other rows, the fund has then sold more than it had. */
        void check() {
            Optional.ofNullable(first)
                    .ifPresent(row -> lastDelivery(fund).ifPresent(last -> {
                        Dealings after = replays.facts(fund.asOf(last)).with(unstored);
                        shortfall(fund, after.with(formerly), after)
                                .ifPresent(reason -> job.fault(row, reason.in("quantity")));
                    }));
        }
    }

    private Optional<Reason> shortfall(Fund fund, Dealings before, Dealings after) {
        if (before.equals(after)) {
            return Optional.empty();
        }
        Replay earlier = new Replay(before, before.openDay());
        Replay later = new Replay(after, after.openDay());
        return later.shorterThan(earlier)
                .map(found -> Reason.of(
                        "trade.leavesShort",
                        fund.name(),
                        found.instrument(),
                        found.date(),
                        Text.trimmed(found.quantity().negate())))
                .or(() -> uncoveredRepo(fund, earlier, later));
    }

    /** The first repo that gives more than the fund has on one of its days, and did so less or not at all before. */
    private Optional<Reason> uncoveredRepo(Fund fund, Replay before, Replay after) {
        List<Repos.Transfer> all = repos.transfers(fund);
        for (Repos.Transfer repo : all.stream().filter(Repos.Transfer::gives).toList()) {
            String code = repo.instrument();
            for (LocalDate day : repo.startsOn().datesUntil(repo.endsOn()).toList()) {
                BigDecimal held = after.heldOn(code, day);
                if (held.compareTo(before.heldOn(code, day)) < 0) {
                    BigDecimal left = all.stream()
                            .filter(each -> each.instrument().equals(code) && each.runsOn(day))
                            .map(Repos.Transfer::quantity)
                            .reduce(held, BigDecimal::add);
                    if (left.signum() < 0) {
                        return Optional.of(Reason.of(
                                "trade.leavesRepoShort",
                                fund.name(),
                                code,
                                repo.number(),
                                day,
                                Text.trimmed(left.negate())));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The day through which the fund must be played to meet every sale and repo, those loaded ahead included. */
    private Optional<LocalDate> lastDelivery(Fund fund) {
        Optional<LocalDate> sale = jdbc.sql(
                        "select trade_date from trade where fund_id = ? and side = 'SELL' order by trade_date desc limit 1")
                .param(fund.id())
                .query((row, number) -> Sql.date(row, "trade_date"))
                .optional();
        return Stream.concat(
                        sale.stream(),
                        repos.transfers(fund).stream()
                                .filter(Repos.Transfer::gives)
                                .map(Repos.Transfer::startsOn))
                .max(Comparator.naturalOrder())
                .map(last -> Collections.max(List.of(last, fund.openDay())));
    }
}
