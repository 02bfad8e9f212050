package ru.pifos.restatements;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Packs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/**
 * The fund opens on 29 December 2021 with a million roubles and 10 000 shares truly worth 100. By a separate calculation, the manager's fee
 * for the year is 378.87, 388.58, 393.44 or 398.30 as the price of the 30th is 90, 100, 105 or 110, and the providers' is 165.75 at 90 and
 * 170.00 at 100. The NAV of 10 January is 1 999 332.16.
 */
class RestatedFeesTest {
    private static final String INVOICES = "number,supplier,date,item,amount,vat";

    private final String share = TestFund.instrument("SHARE", "RUB");

    @ParameterizedTest
    @CsvSource({"90,378.87 9.71,0.00", "110,398.30,9.72"})
    void aRestatedLastDayOfTheYearSettlesTheManagersFee(String wrong, String payments, String toFund) {
        TestFund fund = opened(Rulebooks.yaml("raiffeisen-metals"), wrong);
        fund.closeDay();

        assertThat(Api.row(correct(fund, "100"), "toFund")).isEqualTo(toFund);

        assertThat(fund.rows("payments", "amount")).containsExactly(payments.split(" "));
        assertThat(fund.navOn("2022-01-10")).isEqualTo("1999332.16");
        restate(fund).refused(409, "NO_DIFFERENCE");
        Packs.holdsTogether(fund.path);
    }

    @ParameterizedTest
    @CsvSource({"90", "110"})
    void theDaysOfTheNewYearAreRestatedWithWhatWasOwed(String wrong) {
        TestFund fund = opened(Rulebooks.yaml("raiffeisen-metals"), wrong);
        fund.closeThrough("2022-01-10");

        correct(fund, "100");

        assertThat(fund.rows("nav?as=corrected", "nav")).endsWith("1999441.42", "1999332.16");
        fund.closeDay();
        restate(fund).refused(409, "NO_DIFFERENCE");
        TestFund.quote(share, "2022-01-10,100.01");
        assertThat(fund.rows("restatements/errors?status=OPEN", "navError")).containsExactly("100.00");
    }

    @Test
    void aSecondRestatementSettlesOnlyWhatTheFirstHasNot() {
        TestFund fund = opened(Rulebooks.yaml("raiffeisen-metals"), "100");
        fund.closeDay();
        correct(fund, "110");

        assertThat(Api.row(correct(fund, "90"), "toFund")).isEqualTo("19.43");
        correct(fund, "105");

        assertThat(fund.rows("payments", "amount")).containsExactly("388.58", "9.72", "14.57");
    }

    @Test
    void aRestatedDayOfTerminationSettlesTheProvidersReserveToo() {
        TestFund fund = opened(Rulebooks.yaml("raiffeisen-metals"), "90");
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", "2021-12-30", "grounds", "Решение"))
                .ok();
        fund.closeThrough("2022-01-10");

        correct(fund, "100");

        assertThat(fund.navOn("2022-01-11")).isEqualTo("1999441.42");
        assertThat(fund.rows("nav?as=corrected", "nav").stream().skip(1)).containsOnly("1999441.42");
        assertThat(fund.balance("OTHERS_RESERVE")).isEqualTo("-170.00");
        assertThat(fund.rows("payments", "amount")).containsExactly("378.87", "9.71");
        restate(fund).refused(409, "NO_DIFFERENCE");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void aCeilingThatARestatementRaisedIsNotGivenBackAgainByALateBill() {
        TestFund fund = opened(Rulebooks.withoutFees("raiffeisen-metals"), "90");
        fund.table("invoices", INVOICES, "1,BANK,2021-12-30,BANKING,1000,0").ok();
        fund.closeDay();
        correct(fund, "100");

        fund.table("invoices", INVOICES, "2,BANK,2021-12-30,BANKING,50,0").ok();

        // The fund bears 0.6% of (2 000 000 + 1 999 902.84) / 247, whatever more is billed.
        assertThat(fund.navOn("2022-01-10")).isEqualTo("1999902.84");
    }

    @Test
    void aProvidersLateBillOfLastYearIsPutBackAcrossTheReleaseOfTheReserve() {
        TestFund fund = opened(Rulebooks.yaml("raiffeisen-metals"), "100");
        fund.closeThrough("2022-01-10");
        fund.table("invoices", INVOICES, "1,DEPOSITORY,2021-12-30,PROVIDER_FEE,100,0")
                .ok();

        // The bill takes 100 from what was released, and a kopeck from January's fees.
        assertThat(Api.rows(restate(fund).ok().get("days").valueStream().toList(), "nav"))
                .containsExactly("1999441.42", "1999232.17");
    }

    private TestFund opened(String rules, String lastPrice) {
        TestFund.quote(share, "2021-12-29,100", "2021-12-30," + lastPrice, "2022-01-10,100", "2022-01-11,100");
        return new TestFund(rules).opening("2021-12-29").create().opened(share + ",10000,");
    }

    private JsonNode correct(TestFund fund, String price) {
        TestFund.quote(share, "2021-12-30," + price);
        JsonNode made = restate(fund).ok();
        CONTROLLER.post("/approvals/" + Api.row(made, "approvalId")).ok();
        return made;
    }

    private static Api.Reply restate(TestFund fund) {
        return OPERATOR.post(fund.path + "/restatements", fields("startsOn=2021-12-30;reason=Неверная цена"));
    }
}
