package ru.pifos.property;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.PropertyRules;
import ru.pifos.rulebook.Rulebook;

/** All that is recorded of one fund's real estate. A property is acquired once and sold once; bought back, it gets a new code. */
public record Estate(
        Fund fund,
        List<Item> items,
        List<Deal> deals,
        List<PropertyRows.Appraisal> appraisals,
        List<Lease> leases,
        List<PropertyRows.RentChange> changes,
        List<PropertyRows.Policy> policies,
        List<PropertyRows.Occupancy> occupancy,
        List<PropertyRows.Standing> standings,
        List<PropertyRows.VatRate> vatRates) {
    public record Item(long id, @JsonUnwrapped Property property) {}

    /**
     * A stored deal.
     *
     * @param owed whether its price is booked
     * @param moved whether its title is
     * @param includedOn when a contribution became the fund's, at its {@code worth}
     * @param rejectedOn when it was known that it would not
     */
    public record Deal(
            long id,
            @JsonUnwrapped PropertyDeal deal,
            boolean owed,
            boolean moved,
            @Nullable LocalDate includedOn,
            @Nullable Money worth,
            @Nullable LocalDate rejectedOn) {
        boolean stands() {
            return deal.kind() == PropertyDeal.Kind.CONTRIBUTION
                    ? rejectedOn == null && deal.returnedOn() == null
                    : deal.amount().signum() > 0;
        }

        Optional<LocalDate> titleOn() {
            return Optional.ofNullable(deal.kind() == PropertyDeal.Kind.CONTRIBUTION ? includedOn : deal.date());
        }

        public Money cost() {
            return Objects.requireNonNullElse(worth, deal.net());
        }
    }

    public PropertyRules rules() {
        return Rulebook.required(fund.rules().property(), "property");
    }

    public Optional<Property> property(String code) {
        return items.stream()
                .map(Item::property)
                .filter(each -> each.code().equals(code))
                .findFirst();
    }

    public List<Deal> dealsOf(String code, boolean sales) {
        return deals.stream()
                .filter(each -> each.stands()
                        && each.deal().property().equals(code)
                        && (each.deal().kind() == PropertyDeal.Kind.SALE) == sales)
                .toList();
    }

    public Optional<LocalDate> heldFrom(String code) {
        return dealsOf(code, false).stream().findFirst().flatMap(Deal::titleOn);
    }

    public Optional<LocalDate> soldOn(String code) {
        return dealsOf(code, true).stream().findFirst().flatMap(Deal::titleOn);
    }

    /** At the end of the day. */
    public boolean holds(String code, LocalDate day) {
        return heldFrom(code).filter(from -> !from.isAfter(day)).isPresent()
                && soldOn(code).filter(sold -> !sold.isAfter(day)).isEmpty();
    }

    public List<Property> held() {
        return items.stream()
                .map(Item::property)
                .filter(each -> holds(each.code(), fund.openDay()))
                .toList();
    }

    /** Oldest first. */
    public List<PropertyRows.Appraisal> appraisalsOf(String code) {
        return appraisals.stream()
                .filter(each -> each.property().equals(code))
                .sorted(Comparator.comparing(PropertyRows.Appraisal::date))
                .toList();
    }

    /** The latest one, however old. */
    public Optional<PropertyRows.Appraisal> appraisalOn(String code, LocalDate day) {
        return appraisalsOf(code).stream()
                .filter(each -> !each.date().isAfter(day))
                .reduce((earlier, later) -> later);
    }

    public List<Lease> leasesOf(String code) {
        return leases.stream().filter(each -> each.property().equals(code)).toList();
    }

    public BigDecimal letOn(String code, LocalDate day) {
        return leasesOf(code).stream()
                .filter(lease -> lease.runsOn(day))
                .map(Lease::area)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
