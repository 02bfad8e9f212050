package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.tax.TaxedFunds.queue;
import static ru.pifos.tax.TaxedFunds.redeemed;
import static ru.pifos.tax.TaxedFunds.year;

import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** A gain of 40 000 is redeemed on 28 December 2024, the year's last working day. The next is 9 January. */
class YearOfPaymentTest {

    private final String person = TestFund.person();

    @Test
    void whatIsPaidInDecemberStaysThere() {
        TestFund fund = redeemed("2024-12-27", person, "60000");
        payAll(fund, "2024-12-28");
        fund.closeThrough("2025-01-09");

        assertThat(year(2024, person, "base", "withheld")).isEqualTo("40000.00 5200.00");
        assertThat(OPERATOR.items("/tax/2025/" + person)).isEmpty();
    }

    @Test
    void whatIsUnpaidAtNewYearIsTaxedAfreshInTheNewOne() {
        redeemed("2024-06-03", person, "130000");
        TestFund fund = redeemed("2024-12-27", person, "60000");
        assertThat(queue(fund)).containsExactly("REDEMPTION 98700.00");

        fund.closeDay();
        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00");
        payAll(fund, "2025-01-09");
        fund.closeDay();

        assertThat(year(2024, person, "base", "withheld")).isEqualTo("0.00 0.00");
        assertThat(year(2025, person, "base", "withheld")).isEqualTo("40000.00 5200.00");
        assertThat(queue(fund)).containsExactly("REDEMPTION 94800.00", "WITHHELD_TAX 5200.00");
        assertThat(fund.balance("REDEMPTIONS_PAYABLE")).isEqualTo("0.00");
    }

    @Test
    void aPaymentThatWentOutUnchangedKeepsItsTaxInTheYearOfItsDebit() {
        OPERATOR.post("/records/tax-statuses", Map.of("party", person, "year", "2025", "status", "NON_RESIDENT"))
                .ok();
        TestFund fund = redeemed("2024-12-27", person, "60000");
        payAll(fund, "2025-01-09");
        fund.closeThrough("2025-01-09");

        assertThat(year(2024, person, "proceeds", "withheld")).isEqualTo("0.00 0.00");
        assertThat(year(2025, person, "tax", "withheld", "notWithheld")).isEqualTo("12000.00 5200.00 6800.00");
    }

    @Test
    void aLateStatementOfDecemberBringsItBack() {
        TestFund fund = redeemed("2024-12-27", person, "60000");
        fund.closeDay();
        fund.load(new Statement(TestFund.SETTLEMENT, "2024-12-28", "2024-12-28", "1100000")
                        .debit("1", "2024-12-28", "94800", "", "1", "По заявке Г-1"))
                .ok();
        fund.closeDay();

        assertThat(year(2024, person, "base", "withheld")).isEqualTo("40000.00 5200.00");
        assertThat(year(2025, person, "base", "withheld")).isEqualTo("0.00 0.00");
    }

    @Test
    void incomeTakesTheNewYearsPoolAndRate() {
        OPERATOR.post("/records/tax-statuses", Map.of("party", person, "year", "2025", "status", "NON_RESIDENT"))
                .ok();
        TestFund fund = TaxedFunds.opening("2024-12-27", "P-1," + person + ",OWNER,2023-06-01,100,1");
        fund.closeDay();
        fund.table("payouts", "number,party,date,amount,due_on", "IV," + person + ",2024-12-28,10000,2025-01-31")
                .ok();
        fund.closeDay();

        assertThat(queue(fund)).containsExactly("INCOME 7000.00");
        assertThat(OPERATOR.get(fund.path + "/reports/income?from=2024-12-28&to=2024-12-28&format=csv")
                        .text())
                .contains("3000");
        assertThat(year(2025, person, "base", "withheld")).isEqualTo("10000.00 3000.00");
    }
}
