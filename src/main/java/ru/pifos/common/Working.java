package ru.pifos.common;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a figure, a refusal or a deadline came about: what "Why?" opens. The code that computes a result builds its
 * working, and the two are stored together.
 *
 * @param rulebook the rulebook version that applied
 */
public record Working(
        Text subject, Text result, Text formula, List<Step> steps, List<String> clauses, String rulebook) {

    /** One input or intermediate figure, and where it came from. */
    public record Step(Text label, Text value, @Nullable Text source) {}

    public static Builder of(Text subject, Text formula, String rulebook) {
        return new Builder(subject, formula, rulebook);
    }

    /** A builder that holds all of this one but its result. */
    public Builder continued() {
        return of(subject, formula, rulebook).steps(steps).cite(clauses);
    }

    /** Collects steps in the order that a reader follows them. */
    public static final class Builder {
        private final Text subject;
        private final Text formula;
        private final String rulebook;
        private final List<Step> steps = new ArrayList<>();
        private final Set<String> clauses = new LinkedHashSet<>();

        private Builder(Text subject, Text formula, String rulebook) {
            this.subject = subject;
            this.formula = formula;
            this.rulebook = rulebook;
        }

        public Builder step(String label, Object value) {
            return step(Text.of(label), value, null);
        }

        public Builder step(String label, Object value, Text source) {
            return step(Text.of(label), value, source);
        }

        public Builder step(Text label, Object value, @Nullable Text source) {
            steps.add(new Step(label, Text.from(value), source));
            return this;
        }

        public Builder steps(List<Step> more) {
            steps.addAll(more);
            return this;
        }

        /** A step whose value a rule gives or decides. */
        public Builder rule(String label, Object value, Rule<?> rule) {
            return step(label, value, rule.source()).cite(rule.clauses());
        }

        public Builder reasons(List<Reason> reasons) {
            for (Reason reason : reasons) {
                step(Text.of("working.reason"), reason.text(), reason.source()).cite(reason.clauses());
            }
            return this;
        }

        public Builder cite(List<String> cited) {
            clauses.addAll(cited);
            return this;
        }

        public Working gives(Object result) {
            return new Working(subject, Text.from(result), formula, List.copyOf(steps), List.copyOf(clauses), rulebook);
        }
    }
}
