package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.market.CorporateAction;

/** One security's lots, oldest first. A short position's quantity and cost are both negative. */
public final class Holding {

    private final Deque<Purchase> lots = new ArrayDeque<>();
    private BigDecimal quantity = BigDecimal.ZERO;

    /**
     * What is left of one acquisition.
     *
     * @param cost in roubles, without commission or coupon
     */
    public record Purchase(LocalDate date, Text origin, BigDecimal quantity, Money cost) {

        private Purchase part(BigDecimal some) {
            return new Purchase(
                    date,
                    origin,
                    some,
                    Money.rounded(cost.amount().multiply(some).divide(quantity, MathContext.DECIMAL128)));
        }

        private Purchase less(Purchase part) {
            return new Purchase(date, origin, quantity.subtract(part.quantity), cost.minus(part.cost));
        }
    }

    /** Lots that left, and what they fetched. */
    public record Closed(Money proceeds, List<Purchase> lots) {

        public Money cost() {
            return Money.sum(lots, Purchase::cost);
        }

        public Money result() {
            return proceeds.minus(cost());
        }
    }

    Holding copy() {
        Holding copy = new Holding();
        copy.lots.addAll(lots);
        copy.quantity = quantity;
        return copy;
    }

    public List<Purchase> lots() {
        return List.copyOf(lots);
    }

    public BigDecimal quantity() {
        return lots.isEmpty() ? BigDecimal.ZERO : quantity;
    }

    public Money cost() {
        return Money.sum(lots, Purchase::cost);
    }

    /** A purchase, or with both figures negative a sale. It closes the oldest opposite lots, and the rest is a new one. */
    public Closed trade(Purchase trade) {
        List<Purchase> closed = new ArrayList<>();
        quantity = quantity().add(trade.quantity());
        Purchase left = trade;
        while (left.quantity().signum() != 0
                && !lots.isEmpty()
                && lots.getFirst().quantity().signum() != left.quantity().signum()) {
            Purchase oldest = lots.removeFirst();
            Purchase taken = oldest.quantity().abs().compareTo(left.quantity().abs()) <= 0
                    ? oldest
                    : oldest.part(left.quantity().negate());
            if (!taken.equals(oldest)) {
                lots.addFirst(oldest.less(taken));
            }
            closed.add(taken);
            left = left.less(left.part(taken.quantity().negate()));
        }
        if (left.quantity().signum() != 0) {
            lots.addLast(left);
        }
        return new Closed(left.cost().minus(trade.cost()), closed);
    }

    /** Ends the position. */
    public Closed close(Money proceeds) {
        return new Closed(proceeds, takeAll());
    }

    /** Takes a share of the cost of the bonds that are entitled to a part of their principal: the oldest. */
    public Closed repay(BigDecimal share, BigDecimal entitled, Money proceeds) {
        List<Purchase> taken = new ArrayList<>();
        BigDecimal left = entitled;
        for (Purchase lot : takeAll()) {
            BigDecimal covered = left.min(lot.quantity()).max(BigDecimal.ZERO);
            Money part = covered.signum() == 0
                    ? Money.ZERO
                    : lot.part(covered).cost().times(share);
            if (covered.signum() > 0) {
                taken.add(new Purchase(lot.date(), lot.origin(), covered, part));
            }
            lots.addLast(new Purchase(
                    lot.date(), lot.origin(), lot.quantity(), lot.cost().minus(part)));
            left = left.subtract(covered);
        }
        return new Closed(proceeds, taken);
    }

    /** Splits or converts the lots, which keep their dates and cost. The last takes what rounding leaves over. */
    public void convert(CorporateAction action, Holding target) {
        target.receive(action, takeAll());
    }

    /** Gives each lot its new securities, which take its date and the action's share of its cost. */
    public void spinOff(CorporateAction action, Holding target) {
        BigDecimal share =
                Objects.requireNonNullElse(action.costShare(), Percent.ZERO).fraction();
        List<Purchase> given = new ArrayList<>();
        for (Purchase lot : takeAll()) {
            Money part = lot.cost().times(share);
            lots.addLast(new Purchase(
                    lot.date(), lot.origin(), lot.quantity(), lot.cost().minus(part)));
            given.add(new Purchase(lot.date(), lot.origin(), lot.quantity(), part));
        }
        target.receive(action, given);
    }

    private void receive(CorporateAction action, List<Purchase> old) {
        List<Purchase> converted = new ArrayList<>();
        BigDecimal before = BigDecimal.ZERO;
        for (Purchase lot : old) {
            BigDecimal after = before.add(lot.quantity());
            converted.add(new Purchase(
                    lot.date(), lot.origin(), action.applyTo(after).subtract(action.applyTo(before)), lot.cost()));
            before = after;
        }
        Stream.concat(takeAll().stream(), converted.stream())
                .sorted(Comparator.comparing(Purchase::date))
                .forEach(lots::addLast);
        quantity = lots.stream().map(Purchase::quantity).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private List<Purchase> takeAll() {
        List<Purchase> all = lots();
        lots.clear();
        return all;
    }
}
