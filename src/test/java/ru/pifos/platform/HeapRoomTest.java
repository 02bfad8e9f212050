package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.platform.HeapRoom.Rows;
import ru.pifos.support.Pifos;

/** The room is 60 000 KB: 10 000 receipts or applications, or 60 000 trades. */
class HeapRoomTest {
    private final HeapRoom room = new HeapRoom(60_000L << 10);

    @Test
    void moreRowsThanFitAreRefusedWithoutBeingRead() {
        assertThat(read(Rows.RECEIPTS, 10_000)).hasSize(10_000);
        assertThat(read(Rows.TRADES, 60_000)).hasSize(60_000);
        assertThatThrownBy(() -> room.read(Rows.RECEIPTS, most -> {
                    assertThat(most).isEqualTo(10_001);
                    return Collections.nCopies(most, "row");
                }))
                .hasMessageContaining("HEAP_TOO_SMALL");
    }

    @Test
    void theKindsOfOneTransactionAddUpButARepeatedReadDoesNot() {
        inTransaction(() -> {
            read(Rows.RECEIPTS, 7000);
            read(Rows.RECEIPTS, 7000);
            assertThat(read(Rows.APPLICATIONS, 3000)).hasSize(3000);
            assertThatThrownBy(() -> read(Rows.APPLICATIONS, 3001)).hasMessageContaining("HEAP_TOO_SMALL");
        });
    }

    @Test
    void otherLargeWorkIsToldToTryAgainUntilTheFirstHasEnded() {
        inTransaction(() -> {
            read(Rows.RECEIPTS, 10_000);
            assertThatThrownBy(() -> elsewhere(2000)).hasMessageContaining("CONCURRENT_CHANGE");
            elsewhere(200);
        });
        elsewhere(10_000);
    }

    private void elsewhere(int receipts) {
        CompletableFuture.runAsync(
                        () -> inTransaction(() -> read(Rows.RECEIPTS, receipts)), task -> new Thread(task).start())
                .join();
    }

    private List<String> read(Rows rows, int stored) {
        return room.read(rows, most -> Collections.nCopies(Math.min(most, stored), "row"));
    }

    private static void inTransaction(Runnable work) {
        Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> work.run());
    }
}
