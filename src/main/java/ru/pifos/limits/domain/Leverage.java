package ru.pifos.limits.domain;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.market.InstrumentKind;
import ru.pifos.rulebook.Measure;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;

/** Derivatives' lots, repos, forwards and loans, as a share of NAV. Options that the fund has bought do not count. */
record Leverage(Gauge gauge, Measure.Leverage measure, Book book) {

    List<Finding> findings(Deals deals) {
        Sources sources = gauge.sources();
        Finding today = gauge.atMost("", null, tally(sources), Gauge.Base.nav(book.nav()));
        if (!measure.onDealDate()) {
            return List.of(today);
        }
        Deals made = deals.after(sources.fund().openingDate());
        Map<LocalDate, DealDay> days = new HashMap<>();
        Function<LocalDate, DealDay> on = date -> days.computeIfAbsent(date, this::dealDay);
        List<Finding> found = Stream.concat(
                        made.trades().stream()
                                .filter(trade -> counts(trade, on))
                                .map(trade -> on.apply(trade.tradeDate())
                                        .of(Finding.TRADE + trade.bookNumber(), trade.title())),
                        made.contracts().stream()
                                .filter(contract -> exposure(contract).isPresent())
                                .map(contract -> on.apply(contract.startsOn())
                                        .of(Finding.CONTRACT + contract.number(), contract.title())))
                .toList();
        return found.isEmpty() ? List.of(today.with(LimitStatus.NOT_APPLIED, Text.of("limit.noSuchDeal"))) : found;
    }

    /** What all of a day's deals are measured on: that day's positions, and the last NAV determined by then. */
    private record DealDay(Gauge gauge, Tally tally, Money nav, List<Asset> derivatives) {
        Finding of(String subject, Text name) {
            return gauge.atMost(subject, name, tally, Gauge.Base.nav(nav));
        }
    }

    private DealDay dealDay(LocalDate date) {
        Sources then = gauge.sources().on(date);
        Money nav =
                date.equals(gauge.sources().day()) ? book.nav() : then.lastNav().orElse(book.nav());
        return new DealDay(new Gauge(gauge.rule(), then), tally(then), nav, book.derivativesOn(date, gauge.sources()));
    }

    private boolean counts(TradeDraft trade, Function<LocalDate, DealDay> on) {
        InstrumentKind kind =
                gauge.sources().instrument(trade.instrument()).orElseThrow().kind();
        if (!kind.isDerivative()) {
            return trade.forward() && measure.counts().contains(Measure.Exposure.FORWARDS);
        }
        return measure.counts().contains(Measure.Exposure.DERIVATIVES)
                && (kind == InstrumentKind.FUTURE
                        || on.apply(trade.tradeDate()).derivatives().stream()
                                .anyMatch(asset -> asset.key().equals(trade.instrument())
                                        && asset.quantity().signum() < 0));
    }

    private Optional<Measure.Exposure> exposure(Contract contract) {
        return Optional.ofNullable(
                        switch (contract.kind()) {
                            case REPO -> Measure.Exposure.REPOS;
                            case REVERSE_REPO ->
                                contract.locked() == Answer.YES ? null : Measure.Exposure.REVERSE_REPOS;
                            case LOAN -> Measure.Exposure.LOANS;
                            default -> null;
                        })
                .filter(measure.counts()::contains);
    }

    private Tally tally(Sources sources) {
        Tally tally = new Tally();
        Lots lots = new Lots(sources);
        book.derivativesOn(sources.day(), gauge.sources()).stream()
                .filter(asset -> measure.counts().contains(Measure.Exposure.DERIVATIVES))
                .filter(asset -> !Lots.isOption(asset) || asset.quantity().signum() < 0)
                .forEach(asset -> lots.size(asset)
                        .ifPresentOrElse(
                                size -> tally.add(asset.name(), size),
                                () -> tally.doubt(book.nav(), List.of(Text.of("missing.lots", asset.name())))));
        book.trades().stream()
                .filter(trade -> trade.forward()
                        && !trade.tradeDate().isAfter(sources.day())
                        && trade.settlementDate().isAfter(sources.day()))
                .filter(trade -> measure.counts().contains(Measure.Exposure.FORWARDS)
                        && !sources.instrument(trade.instrument())
                                .orElseThrow()
                                .kind()
                                .isDerivative())
                .forEach(trade -> tally.add(trade.title(), roubles(sources, trade.amount(), trade.account())));
        book.contracts().stream()
                .filter(item -> item.carriedOn(sources.day()).signum() > 0)
                .forEach(item ->
                        exposure(item.contract()).ifPresent(exposure -> contract(tally, sources, item, exposure)));
        return tally;
    }

    private void contract(Tally tally, Sources sources, Contracts.Item item, Measure.Exposure exposure) {
        Contract contract = item.contract();
        if (exposure != Measure.Exposure.REVERSE_REPOS) {
            tally.add(
                    contract.title(),
                    roubles(
                            sources,
                            exposure == Measure.Exposure.LOANS ? item.carriedOn(sources.day()) : contract.amount(),
                            contract.account()));
            return;
        }
        String code = Objects.requireNonNull(contract.instrument());
        sources.instrument(code)
                .flatMap(new Lots(sources)::each)
                .map(each -> Money.rounded(each.multiply(Objects.requireNonNull(contract.quantity()))))
                .ifPresentOrElse(
                        worth -> tally.count(
                                contract.title(),
                                worth,
                                contract.locked() == null
                                        ? Verdict.unknown("missing.term", Text.of("column.locked"), contract.title())
                                        : Verdict.YES),
                        () -> tally.doubt(book.nav(), List.of(Text.of("missing.price", code))));
    }

    private static Money roubles(Sources sources, Money amount, String account) {
        return sources.roubles(
                amount, sources.fund().account(account).orElseThrow().currency());
    }
}
