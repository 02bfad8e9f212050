package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class PartialRedemptionTest {
    private static final String DECISION = "listDate=2024-11-30;percent=12.5;disclosedOn=2024-11-27;";

    @Test
    void everyoneIsRedeemedAtTheListsValueAndBlockedMeanwhile() {
        String person = TestFund.person();
        TestFund fund = fund(rules(RVM), "2020-01-10", person);

        assertThat(fund.openDay()).isEqualTo("2024-12-28");
        String id = OPERATOR.post(fund.path + "/partial-redemptions", fields(DECISION))
                .ok()
                .get("id")
                .asString();
        OPERATOR.post("/approvals/" + id).refused(403, "FORBIDDEN");
        CONTROLLER.post("/approvals/" + id).ok();
        fund.table(
                        "unit-transfers",
                        "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                        "1,2024-12-02,GIFT,P-1,A-1,ANNA,OWNER,1,Дар",
                        "2,2024-12-03,GIFT,P-1,A-1,ANNA,OWNER,1,Дар")
                .ok();

        assertThat(Api.row(fund.closeDay(), "date", "unitValue")).isEqualTo("2024-12-02 105432.10");

        // The gain of 439 299.71 − 124 999.81 is taxed at 13%.
        assertThat(fund.rows("register/entries", "date", "kind", "account", "units", "amount", "tax"))
                .contains(
                        "2024-12-03 PARTIAL_REDEMPTION P-1 4.16666 439299.71 40859.00",
                        "2024-12-03 PARTIAL_REDEMPTION N-1 8.33333 878600.48 0.00");
        assertThat(fund.rows("register/transfers", "status")).containsExactly("REFUSED", "DONE");
        assertThat(fund.paymentDeadlines("kind", "due", "status"))
                .contains("PARTIAL_REDEMPTION 2024-12-16 MET", "REDEMPTION_PAYMENT 2024-12-10 OVERDUE");
        assertThat(OPERATOR.pdf(fund.path + "/register/orders/2024-12-03/REDEMPTION.pdf"))
                .containsPattern("Частичное погашение ЧП-2024- ?12-02 4,16666");
        assertThat(OPERATOR.post(fund.path + "/partial-redemptions", fields(DECISION))
                        .refused(422, "INVALID_INPUT"))
                .contains("must be 3 months apart");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rvm-megapolis     | 2020-01-10 | percent=20.01          | At most 20%
            rvm-megapolis     | 2020-01-10 | percent=0              | percent
            rvm-megapolis     | 2020-01-10 | listDate=2024-12-03    | only as of 31.03, 31.07, 30.11
            rvm-megapolis     | 2020-01-10 | disclosedOn=2024-11-28 | disclosed by 27.11.2024
            rvm-megapolis     | 2023-11-27 | percent=20             | only after 27.11.2024
            savvinskie-palaty | 2020-01-10 | listDate=2024-11-16;disclosedOn=2024-11-01 | A NAV for 18.11.2024 cannot be determined
            """)
    void aDecisionIsHeldAgainstTheRules(String rulebook, String formedOn, String changed, String fault) {
        assertThat(OPERATOR.post(
                                fund(rules(rulebook), formedOn, "ANNA").path + "/partial-redemptions",
                                fields(DECISION + changed))
                        .refused(422, "INVALID_INPUT"))
                .contains(fault);
    }

    @Test
    void itLapsesOnGroundsForTerminationAndNeedsADayThatTheBooksHaveNotPassed() {
        TestFund fund = unopened(rules(RVM), "2020-01-10", "ANNA");
        fund.closeDay();
        fund.calculate().ok();
        decide(fund, "partial-redemptions", DECISION);
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", "2024-12-02", "grounds", "Решение"))
                .ok();
        fund.closeDay();
        assertThat(fund.rows("partial-redemptions", "lapsed", "redeemedOn")).containsExactly("true -");

        TestFund ahead = fund(rules(RVM), "2020-01-10", "ANNA");
        ahead.table("invoices", "number,supplier,date,item,amount,vat", "1,FIRM,2024-12-03,BANKING,100,0")
                .ok();
        assertThat(OPERATOR.post(ahead.path + "/partial-redemptions", fields(DECISION))
                        .refused(422, "INVALID_INPUT"))
                .contains("the books hold entries of 03.12.2024");
    }

    /** The fee to date is 0.8% × Σ NAV / 247, where a day without a NAV repeats the one before and the last day's is net of that fee. */
    @Test
    void theFeeReserveRunsAcrossTheDaysBetweenNavDates() {
        TestFund fund = withHolders(described(Rulebooks.yaml(SAVVINSKIE).replace("percent: 0.5}", "percent: 0}")));
        fund.closeDay();
        decide(
                fund,
                "rounds",
                "kind=ADDITIONAL;number=1;decidedOn=2021-05-25;disclosedOn=2021-05-25;startsOn=2021-05-25;units=1;holdersPayBy=2021-06-08;othersPayBy=2021-06-08");
        fund.closeThrough("2021-06-08");

        assertThat(fund.rows("nav", "date", "nav"))
                .containsExactly("2021-05-24 9999676.12", "2021-05-31 9998056.80", "2021-06-08 9996113.92");
    }

    /** A hundred units at 105 432.10, with 29 November 2024 approved. */
    private static TestFund unopened(String rules, String formedOn, String holder) {
        TestFund fund = described(rules)
                .opening("2024-11-29")
                .with("formedOn", formedOn)
                .create();
        fund.history("2023-12-29,10000000,100000", "2024-10-31,10000000,100000").ok();
        fund.positions(TestFund.SETTLEMENT + ",10542210").ok();
        fund.table("earlier-income", "date,item,amount", "2024-11-29,RENT,0").ok();
        fund.register(
                        "P-1," + holder + ",OWNER,2023-11-27,33.33333,1000000",
                        "N-1,NOMINEE,NOMINEE,2023-11-27,66.66667,1")
                .ok();
        return fund;
    }

    private static TestFund fund(String rules, String formedOn, String holder) {
        TestFund fund = unopened(rules, formedOn, holder);
        fund.table(
                        "contracts",
                        "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate",
                        "1,DEPOSIT,BANK," + TestFund.SETTLEMENT + ",2024-11-29,2025-06-02,1000,0.01")
                .ok();
        fund.closeDay();
        return fund;
    }
}
