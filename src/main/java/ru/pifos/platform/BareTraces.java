package ru.pifos.platform;

import java.io.IOException;
import org.springframework.boot.logging.StackTracePrinter;
import org.springframework.boot.logging.StandardStackTracePrinter;
import ru.pifos.common.Refusal;

/** Logs a failure's classes and frames without its messages, which may quote a name or an account. Those of a start quote none, and stay. */
public final class BareTraces implements StackTracePrinter {
    private final StackTracePrinter whole =
            StandardStackTracePrinter.rootFirst().withMaximumLength(16_000);
    private final StackTracePrinter bare = StandardStackTracePrinter.rootFirst()
            .withMaximumLength(16_000)
            .withFormatter(failure -> (failure.getClass().getName() + " "
                            + (failure instanceof Refusal ? failure.getMessage() : DatabaseFaults.state(failure)))
                    .strip());

    @Override
    public void printStackTrace(Throwable failure, Appendable out) throws IOException {
        (Thread.currentThread().getName().equals("main") ? whole : bare).printStackTrace(failure, out);
    }
}
