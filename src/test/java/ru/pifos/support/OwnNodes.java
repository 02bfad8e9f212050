package ru.pifos.support;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import ru.pifos.platform.Turns;

/** Lets racing requests past the node's lanes, as if each came through a node of its own, so that the database's locks are what is tested. */
final class OwnNodes extends Turns {
    static final String HEADER = "X-Own-Node";
    static final ThreadLocal<Boolean> RACING = ThreadLocal.withInitial(() -> false);

    /** Runs a task whose requests race, on a thread of its own. */
    static void race(Runnable task) {
        new Thread(() -> {
                    RACING.set(true);
                    task.run();
                })
                .start();
    }

    @Override
    public Optional<Turn> take(List<Lane> lanes, Duration patience) {
        boolean racing = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && current.getRequest().getHeader(HEADER) != null;
        return super.take(racing ? List.of() : lanes, patience);
    }
}
