package ru.pifos.fees;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class TerminationTest {
    private static final Map<String, String> GROUNDS =
            Map.of("date", "2021-05-25", "grounds", "Решение управляющей компании");

    @Test
    void excessOverACeilingBecomesTheManagersDebtOnTheDayOfTheGrounds() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .create()
                .withMillion();
        fund.table("invoices", "number,supplier,date,item,amount,vat", "1,BANK,2021-05-24,BANKING,100,0")
                .ok();
        OPERATOR.send("PUT", fund.path + "/termination", GROUNDS).ok();
        fund.closeThrough("2021-05-26");

        // Average NAV is (999 900 + 999 951.42) / 247 = 8096.56, of which the fund bears 0.6%: 48.58.
        assertThat(fund.rows("nav", "nav")).containsExactly("999900.00", "999951.42", "999951.42");
        assertThat(fund.rows("receivables", "debtor", "amount")).containsExactly("MANAGER 51.42");
        OPERATOR.send("DELETE", fund.path + "/termination", Map.of()).refused(409, "DAY_APPROVED");
    }

    @Test
    void feesAccrueThroughThatDayAndNoFurther() {
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
        OPERATOR.send("PUT", fund.path + "/termination", GROUNDS).ok();
        fund.closeThrough("2021-05-31");

        // On the second day A = (999 860.35 + 1 000 000) / 247.0345 = 8095.47: 194.29 to the manager and 85.00 to the
        // others.
        assertThat(fund.rows("nav", "nav").stream().skip(1)).containsOnly("999720.71");
        assertThat(fund.rows("payments", "kind", "amount")).containsExactly("MANAGER_FEE 194.29");
    }

    @Test
    void aClosedFundEarnsNothingBetweenTheGroundsAndItsNavDate() {
        TestFund fund = new TestFund(Rulebooks.yaml("rvm-megapolis"))
                .with("formedOn", "2021-05-31")
                .with("openingDate", "2021-05-31")
                .create()
                .withMillion();
        fund.positions(TestFund.SETTLEMENT + ",5000000000").ok();
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", "2021-06-03", "grounds", "Решение"))
                .ok();
        fund.closeThrough("2021-06-30");

        // 500 000 a month: one of May's 19 working days and three of June's 21.
        assertThat(fund.balance("MANAGER_FEE")).isEqualTo("97744.36");
    }
}
