package ru.pifos.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.support.Pifos;

/** A short run with a fixed seed. With {@code -Dyears=N}, that many of each fund from a new seed, or from {@code -Dseed}. */
class SimulationTest implements Office {
    private static final int YEARS = Integer.getInteger("years", 0);
    private static final long SEED = Long.getLong("seed", YEARS == 0 ? 1 : new Random().nextInt(1_000_000));

    @ParameterizedTest
    @EnumSource
    void pifosAndTheModelAgreeAfterEveryDay(Terms terms) {
        LocalDate opening = YEARS > 0
                ? LocalDate.of(2024, 1, 10).plusDays(new Random(SEED).nextInt(300))
                : LocalDate.parse(terms.isDaily() ? "2024-12-19" : "2024-10-31");
        LocalDate end =
                YEARS > 0 ? opening.plusYears(YEARS) : LocalDate.parse(terms.isDaily() ? "2025-01-16" : "2025-03-31");
        assertThat(YEARS).as("years, as far as the calendar goes").isLessThanOrEqualTo(2);
        assertThat(end).as("the last day, which must have come: set -Dtoday").isBefore(Pifos.TODAY);
        Simulation simulation = new Simulation(this, terms, SEED, opening, YEARS > 0 && terms.isDaily() ? 10 : 1);

        while (simulation.approved().isBefore(end)) {
            simulation.nextDay();
        }

        System.out.println("Simulated " + terms + " with the seed " + SEED + ": " + simulation.events);
        assertThat(simulation.events)
                .containsKeys("purchase", "redemption", "trade", "restatement")
                .containsKeys(
                        terms.isDaily()
                                ? new String[] {"suspension", "split"}
                                : new String[] {terms.lists().isEmpty() ? "day" : "partial redemption"});
    }

    @Override
    public String url() {
        return Pifos.URL;
    }

    @Override
    public String adminToken() {
        return Pifos.ADMIN.token();
    }

    @Override
    public JdbcClient jdbc() {
        return Pifos.jdbc();
    }
}
