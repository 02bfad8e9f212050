package ru.pifos.platform;

import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalysisReporter;

/** A start that fails for a reason the person starting it can mend. It prints as two sentences, with no trace. */
public final class CannotStart extends RuntimeException {

    private final String remedy;

    public CannotStart(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    public String explained() {
        return getMessage() + "\n" + remedy;
    }

    /** In plain lines, since a person reads it and the log is JSON. */
    static final class Reporter implements FailureAnalysisReporter {
        @Override
        public void report(FailureAnalysis analysis) {
            System.err.println("\nPifos cannot start. " + analysis.getDescription() + "\n"
                    + Objects.requireNonNullElse(analysis.getAction(), ""));
        }
    }

    static final class Analyzer extends AbstractFailureAnalyzer<CannotStart> {
        @Override
        protected FailureAnalysis analyze(Throwable root, CannotStart cause) {
            return new FailureAnalysis(cause.getMessage(), cause.remedy, cause);
        }
    }

    /** A server that is not there, refuses the password or lacks the database. */
    static final class NoDatabase extends AbstractFailureAnalyzer<SQLException> {
        @Override
        protected @Nullable FailureAnalysis analyze(Throwable root, SQLException cause) {
            return DatabaseFaults.state(cause).matches("(08|28|3D)...")
                    ? new FailureAnalysis(
                            "The database cannot be reached: " + cause.getMessage(),
                            "Check SPRING_DATASOURCE_URL, SPRING_DATASOURCE_USERNAME and SPRING_DATASOURCE_PASSWORD.",
                            cause)
                    : null;
        }
    }
}
