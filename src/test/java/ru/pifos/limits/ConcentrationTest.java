package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.fund;
import static ru.pifos.limits.Cases.party;
import static ru.pifos.limits.Cases.profiled;
import static ru.pifos.limits.Cases.security;
import static ru.pifos.limits.Cases.status;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class ConcentrationTest {
    private static final String RULE = "ONE_ENTITY";

    static Stream<Arguments> thresholds() {
        return Cases.around(
                "raiffeisen-metals COMPANY 150000",
                "sber-index COMPANY 200000",
                "rencap-high-yield COMPANY 100000",
                "savvinskie-palaty COMPANY 150000",
                "rvm-megapolis COMPANY 100000",
                "raiffeisen-metals FOREIGN_STATE 150000",
                "rencap-high-yield MUNICIPALITY 100000",
                "rvm-megapolis REGION 100000");
    }

    @ParameterizedTest
    @MethodSource("thresholds")
    void oneIssuerMayReachItsShareAndNotPassIt(String rulebook, String kind, String value, String expected) {
        String issuer = party(kind);
        TestFund fund = fund(rulebook, security("BOND", issuer) + "," + value);
        assertThat(status(fund, kind.equals("COMPANY") ? RULE : "ONE_STATE", issuer))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"134999.99,OK", "135000,NEAR"})
    void theWarningComesAtNineTenthsOfTheLimit(String value, String expected) {
        String issuer = party("COMPANY");
        assertThat(status(fund("raiffeisen-metals", security("SHARE", issuer) + "," + value), RULE, issuer))
                .isEqualTo(expected);
    }

    @Test
    void aBanksSecuritiesAccountsAndDepositsAddUpAndFederalBondsAreLeftOut() {
        String state = party("FEDERAL_GOVERNMENT");
        TestFund fund = fund(
                "raiffeisen-metals",
                security("BOND", state) + ",700000",
                security("SHARE", "BANK") + ",20000",
                TestFund.BROKER + ",30000");
        fund.table("contracts", Cases.CONTRACTS, "D,DEPOSIT,BANK,BROKER-1,2021-05-24,2021-08-24,250000,0,,,7,,,")
                .ok();
        assertThat(finding(fund, RULE, "BANK", "amount", "share", "limit", "headroom", "breached", "clauses"))
                .isEqualTo("550000.00 44.00 15.00 -362500.00 true 23");
        assertThat(status(fund, RULE, state)).isEmpty();
    }

    @Test
    void aClaimOnTheCentralCounterpartyCountsAgainstNobodyAndAnOffExchangeOneAgainstItsDebtor() {
        String share = Cases.share();
        String clearing = party("COMPANY");
        String buyer = party("COMPANY");
        Cases.table("party-profiles", "party,date,country,central_counterparty", clearing + ",2020-01-01,RU,true");
        TestFund fund = fund("raiffeisen-metals", share + ",900000");
        fund.closeDay();
        fund.table(
                        "trades",
                        Cases.OFF_EXCHANGE,
                        Stream.of("1 ", "2 " + clearing, "3 " + buyer)
                                .map(deal -> deal.replace(
                                                " ",
                                                ",2021-05-25,2021-05-27,SELL," + share + ",200000,200000,0,BROKER-1,")
                                        + ",,")
                                .toArray(String[]::new))
                .ok();
        assertThat(finding(fund, RULE, buyer, "share")).isEqualTo("20.00");
        assertThat(status(fund, RULE, clearing)).isEmpty();
        assertThat(finding(fund, RULE, "BANK", "share")).isEqualTo("10.00");
    }

    @ParameterizedTest
    @CsvSource({"raiffeisen-metals,100,103000.00", "raiffeisen-metals,300,0.00", "sber-index,100,100000.00"})
    void cashOwedForRedemptionsIsLeftOutUpToWhatTheBankHolds(String rulebook, String units, String counted) {
        TestFund fund = fund(rulebook, Cases.share() + ",800000");
        // Under Raiffeisen's rules 3% of what is owed is the manager's discount, which is not left out.
        fund.applications("1,REDEMPTION,2021-05-24,NOMINEE,N-1,OFFICE," + units + ",DEALER")
                .ok();
        fund.closeDay();
        assertThat(finding(fund, RULE, "BANK", "amount")).isEqualTo(counted);
    }

    @Test
    void incomeOwedToHoldersIsLeftOutByAClosedFundAlone() {
        for (String rulebook : List.of("savvinskie-palaty", "raiffeisen-metals")) {
            TestFund fund = fund(rulebook);
            fund.table(
                            "payouts",
                            "number,party,date,amount,withheld,due_on",
                            "Q,NOMINEE,2021-05-24,900000,0,2021-06-30")
                    .ok();
            assertThat(finding(fund, RULE, "BANK", "share")).isEqualTo(rulebook.startsWith("sav") ? "10.00" : "100.00");
        }
    }

    @Test
    void newSubscriptionsAreLeftOutForTwoWorkingDaysAfterTheirInclusion() {
        TestFund fund = fund("sber-index", Cases.share() + ",900000");
        fund.applications("1,PURCHASE,2021-05-24,NOMINEE,N-1,OFFICE,,DEALER").ok();
        fund.load(Statement.transit().credit("1", "2021-05-24", "1000000.00", TestFund.DEALER_INN, "Заявка 1"))
                .ok();
        fund.closeThrough("2021-05-26");
        assertThat(finding(fund, RULE, "BANK", "share")).isEqualTo("5.00");
        fund.closeDay();
        assertThat(finding(fund, RULE, "BANK", "share")).isEqualTo("55.00");
    }

    @Test
    void receiptsFundsAndDerivativesCountAsWhatTheyStandFor() {
        String issuer = party("COMPANY");
        String share = security("SHARE", issuer);
        String underlying = "underlying=" + share;
        String unit = security("FUND_UNIT", party("COMPANY"));
        Cases.table(
                "fund-compositions",
                "instrument,date,issuer,weight",
                unit + ",2021-04-30," + issuer + ",25",
                unit + ",2021-04-30,FIRM,75");
        String index = TestFund.unique("IX");
        Cases.table(
                "index-members",
                "index,date,instrument,weight",
                index + ",2021-03-19," + share + ",10",
                index + ",2021-03-19," + Cases.share() + ",90");
        TestFund fund = fund(
                "raiffeisen-metals",
                share + ",50000",
                unit + ",80000",
                profiled(security("DEPOSITARY_RECEIPT", "BANK"), "underlyingKind=INSTRUMENT", underlying) + ",30000",
                "-" + profiled(security("FUTURE", "BANK"), "underlyingKind=INDEX", "underlying=" + index) + ",70000",
                profiled(
                                security("OPTION", "BANK"),
                                "underlyingKind=INSTRUMENT",
                                underlying,
                                "optionRight=PUT",
                                "lotSize=10")
                        + ",400");
        // 50 000 held, a quarter of 80 000, 30 000 of receipts, a tenth of 70 000, less the 4000 that the puts would
        // sell.
        assertThat(finding(fund, RULE, issuer, "amount", "status")).isEqualTo("103000.00 OK");
    }

    @Test
    void aUnitWithNoCompositionCountsAgainstItsIssuerAndIsNamedUnlessItIsDiversified() {
        String manager = party("COMPANY");
        String unit = security("FUND_UNIT", manager);
        TestFund fund = fund("raiffeisen-metals", unit + ",160000");
        assertThat(finding(fund, RULE, manager, "share", "status")).isEqualTo("16.00 BREACHED");
        assertThat(finding(fund, RULE, "asset:" + unit, "status", "breached", "note"))
                .startsWith("UNCHECKED - no fresh composition of " + unit);
        profiled(unit, "diversified=YES");
        assertThat(status(fund, RULE, manager) + status(fund, RULE, "asset:" + unit))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"50000,OK", "50001,UNCHECKED"})
    void aFutureOnNobodyKnowsWhatLeavesInDoubtWhomeverItCouldTakePastTheLimit(String contracts, String expected) {
        String issuer = party("COMPANY");
        TestFund fund = fund(
                "raiffeisen-metals",
                security("SHARE", issuer) + ",100000",
                "-" + security("FUTURE", "BANK") + "," + contracts);
        assertThat(finding(fund, RULE, issuer, "share", "status")).isEqualTo("10.00 " + expected);
    }

    @ParameterizedTest
    @CsvSource({"2021-04-23,BREACHED", "2021-04-24,NOT_APPLIED"})
    void rencapsLimitWaitsAMonthAfterFormation(String formed, String expected) {
        assertThat(status(Cases.filled(new TestFund(Rulebooks.withoutFees("rencap-high-yield")), formed), RULE, "BANK"))
                .isEqualTo(expected);
    }

    @Test
    void aDatedThresholdHoldsFromItsDay() {
        String issuer = party("COMPANY");
        TestFund fund = fund(
                Rulebooks.withoutFees("raiffeisen-metals")
                        .replaceFirst("percent: 15\n", "percent: 15\n      then: [{from: 2021-05-25, percent: 12}]\n"),
                security("SHARE", issuer) + ",130000");
        assertThat(finding(fund, RULE, issuer, "limit", "status")).isEqualTo("15.00 OK");
        fund.closeDay();
        assertThat(finding(fund, RULE, issuer, "limit", "status")).isEqualTo("12.00 BREACHED");
    }

    @ParameterizedTest
    @CsvSource({
        "raiffeisen-metals,2021-05-24,NOT_APPLIED,NOT_APPLIED",
        "raiffeisen-metals,2021-05-25,BREACHED,OK",
        "savvinskie-palaty,2021-05-24,BREACHED,OK",
        "savvinskie-palaty,2021-05-21,NOT_APPLIED,OK"
    })
    void groundsForTerminationStopTheLimitsThatTheRulesName(
            String rulebook, String grounds, String entity, String leverage) {
        TestFund fund = fund(rulebook);
        OPERATOR.send("PUT", fund.path + "/termination", Map.of("date", grounds, "grounds", "Решение"))
                .ok();
        assertThat(List.of(status(fund, RULE, "BANK"), status(fund, "LEVERAGE", ""), status(fund, "LOANS", "")))
                .containsExactly(entity, leverage, "OK");
    }
}
