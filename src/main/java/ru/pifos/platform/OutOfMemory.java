package ru.pifos.platform;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Ends the process when memory runs out. The error may have killed any thread, so only a restart is sure to bring the service back. */
public final class OutOfMemory {

    /** The same as with the JVM's own {@code ExitOnOutOfMemoryError}, which a jar cannot set. */
    private static final int EXIT_STATUS = 3;

    private static final byte[] LAST_WORDS =
            "Pifos has run out of memory, and exits so that it can be restarted.\n".getBytes(StandardCharsets.UTF_8);
    private static final int DEEPEST_CAUSE = 20;

    private OutOfMemory() {}

    /** Covers the threads whose errors nothing catches. */
    public static void watchThreads() {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            exitOn(failure);
            LoggerFactory.getLogger(OutOfMemory.class).error("The thread {} failed", thread.getName(), failure);
        });
    }

    /** Exits if a lack of memory is behind this failure. It asks for no memory itself. */
    public static void exitOn(@Nullable Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof OutOfMemoryError) {
                try {
                    System.err.write(LAST_WORDS, 0, LAST_WORDS.length);
                } finally {
                    Runtime.getRuntime().halt(EXIT_STATUS);
                }
            }
            cause = cause.getCause();
        }
    }
}
