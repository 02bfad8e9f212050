package ru.pifos.tax;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.parties.Party;
import ru.pifos.rulebook.Rulebook;

/**
 * A payment to a person with its result, from which its tax follows.
 *
 * @param date a day of the year to which it belongs
 * @param income whether it is income on units, whose pool depends on the year
 * @param grounds the steps that led to its result
 * @param fixed the tax, where it is not to be calculated
 */
record Assessment(
        Party person,
        LocalDate date,
        String reference,
        Text memo,
        Gain gain,
        boolean income,
        List<Working.Step> grounds,
        @Nullable Fixed fixed) {

    /** A tax that staff gave, or that went with a payment which can no longer change. */
    record Fixed(Money tax, Text why) {}

    static Assessment of(Rulebook rules, IncomeTax.Taxable payment) {
        Pool pool = Pool.of(rules);
        return new Assessment(
                payment.person(),
                payment.date(),
                payment.reference(),
                payment.memo(),
                payment.lots().stream()
                        .map(lot -> Gain.of(pool, lot, payment.date()))
                        .reduce(Gain::plus)
                        .orElseGet(() -> Gain.income(pool, payment.amount())),
                payment.lots().isEmpty(),
                payment.lots().stream().map(lot -> step(lot, payment.date())).toList(),
                payment.fixed() == null ? null : new Fixed(payment.fixed(), Text.of("tax.byStaff")));
    }

    Assessment on(LocalDate day, @Nullable Fixed tax) {
        return new Assessment(person, day, reference, memo, gain, income, grounds, tax);
    }

    /** Works out its tax, after what the person's year already holds. */
    IncomeTax.Event after(TaxYear before, Rulebook rules) {
        Gain added = income
                ? Gain.income(before.rates().incomeNets() ? Pool.of(rules) : Pool.INCOME, gain.proceeds())
                : gain;
        TaxYear year = before.plus(added, Money.ZERO);
        Working.Builder working = rules.working(Text.of("tax.subject", memo), "tax.formula")
                .steps(grounds)
                .step("tax.result", added.result());
        year.addTo(working).step("tax.withheldBefore", before.withheld());
        Money tax = fixed == null ? year.takenFrom(added.proceeds()) : fixed.tax();
        if (fixed != null) {
            working.step("tax.withheld", tax, fixed.why());
        } else if (added.proceeds().isLessThan(year.unpaid())) {
            working.step("tax.onPaymentAlone", added.proceeds(), Text.of("tax.onPaymentAloneSource"));
        }
        if (tax.isLessThan(year.unpaid())) {
            working.step("tax.unpaid", year.unpaid().minus(tax));
        }
        if (year.refundDue().signum() > 0) {
            working.step("column.refund_due", year.refundDue());
        }
        return new IncomeTax.Event(person.id(), date, reference, memo, added, tax, working.gives(tax));
    }

    private static Working.Step step(Gain.Sold lot, LocalDate soldOn) {
        return new Working.Step(
                Text.of("tax.lot", lot.acquiredOn(), lot.units()),
                Text.from(lot.proceeds().minus(lot.cost())),
                Text.of(
                        "tax.lotFigures",
                        lot.proceeds(),
                        lot.cost(),
                        ChronoUnit.YEARS.between(lot.acquiredOn(), soldOn)));
    }
}
