package ru.pifos.trading;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.domain.Replay;
import ru.pifos.trading.domain.UnderstatedPayments;
import ru.pifos.trading.domain.UnscheduledPayments;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.Valued;

/** Stops a day whose bonds have paid, or been traded with, a coupon or principal that nothing states in full. It values nothing itself. */
@Component
class MissingTerms implements Valued {

    private final Replays replays;
    private final Positions positions;
    private final Trades trades;
    private final MarketData market;

    MissingTerms(Replays replays, Positions positions, Trades trades, MarketData market) {
        this.replays = replays;
        this.positions = positions;
        this.trades = trades;
        this.market = market;
    }

    @Override
    public Portfolio value(Fund fund, Balances balances) {
        LocalDate approved = fund.sealedThrough();
        if (approved == null) {
            return Portfolio.NONE;
        }
        Replay replay = replays.of(fund, fund.openDay());
        List<Reason> missing = replay.facts().bonds().isEmpty()
                ? List.of()
                : Stream.of(
                                unscheduled(fund, replay, approved),
                                understated(fund, replay, approved),
                                positions.entitlements(fund, replay).unknown(approved, fund.openDay()).stream()
                                        .map(coupon ->
                                                Reason.of("income.noAmount", coupon.instrument(), coupon.date())),
                                trades.unreviewed(fund).stream()
                                        .filter(trade -> trade.tradeDate().isAfter(fund.openingDate())
                                                && replay.couponIn(trade).isEmpty())
                                        .map(trade -> Reason.of(
                                                "trade.noCoupon",
                                                trade.bookNumber(),
                                                trade.instrument(),
                                                trade.settlementDate())))
                        .flatMap(reasons -> reasons)
                        .map(reason -> reason.in(ImportKind.BOND_SCHEDULES.path()))
                        .toList();
        return new Portfolio(List.of(), List.of(), missing, unshared(fund, replay));
    }

    @Override
    public boolean looksBack() {
        return false;
    }

    /** A bond that was sold just before its payment may still be owed it, so the settled holding counts. */
    private Stream<Reason> unscheduled(Fund fund, Replay replay, LocalDate approved) {
        Map<String, List<Price>> rows = history(fund, replay, approved);
        return replay.facts().bonds().entrySet().stream()
                .flatMap(bond -> new UnscheduledPayments(bond.getValue(), rows.getOrDefault(bond.getKey(), List.of()))
                        .after(approved).stream()
                                .filter(gap -> gap.after()
                                        .datesUntil(gap.through())
                                        .anyMatch(day -> replay.settledOn(bond.getKey(), day)
                                                        .signum()
                                                > 0))
                                .map(gap -> Reason.of(
                                        gap.kind() == ScheduleEvent.Kind.COUPON
                                                ? "income.couponUnlisted"
                                                : "income.principalUnlisted",
                                        bond.getKey(),
                                        gap.after(),
                                        gap.through())));
    }

    private Stream<Reason> understated(Fund fund, Replay replay, LocalDate approved) {
        Map<String, List<Price>> rows = history(fund, replay, approved);
        return replay.facts().bonds().values().stream()
                .flatMap(bond -> bond.payments().stream()
                        .filter(payment -> payment.date().isAfter(approved)
                                && !payment.date().isAfter(fund.openDay())
                                && replay.settledOn(payment.instrument(), payment.holdersOn())
                                                .signum()
                                        > 0)
                        .flatMap(payment -> new UnderstatedPayments(
                                        bond, rows.getOrDefault(payment.instrument(), List.of()))
                                .in(payment)));
    }

    private Map<String, List<Price>> history(Fund fund, Replay replay, LocalDate approved) {
        return market.prices(
                replay.facts().bonds().keySet(),
                approved.minusDays(fund.rules().nav().priceMaxAgeDays().value()),
                fund.openDay());
    }

    /** Cost is no part of NAV, so a spin-off whose share of it is not yet known only warns. */
    private static List<Text> unshared(Fund fund, Replay replay) {
        return replay.facts().actions().stream()
                .filter(action -> action.spinsOff()
                        && action.costShare() == null
                        && action.date().isAfter(fund.openingDate())
                        && !action.date().isAfter(fund.openDay())
                        && replay.heldOn(action.instrument(), action.date().minusDays(1))
                                        .signum()
                                != 0)
                .map(action -> Text.of(
                        "position.costUnshared",
                        action.instrument(),
                        Objects.requireNonNull(action.target()),
                        action.date()))
                .toList();
    }
}
