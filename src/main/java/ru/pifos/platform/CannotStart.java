package ru.pifos.platform;

import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalysisReporter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;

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

    /** A setting whose value is not of its kind. */
    @Order(Ordered.HIGHEST_PRECEDENCE)
    static final class BadValue extends AbstractFailureAnalyzer<BindException> {

        private static final Map<Class<?>, String> EXPECTED = Map.of(
                Boolean.class, "true or false",
                Integer.class, "a whole number",
                LocalTime.class, "a time such as 06:30",
                Duration.class, "a length of time such as 30s, 15m or 12h",
                URI.class, "an address such as https://example.org");

        @Override
        protected @Nullable FailureAnalysis analyze(Throwable root, BindException cause) {
            ConfigurationProperty given = cause.getProperty();
            String expected = EXPECTED.get(ClassUtils.resolvePrimitiveIfNecessary(
                    cause.getTarget().getType().toClass()));
            return given == null || expected == null
                    ? null
                    : new FailureAnalysis(
                            StartChecks.variable(given.getName().toString()) + " is \"" + given.getValue() + "\".",
                            "Give " + expected + ".",
                            cause);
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
