package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.funds.Fund;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.market.RateHistory;

/**
 * Shares a holding's cost between the old securities and those spun off, where staff have not given the issuer's own share. It goes by
 * market values on the first day on which both have a price: new / (old + new).
 *
 * @param prices gives the exchange's rows of instruments on days
 */
public record SpinOffCosts(
        Fund fund,
        Map<String, Instrument> instruments,
        RateHistory rates,
        Function<List<Map.Entry<String, LocalDate>>, List<Price>> prices) {

    /** New shares may take months to be listed. */
    private static final int MONTHS_TO_LIST = 6;

    /** The action with its share of cost, if it is a spin-off in the fund's life and the share can be known. */
    public CorporateAction shared(CorporateAction action) {
        if (!action.spinsOff()
                || action.costShare() != null
                || !action.date().isAfter(fund.openingDate())
                || action.date().isAfter(fund.openDay())) {
            return action;
        }
        String target = Objects.requireNonNull(action.target());
        List<LocalDate> days = action.date()
                .datesUntil(Collections.min(List.of(action.date().plusMonths(MONTHS_TO_LIST), fund.openDay()))
                        .plusDays(1))
                .toList();
        Map<List<Object>, BigDecimal> roubles = new HashMap<>();
        prices.apply(days.stream()
                        .flatMap(day -> Stream.of(Map.entry(action.instrument(), day), Map.entry(target, day)))
                        .toList())
                .forEach(row ->
                        roubles(row).ifPresent(price -> roubles.put(List.of(row.instrument(), row.date()), price)));
        for (LocalDate day : days) {
            BigDecimal old = roubles.get(List.of(action.instrument(), day));
            BigDecimal given = roubles.get(List.of(target, day));
            if (old != null && given != null) {
                BigDecimal worth = given.multiply(Objects.requireNonNull(action.newCount()));
                return action.sharing(new Percent(worth.movePointRight(2)
                        .divide(
                                worth.add(old.multiply(Objects.requireNonNull(action.oldCount()))),
                                MathContext.DECIMAL64)));
            }
        }
        return action;
    }

    private Optional<BigDecimal> roubles(Price row) {
        String currency = row.currencyOf(Objects.requireNonNull(instruments.get(row.instrument())));
        return fund.rules().nav().priceLadder().value().stream()
                .flatMap(field -> row.usable(field).stream())
                .findFirst()
                .flatMap(price -> currency.equals(Money.ROUBLE)
                        ? Optional.of(price)
                        : rates.on(currency, row.date()).map(price::multiply));
    }
}
