package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.register.Lot;
import ru.pifos.rulebook.RedemptionRules;
import ru.pifos.rulebook.Rulebook;

/**
 * What a redemption takes and pays. Units go oldest lot first, up to the balance. The fund owes r2(units × V); of that
 * the holder gets r2(Σ lot units × V × (1 − the lot's discount)), and the rest is the discount. A lot's age is calendar
 * days from its credit entry to the redemption entry.
 *
 * @param lotsLeft the account's lots afterwards
 */
public record Redemption(
        Units units,
        Money compensation,
        Money discount,
        List<Lot.Use> uses,
        List<Lot> lotsLeft,
        Working.Builder working) {

    /**
     * Prices a redemption.
     *
     * @param lots the account's, oldest first
     * @param insurerBehindNominee whether a nominee files it for an insurance company
     */
    public static Redemption of(
            Rulebook rules, Text subject, Units asked, List<Lot> lots, Pricing pricing, boolean insurerBehindNominee) {
        RedemptionRules terms = rules.redemption();
        boolean exempt = insurerBehindNominee && terms.insurerExempt().value();
        Units units = asked.min(lots.stream().map(Lot::remaining).reduce(Units.ZERO, Units::plus));
        Working.Builder working = rules.working(subject, "redemption.formula")
                .step("redemption.asked", asked)
                .rule("redemption.units", units, terms.upToBalance());
        pricing.addTo(working, terms.filing()).cite(terms.discounts().clauses());
        if (exempt) {
            working.rule("rule.redemption.insurerExempt", true, terms.insurerExempt());
        }
        List<Lot.Use> uses = new ArrayList<>();
        List<Lot> left = new ArrayList<>();
        BigDecimal exact = BigDecimal.ZERO;
        Units toTake = units;
        for (Lot lot : lots) {
            Units taken = toTake.min(lot.remaining());
            if (taken.isPositive()) {
                long age = ChronoUnit.DAYS.between(lot.creditedOn(), pricing.dealtOn());
                Percent discount = exempt ? Percent.ZERO : terms.discountAt(age);
                exact = exact.add(taken.at(pricing.unitValue()).multiply(BigDecimal.ONE.subtract(discount.fraction())));
                working.step(
                        Text.of("redemption.lot", lot.creditedOn(), age),
                        Text.of("redemption.lot.value", taken, discount),
                        terms.discounts().source());
                uses.add(new Lot.Use(lot.id(), taken));
                toTake = toTake.minus(taken);
            }
            if (lot.less(taken).remaining().isPositive()) {
                left.add(lot.less(taken));
            }
        }
        Money owed = Money.rounded(units.at(pricing.unitValue()));
        Money compensation = Money.rounded(exact);
        working.step("redemption.owed", owed).step("redemption.discount", owed.minus(compensation));
        return new Redemption(units, compensation, owed.minus(compensation), uses, left, working);
    }

    public Money owed() {
        return compensation.plus(discount);
    }
}
