package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.UnitRules;

/**
 * What a payment buys: units = (payment − markup) / V, rounded as the rulebook says.
 *
 * <p>Where a fund has a markup, it is the money left over from a whole number of units, but at most r of the unit value
 * on each unit issued. That ceiling is payment × r / (1 + r), rounded down, and is always below r of the payment.
 */
public record Issue(Units units, Money markup, Working.Builder working) {

    public static Issue of(Rulebook rules, Text subject, Money payment, Pricing pricing) {
        Rule<Percent> markupRule = rules.purchase().oddMoneyMarkup();
        BigDecimal rate = markupRule.value().fraction();
        Working.Builder working = rules.working(subject, rate.signum() == 0 ? "issue.formula" : "issue.formula.markup")
                .step("issue.payment", payment, Text.of("source.statement"));
        pricing.addTo(working, rules.purchase().filing());
        Money markup = Money.ZERO;
        if (rate.signum() > 0) {
            Money odd =
                    new Money(payment.amount().remainder(pricing.unitValue()).setScale(2, RoundingMode.DOWN));
            Money ceiling =
                    new Money(payment.amount().multiply(rate).divide(BigDecimal.ONE.add(rate), 2, RoundingMode.DOWN));
            markup = odd.isLessThan(ceiling) ? odd : ceiling;
            working.step("issue.oddMoney", odd)
                    .step(Text.of("issue.ceiling", markupRule.value()), ceiling, markupRule.source())
                    .rule("issue.markup", markup, markupRule);
        }
        UnitRules units = rules.units();
        working.rule("rule.units.decimals", units.decimals().value(), units.decimals())
                .rule("rule.units.rounding", units.rounding().value(), units.rounding());
        return new Issue(units.bought(payment.minus(markup), pricing.unitValue()), markup, working);
    }
}
