package ru.pifos.dayclose;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class OpeningTest {

    private final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));

    @Test
    void theOpeningDayNeedsItsRegisterPositionsAndHistory() {
        fund.with("formedOn", "2014-01-15").create();
        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains(
                        "opening register is not loaded",
                        "opening positions are not loaded",
                        "last NAV of 2020",
                        "no NAV of 2021");

        fund.withMillion()
                .history("2020-12-30,1000000,1000", "2021-05-21,1000000,1000")
                .ok();
        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains("last NAV of 2020")
                .doesNotContain("2021");

        fund.history("2020-12-31,1000000,1000").ok();
        // 24 May is the 92nd working day of 2021 (15 + 19 + 22 + 22 + 14), and the history has one of the 91 before it.
        assertThat(Api.row(fund.calculate().ok(), "averageAnnualNav", "warnings"))
                .startsWith("372469.64 This year’s NAV history lacks 90 dates");
    }

    @Test
    void openingDataCanBeCorrectedUntilItsDayIsApprovedAndOnlyRepeatedAfter() {
        fund.create().withMillion();

        assertThat(fund.positions(TestFund.SETTLEMENT + ",1200000", TestFund.TRANSIT + ",500")
                        .counts())
                .containsExactly(0, 1, 1, 0);
        assertThat(fund.register("A-1,ANNA,OWNER,2021-01-11,200,90000").faults())
                .singleElement()
                .asString()
                .contains("reverse the opening register first");
        OPERATOR.post(fund.path + "/register/opening-reversal").ok();
        String[] lots = {"A-1,BORIS,OWNER,2021-01-11,300,90000", "A-1,BORIS,OWNER,2021-01-11,300,90000"};
        assertThat(fund.register(lots).counts()).containsExactly(2, 0, 0, 0);
        assertThat(Api.row(fund.closeDay(), "nav", "units", "unitValue")).isEqualTo("1200000.00 600.00000 2000.00");

        assertThat(fund.register(lots).counts()).containsExactly(0, 0, 2, 0);
        assertThat(fund.positions(TestFund.SETTLEMENT + ",1200000.00").counts()).containsExactly(0, 0, 1, 0);
        assertThat(fund.positions(TestFund.SETTLEMENT + ",1").faults())
                .singleElement()
                .asString()
                .contains("no longer change");
        assertThat(fund.register("B-1,ANNA,OWNER,2021-01-11,1,1").faults())
                .singleElement()
                .asString()
                .contains("no longer change");
        OPERATOR.post(fund.path + "/register/opening-reversal").refused(409, "OPENING_SEALED");
    }
}
