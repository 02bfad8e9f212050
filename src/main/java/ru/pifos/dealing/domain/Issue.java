package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FormationRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.Tier;
import ru.pifos.rulebook.UnitRules;

/**
 * What a payment buys: units = (payment − markup) / V, rounded as the rulebook says.
 *
 * <p>A markup of r on the unit value is payment × r / (1 + r), rounded down. Where a fund's markup is the money left over
 * from a whole number of units, that figure is its ceiling.
 */
public record Issue(Units units, Money markup, Working.Builder working) {

    /** The payment's own steps say what it is made of. */
    public record Payment(Money amount, Channel channel, List<Working.Step> steps) {
        public static Payment of(Money amount, Channel channel) {
            return new Payment(amount, channel, List.of());
        }

        Working.Builder addTo(Working.Builder working) {
            return working.steps(steps)
                    .step(Text.of("issue.payment"), amount, steps.isEmpty() ? Text.of("source.statement") : null);
        }
    }

    public static Issue of(Rulebook rules, Text subject, Payment payment, Pricing pricing) {
        Rule<Percent> oddMoney = rules.purchase().oddMoneyMarkup();
        Rule<List<Tier>> tiers = rules.purchase().markups();
        boolean odd = oddMoney.value().value().signum() > 0;
        Working.Builder working = pricing.addTo(
                payment.addTo(rules.working(
                        subject,
                        odd ? "issue.formula.markup" : tiers == null ? "issue.formula" : "issue.formula.tiers")),
                rules.purchase().filing());
        Money markup = Money.ZERO;
        if (odd) {
            Money over = new Money(
                    payment.amount().amount().remainder(pricing.unitValue()).setScale(2, RoundingMode.DOWN));
            Money ceiling = markup(payment.amount(), oddMoney.value());
            markup = over.isLessThan(ceiling) ? over : ceiling;
            working.step("issue.oddMoney", over)
                    .step(Text.of("issue.ceiling", oddMoney.value()), ceiling, oddMoney.source())
                    .rule("issue.markup", markup, oddMoney);
        } else if (tiers != null) {
            Percent rate = Tier.among(tiers.value(), payment.channel(), payment.amount(), 0);
            markup = markup(payment.amount(), rate);
            working.step("column.channel", payment.channel())
                    .rule("rule.purchase.markups", rate, tiers)
                    .step("issue.markup", markup);
        }
        return buying(rules, payment.amount(), markup, pricing.unitValue(), working);
    }

    /** At the one price of formation, with no markup. */
    public static Issue atFormation(Rulebook rules, Text subject, Payment payment) {
        FormationRules formation = rules.formation();
        return buying(
                rules,
                payment.amount(),
                Money.ZERO,
                formation.unitPrice().value().amount(),
                payment.addTo(rules.working(subject, "issue.formula"))
                        .rule("rule.formation.unitPrice", formation.unitPrice().value(), formation.unitPrice())
                        .rule("issue.minimum", formation.minimum().value(), formation.minimum())
                        .cite(formation.issue().clauses()));
    }

    public static Issue buying(
            Rulebook rules, Money payment, Money markup, BigDecimal unitValue, Working.Builder working) {
        UnitRules units = rules.units();
        working.rule("rule.units.decimals", units.decimals().value(), units.decimals())
                .rule("rule.units.rounding", units.rounding().value(), units.rounding());
        return new Issue(units.bought(payment.minus(markup), unitValue), markup, working);
    }

    private static Money markup(Money payment, Percent rate) {
        return new Money(payment.amount()
                .multiply(rate.fraction())
                .divide(BigDecimal.ONE.add(rate.fraction()), 2, RoundingMode.DOWN));
    }
}
