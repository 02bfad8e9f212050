package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.RateHistory;
import ru.pifos.trading.domain.Dealings;
import ru.pifos.trading.domain.Holding;
import ru.pifos.trading.domain.Replay;

/** A replay that goes on from an earlier one must give what playing everything afresh gives, whatever has changed in between. */
class ReplayProperties {

    private static final LocalDate OPENING = LocalDate.of(2021, 5, 24);
    private static final Map<String, Instrument> INSTRUMENTS = Map.of(
            "R", new Instrument("R", InstrumentKind.SHARE, "R", "FIRM", "MAIN", "RUB", null, null, null, List.of()),
            "U", new Instrument("U", InstrumentKind.SHARE, "U", "FIRM", "MAIN", "USD", null, null, null, List.of()));

    @Property(tries = 100)
    void goingOnIsPlayingAfresh(@ForAll long seed) {
        Random random = new Random(seed);
        List<TradeDraft> trades = new ArrayList<>();
        NavigableMap<LocalDate, BigDecimal> rates = new TreeMap<>(Map.of(OPENING, BigDecimal.TEN));
        Replay last = new Replay(facts(OPENING, trades, rates), OPENING);
        int resumed = 0;
        for (int day = 1; day <= 30; day++) {
            LocalDate open = OPENING.plusDays(day);
            // Now and then a trade or a rate comes late.
            Supplier<LocalDate> date = () -> open.minusDays(
                    random.nextInt(12) == 0 ? random.nextInt(open.getDayOfYear() - OPENING.getDayOfYear()) : 0);
            rates.put(date.get(), BigDecimal.valueOf(900 + random.nextInt(200), 2));
            for (int i = 0; i < 2; i++) {
                LocalDate traded = date.get();
                String code = random.nextBoolean() ? "R" : "U";
                trades.add(new TradeDraft(
                        day + "-" + i,
                        traded,
                        traded.plusDays(2),
                        TradeDraft.Side.values()[random.nextInt(2)],
                        code,
                        BigDecimal.valueOf(1 + random.nextInt(9)),
                        Money.of(100 + random.nextInt(900) + ".01"),
                        Money.ZERO,
                        code,
                        null,
                        null,
                        false,
                        false,
                        false,
                        day + "-" + i));
            }
            Dealings facts = facts(open, trades, rates);
            boolean leads = last.leadsTo(facts, open);
            resumed += leads ? 1 : 0;
            List<Object> before = state(last, open.minusDays(1));
            Replay next = new Replay(facts, open, leads ? last : null);

            assertThat(state(next, open)).isEqualTo(state(new Replay(facts, open), open));
            assertThat(state(last, open.minusDays(1))).isEqualTo(before);
            last = next;
        }
        assertThat(resumed).isPositive();
    }

    private static Dealings facts(LocalDate open, List<TradeDraft> trades, NavigableMap<LocalDate, BigDecimal> rates) {
        return new Dealings(
                OPENING,
                open,
                Map.of("R", new Holding.Purchase(OPENING, Text.from("opening"), BigDecimal.TEN, Money.of("1000"))),
                List.of(),
                trades.stream()
                        .sorted(Comparator.comparing(TradeDraft::tradeDate))
                        .toList(),
                Map.of("R", "RUB", "U", "USD"),
                INSTRUMENTS,
                Map.of(),
                List.of(),
                Map.of(),
                new RateHistory(Map.of("USD", new TreeMap<>(rates))));
    }

    private static List<Object> state(Replay replay, LocalDate day) {
        return List.of(
                List.copyOf(replay.disposals()),
                Map.copyOf(replay.realised()),
                replay.holdings().entrySet().stream()
                        .map(held -> List.of(
                                held.getKey(),
                                held.getValue().lots(),
                                held.getValue().quantity(),
                                replay.settledOn(held.getKey(), day)))
                        .toList());
    }
}
