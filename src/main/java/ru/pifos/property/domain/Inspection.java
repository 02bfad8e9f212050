package ru.pifos.property.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.property.Estate;
import ru.pifos.property.Lease;
import ru.pifos.property.Property;
import ru.pifos.property.PropertyCheck;
import ru.pifos.property.PropertyRows;
import ru.pifos.rulebook.PropertyRules;

/** Holds each property that the fund has on its open day against the rules on real estate. */
public record Inspection(Estate estate, WorkingDays calendar, Predicate<String> holdsUnits) {
    /** Why the declaration does not allow a property, whoever holds it. */
    public static List<Reason> objections(PropertyRules rules, Property property) {
        List<Reason> reasons = new ArrayList<>();
        if (!rules.kinds().value().contains(property.kind())) {
            reasons.add(Reason.of("property.kindNotAllowed", property.kind()).under(rules.kinds()));
        }
        if (property.adjoins() != null && rules.adjoiningLand() == null) {
            reasons.add(Reason.of("property.adjoiningNotAllowed").under(rules.kinds()));
        }
        if (property.landCategory() != null && !rules.landCategories().value().contains(property.landCategory())) {
            reasons.add(Reason.of("property.categoryNotAllowed", property.landCategory())
                    .under(rules.landCategories()));
        }
        if (rules.countries() != null && !rules.countries().value().contains(property.country())) {
            reasons.add(
                    Reason.of("property.countryNotAllowed", property.country()).under(rules.countries()));
        }
        return reasons;
    }

    public List<PropertyCheck> all() {
        PropertyRules rules = estate.rules();
        List<PropertyCheck> checks = new ArrayList<>();
        for (Property property : estate.held()) {
            checks.add(allowed(property));
            estate.appraisalOn(property.code(), day()).ifPresent(last -> checks.add(appraised(property, last)));
            Optional.of(new Cover(estate, property, calendar))
                    .filter(Cover::isNeeded)
                    .ifPresent(cover -> checks.add(insured(cover)));
            if (rules.occupancy().value().kinds().contains(property.kind())) {
                Working.Builder working = working(PropertyCheck.Kind.PROPERTY_OCCUPANCY, property);
                Letting.Result let = new Letting(estate, property, calendar, working).test();
                checks.add(check(PropertyCheck.Kind.PROPERTY_OCCUPANCY, property, let.outcome(), let.note(), working));
                estate.appraisalOn(property.code(), day()).ifPresent(last -> checks.add(appraiser(property, last)));
            }
            Optional.ofNullable(rules.adjoiningLand())
                    .filter(rule -> property.adjoins() != null)
                    .ifPresent(rule -> checks.add(adjoining(property, rule)));
            Optional.ofNullable(rules.noHolderTenants())
                    .flatMap(rule -> tenants(property, rule))
                    .ifPresent(checks::add);
        }
        return checks;
    }

    private PropertyCheck allowed(Property property) {
        List<Reason> reasons = new ArrayList<>(objections(estate.rules(), property));
        boolean serves = property.adjoins() == null
                ? estate.held().stream().anyMatch(other -> property.code().equals(other.site()))
                : estate.holds(property.adjoins(), day());
        if (property.kind().isLand() && !serves) {
            reasons.add(Reason.of("property.bareLand").under(estate.rules().kinds()));
        }
        return check(
                PropertyCheck.Kind.PROPERTY_ALLOWED,
                property,
                PropertyCheck.Outcome.of(reasons.isEmpty()),
                reasons.isEmpty()
                        ? Text.from(property.kind())
                        : Text.from(reasons.stream().map(Reason::text).toList()),
                working(PropertyCheck.Kind.PROPERTY_ALLOWED, property)
                        .rule("column.kind", property.kind(), estate.rules().kinds())
                        .reasons(reasons));
    }

    private PropertyCheck appraised(Property property, PropertyRows.Appraisal last) {
        AppraisalLife life = new AppraisalLife(estate, calendar);
        LocalDate lastDay = life.lastDay(last);
        return check(
                PropertyCheck.Kind.PROPERTY_APPRAISAL,
                property,
                lastDay.isBefore(day())
                        ? PropertyCheck.Outcome.BREACHED
                        : life.isNear(lastDay) ? PropertyCheck.Outcome.NEAR : PropertyCheck.Outcome.OK,
                Text.of("property.servesThrough", lastDay),
                working(PropertyCheck.Kind.PROPERTY_APPRAISAL, property)
                        .steps(life.deadline(last).working().steps())
                        .cite(estate.rules().appraisalLife().clauses()));
    }

