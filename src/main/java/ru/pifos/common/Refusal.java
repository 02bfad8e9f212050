package ru.pifos.common;

import java.util.List;

/** A request that Pifos will not carry out, with every reason. Throwing one rolls the transaction back. */
public final class Refusal extends RuntimeException {

    public enum Kind {
        /** The input is wrong. */
        INVALID,
        /** The input is fine, but the books are not in a state to take it. */
        CONFLICT,
        /** The record is no longer as its editor saw it. */
        STALE,
        NOT_FOUND
    }

    private final Kind kind;
    private final String code;
    private final transient List<Reason> reasons;

    public Refusal(Kind kind, String code, List<Reason> reasons) {
        this.kind = kind;
        this.code = code;
        this.reasons = List.copyOf(reasons);
    }

    public static Refusal invalid(Reason reason) {
        return new Refusal(Kind.INVALID, "INVALID_INPUT", List.of(reason));
    }

    /** Refuses the input if anything was found wrong with it. */
    public static void ifAny(List<Reason> reasons) {
        if (!reasons.isEmpty()) {
            throw new Refusal(Kind.INVALID, "INVALID_INPUT", reasons);
        }
    }

    /** A price, a rate or opening data that a figure needs is not there. */
    public static Refusal missing(List<Reason> reasons) {
        return new Refusal(Kind.INVALID, "MISSING_INPUTS", reasons);
    }

    /** A figure that was worked out is more than the books can hold, so one of its inputs is a slip. */
    public static Refusal tooLarge(List<Reason> reasons) {
        return new Refusal(Kind.INVALID, "FIGURE_TOO_LARGE", reasons);
    }

    public static Refusal conflict(String code, Reason reason) {
        return new Refusal(Kind.CONFLICT, code, List.of(reason));
    }

    public static Refusal notFound(String key, Object... arguments) {
        return new Refusal(Kind.NOT_FOUND, "NOT_FOUND", List.of(Reason.of(key, arguments)));
    }

    public Kind kind() {
        return kind;
    }

    /** Stable, for programs. */
    public String code() {
        return code;
    }

    public List<Reason> reasons() {
        return reasons;
    }

    /** Keys only: the arguments may be personal data, and this is what a log would show. */
    @Override
    public String getMessage() {
        return code
                + reasons.stream()
                        .limit(10)
                        .map(reason -> reason.text().value())
                        .toList();
    }
}
