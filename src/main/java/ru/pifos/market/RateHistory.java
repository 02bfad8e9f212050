package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** Every stored rate of some currencies. */
public record RateHistory(Map<String, NavigableMap<LocalDate, BigDecimal>> byCode) {

    /** The rate with the latest date not after the day. */
    public Optional<BigDecimal> on(String code, LocalDate day) {
        return Optional.ofNullable(byCode.get(code))
                .map(rates -> rates.floorEntry(day))
                .map(Map.Entry::getValue);
    }
}
