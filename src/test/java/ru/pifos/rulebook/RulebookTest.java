package ru.pifos.rulebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.support.Rulebooks;

class RulebookTest {

    private static final String YAML = Rulebooks.yaml("raiffeisen-metals");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | OPEN            | DOWN    | 2.4 | 1.05 | 83    | DEPOSITORY REGISTRAR AUDITOR
            sber-index        | EXCHANGE_TRADED | DOWN    | 0.8 | 0.15 | 96.1  | DEPOSITORY REGISTRAR AUDITOR
            rencap-high-yield | EXCHANGE_TRADED | DOWN    | 0.8 | 0.15 | 94    | DEPOSITORY REGISTRAR
            savvinskie-palaty | CLOSED          | DOWN    | 0.8 | 0.5  | 110   | DEPOSITORY REGISTRAR AUDITOR APPRAISER
            rvm-megapolis     | CLOSED          | HALF_UP | 0   | 0.42 | 113.1 | DEPOSITORY REGISTRAR APPRAISER
            """)
    void shipsEachFundsOwnValues(
            String code,
            FundType type,
            UnitRules.Rounding rounding,
            String manager,
            String others,
            String feeClause,
            String barred) {
        Rulebook rules = Rulebooks.of(code);
        assertThat(rules.type().value()).isEqualTo(type);
        assertThat(rules.units().rounding().value()).isEqualTo(rounding);
        assertThat(rules.units().rounding().basis()).isEqualTo(Rule.Basis.READING);
        assertThat(rules.fees().manager().value().get(0).percent()).isEqualTo(Percent.of(manager));
        assertThat(rules.fees().others().value().get(0).percent()).isEqualTo(Percent.of(others));
        assertThat(rules.fees().manager().clauses()).containsExactly(feeClause);
        assertThat(rules.units().barredOwners().value()).map(FundRole::name).containsExactly(barred.split(" "));
    }

    @Test
    void reportsEveryFaultWithItsLine() {
        String broken = YAML.replace("value: DOWN", "value: SIDEWAYS")
                .replace("payWithin:", "payWhithin:")
                .replace("percent: 2.4}], clause: 83", "percent: 2.4}]");

        assertThat(faults(broken))
                .contains(
                        line("SIDEWAYS", broken) + " units.rounding.value rulebook.expected",
                        line("payWhithin", broken) + " redemption.payWhithin rulebook.unknownKey",
                        line("percent: 2.4", broken) + " fees.manager rulebook.noClause");
        assertThat(faults(broken))
                .hasSize(4)
                .anyMatch(fault -> fault.endsWith("redemption.payWithin rulebook.missing"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            throughDay: 1095                  | throughDay: 700                     | rulebook.tierOrder
            investor: COMPANY,                | investor: PERSON,                   | rulebook.noMinimum
            {percent: 2.4}                    | {from: 2024-01-01, percent: 2.4}    | rulebook.firstRate
            {percent: 2.4}                    | {percent: 240}                      | rulebook.expected
            first: 15_000                     | first: 1.5e4                        | rulebook.expected
            value: 5, clause: 36              | value: 5, value: 4, clause: 36      | rulebook.keyTwice
            rule: LOANS                       | rule: DEAL_LOANS                    | rulebook.expected
            "C.[OC].[BEVLCDF]."               | "C.*"                               | rulebook.expected
            cause: MARKET,                    | cause: TRADE,                       | rulebook.noCure
            sameDay: true, rules: [           | sameDay: true, rules: [NONE,        | rulebook.expected
            [LEGALCLOSEPRICE, WAPRICE]        | []                                  | rulebook.emptyList
            [LEGALCLOSEPRICE, WAPRICE]        | [LEGALCLOSEPRICE                    | rulebook.notYaml
            """)
    void refusesRulesThatCannotWork(String from, String to, String cause) {
        assertThat(faults(YAML.replace(from, to))).singleElement().asString().endsWith(cause);
    }

    @Test
    void anEmptyTextIsOneFault() {
        assertThat(faults("")).containsExactly("1 null rulebook.missing");
    }

    @Test
    void aClauseIsTextAndNotANumber() {
        assertThat(Rulebook.parse(YAML.replace("clause: 3}", "clause: 46.10}"), 1)
                        .type()
                        .clauses())
                .containsExactly("46.10");
    }

    private static List<String> faults(String yaml) {
        return catchThrowableOfType(Refusal.class, () -> Rulebook.parse(yaml, 1)).reasons().stream()
                .map(reason -> reason.row() + " " + reason.field() + " "
                        + reason.text().value())
                .toList();
    }

    private static long line(String words, String yaml) {
        return yaml.lines().takeWhile(line -> !line.contains(words)).count() + 1;
    }
}
