package ru.pifos.limits;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.rulebook.Measure;

/** The rows of the tables that a fund keeps for its limits. */
public final class FundRows {
    private FundRows() {}

    public enum Mark implements Labelled {
        /** Pledged, arrested or otherwise not free to be disposed of. */
        ENCUMBERED,
        BY_RIGHTS,
        /** The fund has a pre-emptive right to buy it. */
        PRE_EMPTIVE
    }

    /** A mark on an instrument, an account or a deposit. */
    public record AssetMark(
            String asset,
            Mark mark,
            LocalDate startsOn,
            @Nullable LocalDate endsOn) {}

    /** A month's units from the register before Pifos. The date is the month's last. */
    public record MonthlyFlow(
            LocalDate month, BigDecimal unitsBefore, BigDecimal unitsIssued, BigDecimal unitsRedeemed) {}

    /** A bond's yield and duration in years when it was bought; for a floater, its coupon rate. */
    public record PurchaseYield(
            String instrument,
            LocalDate date,
            BigDecimal annualRate,
            @Nullable BigDecimal duration) {}

    /** A class's share of assets on a day that Pifos did not calculate, or could not check. */
    public record EarlierShare(String rule, LocalDate date, Percent share) {}

    /** The exchange's indicative price of a unit at a day's end. */
    public record IndicativePrice(LocalDate date, BigDecimal price) {}

    public record GapExcuse(LocalDate date, Measure.Excuse excuse, String ground) {}
}
