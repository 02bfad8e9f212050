package ru.pifos.fees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class FeeReserveTest {

    @Test
    void theManagersReserveBecomesAPayableAndTheOthersIsReleasedInTheNewYear() {
        TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals"))
                .with("formedOn", "2021-12-29")
                .with("openingDate", "2021-12-29")
                .create()
                .withMillion();

        assertThat(Api.row(fund.closeThrough("2021-12-30"), "liabilities", "nav", "averageAnnualNav"))
                .isEqualTo("279.29 999720.71 8095.47");
        assertThat(fund.rows("payments", "kind", "reference", "amount", "due", "status"))
                .containsExactly("MANAGER_FEE 2021-12 194.29 2022-01-28 NO_DETAILS");

        // Last year's 85.00 is released, its 194.29 is still owed, and the new year's first day accrues 97.13 and
        // 42.50.
        assertThat(Api.row(fund.closeDay(), "date", "liabilities", "nav")).isEqualTo("2022-01-10 333.92 999666.08");

        fund.load(new Statement(TestFund.SETTLEMENT, "2022-01-11", "2022-01-11", "1000000")
                        .debit("7", "2022-01-11", "194.29", TestFund.MANAGER_INN, "1", "Вознаграждение за декабрь"))
                .ok();
        assertThat(Api.row(fund.closeDay(), "assets")).isEqualTo("999805.71");
        assertThat(fund.paymentDeadlines("kind", "status", "clauses")).containsExactly("MANAGER_FEE_PAYMENT MET 84");
    }

    @Test
    void feesPaidBeforeTheOpeningAreNoLiability() {
        // G is the million plus the 50 paid, so the fees are 97.16 and 42.51, and 89.67 of them is still owed.
        TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals"))
                .with("feesChargedThisYear", Map.of("manager", "40.00", "others", "10.00"))
                .create()
                .withMillion();

        assertThat(Api.row(fund.closeDay(), "assets", "liabilities", "nav")).isEqualTo("1000000.00 89.67 999910.33");
    }

    @Test
    void aClosedFundHasANavAtEachMonthsEndAndAccruesForTheDaysBetween() {
        TestFund fund = new TestFund(Rulebooks.yaml("savvinskie-palaty"))
                .with("formedOn", "2021-04-30")
                .with("openingDate", "2021-04-30")
                .create()
                .withMillion();

        fund.closeThrough("2021-05-31");

        assertThat(fund.rows("nav", "date", "nav")).containsExactly("2021-04-30 999947.37", "2021-05-31 998947.47");
        assertThat(fund.openDay()).isEqualTo("2021-06-30");
        // Three months from the end of each month. 30 July is a Friday and 31 August a Tuesday.
        assertThat(fund.rows("payments", "reference", "due"))
                .containsExactly("2021-04 2021-07-30", "2021-05 2021-08-31");
    }
}
