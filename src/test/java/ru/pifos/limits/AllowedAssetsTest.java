package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.fund;
import static ru.pifos.limits.Cases.party;
import static ru.pifos.limits.Cases.profiled;
import static ru.pifos.limits.Cases.security;
import static ru.pifos.limits.Cases.status;

import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class AllowedAssetsTest {
    private static final String RULE = "ALLOWED_ASSETS";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | SHARE     | COMPANY            |    | exchange=XLON                                       | OK
            raiffeisen-metals | SHARE     | COMPANY            |    | coupon=FIXED                                        | OK
            raiffeisen-metals | SHARE     | COMPANY            |    | exchange=XSES                                       | BREACHED
            raiffeisen-metals | BOND      | REGION             |    | exchange=NONE                                       | BREACHED
            raiffeisen-metals | BOND      | FEDERAL_GOVERNMENT |    | exchange=NONE                                       | OK
            raiffeisen-metals | BOND      | FOREIGN_STATE      | KZ | exchange=NONE                                       | OK
            raiffeisen-metals | BOND      | FOREIGN_STATE      | QA | exchange=XLON                                       | BREACHED
            raiffeisen-metals | BOND      | FOREIGN_STATE      |    | exchange=XLON                                       | UNCHECKED
            raiffeisen-metals | FUND_UNIT | COMPANY            |    | fundKind=FOREIGN cfi=EUOISR                         | OK
            raiffeisen-metals | FUND_UNIT | COMPANY            |    | fundKind=FOREIGN cfi=CEOGLS                         | OK
            raiffeisen-metals | FUND_UNIT | COMPANY            |    | fundKind=FOREIGN cfi=CEOGRS                         | BREACHED
            raiffeisen-metals | FUND_UNIT | COMPANY            |    | fundKind=FOREIGN                                    | UNCHECKED
            raiffeisen-metals | FUND_UNIT | COMPANY            |    | fundKind=OTHER_MARKET qualifiedOnly=YES             | BREACHED
            raiffeisen-metals | FUTURE    | COMPANY            |    | underlyingKind=CURRENCY                             | OK
            raiffeisen-metals | FUTURE    | COMPANY            |    | underlyingKind=OTHER underlying=BRENT               | BREACHED
            sber-index        | BOND      | FEDERAL_GOVERNMENT |    | coupon=FIXED                                        | BREACHED
            sber-index        | FUTURE    | COMPANY            |    | underlyingKind=INDEX underlying=IMOEX               | OK
            sber-index        | FUTURE    | COMPANY            |    | underlyingKind=CURRENCY                             | BREACHED
            rencap-high-yield | BOND      | FOREIGN_STATE      | QA | exchange=NONE                                       | OK
            rencap-high-yield | BOND      | COMPANY            |    | qualifiedOnly=NO                                    | OK
            rencap-high-yield | BOND      | COMPANY            |    | qualifiedOnly=NO exchange=XLON                      | BREACHED
            rencap-high-yield | BOND      | COMPANY            |    | coupon=FIXED                                        | UNCHECKED
            savvinskie-palaty | BOND      | COMPANY            |    | coupon=FIXED                                        | BREACHED
            savvinskie-palaty | BOND      | FEDERAL_GOVERNMENT |    | coupon=FIXED                                        | OK
            rvm-megapolis     | BOND      | REGION             |    | coupon=FIXED                                        | BREACHED
            rvm-megapolis     | DEPOSIT_CERTIFICATE | COMPANY  | CN | coupon=FIXED                                        | BREACHED
            """)
    void anAssetIsAllowedByWhatItIs(
            String rulebook, String kind, String issuerKind, String country, String profile, String expected) {
        String issuer = party(issuerKind);
        if (country != null) {
            Cases.table("party-profiles", "party,date,country", issuer + ",2020-01-01," + country);
        }
        String code = profiled(security(kind, issuer), profile.split(" "));
        assertThat(status(fund(rulebook, code + ",1000"), RULE, expected.equals("OK") ? "" : "asset:" + code))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "raiffeisen-metals,6,",
        "raiffeisen-metals,7,",
        "raiffeisen-metals,8,BREACHED",
        "sber-index,8,BREACHED",
        "raiffeisen-metals,,UNCHECKED",
        "rencap-high-yield,30,"
    })
    void aDepositMustComeBackInSevenWorkingDays(String rulebook, String days, String expected) {
        TestFund fund = fund(rulebook);
        fund.table(
                        "contracts",
                        Cases.CONTRACTS,
                        "D,DEPOSIT,BANK,BROKER-1,2021-05-01,2021-08-24,100,0,,," + Objects.toString(days, "") + ",,,")
                .ok();
        assertThat(status(fund, RULE, "asset:D")).isEqualTo(Objects.toString(expected, ""));
    }

    @ParameterizedTest
    @CsvSource({
        "joins,2021-05-31,",
        "joins,2021-06-01,BREACHED",
        "leaves,2021-05-25,",
        "leaves,2021-05-17,NEAR",
        "leaves,2021-05-14,BREACHED"
    })
    void anIndexShareMayBeHeldFiveWorkingDaysEitherSideOfARebalance(String change, String date, String expected) {
        String share = Cases.share();
        String index = TestFund.unique("IX");
        boolean joins = change.equals("joins");
        Cases.table(
                "index-members",
                "index,date,instrument,weight",
                index + ",2021-03-19," + (joins ? "OTHER" : share) + ",100",
                index + "," + date + "," + (joins ? share : "OTHER") + ",100");
        assertThat(status(indexFund(index, share), RULE, "asset:" + share)).isEqualTo(Objects.toString(expected, ""));
    }

    @Test
    void aMissingStaleOrPartialIndexProvesNothing() {
        String share = Cases.share();
        String index = TestFund.unique("IX");
        TestFund fund = indexFund(index, share);
        Cases.table("index-members", "index,date,instrument,weight", index + ",2020-12-18," + share + ",100");
        assertThat(finding(fund, RULE, "asset:" + share, "status", "note"))
                .startsWith("UNCHECKED no fresh composition of " + index);
        Cases.table("index-members", "index,date,instrument,weight", index + ",2021-03-19,OTHER,40");
        assertThat(finding(fund, RULE, "asset:" + share, "status", "note"))
                .startsWith("UNCHECKED")
                .endsWith("its weights make 40%");
    }

    @ParameterizedTest
    @CsvSource({"1027700132195,", "1027700000008,BREACHED", "'',UNCHECKED"})
    void aQualifiedOnlyBondMustBeOfANamedIssuer(String ogrn, String expected) {
        String issuer = TestFund.unique("LP");
        Cases.table("parties", "code,kind,name,ogrn", issuer + ",COMPANY,Эмитент," + ogrn);
        String bond = profiled(security("BOND", issuer), "qualifiedOnly=YES");
        assertThat(status(fund("rencap-high-yield", bond + ",1000"), RULE, "asset:" + bond))
                .isEqualTo(Objects.toString(expected, ""));
    }

    static Stream<Arguments> classes() {
        return Cases.around("QUALIFIED_ONLY qualifiedOnly=YES 400000", "BY_RIGHTS exchange=NONE 50000");
    }

    @ParameterizedTest
    @MethodSource("classes")
    void rencapsClassesHaveTheirCeilings(String rule, String profile, String value, String expected) {
        String bond = profiled(security("BOND", party("COMPANY")), profile);
        TestFund fund = fund("rencap-high-yield", bond + "," + value);
        fund.table("asset-marks", "asset,mark,starts_on", bond + ",BY_RIGHTS,2021-05-20")
                .ok();
        assertThat(status(fund, rule, "")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"2021-04-25,NEAR", "2021-04-24,NEAR", "2021-04-23,BREACHED"})
    void whatCameByRightsMayBeHeldForAMonth(String received, String expected) {
        String share = profiled(Cases.share(), "exchange=NONE");
        TestFund fund = fund("rencap-high-yield", share + ",1000");
        fund.table("asset-marks", "asset,mark,starts_on", share + ",BY_RIGHTS," + received)
                .ok();
        assertThat(status(fund, RULE, "asset:" + share)).isEqualTo(expected);
    }

    @Test
    void aConversionGivesItsSharesByRights() {
        String bond = profiled(security("BOND", party("COMPANY")), "qualifiedOnly=NO");
        String share = profiled(Cases.share(), "exchange=NONE");
        TestFund fund = fund("rencap-high-yield", bond + ",60000");
        Cases.table(
                "corporate-actions",
                "instrument,kind,date,old_count,new_count,target",
                bond + ",CONVERSION,2021-05-25,1,1," + share);
        fund.closeDay();
        assertThat(finding(fund, "BY_RIGHTS", "", "share", "status")).isEqualTo("6.00 BREACHED");
    }

    @ParameterizedTest
    @CsvSource({"digitalCurrency=NO,OK", "digitalCurrency=YES,BREACHED", "coupon=FIXED,UNCHECKED"})
    void rvmMayHoldNotAKopeckTiedToDigitalCurrency(String profile, String expected) {
        assertThat(status(
                        fund(
                                "rvm-megapolis",
                                profiled(security("BOND", party("FEDERAL_GOVERNMENT")), profile) + ",0.01"),
                        "DIGITAL_CURRENCY",
                        ""))
                .isEqualTo(expected);
    }

    private static TestFund indexFund(String index, String share) {
        return fund(Rulebooks.withoutFees("sber-index").replace("IMOEX", index), share + ",1000");
    }
}
