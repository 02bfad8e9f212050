package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded prices that follow one rising market, and stray from it only so far. A fund's mix thus stays within its limits for any length of time. */
final class DemoPrices {
    /** Moves are in millionths of the first price. */
    private static final int SCALE = 6;

    private static final long DAILY_RISE = 480;

    private final List<LocalDate> days;
    private final Random random = new Random(1);
    private final List<Long> market;
    private final Map<String, Map<LocalDate, BigDecimal>> prices = new HashMap<>();

    DemoPrices(List<LocalDate> days) {
        this.days = days;
        this.market = wander(11_000, 97);
    }

    /** It takes so many percent of the market's moves, and adds its own of up to so many millionths a day. */
    void add(String code, int first, int follows, int swing) {
        List<Long> own = wander(swing, 95);
        prices.put(
                code,
                IntStream.range(0, days.size())
                        .boxed()
                        .collect(Collectors.toMap(
                                days::get,
                                i -> BigDecimal.valueOf(
                                                first
                                                        * (1_000_000
                                                                + (DAILY_RISE * i + market.get(i)) * follows / 100
                                                                + own.get(i)),
                                                SCALE)
                                        .setScale(2, RoundingMode.HALF_UP))));
    }

    BigDecimal of(String code, LocalDate day) {
        return Objects.requireNonNull(Objects.requireNonNull(prices.get(code)).get(day));
    }

    /** Each day keeps so many percent of the day before's distance from zero. */
    private List<Long> wander(int swing, int keeps) {
        return Stream.iterate(0L, before -> before * keeps / 100 + random.nextInt(2 * swing + 1) - swing)
                .limit(days.size())
                .toList();
    }
}
