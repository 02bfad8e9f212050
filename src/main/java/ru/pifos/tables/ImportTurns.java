package ru.pifos.tables;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Turns;

/** Lets a node work on one large file at a time, so that several cannot add up past its heap. Small files do not wait. */
@Component
public class ImportTurns {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final List<Turns.Lane> LANE = List.of(new Turns.Lane("large files", 1));
    private static final ThreadLocal<Boolean> TAKEN = ThreadLocal.withInitial(() -> false);

    private final Turns turns;

    ImportTurns(Turns turns) {
        this.turns = turns;
    }

    /** Does work on a file that stands for so many bytes of text. Call it before the transaction begins, so that waiting holds no connection. */
    public <T> T take(long weight, Supplier<T> work) {
        if (weight <= Turns.LARGE_FILE_BYTES || TAKEN.get()) {
            return work.get();
        }
        Turns.Turn turn = turns.take(LANE, PATIENCE)
                .orElseThrow(() -> Refusal.conflict("CONCURRENT_CHANGE", Reason.of("import.otherLargeFile")));
        TAKEN.set(true);
        try {
            return work.get();
        } finally {
            TAKEN.remove();
            turn.close();
        }
    }
}
