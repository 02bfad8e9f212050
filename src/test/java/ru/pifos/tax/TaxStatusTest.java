package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.tax.TaxedFunds.queue;
import static ru.pifos.tax.TaxedFunds.redeemed;
import static ru.pifos.tax.TaxedFunds.year;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

/** Each redemption here gains 40 000. The tests' today is in 2025. */
class TaxStatusTest {

    private final String person = TestFund.person();

    @ParameterizedTest
    @ValueSource(strings = {"2025-01-01", ""})
    void aMarkLeavesEarlierYearsAlone(String changedOn) {
        redeemed("2024-03-04", person, "60000");
        mark("да", changedOn);

        assertThat(queue(redeemed("2025-03-03", person, "60000"))).containsExactly("REDEMPTION 88000.00");
        assertThat(year(2024, person, "resident", "tax", "notWithheld")).isEqualTo("true 5200.00 0.00");
        assertThat(year(2025, person, "resident", "tax")).isEqualTo("false 12000.00");
    }

    @Test
    void aDatedMarkAlsoSparesAnEarlierYearThatIsEnteredLater() {
        mark("да", "2024-07-01");
        mark("нет", "2025-02-01");
        redeemed("2023-08-01", person, "60000");
        redeemed("2024-03-04", person, "60000");
        redeemed("2025-03-03", person, "60000");

        assertThat(year(2023, person, "tax") + " " + year(2024, person, "tax") + " " + year(2025, person, "tax"))
                .isEqualTo("5200.00 12000.00 5200.00");
    }

    @Test
    void aForeignAgentPaysThirtyPercentForTheWholeYearWithNoDeduction() {
        TestFund fund = TaxedFunds.opening("2025-03-03", "P-1," + person + ",OWNER,2019-01-10,100,60000");
        fund.applications("1,REDEMPTION,2025-03-03," + person + ",P-1,OFFICE,100,")
                .ok();
        fund.closeDay();
        OPERATOR.post("/records/tax-statuses", Map.of("party", person, "year", "2025", "status", "FOREIGN_AGENT"))
                .ok();

        assertThat(year(2025, person, "status", "deduction", "withheld", "notWithheld"))
                .isEqualTo("FOREIGN_AGENT 0.00 0.00 12000.00");
        assertThat(queue(redeemed("2025-04-01", person, "60000"))).containsExactly("REDEMPTION 76000.00");
        Api depository = fund.depository();
        depository.get("/records/tax-statuses").refused(403, "FORBIDDEN");
    }

    @Test
    void whatAPaymentCannotBearIsWithheldLater() {
        TestFund fund = TaxedFunds.opening("2025-03-03", "P-1," + person + ",OWNER,2024-01-10,200,200000");
        fund.table(
                        "earlier-tax",
                        "number,party,date,pool,proceeds,result,withheld",
                        "1," + person + ",2025-03-03,TRADED,300000,200000,0",
                        "2," + person + ",2025-03-03,TRADED,300000,200000,0")
                .ok();
        fund.applications(
                        "1,REDEMPTION,2025-03-03," + person + ",P-1,OFFICE,10,",
                        "2,REDEMPTION,2025-03-04," + person + ",P-1,OFFICE,100,")
                .ok();
        fund.closeDay();
        assertThat(year(2025, person, "tax", "withheld", "notWithheld")).isEqualTo("52000.00 1300.00 50700.00");

        fund.closeDay();
        assertThat(queue(fund)).containsExactly("REDEMPTION 8700.00", "REDEMPTION 49300.00");
        assertThat(year(2025, person, "notWithheld")).isEqualTo("0.00");
    }

    private void mark(String nonResident, String changedOn) {
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,non_resident,changed_on\n%s,PERSON,Лицо,%s,%s\n"
                                .formatted(person, nonResident, changedOn))
                .ok();
    }
}
