package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.appraise;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.enter;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.TestFund;

/** A person pays for 400 units with a building that is worth 4 000 000, and a tenth of them is redeemed at the same value. */
class PaidInKindTest {

    private final String person = TestFund.person();

    @ParameterizedTest
    @CsvSource({",,52000.00", "1000000,,39000.00", "1000000,3000000,13000.00"})
    void itsUnitsCostWhatThePropertyCostItsHolder(String before, String after, String tax) {
        TestFund fund = ClosedFunds.withHolders(ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)
                .replace("notBefore: {value: 12 months", "notBefore: {value: 2 months")));
        fund.closeDay();
        // With each quarter's income entered, the formula does not give the holders all the money.
        fund.table(
                        "payouts",
                        "number,party,date,amount,due_on",
                        "2021-II,FIRM,2021-06-30,0.01,2021-07-30",
                        "2021-III,FIRM,2021-09-30,0.01,2021-10-29")
                .ok();
        String round = decide(
                fund,
                "rounds",
                "kind=ADDITIONAL;number=1;decidedOn=2021-05-25;disclosedOn=2021-05-25;startsOn=2021-06-01;units=1000;takesProperty=да;holdersPayBy=2021-09-15;othersPayBy=2021-09-15");
        fund.applications("П-1,PURCHASE,2021-06-01," + person + ",X,OFFICE,,").ok();
        building(fund, "ЗД", "");
        enter(
                        fund,
                        "property-deals",
                        "number=1;kind=CONTRIBUTION;property=ЗД;signedOn=2021-06-10;date=2021-06-10;application=П-1")
                .ok();
        appraise(fund, "ЗД,2021-06-01,4000000").ok();
        fund.table("consents", "deal,number,date,document", "APPLICATION,П-1,2021-06-10,СД-1")
                .ok();
        if (before != null) {
            document(fund, before).ok();
        }
        fund.closeThrough("2021-08-31");
        decide(fund, "rounds/" + round + "/allotment", "date=2021-09-16");
        fund.closeDay();
        if (after != null) {
            document(fund, after).ok();
        }
        fund.closeThrough("2021-10-29");
        decide(fund, "partial-redemptions", "listDate=2021-11-15;percent=10;disclosedOn=2021-11-01");
        fund.closeDay();

        assertThat(fund.rows("register/entries", "kind", "account", "amount", "tax"))
                .contains("PARTIAL_REDEMPTION X 400000.00 " + tax);
    }

    private static Api.Reply document(TestFund fund, String cost) {
        return fund.table("documented-costs", "application,document,cost", "П-1,Договор," + cost);
    }
}
