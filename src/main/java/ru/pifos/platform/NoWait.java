package ru.pifos.platform;

import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Marks the work that gives up on a busy fund and does not wait for its lock: every {@code GET}, and a background job that can come back. */
public final class NoWait {

    private static final ThreadLocal<Boolean> ASKED = ThreadLocal.withInitial(() -> false);

    private NoWait() {}

    /** Whether this thread is doing such work. */
    public static boolean applies() {
        return ASKED.get()
                || (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        && current.getRequest().getMethod().matches("GET|HEAD"));
    }

    public static void run(Runnable job) {
        ASKED.set(true);
        try {
            job.run();
        } finally {
            ASKED.remove();
        }
    }
}
