package ru.pifos.property.domain;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.property.Estate;
import ru.pifos.property.Property;
import ru.pifos.property.PropertyCheck;
import ru.pifos.property.PropertyRows;
import ru.pifos.rulebook.PropertyRules;

/** Holds a property's insurance against the rules. The sums of policies that run together add up. */
public record Cover(Estate estate, Property property, WorkingDays calendar) {
    /** How it stands on a day, with the deadline for mending it if there is one. */
    public record Standing(
            PropertyCheck.Outcome outcome,
            Text note,
            @Nullable Deadline due) {}

    public boolean isNeeded() {
        return estate.rules().insured().value().contains(property.kind());
    }

    public List<PropertyRows.Policy> inForce(LocalDate day) {
        return estate.policies().stream()
                .filter(policy -> policy.property().equals(property.code()) && policy.covers(day))
                .toList();
    }

    /** The open day's standing, unless a day since the last NAV was in breach. */
    public Standing sinceLastNav() {
        Fund fund = estate.fund();
        Standing now = on(fund.openDay());
        return now.outcome() == PropertyCheck.Outcome.BREACHED || fund.sealedThrough() == null
                ? now
                : fund.sealedThrough()
                        .plusDays(1)
                        .datesUntil(fund.openDay())
                        .filter(day -> estate.holds(property.code(), day)
                                && on(day).outcome() == PropertyCheck.Outcome.BREACHED)
                        .findFirst()
                        .map(day -> new Standing(
                                PropertyCheck.Outcome.BREACHED, Text.of("import.field", day, on(day).note()), null))
                        .orElse(now);
    }

    public Standing on(LocalDate day) {
        if (!isNeeded()) {
            return new Standing(PropertyCheck.Outcome.OK, Text.of("common.none"), null);
        }
        PropertyRules rules = estate.rules();
        List<PropertyRows.Policy> policies = inForce(day);
        LocalDate included = estate.heldFrom(property.code()).orElseThrow();
        if (policies.isEmpty()) {
            return within(included, day, Text.of("cover.none"));
        }
        if (policies.stream()
                .anyMatch(policy -> policy.deductible()
                                .amount()
                                .compareTo(policy.sumInsured()
                                        .amount()
                                        .multiply(rules.deductible().value().fraction()))
                        > 0)) {
            return new Standing(
                    PropertyCheck.Outcome.BREACHED,
                    Text.of("cover.deductible", rules.deductible().value()),
                    null);
        }
        Money sum = Money.sum(policies, PropertyRows.Policy::sumInsured);
        Predicate<PropertyRows.Appraisal> outgrows = appraisal -> sum.amount()
                        .compareTo(appraisal
                                .appraisedValue()
                                .amount()
                                .multiply(rules.insuredShare().value().fraction()))
                < 0;
        LocalDate signed = Collections.max(
                policies.stream().map(PropertyRows.Policy::signedOn).toList());
        Optional<PropertyRows.Appraisal> latest = estate.appraisalOn(property.code(), day);
        if (latest.isEmpty()) {
            return new Standing(
                    PropertyCheck.Outcome.UNCHECKED, Text.of("property.noAppraisal", property.code()), null);
        }
        Text tooLow = Text.of("cover.tooLow", sum, rules.insuredShare().value());
        if (estate.appraisalOn(property.code(), signed).filter(outgrows).isPresent()) {
            return within(included, day, tooLow);
        }
        return latest.filter(outgrows)
                .flatMap(found -> estate.appraisalsOf(property.code()).stream()
                        .filter(each -> each.date().isAfter(signed) && outgrows.test(each))
                        .findFirst())
                .map(higher -> within(higher.date(), day, tooLow))
                .orElseGet(() -> kept(policies, sum));
    }

    private Standing kept(List<PropertyRows.Policy> policies, Money sum) {
        LocalDate ends = Collections.min(
                policies.stream().map(PropertyRows.Policy::endsOn).toList());
        boolean lapses = new AppraisalLife(estate, calendar).isNear(ends)
                && Money.sum(inForce(ends.plusDays(1)), PropertyRows.Policy::sumInsured)
                        .isLessThan(sum);
        return new Standing(
                lapses ? PropertyCheck.Outcome.NEAR : PropertyCheck.Outcome.OK,
                Text.of("cover.insured", sum, ends),
                null);
    }

    /** A term that ran out before the known calendar needs none to be counted. */
    private Standing within(LocalDate cause, LocalDate day, Text wrong) {
        if (!calendar.knows(cause.getYear()) && cause.isBefore(day)) {
            return new Standing(PropertyCheck.Outcome.BREACHED, wrong, null);
        }
        Deadline due = Deadline.of(
                Deadline.Kind.INSURANCE,
                property.code(),
                cause,
                estate.rules().insureWithin(),
                calendar,
                estate.fund().rules().version());
        return day.isAfter(due.due())
                ? new Standing(PropertyCheck.Outcome.BREACHED, wrong, due)
                : new Standing(PropertyCheck.Outcome.NEAR, Text.of("cover.mendBy", wrong, due.due()), due);
    }
}
