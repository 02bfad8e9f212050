package ru.pifos.payments.domain;

import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Mentions;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.PaymentKind;

/** Decides which payments a statement line confirms. The amount must agree to the kopeck. */
public final class PaymentMatching {

    private PaymentMatching() {}

    /** A transfer of that amount, the line's own day's first; or else all of one day's transfers together. */
    public static List<Payment> transfers(BankDocument line, List<Payment> transfers) {
        List<Payment> open =
                transfers.stream().filter(transfer -> transfer.awaits(line)).toList();
        return open.stream()
                .filter(transfer -> transfer.item().amount().equals(line.amount()))
                .min(Comparator.comparingLong(transfer ->
                        Math.abs(ChronoUnit.DAYS.between(transfer.item().arisenOn(), line.date()))))
                .map(List::of)
                .orElseGet(
                        () -> together(line, open, transfer -> transfer.item().arisenOn()));
    }

    /**
     * The payment whose reference the purpose names, else the payee's oldest of that amount, else the payee's oldest
     * several of one kind that add up to it.
     */
    public static List<Payment> debit(BankDocument line, boolean fromTransit, List<Payment> due) {
        // Money can be sent back before anyone records that it must be; nothing else is paid before it is owed.
        List<Payment> open = due.stream()
                .filter(payment -> payment.awaits(line) && payment.item().kind().isFromTransit() == fromTransit)
                .filter(payment -> fromTransit || !payment.item().arisenOn().isAfter(line.date()))
                .toList();
        List<Payment> exact = open.stream()
                .filter(payment -> payment.item().amount().equals(line.amount()))
                .toList();
        Predicate<Payment> named = payment ->
                Mentions.find(line.purpose(), payment.item().reference()).isPresent();
        Predicate<Payment> toPayee = payment -> payment.isTo(line.other());
        // A nominee's client may be paid directly, so a redemption needs only its number.
        Predicate<Payment> redemption = payment -> payment.item().kind() == PaymentKind.REDEMPTION;
        return Stream.of(named.and(toPayee), named.and(redemption), toPayee)
                .flatMap(test -> exact.stream().filter(test))
                .findFirst()
                .map(List::of)
                .orElseGet(() -> together(
                        line,
                        open.stream().filter(toPayee).toList(),
                        payment -> payment.item().kind()));
    }

    private static List<Payment> together(BankDocument line, List<Payment> payments, Function<Payment, Object> group) {
        for (List<Payment> candidates : payments.stream()
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Money sum = Money.ZERO;
            for (int i = 0; i < candidates.size(); i++) {
                sum = sum.plus(candidates.get(i).item().amount());
                if (sum.equals(line.amount())) {
                    return candidates.subList(0, i + 1);
                }
            }
        }
        return List.of();
    }
}
