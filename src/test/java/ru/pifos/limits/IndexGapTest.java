package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.status;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** The unit value stays at 1000, so that the gap is the index's own move. */
class IndexGapTest {
    private final String index = TestFund.unique("IX");

    @ParameterizedTest
    @CsvSource({
        "20,2021-04-22,1004.99,NEAR",
        "20,2021-04-22,1005,NEAR",
        "20,2021-04-22,1005.01,BREACHED",
        "20,2021-04-22,994.99,BREACHED",
        "250,2020-05-19,1029.99,NEAR",
        "250,2020-05-19,1030,NEAR",
        "250,2020-05-19,1030.01,BREACHED",
        "1,2021-05-21,1029.99,NEAR",
        "1,2021-05-21,1030,NEAR",
        "1,2021-05-21,1030.01,BREACHED"
    })
    void theGapMayReachItsLimit(int days, String start, String value, String expected) {
        assertThat(status(tracking(start, value), "INDEX_GAP_" + days, "")).isEqualTo(expected);
    }

    @Test
    void aSplitChangesNoGap() {
        TestFund fund = tracking("2021-04-22", "1002");
        fund.table(
                        "nav-history",
                        "date,nav,unit_value,split",
                        "2021-04-22,1000000,100000,",
                        "2021-05-12,1000000,1000,100")
                .ok();
        assertThat(finding(fund, "INDEX_GAP_20", "", "share", "status")).isEqualTo("0.20 OK");
    }

    @Test
    void aMissingValueIsNamedAndAYoungFundIsNotMeasured() {
        TestFund fund = Cases.fund(rulebook());
        assertThat(finding(fund, "INDEX_GAP_20", "", "status", "note"))
                .isEqualTo("UNCHECKED Unit value on 22.04.2021, %s on 22.04.2021, %1$s on 24.05.2021".formatted(index));
        assertThat(status(fund, "INDEX_GAP_250", "")).isEqualTo("NOT_APPLIED");
    }

    @Test
    void clause112ExcusesTheDaysGapAndNoLongerOne() {
        TestFund fund = tracking("2021-05-21", "1100");
        Cases.table("index-values", "index,date,index_value", index + ",2021-04-22,1000");
        fund.history("2021-04-22,1000000,1000").ok();
        fund.table("gap-excuses", "date,excuse,ground", "2021-05-24,DELISTING,Сообщение биржи")
                .ok();
        assertThat(List.of(status(fund, "INDEX_GAP_1", ""), status(fund, "INDEX_GAP_20", "")))
                .containsExactly("EXCUSED", "BREACHED");
    }

    @ParameterizedTest
    @CsvSource({"50,BREACHED", "50.00001,EXCUSED"})
    void dealingOfOverFivePercentExcusesByItself(String units, String expected) {
        TestFund fund = tracking("2021-05-21", "1000");
        Cases.table("index-values", "index,date,index_value", index + ",2021-05-25,1100");
        fund.table("indicative-prices", "date,price", "2021-05-25,1000").ok();
        fund.applications("1,REDEMPTION,2021-05-24,NOMINEE,N-1,OFFICE," + units + ",DEALER")
                .ok();
        fund.closeDay();
        assertThat(status(fund, "INDEX_GAP_1", "")).isEqualTo(expected);
    }

    private TestFund tracking(String start, String value) {
        TestFund fund = Cases.filled(new TestFund(rulebook()), "2014-01-15");
        fund.history(start + ",1000000,1000").ok();
        fund.table("indicative-prices", "date,price", start + ",1000", Cases.OPENING + ",1000")
                .ok();
        Cases.table(
                "index-values",
                "index,date,index_value",
                index + "," + start + ",1000",
                index + "," + Cases.OPENING + "," + value);
        return fund;
    }

    private String rulebook() {
        return Rulebooks.withoutFees("sber-index").replace("MCFTR", index);
    }
}
