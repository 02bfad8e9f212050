package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;

/** How far a deal's price may be from the market's before it is most likely a slip. */
public enum PriceBand {
    /** Against a price of the deal's own day. */
    SAME_DAY("0.7", "1.3"),
    /** Against a price of an earlier day, at most {@link #RECENT_DAYS} before. */
    RECENT("0.5", "2"),
    /** An option's premium may well double or halve within a day. */
    OPTION("0.125", "8"),
    /** Real estate against its last appraisal, which may be old, without VAT, or of more than the share that is dealt in. */
    PROPERTY("0.2", "5");

    public static final int RECENT_DAYS = 14;

    private final BigDecimal least;
    private final BigDecimal most;

    PriceBand(String least, String most) {
        this.least = new BigDecimal(least);
        this.most = new BigDecimal(most);
    }

    public static PriceBand between(LocalDate priced, LocalDate dealt) {
        return priced.equals(dealt) ? SAME_DAY : RECENT;
    }

    /** Whether a sum is within the band around what the market gives, its bounds included. */
    public boolean holds(BigDecimal sum, BigDecimal atMarket) {
        return sum.compareTo(atMarket.multiply(least)) >= 0 && sum.compareTo(atMarket.multiply(most)) <= 0;
    }
}
