package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.limits.Cases.check;
import static ru.pifos.limits.Cases.finding;
import static ru.pifos.limits.Cases.findings;
import static ru.pifos.limits.Cases.party;
import static ru.pifos.limits.Cases.profiled;
import static ru.pifos.limits.Cases.security;
import static ru.pifos.limits.Cases.status;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The fund holds 1000 federal bonds, which every declaration but the index fund's allows. {@code INSURER} owns the manager. */
class ForbiddenDealsTest {
    private final String state = party("FEDERAL_GOVERNMENT");
    private final String bond = profiled(security("BOND", state), "digitalCurrency=NO");

    @ParameterizedTest
    @CsvSource({
        "raiffeisen-metals,INSURER,true",
        "raiffeisen-metals,MANAGER,true",
        "raiffeisen-metals,DEPOSITORY,true",
        "raiffeisen-metals,ANNA,false",
        "raiffeisen-metals,FIRM,false",
        "savvinskie-palaty,ANNA,true",
        "savvinskie-palaty,BORIS,false",
        "rvm-megapolis,NOMINEE,true"
    })
    void someMayNotBeDealtWithByName(String rulebook, String counterparty, boolean barred) {
        assertThat(deals(check(running(rulebook), "BUY", bond, "10", "counterparty", counterparty, "addressed", true)))
                .isEqualTo(barred ? List.of("DEAL_COUNTERPARTY BREACHED") : List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "savvinskie-palaty,AUDITOR,true",
        "savvinskie-palaty,APPRAISER,true",
        "rvm-megapolis,AUDITOR,false",
        "rencap-high-yield,AUDITOR,false",
        "raiffeisen-metals,REGISTRAR,false"
    })
    void eachFundNamesItsOwnProviders(String rulebook, String role, boolean barred) {
        TestFund fund = running(rulebook);
        Pifos.OPERATOR
                .post(fund.path + "/roles", Map.of("role", role, "party", "FIRM"))
                .ok();
        assertThat(deals(check(fund, "BUY", bond, "10", "counterparty", "FIRM", "consented", true)))
                .hasSize(barred ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "INSURER,quotationList=NO,BREACHED",
        "INSURER,quotationList=YES,",
        "INSURER,coupon=FIXED,UNCHECKED",
        "DEPOSITORY,quotationList=NO,BREACHED",
        "MANAGER,quotationList=YES,BREACHED"
    })
    void aRelatedIssuersSecurityMustBeOnAQuotationList(String issuer, String profile, String expected) {
        assertThat(deals(
                        check(running("raiffeisen-metals"), "BUY", profiled(security("SHARE", issuer), profile), "10")))
                .isEqualTo(expected == null ? List.of() : List.of("DEAL_ISSUER " + expected));
    }

    @Test
    void withNoListOfAffiliatesNothingPassesAndTheManagersOtherFundIsBarredOnceListed() {
        String manager = party("COMPANY");
        String other = party("COMPANY");
        TestFund fund = Cases.filled(
                new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                        .with("roles", List.of(Map.of("role", "MANAGER", "party", manager))),
                "2021-01-11");
        fund.closeDay();
        JsonNode blind = check(fund, "BUY", bond, "10");
        assertThat(Api.row(blind, "allowed", "verdict", "findings/0/note"))
                .startsWith("false UNCHECKED no list of the manager’s affiliates");
        Cases.table(
                "affiliates",
                "party,manager,starts_on,tie",
                other + "," + manager + ",2021-01-01,MANAGED",
                "INSURER," + manager + ",2021-01-01,PARTICIPANT");
        assertThat(Api.row(check(fund, "BUY", bond, "10"), "verdict", "findings/0/note"))
                .startsWith("UNCHECKED")
                .contains("the depository", "the auditor");
        Stream.of("DEPOSITORY", "REGISTRAR", "AUDITOR")
                .forEach(role -> Pifos.OPERATOR
                        .post(fund.path + "/roles", Map.of("role", role, "party", "DEPOSITORY"))
                        .ok());
        assertThat(Api.row(check(fund, "BUY", bond, "10"), "allowed")).isEqualTo("true");
        assertThat(findings(
                        check(fund, "BUY", bond, "10", "counterparty", other, "consented", true), "rule", "clauses"))
                .containsExactly("DEAL_COUNTERPARTY 28,29");
    }

    @Test
    void executedTradesAreBookedAndFlagged() {
        TestFund fund = running("raiffeisen-metals");
        fund.table(
                        "consents",
                        "deal,number,date,document",
                        IntStream.rangeClosed(1, 5)
                                .mapToObj(number ->
                                        "TRADE," + number + (number == 5 ? ",2021-05-26" : ",2021-05-25") + ",№ 1")
                                .toArray(String[]::new))
                .ok();
        fund.table(
                        "trades",
                        Cases.OFF_EXCHANGE,
                        Stream.of(
                                        "1,SELL,*,10,10,FIRM,,",
                                        "2,SELL,*,10,0,FIRM,,",
                                        "3,BUY,*,20,20,FIRM,,true",
                                        "4,SELL,*,1001,1001,FIRM,,",
                                        "5,BUY,*,1,1,FIRM,,",
                                        "6,BUY,*,1,1,FIRM,,",
                                        "7,SELL,*,5,5,,,")
                                .map(row -> row.replaceFirst(",", ",2021-05-25,2021-05-26,")
                                        .replaceFirst("(\\*,\\d+,\\d+)", "$1,0,BROKER-1")
                                        .replace("*", bond))
                                .toArray(String[]::new))
                .ok();
        fund.closeDay();
        assertThat(fund.rows("limits", "rule", "subject", "status"))
                .filteredOn(row -> row.startsWith("DEAL_"))
                .containsExactly(
                        "DEAL_GIFT trade:2 BREACHED",
                        "DEAL_PLEDGED trade:3 BREACHED",
                        "DEAL_UNCOVERED trade:4 BREACHED",
                        "DEAL_CONSENT trade:5 BREACHED",
                        "DEAL_CONSENT trade:6 BREACHED",
                        "DEAL_UNCOVERED trade:7 NEAR");
        assertThat(fund.rows("trades", "status", "flagged"))
                .containsExactly(
                        "UNSETTLED false",
                        "UNSETTLED true",
                        "UNSETTLED true",
                        "UNSETTLED true",
                        "UNSETTLED true",
                        "UNSETTLED true",
                        "UNSETTLED false");
    }

