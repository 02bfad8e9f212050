package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.fees.FeeReserve;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavCalculator;
import ru.pifos.nav.NavStatement;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.Valuation;
import ru.pifos.valuation.ValuedLine;

/** Values an approved day's assets and liabilities with what is known now, and holds each against the day's statement. It writes nothing. */
@Component
class Revaluation {

    private final Days days;
    private final Valuation valuation;
    private final NavCalculator calculator;

    Revaluation(Days days, Valuation valuation, NavCalculator calculator) {
        this.days = days;
        this.valuation = valuation;
        this.calculator = calculator;
    }

    /**
     * Fees follow from every other error, and are left out. The providers' reserve is compared only when it is asked for.
     *
     * @param closing the day's balances, with late facts put back
     */
    Collection<Findings.Item> of(Fund fund, LocalDate day, Balances closing, boolean withReserve) {
        Fund then = days.reopened(fund, day);
        NavStatement approved = days.statement(fund, day, Edition.CORRECTED).orElseThrow();
        Balances balances = valuation.completed(then, closing);
        Portfolio portfolio = valuation.revalue(then, balances);
        portfolio.refuseTooLarge(day);
        boolean whole = portfolio.missing().isEmpty();
        List<ValuedLine> lines = new ArrayList<>(portfolio.lines());
        boolean reserve = withReserve && whole;
        if (reserve) {
            calculator.again(then, closing, approved.figures().units(), Map.of()).statement().lines().stream()
                    .filter(line -> line.account() == LedgerAccount.OTHERS_RESERVE)
                    .forEach(lines::add);
        }
        Map<String, Findings.Item> items = new LinkedHashMap<>();
        lines.forEach(line -> add(items, day, line, line.isAsset()));
        Set<String> valued = Set.copyOf(items.keySet());
        approved.lines().forEach(line -> add(items, day, line, !line.isAsset()));
        if (!whole) {
            balances.all().stream()
                    .filter(leg -> leg.account().isInNav() && leg.quantity().signum() != 0)
                    .filter(leg -> !valued.contains(Gap.item(leg.account(), leg.subject())))
                    .forEach(leg -> add(
                            items,
                            new Findings.Item(
                                    leg.account(),
                                    leg.subject(),
                                    Set.of(leg.unit()),
                                    Set.of(),
                                    new Gap(
                                            day,
                                            Gap.item(leg.account(), leg.subject()),
                                            Text.from(leg.subject()),
                                            Money.ZERO,
                                            true))));
        }
        return items.values().stream()
                .filter(item -> !FeeReserve.isWithManager(item.account(), item.subject()))
                .filter(item -> reserve || item.account() != LedgerAccount.OTHERS_RESERVE)
                .toList();
    }

    /** The currencies and metals whose rates a line is valued at. */
    static Set<String> currencies(ValuedLine line) {
        return line.working().steps().stream()
                .map(Working.Step::label)
                .filter(label -> label.value().equals("valuation.rate"))
                .map(label -> label.parts().get(0).value())
                .collect(Collectors.toSet());
    }

    private static void add(Map<String, Findings.Item> items, LocalDate day, ValuedLine line, boolean adds) {
        Gap gap = new Gap(
                day,
                Gap.item(line.account(), line.subject()),
                line.name(),
                adds ? line.value() : line.value().negate(),
                false);
        add(
                items,
                new Findings.Item(
                        line.account(),
                        line.subject(),
                        currencies(line),
                        Stream.ofNullable(line.price()).collect(Collectors.toSet()),
                        gap));
    }

    private static void add(Map<String, Findings.Item> items, Findings.Item item) {
        items.merge(item.gap().item(), item, Findings.Item::plus);
    }
}