    private PropertyCheck insured(Cover cover) {
        PropertyRules rules = estate.rules();
        Cover.Standing standing = cover.sinceLastNav();
        Working.Builder working = working(PropertyCheck.Kind.PROPERTY_INSURANCE, cover.property())
                .rule("rule.property.insuredShare", rules.insuredShare().value(), rules.insuredShare())
                .rule("rule.property.deductible", rules.deductible().value(), rules.deductible())
                .rule("rule.property.insureWithin", rules.insureWithin().value().text(), rules.insureWithin());
        estate.appraisalOn(cover.property().code(), day())
                .ifPresent(last -> working.step("column.appraised_value", last.appraisedValue(), last.source()));
        cover.inForce(day())
                .forEach(policy -> working.step(
                        Text.of("cover.policy", policy.number(), policy.deductible()),
                        policy.sumInsured(),
                        Text.of("common.period", policy.startsOn(), policy.endsOn())));
        return check(
                PropertyCheck.Kind.PROPERTY_INSURANCE, cover.property(), standing.outcome(), standing.note(), working);
    }

    /** By what it showed within the year before the appraisal. */
    private PropertyCheck appraiser(Property property, PropertyRows.Appraisal last) {
        Rule<PropertyRules.Appraiser> rule = estate.rules().appraiser();
        Optional<PropertyRows.Standing> shown = estate.standings().stream()
                .filter(row -> row.appraiser().equals(last.appraiser())
                        && !row.date().isAfter(last.date())
                        && !row.date().plusYears(1).isBefore(last.date()))
                .max(Comparator.comparing(PropertyRows.Standing::date));
        return check(
                PropertyCheck.Kind.PROPERTY_APPRAISER,
                property,
                shown.map(row -> PropertyCheck.Outcome.of(row.yearsInRow()
                                        >= rule.value().years()
                                && !row.revenue().isLessThan(rule.value().revenue())))
                        .orElse(PropertyCheck.Outcome.UNCHECKED),
                shown.map(row -> Text.of("rule.appraiser.row", row.yearsInRow(), row.revenue()))
                        .orElse(Text.of("property.noStanding", last.appraiser(), last.date())),
                working(PropertyCheck.Kind.PROPERTY_APPRAISER, property)
                        .step("column.appraiser", last.appraiser(), last.source())
                        .rule(
                                "column.threshold",
                                Text.of(
                                        "rule.appraiser.row",
                                        rule.value().years(),
                                        rule.value().revenue()),
                                rule));
    }

    /** All the adjoining plots together, against all the plots that they adjoin. */
    private PropertyCheck adjoining(Property property, Rule<Percent> rule) {
        List<Property> held = estate.held();
        Function<Predicate<Property>, BigDecimal> area =
                among -> held.stream().filter(among).map(Property::area).reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal adjoining = area.apply(each -> each.adjoins() != null);
        BigDecimal main = area.apply(each -> each.adjoins() == null
                && held.stream().anyMatch(other -> each.code().equals(other.adjoins())));
        return check(
                PropertyCheck.Kind.PROPERTY_ADJOINING,
                property,
                PropertyCheck.Outcome.of(
                        adjoining.compareTo(main.multiply(rule.value().fraction())) <= 0),
                Text.of("property.adjoiningArea", adjoining, main),
                working(PropertyCheck.Kind.PROPERTY_ADJOINING, property).rule("column.threshold", rule.value(), rule));
    }

    private Optional<PropertyCheck> tenants(Property property, Rule<Boolean> rule) {
        List<String> leases = estate.leasesOf(property.code()).stream()
                .filter(lease -> lease.runsOn(day()) && holdsUnits.test(lease.tenant()))
                .map(Lease::number)
                .toList();
        return leases.isEmpty()
                ? Optional.empty()
                : Optional.of(check(
                        PropertyCheck.Kind.PROPERTY_TENANTS,
                        property,
                        PropertyCheck.Outcome.BREACHED,
                        Text.of("lease.toHolder", leases),
                        working(PropertyCheck.Kind.PROPERTY_TENANTS, property).rule("column.lease", leases, rule)));
    }

    private Working.Builder working(PropertyCheck.Kind rule, Property property) {
        return estate.fund()
                .rules()
                .working(Text.of("import.field", rule, property.code()), rule.key() + ".formula")
                .step("column.date", day());
    }

    private static PropertyCheck check(
            PropertyCheck.Kind rule,
            Property property,
            PropertyCheck.Outcome outcome,
            Text note,
            Working.Builder working) {
        return new PropertyCheck(
                rule,
                property.code(),
                outcome,
                note,
                working.step("column.result", note).gives(outcome));
    }

    private LocalDate day() {
        return estate.fund().openDay();
    }
}
