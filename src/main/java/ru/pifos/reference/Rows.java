package ru.pifos.reference;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;

/** The rows of the smaller reference tables. */
public final class Rows {
    private Rows() {}

    public record IndexMember(String index, LocalDate date, String instrument, Percent weight) {}

    public record IndexValue(String index, LocalDate date, BigDecimal indexValue) {}

    /** What one party makes up of the fund that issued a unit. */
    public record FundHolding(String instrument, LocalDate date, String issuer, Percent weight) {}

    /** The zero-coupon yield at a term in years. */
    public record CurvePoint(LocalDate date, BigDecimal term, BigDecimal annualRate) {}

    public enum Benchmark implements Labelled {
        KEY_RATE,
        RUONIA
    }

    public record InterestRate(Benchmark benchmark, LocalDate date, BigDecimal annualRate) {}

    public enum Tie implements Labelled {
        PARTICIPANT,
        /** A company that controls, or predominates in, a participant. */
        PARENT,
        SUBSIDIARY,
        /** Other property in the manager's trust, or a fund that it runs. */
        MANAGED
    }

    public record Affiliate(
            String party,
            String manager,
            LocalDate startsOn,
            Tie tie,
            @Nullable LocalDate endsOn) {}
}
