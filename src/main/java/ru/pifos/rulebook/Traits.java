package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

/** The kinds of thing that a declaration asks about an instrument or its issuer. */
public final class Traits {
    private Traits() {}

    public enum Coupon implements Labelled {
        FIXED,
        FLOATING
    }

    /** What sort of fund issued a unit. "Market" is the category of market financial instruments. */
    public enum FundKind implements Labelled {
        OPEN_MARKET,
        EXCHANGE_TRADED_MARKET,
        OTHER_MARKET,
        OTHER_RUSSIAN,
        FOREIGN
    }

    /** What a derivative or a receipt stands for. */
    public enum Underlying implements Labelled {
        INSTRUMENT,
        INDEX,
        INTEREST_RATE,
        INFLATION,
        CURRENCY,
        METAL,
        OTHER
    }

    public enum Agency implements Labelled {
        ACRA,
        EXPERT_RA,
        NKR,
        NRA,
        FITCH,
        MOODYS,
        SP
    }
}
