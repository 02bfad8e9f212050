package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;

/** What a limit measures: the kinds that every declaration is written in. */
public sealed interface Measure {

    /** One that is about a class of assets. */
    sealed interface OfClass extends Measure {
        AssetClass assets();
    }

    /** Nothing outside the class may be held. */
    record Allowed(AssetClass assets) implements OfClass {}

    /**
     * What any one party of these kinds has issued, holds or owes, as a share of assets.
     *
     * @param lookThrough kinds that count as what they stand for
     * @param diversifiedExempt whether a diversified retail fund that discloses no composition is left out
     */
    record PerGroup(
            List<PartyType> parties,
            List<AssetKind> assets,
            List<AssetKind> lookThrough,
            boolean diversifiedExempt,
            LeftOut leftOut)
            implements Measure {}

    /** A party's kind, as the list of parties has it. */
    enum PartyType implements Labelled {
        COMPANY,
        FEDERAL_GOVERNMENT,
        REGION,
        MUNICIPALITY,
        FOREIGN_STATE,
        PERSON
    }

    /**
     * Cash that does not count against its bank.
     *
     * @param atBrokers whether what is owed may also be set against brokers' accounts
     * @param newMoneyDays the working days after their inclusion for which subscriptions are left out
     */
    record LeftOut(
            List<Owed> owed, boolean atBrokers, @Nullable Integer newMoneyDays) {}

    enum Owed implements Labelled {
        REDEMPTIONS,
        INCOME
    }

    /**
     * At most a share of assets.
     *
     * @param lots whether a derivative counts at the worth of its lots
     * @param outside assets that do not count, though they are in the class
     */
    record ClassShare(AssetClass assets, @Nullable AssetClass outside, boolean lots) implements OfClass {}

    /** More than a share of NAV. */
    record Floor(AssetClass assets, @Nullable Outflows outflows) implements OfClass {}

    /** Once a fund is so many months old, its floor is at least the net outflow of this rank among those months. */
    record Outflows(int months, int rank) {}

    /**
     * At most a share of NAV.
     *
     * @param onDealDate whether it holds only on a day when such a deal is made
     */
    record Leverage(List<Exposure> counts, boolean onDealDate) implements Measure {}

    enum Exposure implements Labelled {
        DERIVATIVES,
        REPOS,
        /** Unless the contract bars the fund from disposing of the securities. */
        REVERSE_REPOS,
        FORWARDS,
        LOANS
    }

    /** At least a share of assets, on so many of every so many working days of a year. */
    record ShareOfDays(AssetClass assets, int days, int outOf) implements OfClass {}

    /**
     * The most by which growth over so many working days may differ from the index's, in percentage points.
     *
     * @param dealingOver a day's change in NAV from dealing beyond which {@link Excuse#LARGE_DEALING} needs no record
     */
    record IndexGap(
            String index,
            Series of,
            int days,
            List<Excuse> excuses,
            @Nullable Percent dealingOver) implements Measure {}

    enum Series implements Labelled {
        UNIT_VALUE,
        INDICATIVE_PRICE
    }

    enum Excuse implements Labelled {
        FORCE_MAJEURE,
        DELISTING,
        LARGE_DEALING,
        NO_TRADING,
        BROKER_FAILURE,
        INDEX_ENDED
    }
}
