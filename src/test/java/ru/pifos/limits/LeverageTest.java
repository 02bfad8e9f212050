package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.fund;
import static ru.pifos.limits.Cases.profiled;
import static ru.pifos.limits.Cases.security;
import static ru.pifos.limits.Cases.status;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import ru.pifos.support.TestFund;

class LeverageTest {

    static Stream<Arguments> borrowing() {
        return Stream.of("raiffeisen-metals", "sber-index", "rencap-high-yield", "savvinskie-palaty", "rvm-megapolis")
                .flatMap(rulebook -> Cases.around(
                        rulebook + " LEVERAGE 400000",
                        rulebook + " LOANS 200000",
                        rulebook + " LEVERAGE_ON_DEAL 200000"));
    }

    @ParameterizedTest
    @MethodSource("borrowing")
    void aLoanCountsAgainstNav(String rulebook, String rule, String amount, String expected) {
        TestFund fund = fund(rulebook);
        fund.closeDay();
        fund.table("contracts", Cases.CONTRACTS, "L,LOAN,BANK,BROKER-1,2021-05-25,2021-08-25," + amount + ",0,,,,,,")
                .ok();
        assertThat(status(fund, rule, rule.endsWith("DEAL") ? "contract:L" : ""))
                .isEqualTo(expected);
    }

    @Test
    void theTwentyPercentHoldsOnlyOnTheDayOfADeal() {
        String future = profiled(security("FUTURE", "BANK"), "underlyingKind=CURRENCY");
        TestFund fund = fund("raiffeisen-metals", "-" + future + ",-250000");
        assertThat(finding(fund, "LEVERAGE_ON_DEAL", "", "share", "status")).isEqualTo("25.00 NOT_APPLIED");
        fund.closeDay();
        fund.trades("1,2021-05-25,2021-05-25,SELL," + future + ",1,1,0,BROKER-1")
                .ok();
        assertThat(status(fund, "LEVERAGE_ON_DEAL", "trade:1") + " " + status(fund, "LEVERAGE", ""))
                .isEqualTo("BREACHED OK");
    }

    @ParameterizedTest
    @CsvSource({
        "raiffeisen-metals,2021-05-27,0.00",
        "raiffeisen-metals,2021-05-28,50000.00",
        "sber-index,2021-05-28,0.00",
        "sber-index,2021-05-31,50000.00"
    })
    void aForwardIsThreeOrFourWorkingDaysAway(String rulebook, String settles, String counted) {
        TestFund fund = fund(rulebook);
        fund.closeDay();
        fund.trades("1,2021-05-25," + settles + ",BUY," + Cases.share() + ",50000,50000,0,BROKER-1")
                .ok();
        assertThat(finding(fund, "LEVERAGE", "", "amount")).isEqualTo(counted);
    }

    @Test
    void writtenOptionsAndFreeReposCountAndBoughtOptionsLockedReposAndAdvancesDoNot() {
        String share = Cases.share();
        String[] option = {"underlyingKind=INSTRUMENT", "underlying=" + share, "optionRight=CALL", "lotSize=100"};
        TestFund fund = fund(
                "raiffeisen-metals",
                share + ",50000",
                profiled(security("OPTION", "BANK"), option) + ",900",
                "-" + profiled(security("OPTION", "BANK"), option) + ",-70");
        fund.table(
                        "contracts",
                        Cases.CONTRACTS,
                        Stream.of(
                                        "1,REPO,FIRM,%s,300,0,*,350,,,,",
                                        "2,REVERSE_REPO,FIRM,%s,10,0,*,20,,,,NO",
                                        "3,REVERSE_REPO,FIRM,%s,5000,0,*,6000,,,,YES",
                                        "4,ADVANCE,MANAGER,%s,800,0,,,,,,")
                                .map(row -> row.formatted("BROKER-1,2021-05-24,2021-06-01")
                                        .replace("*", share))
                                .toArray(String[]::new))
                .ok();
        // 70 written calls on 100 shares each, 300 of money taken, and 20 shares received.
        assertThat(finding(fund, "LEVERAGE", "", "amount", "status")).isEqualTo("7320.00 OK");
    }

    @Test
    void aLateDealIsMeasuredOnItsOwnDay() {
        String future = profiled(security("FUTURE", "BANK"), "underlyingKind=CURRENCY");
        TestFund fund = fund("raiffeisen-metals");
        fund.closeThrough("2021-05-26");
        fund.trades(
                        "1,2021-05-25,2021-05-25,BUY," + future + ",350000,350000,0,BROKER-1",
                        "2,2021-05-26,2021-05-26,SELL," + future + ",350000,350000,0,BROKER-1")
                .ok();
        assertThat(finding(fund, "LEVERAGE_ON_DEAL", "trade:1", "share", "status"))
                .isEqualTo("35.00 BREACHED");
        assertThat(status(fund, "LEVERAGE_ON_DEAL", "trade:2")).isEqualTo("OK");
    }

    @Test
    void aWrittenOptionOfUnknownSizeCannotBeChecked() {
        String option = security("OPTION", "BANK");
        assertThat(finding(fund("raiffeisen-metals", "-" + option + ",-1"), "LEVERAGE", "", "status", "note"))
                .startsWith("UNCHECKED no lot size")
                .contains(option);
    }
}
