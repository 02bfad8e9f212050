package ru.pifos.common;

import java.util.List;

/** A rulebook value with its authority: the clauses of the fund's rules, and how directly it follows from them. */
public record Rule<T>(T value, List<String> clauses, Basis basis) {

    public enum Basis implements Labelled {
        /** The fund's rules say so. */
        RULES,
        /** The text allows more than one reading, and this is the chosen one. */
        READING,
        /** The rules are silent. This is common practice, not checked against the regulator's text. */
        PRACTICE
    }

    /** Another value under the same authority. */
    public <U> Rule<U> with(U other) {
        return new Rule<>(other, clauses, basis);
    }

    public Text source() {
        return switch (basis) {
            case RULES -> Text.of("source.clauses", clauses);
            case READING -> Text.of("source.reading", clauses);
            case PRACTICE -> Text.of("source.practice");
        };
    }
}
