package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import ru.pifos.platform.Turns.Lane;
import ru.pifos.platform.Turns.Turn;

@Timeout(30)
class TurnsTest {
    private static final Lane ALL = new Lane("all", 2);
    private static final Lane A = new Lane("a", 1);
    private static final Lane B = new Lane("b", 1);
    private static final Lane C = new Lane("c", 1);

    private final Turns turns = new Turns();

    @Test
    void workThatWaitsForOneLaneHoldsNoPlaceInAnother() {
        Turn first = now(ALL, A).orElseThrow();
        CompletableFuture<Turn> second = queued(ALL, A);

        assertThat(now(ALL, B)).isPresent();
        assertThat(now(ALL, C)).isEmpty();
        assertThat(second).isNotDone();
        first.close();
        assertThat(second).succeedsWithin(Duration.ofSeconds(10));
    }

    @Test
    void turnsComeInTheOrderOfAsking() {
        Turn first = now(A).orElseThrow();
        CompletableFuture<Turn> second = queued(A);
        CompletableFuture<Turn> third = queued(A);

        first.close();
        Turn taken = second.join();
        assertThat(third).isNotDone();
        taken.close();
        assertThat(third).succeedsWithin(Duration.ofSeconds(10));
    }

    @Test
    void workThatGaveUpLeavesNothingBehind() {
        Turn first = now(A).orElseThrow();

        assertThat(turns.take(List.of(A), Duration.ofMillis(20))).isEmpty();
        assertThat(turns.waiting()).isZero();
        first.close();
        assertThat(now(A)).isPresent();
    }

    @Test
    void workThatStandsAsideLendsOnlyItsYieldedPlacesAndTakesThemBack() {
        Lane lent = new Lane("lent", 1, true);
        now(A, lent).orElseThrow();

        assertThat(turns.standAside(() -> {
                    assertThat(now(A)).isEmpty();
                    now(lent).orElseThrow().close();
                }))
                .isTrue();
        assertThat(now(lent)).isEmpty();
    }

    @Test
    void onlyTwoStandAside() {
        List<Boolean> third = new ArrayList<>();

        turns.standAside(() -> turns.standAside(() -> third.add(turns.standAside(() -> {}))));

        assertThat(third).containsExactly(false);
    }

    private Optional<Turn> now(Lane... lanes) {
        return turns.take(List.of(lanes), Duration.ZERO);
    }

    private CompletableFuture<Turn> queued(Lane... lanes) {
        int before = turns.waiting();
        CompletableFuture<Turn> turn = CompletableFuture.supplyAsync(
                () -> turns.take(List.of(lanes), Duration.ofSeconds(20)).orElseThrow(),
                task -> new Thread(task).start());
        await().pollInterval(Duration.ofMillis(5)).until(() -> turns.waiting() > before);
        return turn;
    }
}
