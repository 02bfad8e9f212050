package ru.pifos.demo;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.springframework.stereotype.Component;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.platform.FramePart;

/** How much of the demo is built, which every page shows until all of it is. */
@Component
@ConditionalOnDemo
class DemoProgress implements FramePart {
    /** How many times longer a fund with a daily NAV takes than a closed one. */
    private static final int DAILY_WEIGHT = 6;

    private final Map<DemoFund, Integer> percents = new ConcurrentHashMap<>();
    private volatile State state = State.LOADING;

    enum State {
        LOADING,
        FAILED,
        DONE
    }

    record Shown(int percent, boolean failed) {}

    void reached(DemoFund fund, int percent) {
        percents.put(fund, percent);
    }

    void ended(State end) {
        state = end;
    }

    @Override
    public void addTo(Map<String, Object> model) {
        if (state != State.DONE) {
            ToIntFunction<DemoFund> weight = fund -> fund.isClosed() ? 1 : DAILY_WEIGHT;
            int built = DemoFund.ALL.stream()
                    .mapToInt(fund -> weight.applyAsInt(fund) * percents.getOrDefault(fund, 0))
                    .sum();
            model.put(
                    "demoProgress",
                    new Shown(
                            Math.min(
                                    99,
                                    built
                                            / DemoFund.ALL.stream()
                                                    .mapToInt(weight)
                                                    .sum()),
                            state == State.FAILED));
        }
    }
}