    @Test
    void aTradeBeforeFormationIsTakenAndFlagged() {
        TestFund fund = Cases.fund("sber-index");
        fund.trades(
                        "1,2020-12-30,2020-12-30,BUY," + bond + ",1,1,0,BROKER-1",
                        "2,2021-01-11,2021-01-11,SELL," + bond + ",1,1,0,BROKER-1")
                .ok();
        assertThat(finding(fund, "DEAL_BEFORE_FORMATION", "trade:1", "status", "clauses")
                        + status(fund, "DEAL_BEFORE_FORMATION", "trade:2"))
                .isEqualTo("BREACHED 28");
    }

    @ParameterizedTest
    @CsvSource({"101,2021-11-25,", "101,2021-11-26,BREACHED", "100,2021-11-25,BREACHED"})
    void aLoanIsOnlyForRedemptionsThatCashCannotMeetAndForSixMonths(String units, String ends, String expected) {
        TestFund fund = Cases.fund("sber-index", Cases.share() + ",900000");
        fund.applications("1,REDEMPTION,2021-05-24,NOMINEE,N-1,OFFICE," + units + ",DEALER")
                .ok();
        fund.closeDay();
        fund.table("contracts", Cases.CONTRACTS, "L,LOAN,BANK,BROKER-1,2021-05-25," + ends + ",1000,9,,,,,,")
                .ok();
        assertThat(status(fund, "DEAL_LOAN", "contract:L")).isEqualTo(Objects.toString(expected, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | REVERSE_REPO | 2021-06-24 | YES,YES |
            raiffeisen-metals | REVERSE_REPO | 2021-06-25 | YES,YES | BREACHED
            raiffeisen-metals | REVERSE_REPO | 2021-06-01 | NO,YES  | BREACHED
            raiffeisen-metals | REVERSE_REPO | 2021-06-01 | YES,    | UNCHECKED
            raiffeisen-metals | REPO         | 2021-06-01 | YES,YES | BREACHED
            rencap-high-yield | REPO         | 2021-09-01 | NO,YES  |
            rencap-high-yield | REPO         | 2021-09-01 | YES,NO  | BREACHED
            sber-index        | REVERSE_REPO | 2021-06-01 | YES,YES | BREACHED
            savvinskie-palaty | REVERSE_REPO | 2021-06-01 | YES,YES | BREACHED
            rvm-megapolis     | REVERSE_REPO | 2021-06-01 | YES,YES |
            """)
    void aRepoMustMeetItsFundsConditions(String rulebook, String kind, String ends, String terms, String expected) {
        Cases.table("party-profiles", "party,date,country", state + ",2020-01-01,RU");
        TestFund fund = running(rulebook);
        fund.table(
                        "contracts",
                        Cases.CONTRACTS,
                        "R," + kind + ",FIRM,BROKER-1,2021-05-25," + ends + ",100,5," + bond + ",110,," + terms
                                + ",YES")
                .ok();
        assertThat(status(fund, "DEAL_REPO", "contract:R")).isEqualTo(Objects.toString(expected, ""));
    }

    @Test
    void aPreEmptiveRightLetsRaiffeisenBuyARelatedIssuersShares() {
        String share = profiled(security("SHARE", "INSURER"), "quotationList=NO");
        TestFund fund = running("raiffeisen-metals");
        fund.table("asset-marks", "asset,mark,starts_on", share + ",PRE_EMPTIVE,2021-05-25")
                .ok();
        assertThat(deals(check(fund, "BUY", share, "10"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"REPO,400,600,", "REPO,400,601,DEAL_UNCOVERED", "REVERSE_REPO,400,1001,DEAL_REPO DEAL_UNCOVERED"})
    void securitiesInARepoAreNotTheFundsToSell(String kind, String pieces, String sold, String expected) {
        TestFund fund = Cases.fund("raiffeisen-metals", bond + ",1000");
        fund.table(
                        "contracts",
                        Cases.CONTRACTS,
                        "R," + kind + ",FIRM,BROKER-1,2021-05-20,2021-06-10,100,5," + bond + "," + pieces
                                + ",,YES,YES,")
                .ok();
        fund.closeDay();
        assertThat(String.join(" ", deals(check(fund, "SELL", bond, sold, "counterparty", "FIRM", "consented", true)))
                        .replace(" BREACHED", ""))
                .isEqualTo(Objects.toString(expected, ""));
    }

    private TestFund running(String rulebook) {
        TestFund fund = Cases.fund(rulebook, bond + ",1000");
        fund.closeDay();
        return fund;
    }

    private static List<String> deals(JsonNode reply) {
        return findings(reply, "rule", "status").stream()
                .filter(finding -> finding.startsWith("DEAL_"))
                .toList();
    }
}
