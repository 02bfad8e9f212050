package ru.pifos.treasury;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.market.Rate;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivables;

/**
 * What is due in and out, by currency and day, from the cash in the books. Whatever is late and still to be paid falls
 * on the open day. An overdue claim is not counted on.
 */
@Service
@Transactional
public class CashForecast {

    private static final int LONGEST_DAYS = 366;

    private final List<CashFlow.Source> sources;
    private final Payments payments;
    private final Receivables receivables;
    private final Ledger ledger;

    CashForecast(List<CashFlow.Source> sources, Payments payments, Receivables receivables, Ledger ledger) {
        this.sources = sources;
        this.payments = payments;
        this.receivables = receivables;
        this.ledger = ledger;
    }

    /** A day on which money moves, and the balance at its end. */
    public record Move(LocalDate date, Money in, Money out, Money balance, List<CashFlow> flows) {}

    /**
     * One currency, over all the fund's own accounts.
     *
     * @param shortOn the first day that ends below zero
     */
    public record Outlook(
            String currency, Money opening, @Nullable LocalDate shortOn, List<Move> days) {}

    public List<Outlook> of(Fund fund, int days) {
        if (days < 0 || days > LONGEST_DAYS) {
            throw Refusal.invalid(Reason.of("forecast.badDays", LONGEST_DAYS).in("days"));
        }
        LocalDate today = fund.openDay();
        LocalDate through = today.plusDays(days);
        Stream<CashFlow> owed = payments.owed(fund).stream();
        Stream<CashFlow> claims = receivables.open(fund).stream()
                .filter(open -> !open.claim().dueOn().isBefore(today))
                .map(open -> new CashFlow(
                        open.claim().dueOn(),
                        open.claim().currency(),
                        open.outstanding(),
                        open.claim().working().subject(),
                        true));
        Map<String, List<CashFlow>> flows = Stream.of(
                        owed, claims, sources.stream().flatMap(source -> source.expected(fund, through).stream()))
                .flatMap(some -> some)
                .filter(flow -> flow.amount().signum() != 0 && !flow.date().isAfter(through))
                .collect(Collectors.groupingBy(CashFlow::currency));
        Map<String, Money> cash =
                new TreeMap<>(Comparator.comparing((String currency) -> !currency.equals(Money.ROUBLE))
                        .thenComparing(currency -> currency));
        Stream.concat(Stream.of(Money.ROUBLE), flows.keySet().stream())
                .forEach(currency -> cash.put(currency, Money.ZERO));
        ledger.balances(fund, LedgerAccount.CASH).on(LedgerAccount.CASH).stream()
                .filter(leg -> !Rate.isMetal(leg.unit()))
                .forEach(leg -> cash.merge(leg.unit(), new Money(leg.quantity()), Money::plus));
        return cash.entrySet().stream()
                .map(held ->
                        outlook(held.getKey(), held.getValue(), flows.getOrDefault(held.getKey(), List.of()), today))
                .toList();
    }

    private static Outlook outlook(String currency, Money opening, List<CashFlow> flows, LocalDate today) {
        NavigableMap<LocalDate, List<CashFlow>> byDay = flows.stream()
                .collect(Collectors.groupingBy(
                        flow -> Collections.max(List.of(flow.date(), today)), TreeMap::new, Collectors.toList()));
        byDay.putIfAbsent(today, List.of());
        List<Move> days = new ArrayList<>();
        Money balance = opening;
        for (Map.Entry<LocalDate, List<CashFlow>> day : byDay.entrySet()) {
            Money net = Money.sum(day.getValue(), CashFlow::amount);
            Money in = Money.sum(
                    day.getValue().stream()
                            .filter(flow -> flow.amount().signum() > 0)
                            .toList(),
                    CashFlow::amount);
            balance = balance.plus(net);
            days.add(new Move(day.getKey(), in, in.minus(net), balance, day.getValue()));
        }
        return new Outlook(
                currency,
                opening,
                days.stream()
                        .filter(day -> day.balance().signum() < 0)
                        .map(Move::date)
                        .findFirst()
                        .orElse(null),
                days);
    }
}
