package ru.pifos.platform;

import java.util.Objects;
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
}
