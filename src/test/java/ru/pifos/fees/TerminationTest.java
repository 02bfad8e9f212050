package ru.pifos.fees;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.Packs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class TerminationTest {
    private static final String INVOICES = "number,supplier,date,item,amount,vat";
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
        OPERATOR.send("PUT", fund.path + "/termination", GROUNDS).refused(409, "DAY_APPROVED");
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

    @Test
    void aReserveThatAccruedByContractStandsStillToo() {
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
        fund.table("provider-contracts", "number,provider,starts_on,percent,yearly", "1,DEPOSITORY,2021-01-01,0.35,0")
                .ok();
        OPERATOR.send("PUT", fund.path + "/termination", GROUNDS).ok();
        fund.closeThrough("2021-05-25");
        fund.table("invoices", INVOICES, "1,BANK,2021-05-26,BANKING,500000,0").ok();

        fund.closeThrough("2021-05-31");

        assertThat(fund.balance("OTHERS_RESERVE")).isEqualTo("-28.34");
    }

    @ParameterizedTest
    @CsvSource({"2021-12-30", "2021-12-31"})
    void theProvidersReserveOutlivesTheYearAndPaysTheirBills(String grounds) {
        TestFund fund = atYearsEnd();
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", grounds, "grounds", "Решение"))
                .ok();
        fund.table("invoices", INVOICES, "1,DEPOSITORY,2022-01-11,PROVIDER_FEE,60,0")
                .ok();

        fund.closeThrough("2022-01-12");

        assertThat(fund.rows("nav", "nav").stream().skip(1)).containsOnly("999720.71");
        assertThat(fund.balance("OTHERS_RESERVE")).isEqualTo("-25.00");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void groundsThatAreRecordedOrWithdrawnAfterTheReleaseWasDraftedTurnItRound() {
        TestFund fund = atYearsEnd();
        fund.closeDay();
        String running = Api.row(fund.calculate().ok(), "nav");

        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", "2021-12-30", "grounds", "Решение"))
                .ok();
        assertThat(Api.row(fund.calculate().ok(), "nav")).isEqualTo("999720.71");

        OPERATOR.send("DELETE", fund.path + "/termination", Map.of()).ok();
        assertThat(Api.row(fund.calculate().ok(), "nav")).isEqualTo(running);
    }

    @Test
    void groundsThatAreRecordedLateEndTheFeesOnTheirOwnDay() {
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
        fund.closeThrough("2021-05-31");
        OPERATOR.send("PUT", fund.path + "/termination", GROUNDS).ok();

        fund.closeThrough("2021-06-02");

        // May's fee was 582.71, of which 194.29 had accrued by the 25th.
        assertThat(fund.rows("nav", "nav")).endsWith("999720.71", "999720.71");
        assertThat(fund.rows("receivables", "debtor", "amount")).containsExactly("MANAGER 388.42");
        Packs.holdsTogether(fund.path);
    }

    /**
     * A million from 25 December 2024, a year of 248 working days, at 2.4% and 1.05%. By the reserve's formula the fees through the 27th are
     * 290.24 and 126.98.
     */
    @ParameterizedTest
    @ValueSource(strings = {"2024-12-26", "2024-12-28", "2025-01-09", "2025-01-10"})
    void decembersGroundsGiveTheSameFeesWheneverTheyAreRecorded(String approvedBefore) {
        TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals"))
                .opening("2024-12-25")
                .create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("A-1,FIRM,OWNER,2024-12-25,1000,1000000").ok();
        fund.closeThrough(approvedBefore);
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", "2024-12-27", "grounds", "Решение"))
                .ok();

        assertThat(fund.navOn("2025-01-14")).isEqualTo("999582.78");
        assertThat(fund.balance("OTHERS_RESERVE")).isEqualTo("-126.98");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void aLateBillFromBeforeTheGroundsCountsAgainstTheCeilingThatTheySettled() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .create()
                .withMillion();
        OPERATOR.send("PUT", fund.path + "/termination", GROUNDS).ok();
        fund.closeThrough("2021-05-26");

        fund.table("invoices", INVOICES, "1,BANK,2021-05-25,BANKING,100,0", "2,BANK,2021-05-27,BANKING,7,0")
                .ok();
        fund.closeDay();

        // 0.6% of 2 000 000 / 247 is 48.58.
        assertThat(fund.rows("receivables", "debtor", "amount")).containsExactly("MANAGER 51.42");
    }

    /** With 29 December 2021 approved. The 30th is the year's last working day. */
    private static TestFund atYearsEnd() {
        TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals"))
                .opening("2021-12-29")
                .create()
                .withMillion();
        fund.closeDay();
        return fund;
    }
}
