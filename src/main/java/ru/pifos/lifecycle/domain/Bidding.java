package ru.pifos.lifecycle.domain;

import java.time.LocalTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.lifecycle.Allotment;
import ru.pifos.lifecycle.Round;
import ru.pifos.lifecycle.RoundTerms;
import ru.pifos.nav.NavPoint;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** Turns a round's purchases and what was paid on them into units, included sums and returns. */
public record Bidding(
        Rulebook rulebook, Round round, Rule<RoundRules.Queues> queues, Allocation allocation, NavPoint price) {
    /** The property is what may be included. */
    public record Paid(ApplicationItem application, boolean person, Money cash, Money property) {
        Money all() {
            return cash.plus(property);
        }
    }

    /** Real estate cannot be divided. Where its bid gets too few units for it, it goes back, the latest filed first, and the units are shared again. */
    public List<Allotment.Line> lines(List<Paid> payments) {
        Map<String, Allocation.Award> awards =
                allocation.of(payments.stream().map(this::bid).toList());
        Function<Paid, Allocation.Award> award =
                paid -> Objects.requireNonNull(awards.get(paid.application().number()));
        Optional<Paid> tooLarge = payments.stream()
                .filter(paid -> included(paid, award.apply(paid).units()).isLessThan(paid.property()))
                .max(Comparator.comparing(this::bid, Allocation.FILING));
        return tooLarge.map(dropped -> lines(payments.stream()
                        .map(paid -> paid.equals(dropped)
                                ? new Paid(paid.application(), paid.person(), paid.cash(), Money.ZERO)
                                : paid)
                        .toList()))
                .orElseGet(() -> payments.stream()
                        .sorted(Comparator.comparing(paid -> paid.application().number()))
                        .map(paid -> line(paid, award.apply(paid)))
                        .toList());
    }

    /** Whether nothing more is to come on it. That is known only of one that states its units or its sum. */
    public boolean isPaidUp(Paid paid) {
        ApplicationItem application = paid.application();
        Money stated = application.units() == null
                ? application.particulars().statedAmount()
                : Money.rounded(application.units().at(price.unitValue()));
        return stated != null && !paid.all().isLessThan(stated);
    }

    private Allocation.Bid bid(Paid paid) {
        ApplicationItem application = paid.application();
        Units bought = rulebook.units().bought(offered(paid), price.unitValue());
        return new Allocation.Bid(
                application.number(),
                application.investor(),
                application
                        .date()
                        .atTime(Optional.ofNullable(application.particulars().time())
                                .map(LocalTime::parse)
                                .orElse(LocalTime.MAX)),
                belowMinimum(paid).isPresent()
                        ? Units.ZERO
                        : bought.min(Objects.requireNonNullElse(application.units(), bought)),
                offered(paid));
    }

    private static Money offered(Paid paid) {
        return Collections.min(List.of(
                paid.all(),
                Objects.requireNonNullElse(paid.application().particulars().statedAmount(), paid.all())));
    }

    /** Only an additional issue has a minimum, and a holder on its list has the lower one. */
    private Optional<Reason> belowMinimum(Paid paid) {
        PurchaseRules rules = rulebook.purchase();
        PurchaseRules.Minimum row = rules.minimum(
                        paid.person() ? PurchaseRules.Investor.PERSON : PurchaseRules.Investor.COMPANY,
                        paid.application().channel())
                .orElseThrow();
        Money least = allocation.holdings().containsKey(paid.application().investor()) ? row.later() : row.first();
        return Optional.of(Reason.of("round.belowMinimum", least).under(rules.minimums()))
                .filter(reason -> round.terms().kind() == RoundTerms.Kind.ADDITIONAL
                        && offered(paid).isLessThan(least));
    }

    private Money included(Paid paid, Units units) {
        return units.isPositive() && units.equals(rulebook.units().bought(offered(paid), price.unitValue()))
                ? offered(paid)
                : Collections.min(List.of(offered(paid), Money.rounded(units.at(price.unitValue()))));
    }

    private Allotment.Line line(Paid paid, Allocation.Award award) {
        ApplicationItem application = paid.application();
        Money included = included(paid, award.units());
        Optional<Reason> tooSmall = belowMinimum(paid);
        Working.Builder working = rulebook.working(Text.of("issue.subject", application.number()), "round.lineFormula")
                .step("round.cash", paid.cash());
        if (paid.property().signum() > 0) {
            working.step("round.property", paid.property());
        }
        Optional.ofNullable(application.units()).ifPresent(asked -> working.step("redemption.asked", asked));
        Optional.ofNullable(application.particulars().statedAmount())
                .ifPresent(stated -> working.step("column.stated_amount", stated));
        working.step(
                        "column.unit_value",
                        price.unitValue(),
                        Text.of(
                                "deal.unitValueSource",
                                price.date(),
                                rulebook.purchase().filing().pricingDay().source()))
                .cite(rulebook.purchase().filing().pricingDay().clauses())
                .rule("round.wanted", bid(paid).wanted(), rulebook.units().rounding())
                .step("round.listed", allocation.holdings().getOrDefault(application.investor(), Units.ZERO))
                .step("round.quota", allocation.quota(application.investor()))
                .rule("column.first_queue", award.first(), queues)
                .step(
                        "column.second_queue",
                        award.second(),
                        Text.from(queues.value().second()))
                .step(
                        "column.third_queue",
                        award.third(),
                        Text.from(queues.value().third()))
                .reasons(tooSmall.stream().toList())
                .step("column.included", included)
                .step("column.returned", paid.all().minus(included));
        return new Allotment.Line(
                application.number(),
                application.investor(),
                paid.all(),
                award.first(),
                award.second(),
                award.third(),
                award.units(),
                included,
                paid.property(),
                paid.all().minus(included),
                working.gives(award.units()),
                tooSmall.orElse(Reason.of("round.excess", round.terms().title()).under(queues)));
    }
}
