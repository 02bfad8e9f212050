package ru.pifos.trading;

import java.time.LocalDate;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.trading.domain.Holding;
import ru.pifos.trading.domain.Replay;

/** What each disposal of a security gained or lost, against its lots' cost. */
@Service
@Transactional
public class RealisedResults {
    private static final int LOTS_OF_A_SALE = 20;

    private final Replays replays;

    RealisedResults(Replays replays) {
        this.replays = replays;
    }

    /** A sale, repayment or expiry, in roubles. */
    public record Realised(
            String instrument,
            LocalDate date,
            Text what,
            @Nullable String trade,
            Money proceeds,
            Money cost,
            Money result,
            Working working) {}

    /** Every disposal through the open day, oldest first. Each is worded only when it is asked for. */
    public List<Realised> realised(Fund fund) {
        List<Replay.Disposal> disposals = replays.of(fund, fund.openDay()).disposals();
        return new AbstractList<>() {
            @Override
            public Realised get(int index) {
                return realised(fund, disposals.get(index));
            }

            @Override
            public int size() {
                return disposals.size();
            }
        };
    }

    private static Realised realised(Fund fund, Replay.Disposal disposal) {
        Holding.Closed closed = disposal.closed();
        Working.Builder working = fund.rulesOn(disposal.date())
                .working(disposal.what(), "position.realisedFormula")
                .step("column.proceeds", closed.proceeds())
                .steps(Positions.steps(closed.lots(), LOTS_OF_A_SALE));
        return new Realised(
                disposal.instrument(),
                disposal.date(),
                disposal.what(),
                disposal.trade(),
                closed.proceeds(),
                closed.cost(),
                closed.result(),
                working.step("column.cost", closed.cost(), Text.of("source.practice"))
                        .gives(closed.result()));
    }
}
