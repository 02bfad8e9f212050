package ru.pifos.fees;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.payments.Claim;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.Rulebook;

/**
 * One ceiling, as it stands on a day.
 *
 * @param used what counts against it, less any excess already found under a narrower ceiling
 */
public record Ceiling(Group group, Money used, Money limit, Money excess, Working working) {

    /** Starts the reference of the claim for an excess. */
    static final String EXCESS = "CAP ";

    public enum Group implements Labelled {
        PROVIDERS,
        ALL_FEES,
        OTHER_EXPENSES,
        EXPENSES
    }

    /**
     * The ceilings that the fund's rules have, each narrower one before the one that holds it.
     *
     * @param managerFee the year to date, with any share of gain
     * @param borne by item, with or without VAT as the rules count it
     */
    public static List<Ceiling> all(
            Function<LocalDate, Rulebook> rulesOn,
            YearToDate year,
            Money averageNav,
            Money managerFee,
            Map<ExpenseItem, Money> borne) {
        Rulebook rules = rulesOn.apply(year.day());
        Measure measure = new Measure(rulesOn, year, averageNav);
        List<Ceiling> all = new ArrayList<>();
        Money providers = borne.getOrDefault(ExpenseItem.PROVIDER_FEE, Money.ZERO);
        measure.of(
                        Group.PROVIDERS,
                        book -> book.fees().others(),
                        providers,
                        Money.ZERO,
                        rules.fees().vat())
                .ifPresent(all::add);
        measure.of(
                        Group.ALL_FEES,
                        book -> book.fees().total(),
                        managerFee.plus(providers),
                        excessOf(all),
                        rules.fees().vat())
                .ifPresent(all::add);
        Optional<Ceiling> other = measure.of(
                Group.OTHER_EXPENSES,
                Ceiling::otherSchedule,
                borne.getOrDefault(ExpenseItem.OTHER, Money.ZERO),
                Money.ZERO,
                rules.expenses().vat());
        other.ifPresent(all::add);
        Money expenses = Money.sum(
                borne.entrySet().stream()
                        .filter(item -> item.getKey() != ExpenseItem.PROVIDER_FEE && item.getKey() != ExpenseItem.TAXES)
                        .toList(),
                Map.Entry::getValue);
        measure.of(
                        Group.EXPENSES,
                        book -> book.expenses().ceiling(),
                        expenses,
                        excessOf(other.stream().toList()),
                        rules.expenses().vat())
                .ifPresent(all::add);
        return all;
    }

    /** Its excess at a year's end. The rules give the manager no term, so it has the one in which it is paid itself. */
    Claim claim(Fund fund, LocalDate yearsEnd, WorkingDays calendar) {
        return new Claim(
                EXCESS + yearsEnd.getYear() + "/" + group,
                Claim.Kind.MANAGER,
                fund.manager(),
                Money.ROUBLE,
                excess,
                yearsEnd,
                fund.rulesOn(yearsEnd).fees().managerPaidWithin().value().after(yearsEnd, calendar),
                working);
    }

    public static Money excessOf(List<Ceiling> ceilings) {
        return Money.sum(ceilings, Ceiling::excess);
    }

    private static @Nullable Rule<List<FeeRules.Rate>> otherSchedule(Rulebook rules) {
        Rule<Percent> rule = rules.expenses().otherCeiling();
        return rule == null
                ? null
                : new Rule<>(
                        List.of(new FeeRules.Rate(null, null, rule.value(), Money.ZERO)), rule.clauses(), rule.basis());
    }

    private interface Schedule {
        @Nullable
        Rule<List<FeeRules.Rate>> in(Rulebook rules);
    }

    private record Measure(Function<LocalDate, Rulebook> rulesOn, YearToDate year, Money averageNav) {

        /** A ceiling that an amendment brought in during the year is taken as it stands today for the days before. */
        Optional<Ceiling> of(Group group, Schedule schedule, Money spent, Money refunded, Rule<FeeRules.Vat> vat) {
            Rulebook rules = rulesOn.apply(year.day());
            return Optional.ofNullable(schedule.in(rules)).map(today -> {
                FeeYear.Terms terms = year.terms((day, size) -> FeeRules.Rate.in(
                        Objects.requireNonNullElse(schedule.in(rulesOn.apply(day)), today), day, size));
                Money used = spent.minus(refunded);
                Money limit = terms.on(averageNav);
                Money excess = Collections.max(List.of(used.minus(limit), Money.ZERO));
                Working.Builder working = rules.working(
                                Text.of("ceiling.subject", group, year.day()), "ceiling.formula")
                        .step("column.average_annual_nav", averageNav)
                        .rule("ceiling.rate", terms.percent(), today)
                        .step("column.limit", limit)
                        .rule("rule.fees.vat", vat.value(), vat)
                        .step("ceiling.spent", spent);
                if (refunded.signum() > 0) {
                    working.step("ceiling.refunded", refunded);
                }
                return new Ceiling(
                        group,
                        used,
                        limit,
                        excess,
                        working.cite(rules.expenses().managerPays().clauses())
                                .gives(Text.of("ceiling.excess", excess)));
            });
        }
    }
}
