package ru.pifos.payments.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.common.Mentions;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;

/** Unpaid payments, indexed so that a statement's line is held only against those that {@link PaymentMatching#debit} could choose. */
public final class DuePayments {

    private static final List<String> PLACED = List.of("placed");

    private final Map<List<String>, List<Payment>> index = new HashMap<>();

    public DuePayments(List<Payment> due) {
        for (Payment payment : due) {
            PaymentItem item = payment.item();
            Stream.of(
                            keys(item.payee()),
                            Stream.of(PLACED).filter(key -> item.kind() == PaymentKind.PLACEMENT),
                            Stream.of(List.of("number", Mentions.key(item.reference())))
                                    .filter(key -> item.kind() == PaymentKind.REDEMPTION))
                    .flatMap(keys -> keys)
                    .forEach(key -> index.computeIfAbsent(key, first -> new ArrayList<>())
                            .add(payment));
        }
    }

    /** Oldest first. */
    public List<Payment> candidatesFor(BankDocument line) {
        return Stream.of(
                        keys(line.other()),
                        Stream.of(PLACED),
                        Mentions.keysIn(line.purpose()).stream().map(key -> List.of("number", key)))
                .flatMap(keys -> keys)
                .flatMap(key -> index.getOrDefault(key, List.of()).stream())
                .distinct()
                .sorted(Comparator.comparingLong(payment -> payment.item().id()))
                .toList();
    }

    private static Stream<List<String>> keys(BankDocument.Counterparty payee) {
        return Stream.concat(
                Stream.ofNullable(payee.inn()).map(inn -> List.of("inn", inn)),
                Stream.ofNullable(payee.account()).map(account -> List.of("account", account)));
    }
}
