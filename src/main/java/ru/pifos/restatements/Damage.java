package ru.pifos.restatements;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.register.EntryKind;
import ru.pifos.rulebook.Rulebook;

/**
 * What one deal at a wrong unit value cost, and whom. With no entry, it is fees that a closed year took in excess.
 *
 * @param owed what the manager owes the loser, less what earlier restatements gave it
 */
public record Damage(
        @Nullable Long entryId,
        LocalDate date,
        @Nullable BigDecimal correctValue,
        Money difference,
        Loser loser,
        Money owed,
        Working working) {

    public enum Loser implements Labelled {
        HOLDER,
        FUND,
        /** Everyone redeemed in the same proportion, and keeps in the units that are left what the payment lacked. */
        NOBODY
    }

    /** An entry, with what the splits between its pricing and its day made of one unit. */
    public record Deal(
            long id,
            LocalDate date,
            LocalDate valuedOn,
            EntryKind kind,
            int direction,
            Units units,
            BigDecimal unitValue,
            Money amount,
            BigDecimal split) {}

    /**
     * A buyer loses when the value was too high, and a seller when it was too low. Otherwise the fund does. The difference is the units times
     * the error; a seller's is its compensation times the error's share, since its discount would have been taken from that too.
     */
    static Damage of(Rulebook rules, Deal deal, BigDecimal correctValue, Function<Loser, Money> earlier) {
        BigDecimal correct = correctValue.divide(deal.split(), MathContext.DECIMAL128);
        BigDecimal error = correct.subtract(deal.unitValue());
        Loser loser = deal.kind() == EntryKind.PARTIAL_REDEMPTION
                ? Loser.NOBODY
                : error.signum() * deal.direction() < 0 ? Loser.HOLDER : Loser.FUND;
        boolean seller = loser == Loser.HOLDER && deal.direction() < 0;
        Money difference = Money.rounded(
                seller
                        ? deal.amount().amount().multiply(error).divide(deal.unitValue(), MathContext.DECIMAL128)
                        : deal.units().at(error.abs()));
        Working.Builder working = rules.working(
                        Text.of("restatement.owes"), seller ? "restatement.sellerFormula" : "restatement.dealFormula")
                .step("column.operation", List.of(deal.kind(), deal.date()))
                .step("column.units", deal.units())
                .step("column.amount", deal.amount())
                .step(Text.of("restatement.dealtAt", deal.valuedOn()), deal.unitValue(), null)
                .step("column.correct_value", correct);
        return settled(
                rules,
                new Damage(deal.id(), deal.date(), correct, difference, loser, Money.ZERO, working.gives(difference)),
                earlier);
    }

    static Damage ofFees(Rulebook rules, LocalDate day, Money excess, Function<Loser, Money> earlier) {
        return settled(
                rules,
                new Damage(
                        null,
                        day,
                        null,
                        excess,
                        Loser.FUND,
                        Money.ZERO,
                        rules.working(Text.of("restatement.owes"), "restatement.feesFormula")
                                .step("column.date", day)
                                .gives(excess)),
                earlier);
    }

    /** What was given for an earlier restatement is never taken back. */
    private static Damage settled(Rulebook rules, Damage found, Function<Loser, Money> earlier) {
        Money given = earlier.apply(found.loser);
        Money owed = found.loser == Loser.NOBODY
                ? Money.ZERO
                : Collections.max(List.of(Money.ZERO, found.difference.minus(given)));
        Working.Builder working = found.working
                .continued()
                .step("column.difference", found.difference)
                .rule("column.loser", found.loser, rules.nav().liability());
        if (given.signum() > 0) {
            working.step("restatement.givenEarlier", given);
        }
        return new Damage(
                found.entryId,
                found.date,
                found.correctValue,
                found.difference,
                found.loser,
                owed,
                working.gives(owed));
    }
}
