package ru.pifos.nav.domain;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.fees.FeeYear;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.NavFigures;
import ru.pifos.rulebook.NavRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.valuation.ValuedLine;

/** The workings of a day's three headline figures. */
public record NavWorkings(Rulebook rules, NavFigures figures) {

    public Working nav(List<ValuedLine> lines) {
        Working.Builder working = rules.working(Text.of("nav.subject", figures.date()), "nav.formula")
                .cite(rules.nav().unitValue().clauses());
        lines.stream()
                .filter(ValuedLine::isAsset)
                .collect(Collectors.toMap(ValuedLine::group, ValuedLine::value, Money::plus, TreeMap::new))
                .forEach((group, value) -> working.step(Text.from(group), value, Text.of("source.valuation")));
        working.step("nav.assets", figures.assets());
        lines.stream()
                .filter(line -> !line.isAsset())
                .collect(Collectors.toMap(ValuedLine::account, ValuedLine::value, Money::plus, TreeMap::new))
                .forEach((account, value) -> working.step(Text.from(account), value, source(account)));
        return working.step("nav.liabilities", figures.liabilities()).gives(figures.nav());
    }

    public Working unitValue() {
        NavRules nav = rules.nav();
        return rules.working(
                        Text.of("nav.unitValue.subject", figures.date()),
                        figures.units().isPositive() ? "nav.unitValue.formula" : "nav.noUnits")
                .rule("column.nav", figures.nav(), nav.unitValue())
                .step("nav.units", figures.units(), Text.of("source.register"))
                .rule("rule.nav.unitValueDecimals", nav.unitValueDecimals().value(), nav.unitValueDecimals())
                .gives(figures.unitValue());
    }

    public Working average(FeeYear year) {
        return rules.working(Text.of("nav.average.subject", figures.date()), "nav.average.formula")
                .step(
                        "fees.earlierNavs",
                        year.earlierNavs(),
                        Text.of("fees.earlierNavs.source", year.daysCounted() - 1))
                .step("column.nav", figures.nav())
                .step("fees.workingDays", year.workingDays(), Text.of("source.calendar"))
                .cite(rules.fees().manager().clauses())
                .gives(figures.averageAnnualNav());
    }

    private Text source(LedgerAccount account) {
        return switch (account) {
            case MANAGER_RESERVE, MANAGER_FEE_PAYABLE -> rules.fees().manager().source();
            case OTHERS_RESERVE -> rules.fees().others().source();
            default -> Text.of("source.ledger");
        };
    }
}
