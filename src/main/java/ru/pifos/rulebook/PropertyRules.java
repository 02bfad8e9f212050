package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * A fund's real estate.
 *
 * @param countries where it may lie; none for anywhere
 * @param appraisalLife how long an appraisal serves
 * @param warnBefore how long before an appraisal or a policy runs out staff are warned
 * @param insuredShare the least sum insured, of the appraised value
 * @param deductible the most, of the sum insured
 * @param insureWithin from inclusion, and from an appraisal that outgrows the sum
 * @param adjoiningLand the most, of the area of the plots that it adjoins
 * @param noHolderTenants the clause that bars letting to a holder, where there is one
 */
public record PropertyRules(
        Rule<List<Kind>> kinds,
        Rule<List<LandCategory>> landCategories,
        @Nullable Rule<List<String>> countries,
        Rule<Term> appraisalLife,
        Rule<Term> warnBefore,
        Rule<List<Kind>> insured,
        Rule<Percent> insuredShare,
        Rule<Percent> deductible,
        Rule<Term> insureWithin,
        Rule<Occupancy> occupancy,
        Rule<Appraiser> appraiser,
        @Nullable Rule<NewBuilding> newBuildings,
        @Nullable Rule<Percent> adjoiningLand,
        @Nullable Rule<Boolean> noHolderTenants) {
    public enum Kind implements Labelled {
        BUILDING,
        /** In a building that is not for living in. */
        PREMISES,
        COMPLEX,
        DWELLING,
        /** Not for living in, in a block of flats. */
        PREMISES_IN_HOUSE,
        PARKING_SPACE,
        UTILITY,
        LAND,
        LAND_LEASE,
        SHARED_CONSTRUCTION;

        public boolean isLand() {
            return this == LAND || this == LAND_LEASE;
        }
    }

    public enum LandCategory implements Labelled {
        SETTLEMENT,
        INDUSTRIAL,
        AGRICULTURAL,
        /** Any other, and land that is withdrawn from trade or restricted in it. */
        OTHER
    }

    /** These kinds must have been let by this share of their useful area, on average over the calendar year before. */
    public record Occupancy(List<Kind> kinds, Percent percent) {}

    /** What an appraiser of those kinds must show: years of work in a row, and last year's revenue from it. */
    public record Appraiser(int years, Money revenue) {}

    /**
     * The exception from the occupancy test.
     *
     * @param months the building's greatest age at inclusion, and the leases' least term
     * @param area the share of the useful area that such leases cover
     * @param rent their rent, as a share of the appraiser's market rent
     * @param securedMonths the months of rent that a deposit or a guarantee covers
     */
    public record NewBuilding(List<Kind> kinds, int months, Percent area, Percent rent, int securedMonths) {}
}
