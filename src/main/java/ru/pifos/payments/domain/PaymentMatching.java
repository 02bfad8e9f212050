package ru.pifos.payments.domain;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Mentions;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;

/** Decides which payments a statement line confirms, and how much of each. */
public final class PaymentMatching {

    private static final int PLACED_WITHIN_DAYS = 7;

    private PaymentMatching() {}

    public record Part(Payment payment, Money amount) {}

    /** A transfer of that amount between the line's accounts, the nearest in time; or else all of one day's together. */
    public static List<Part> transfers(BankDocument line, List<Payment> transfers) {
        String from = line.isCredit() ? line.other().account() : line.account();
        String to = line.isCredit() ? line.account() : line.other().account();
        List<Payment> open = transfers.stream()
                .filter(transfer -> transfer.awaits(line)
                        && (from == null || from.equals(transfer.item().account()))
                        && (to == null || to.equals(transfer.item().payee().account())))
                .toList();
        return open.stream()
                .filter(transfer -> transfer.item().amount().equals(line.amount()))
                .min(Comparator.comparingLong(transfer ->
                        Math.abs(ChronoUnit.DAYS.between(transfer.item().arisenOn(), line.date()))))
                .map(transfer -> List.of(new Part(transfer, line.amount())))
                .orElseGet(() -> together(line, open, PaymentItem::arisenOn, PaymentItem::amount));
    }

    /**
     * In this order: money placed; the payment of that amount whose order or reference the line names; the payee's oldest of that
     * amount; the payee's oldest several of one kind that add up to it; a part of a larger one that it names.
     *
     * @param mayBe whether the line could be with the party of this code, where either has no INN
     */
    public static List<Part> debit(
            BankDocument line,
            boolean fromTransit,
            @Nullable String ownInn,
            Predicate<String> mayBe,
            List<Payment> due) {
        // Money placed goes to an account that the payee or the fund itself holds, and may leave a little early.
        List<Payment> placed = due.stream()
                .filter(payment -> payment.awaits(line) && isPlacedBy(line, payment.item(), ownInn, mayBe))
                .toList();
        return first(line, placed, Stream.of(item -> item.amount().equals(line.amount())))
                .map(List::of)
                .orElseGet(() -> {
                    List<Part> owed = owed(line, fromTransit, mayBe, due);
                    return owed.isEmpty() ? together(line, placed, PaymentItem::kind, PaymentItem::amount) : owed;
                });
    }

    private static boolean isPlacedBy(
            BankDocument line, PaymentItem item, @Nullable String ownInn, Predicate<String> mayBe) {
        String inn = line.other().inn();
        return item.kind() == PaymentKind.PLACEMENT
                && item.account().equals(line.account())
                && Math.abs(ChronoUnit.DAYS.between(item.arisenOn(), line.date())) <= PLACED_WITHIN_DAYS
                && (inn == null
                        ? item.payee().is(line.other()) || (item.party() != null && mayBe.test(item.party()))
                        : inn.equals(ownInn) || inn.equals(item.payee().inn()));
    }

    private static List<Part> owed(BankDocument line, boolean fromTransit, Predicate<String> mayBe, List<Payment> due) {
        // Money can be sent back before anyone records that it must be; nothing else is paid before it is owed.
        List<Payment> open = due.stream()
                .filter(payment -> payment.awaits(line) && (payment.item().kind() == PaymentKind.RETURN) == fromTransit)
                .filter(payment -> fromTransit || !payment.item().arisenOn().isAfter(line.date()))
                .toList();
        Predicate<PaymentItem> exact = item -> item.outstanding().equals(line.amount());
        Predicate<PaymentItem> ordered = item -> String.valueOf(item.order()).equals(line.number());
        Predicate<PaymentItem> named =
                item -> Mentions.find(line.purpose(), item.reference()).isPresent();
        Predicate<PaymentItem> toPayee = item -> item.payee().is(line.other());
        // Where the line or the holder has no INN, the redemption's number tells.
        Predicate<PaymentItem> redemption = item -> item.kind() == PaymentKind.REDEMPTION
                && (line.other().inn() == null || item.payee().inn() == null);
        Predicate<PaymentItem> couldBe = item -> item.party() != null && mayBe.test(item.party());
        Optional<Part> whole = first(
                line,
                open,
                Stream.of(
                                toPayee.and(ordered),
                                toPayee.and(named),
                                redemption.and(named).and(couldBe),
                                toPayee)
                        .map(exact::and));
        if (whole.isPresent()) {
            return List.of(whole.get());
        }
        List<Part> several = together(
                line,
                open.stream().filter(payment -> toPayee.test(payment.item())).toList(),
                PaymentItem::kind,
                PaymentItem::outstanding);
        return several.isEmpty()
                ? first(
                                line,
                                open,
                                Stream.of(toPayee.and(item -> line.amount().isLessThan(item.outstanding()))
                                        .and(named)))
                        .stream()
                        .toList()
                : several;
    }

    private static Optional<Part> first(
            BankDocument line, List<Payment> payments, Stream<Predicate<PaymentItem>> tests) {
        return tests.flatMap(test -> payments.stream().filter(payment -> test.test(payment.item())))
                .findFirst()
                .map(payment -> new Part(payment, line.amount()));
    }

    private static List<Part> together(
            BankDocument line,
            List<Payment> payments,
            Function<PaymentItem, Object> group,
            Function<PaymentItem, Money> amount) {
        for (List<Payment> candidates : payments.stream()
                .collect(Collectors.groupingBy(
                        payment -> group.apply(payment.item()), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            List<Part> parts = new ArrayList<>();
            Money sum = Money.ZERO;
            for (Payment payment : candidates) {
                parts.add(new Part(payment, amount.apply(payment.item())));
                sum = sum.plus(amount.apply(payment.item()));
                if (sum.equals(line.amount())) {
                    return parts;
                }
            }
        }
        return List.of();
    }
}
