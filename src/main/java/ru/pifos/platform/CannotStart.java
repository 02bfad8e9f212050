package ru.pifos.platform;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A start that fails for a reason the person starting it can mend. It prints as two sentences, with no trace. */
public final class CannotStart extends RuntimeException {

    private final String remedy;

    public CannotStart(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    static final class Analyzer extends AbstractFailureAnalyzer<CannotStart> {
        @Override
        protected FailureAnalysis analyze(Throwable root, CannotStart cause) {
            return new FailureAnalysis(cause.getMessage(), cause.remedy, cause);
        }
    }
}
