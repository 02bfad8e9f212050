package ru.pifos.platform;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;

/**
 * Reads the rows that some work must hold in memory together, if they will fit. More than the heap can take is refused by name, where
 * it would otherwise end the process. Large reads count against each other until their transactions end.
 */
public final class HeapRoom {

    /** The rest of the heap is for Pifos itself and for ordinary requests. */
    public static final HeapRoom OF_THIS_NODE =
            new HeapRoom(Runtime.getRuntime().maxMemory() / 4 * 3);

    private static final int SMALL_KILOBYTES = 8 << 10;

    private final int kilobytes;
    private final Semaphore free;
    private final PerTransaction<Rows, AtomicInteger> held = new PerTransaction<>();

    HeapRoom(long bytes) {
        kilobytes = (int) Math.min(bytes >> 10, Integer.MAX_VALUE - 1);
        free = new Semaphore(kilobytes);
    }

    /** What is read, and the kilobytes that one row takes with all that is worked out from it. */
    public enum Rows {
        RECEIPTS(6, "heap.receipts"),
        APPLICATIONS(6, "heap.applications"),
        PAYMENTS(3, "heap.payments"),
        TRADES(1, "heap.trades"),
        BALLOTS(1, "heap.ballots");

        private final int kilobytes;
        private final String name;

        Rows(int kilobytes, String name) {
            this.kilobytes = kilobytes;
            this.name = name;
        }
    }

    /** The query is given the most rows that it may return. A transaction that reads one kind again is counted for the larger read. */
    public <T> List<T> read(Rows rows, IntFunction<List<T>> query) {
        int others = Stream.of(Rows.values())
                .filter(each -> each != rows)
                .mapToInt(each -> heldFor(each).get())
                .sum();
        int most = (kilobytes - others) / rows.kilobytes;
        List<T> found = query.apply(most + 1);
        if (found.size() > most) {
            throw Refusal.conflict("HEAP_TOO_SMALL", Reason.of("heap.tooSmall", Text.of(rows.name), most));
        }
        int needed = found.size() * rows.kilobytes;
        if (needed > SMALL_KILOBYTES && TransactionSynchronizationManager.isSynchronizationActive()) {
            hold(rows, needed);
        }
        return found;
    }

    private void hold(Rows rows, int needed) {
        int more = Math.max(needed - heldFor(rows).get(), 0);
        if (!free.tryAcquire(more)) {
            throw Refusal.conflict("CONCURRENT_CHANGE", Reason.of("request.busy"));
        }
        heldFor(rows).addAndGet(more);
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCompletion(int status) {
                free.release(more);
            }
        });
    }

    private AtomicInteger heldFor(Rows rows) {
        return held.get(rows, key -> new AtomicInteger());
    }
}
