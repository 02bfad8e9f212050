package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;

/** The sums of a statement's documents by account, direction and day, which is all that its balances are checked against. */
public final class DailySums {
    private final Map<List<Object>, NavigableMap<LocalDate, Money>> sums = new HashMap<>();

    public void add(BankDocument document) {
        days(document.account(), document.direction()).merge(document.date(), document.amount(), Money::plus);
    }

    /** Both days are included. */
    public Money of(String account, BankDocument.Direction direction, LocalDate from, LocalDate through) {
        return through.isBefore(from)
                ? Money.ZERO
                : days(account, direction).subMap(from, true, through, true).values().stream()
                        .reduce(Money.ZERO, Money::plus);
    }

    /** Credits less debits. */
    public Money net(String account, LocalDate from, LocalDate through) {
        return of(account, BankDocument.Direction.CREDIT, from, through)
                .minus(of(account, BankDocument.Direction.DEBIT, from, through));
    }

    private NavigableMap<LocalDate, Money> days(String account, BankDocument.Direction direction) {
        return sums.computeIfAbsent(List.of(account, direction), first -> new TreeMap<>());
    }
}
