package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.DocumentedCost;
import ru.pifos.register.AccountLots;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Portion;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.RedemptionRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.Tier;
import ru.pifos.tax.Gain;
import ru.pifos.tax.IncomeTax;

/**
 * What a redemption or an exchange takes and pays. Units go oldest lot first, up to those that are free. The fund owes
 * r2(units × V); of that the holder gets r2(Σ lot units × V × (1 − the lot's discount)), and the rest is the discount. A
 * lot's age is calendar days from its credit entry to the redemption entry. An exchange has no discount.
 *
 * @param split what one unit of the application has become
 * @param sold each portion with its share of the compensation, for tax
 */
public record Redemption(
        Units units,
        BigDecimal split,
        Money compensation,
        Money discount,
        AccountLots.Taken taken,
        List<Gain.Sold> sold,
        Working.Builder working) {

    public static Redemption of(
            Rulebook rules, Text subject, Filing filing, AccountLots lots, Encumbrances.InForce held, Pricing pricing) {
        return of(rules, subject, filing, lots, held, pricing, null);
    }

    /** With a cap, no more than that is redeemed. */
    public static Redemption of(
            Rulebook rules,
            Text subject,
            Filing filing,
            AccountLots lots,
            Encumbrances.InForce held,
            Pricing pricing,
            @Nullable Rule<Units> cap) {
        ApplicationDraft draft = filing.draft();
        RedemptionRules terms = rules.redemption();
        boolean exchange = draft.kind() == ApplicationKind.EXCHANGE;
        boolean exempt =
                !exchange && filing.isForInsurer() && terms.insurerExempt().value();
        Working.Builder working = rules.working(subject, exchange ? "exchange.outFormula" : "redemption.formula");
        Units units = granted(rules, draft, lots, held, cap, working);
        pricing.addTo(working, terms.filing())
                .cite(exchange ? List.of() : terms.discounts().clauses());
        if (exempt) {
            working.rule("rule.redemption.insurerExempt", true, terms.insurerExempt());
        }
        Money owed = Money.rounded(units.at(pricing.unitValue()));
        AccountLots.Taken taken = lots.take(units);
        List<Gain.Sold> sold = new ArrayList<>();
        BigDecimal exact = BigDecimal.ZERO;
        for (Portion lot : taken.portions()) {
            long age = ChronoUnit.DAYS.between(lot.creditedOn(), pricing.dealtOn());
            Percent discount = exempt || exchange
                    ? Percent.ZERO
                    : Tier.among(terms.discounts().value(), draft.channel(), owed, age);
            Money before = Money.rounded(exact);
            exact = exact.add(
                    lot.units().at(pricing.unitValue()).multiply(BigDecimal.ONE.subtract(discount.fraction())));
            sold.add(new Gain.Sold(
                    lot.acquiredOn(), lot.units(), Money.rounded(exact).minus(before), lot.cost()));
            working.step(
                    Text.of("redemption.lot", lot.creditedOn(), age),
                    Text.of("redemption.lot.value", lot.units(), discount),
                    exchange ? null : terms.discounts().source());
        }
        Money compensation = Money.rounded(exact);
        working.step("redemption.owed", owed).step("redemption.discount", owed.minus(compensation));
        return new Redemption(
                units, held.splits().since(draft.date()), compensation, owed.minus(compensation), taken, sold, working);
    }

    public Money owed() {
        return compensation.plus(discount);
    }

    /** The reference under which an application's tax is worked out. */
    public static String taxReference(String application) {
        return "REDEMPTION " + application;
    }

    /**
     * What is taxed, if its money goes to a person: on an owner's account by the lots that it takes, and straight to a nominee's client by
     * that client's documents. Money that goes to a nominee's or a trustee's own account is paid gross.
     */
    public Optional<IncomeTax.Taxable> taxable(Filing filing, LocalDate day, List<DocumentedCost> documents) {
        ApplicationDraft draft = filing.draft();
        ApplicationPayee payee = ApplicationPayee.of(filing);
        boolean owner = filing.account() != null && filing.account().kind() == UnitAccount.Kind.OWNER;
        if (draft.kind() != ApplicationKind.REDEMPTION || !payee.party().isPerson() || !(owner || payee.isClient())) {
            return Optional.empty();
        }
        return Optional.of(new IncomeTax.Taxable(
                payee.party(),
                day,
                taxReference(draft.number()),
                Text.of("redemption.subject", draft.number()),
                compensation,
                owner
                        ? sold
                        : new ClientLots(documents, Objects.requireNonNull(draft.units()), split)
                                .sold(units, compensation, day),
                null));
    }

    private static Units granted(
            Rulebook rules,
            ApplicationDraft draft,
            AccountLots lots,
            Encumbrances.InForce held,
            @Nullable Rule<Units> cap,
            Working.Builder working) {
        Units written = Objects.requireNonNull(draft.units());
        Units asked = held.splits().today(written, draft.date());
        working.step("redemption.asked", written);
        if (!asked.equals(written)) {
            working.rule(
                    "redemption.afterSplit",
                    asked,
                    Objects.requireNonNullElse(
                            rules.units().split(), rules.redemption().upToBalance()));
        }
        held.on(draft.account()).forEach(each -> working.step("paper.encumbrance", each.text()));
        Units units = asked.min(held.free(draft.account(), lots.balance()));
        if (cap != null) {
            working.rule("redemption.cap", cap.value(), cap);
            units = units.min(cap.value());
        }
        working.rule("redemption.units", units, rules.redemption().upToBalance());
        return units;
    }
}
