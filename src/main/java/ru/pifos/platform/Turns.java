package ru.pifos.platform;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/**
 * Lets work wait in memory until there is room for it. Work names the lanes that it needs, and takes a place in all of them at once, so it
 * holds nothing while it waits. The earliest work that fits goes first. This only shares out one node's connections and memory: what keeps
 * the books right is the locks in the database.
 */
@Component
public class Turns {

    /** A file of more than this takes turns with the others like it. */
    public static final long LARGE_FILE_BYTES = 2 << 20;

    private static final Lane ASIDE = new Lane("aside", 2);

    private final Map<String, Integer> taken = new HashMap<>();
    private final List<Turn> waiting = new ArrayList<>();
    private final Set<Turn> running = new HashSet<>();

    /**
     * Room for {@code width} pieces of work at a time.
     *
     * @param yielded whether work gives its place up while it {@linkplain #standAside stands aside}
     */
    public record Lane(String name, int width, boolean yielded) {
        public Lane(String name, int width) {
            this(name, width, false);
        }
    }

    /** A place in some lanes, held until it is closed. */
    public final class Turn implements AutoCloseable {
        private final List<Lane> lanes;
        private final Thread owner = Thread.currentThread();
        private final CompletableFuture<Boolean> given = new CompletableFuture<>();

        private Turn(List<Lane> lanes) {
            this.lanes = lanes;
        }

        @Override
        public void close() {
            leave(this);
        }
    }

    /** Gives nothing if the turn has not come within the patience. */
    public Optional<Turn> take(List<Lane> lanes, Duration patience) {
        Turn turn = new Turn(lanes);
        synchronized (this) {
            waiting.add(turn);
            admit();
        }
        if (turn.given
                .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join()) {
            return Optional.of(turn);
        }
        synchronized (this) {
            waiting.remove(turn);
        }
        return Optional.empty();
    }

    /**
     * Waits for something in the database, and meanwhile lets other work have this thread's places in the lanes that are yielded. It takes them back
     * without waiting, since it may then hold a lock. Says whether it waited: only a few may, as each keeps its connection.
     */
    public boolean standAside(Runnable wait) {
        Optional<Turn> aside = take(List.of(ASIDE), Duration.ZERO);
        if (aside.isEmpty()) {
            return false;
        }
        List<Lane> yielded;
        synchronized (this) {
            yielded = running.stream()
                    .filter(turn -> turn.owner.equals(Thread.currentThread()))
                    .flatMap(turn -> turn.lanes.stream())
                    .filter(Lane::yielded)
                    .toList();
            vacate(yielded);
        }
        try {
            wait.run();
            return true;
        } finally {
            occupy(yielded);
            aside.get().close();
        }
    }

    /** How many pieces of work wait. */
    public synchronized int waiting() {
        return waiting.size();
    }

    private synchronized void leave(Turn turn) {
        running.remove(turn);
        vacate(turn.lanes);
    }

    private void vacate(List<Lane> lanes) {
        lanes.forEach(lane -> taken.computeIfPresent(lane.name(), (name, count) -> count == 1 ? null : count - 1));
        admit();
    }

    private synchronized void occupy(List<Lane> lanes) {
        lanes.forEach(lane -> taken.merge(lane.name(), 1, Integer::sum));
    }

    private void admit() {
        for (Turn turn : List.copyOf(waiting)) {
            if (turn.lanes.stream().allMatch(lane -> taken.getOrDefault(lane.name(), 0) < lane.width())
                    && turn.given.complete(true)) {
                occupy(turn.lanes);
                running.add(turn);
                waiting.remove(turn);
            }
        }
    }
}
