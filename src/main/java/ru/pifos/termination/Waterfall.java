package ru.pifos.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.payments.PaymentKind;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.TerminationRules;

/**
 * A terminated fund's money, shared out in the law's order. A queue that cannot be paid in full shares what is left by the size of its
 * claims, and the later ones get nothing.
 *
 * @param released what was reserved for providers and not billed
 */
public record Waterfall(Money cash, List<Line> lines, Money released, Money forHolders, Working working) {

    /**
     * One claim on the money.
     *
     * @param payment its payment, if it is in the queue already
     * @param claim the creditor's number for it, if it is not
     * @param writtenOff whether an earlier sharing could not pay it, so that it is no longer in the books
     */
    public record Line(
            PaymentKind.Queue queue,
            Text what,
            String payee,
            Money owed,
            Money paid,
            @Nullable Long payment,
            @Nullable String claim,
            boolean writtenOff) {
        Line getting(Money share) {
            return new Line(queue, what, payee, owed, share, payment, claim, writtenOff);
        }

        /** What a sharing left unpaid, for money that comes later. */
        Line rest() {
            return new Line(queue, what, payee, owed.minus(paid), Money.ZERO, payment, claim, true);
        }
    }

    /** The liquidator's rate, under its rule, and the most that is left for it to get. */
    public record Liquidator(
            String name, Rule<Percent> percent, @Nullable Money most) {}

    /** The tax is what was kept back from holders, which is not the fund's to share and goes first. */
    public static Waterfall of(
            Rulebook rules, Money cash, Money tax, List<Line> debts, Money released, Liquidator liquidator) {
        Function<PaymentKind.Queue, Money> owedTo = queue ->
                Money.sum(debts.stream().filter(line -> line.queue() == queue).toList(), Line::owed);
        Money base = cash.minus(tax).minus(Money.sum(debts, Line::owed));
        Money full = base.signum() > 0 ? base.times(liquidator.percent().value().fraction()) : Money.ZERO;
        Money fee = liquidator.most() != null && liquidator.most().isLessThan(full) ? liquidator.most() : full;
        List<Line> claims = new ArrayList<>(debts);
        if (fee.signum() > 0) {
            claims.add(new Line(
                    PaymentKind.Queue.LIQUIDATOR,
                    Text.from(PaymentKind.LIQUIDATOR_FEE),
                    liquidator.name(),
                    fee,
                    fee,
                    null,
                    null,
                    false));
        }
        List<Line> lines = new ArrayList<>();
        Money left = cash.minus(tax);
        for (PaymentKind.Queue queue : PaymentKind.Queue.values()) {
            List<Line> own =
                    claims.stream().filter(line -> line.queue() == queue).toList();
            Money paid = Collections.min(List.of(left, Money.sum(own, Line::owed)));
            List<Money> shares =
                    paid.sharedBy(own.stream().map(line -> line.owed().amount()).toList());
            IntStream.range(0, own.size()).forEach(i -> lines.add(own.get(i).getting(shares.get(i))));
            left = left.minus(paid);
        }
        Working.Builder working = rules.working(Text.of("termination.forHolders"), "termination.waterfallFormula")
                .step("termination.cash", cash, Text.of("source.ledger"))
                .step("termination.tax", tax)
                .rule(
                        PaymentKind.Queue.CREDITORS.key(),
                        owedTo.apply(PaymentKind.Queue.CREDITORS),
                        rules.termination().order())
                .step(PaymentKind.Queue.FEES.key(), owedTo.apply(PaymentKind.Queue.FEES))
                .step("termination.feeBase", base)
                .rule(
                        "termination.feeRate",
                        new TerminationRules.Fee(liquidator.percent().value(), liquidator.most()).text(),
                        liquidator.percent())
                .step(PaymentKind.Queue.LIQUIDATOR.key(), fee);
        if (released.signum() != 0) {
            working.step("termination.released", released);
        }
        if (base.signum() < 0) {
            working.step("termination.shortfall", base.negate());
        }
        return new Waterfall(cash, lines, released, left, working.gives(left));
    }

    public Money fee() {
        return Money.sum(
                lines.stream()
                        .filter(line -> line.queue() == PaymentKind.Queue.LIQUIDATOR)
                        .toList(),
                Line::paid);
    }
}
