package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.ANNA_INN;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.DEALER_INN;
import static ru.pifos.support.TestFund.FIRM_INN;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class DealingTest {

    @ParameterizedTest
    @CsvSource({
        "BORIS,OFFICE,15000.00,ISSUED", "BORIS,OFFICE,14999.99,TO_RETURN",
        "BORIS,AGENT,50000.00,ISSUED", "BORIS,POST,49999.99,TO_RETURN",
        "FIRM,OFFICE,10000000.00,ISSUED", "FIRM,AGENT,9999999.99,TO_RETURN",
        "ANNA,AGENT,10000.00,ISSUED", "ANNA,OFFICE,9999.99,TO_RETURN"
    })
    void theMinimumDependsOnWhoPaysAndHow(String party, String channel, String amount, String status) {
        TestFund fund = TestFund.running();
        fund.applications("П-1,PURCHASE,2021-05-25,%s,NEW-1,%s,,".formatted(party, channel))
                .ok();
        fund.load(Statement.transit()
                        .credit(
                                "1",
                                "2021-05-25",
                                amount,
                                Map.of("ANNA", ANNA_INN, "BORIS", BORIS_INN, "FIRM", FIRM_INN)
                                        .get(party),
                                "П-1"))
                .ok();

        fund.closeDay();

        assertThat(fund.rows("receipts", "status", "clauses"))
                .containsExactly(status.equals("ISSUED") ? status : "TO_RETURN 55,57");
    }

    @Test
    void aLaterPaymentHasTheLowerMinimumOnlyOnceOneWasAccepted() {
        TestFund fund = TestFund.running();
        fund.applications("П-1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "14000", BORIS_INN, "П-1")
                        .credit("2", "2021-05-25", "10000", BORIS_INN, "П-1")
                        .credit("3", "2021-05-25", "15000", BORIS_INN, "П-1")
                        .credit("4", "2021-05-25", "10000", BORIS_INN, "П-1"))
                .ok();

        fund.closeDay();

        assertThat(fund.rows("receipts", "status")).containsExactly("TO_RETURN", "TO_RETURN", "ISSUED", "ISSUED");
        assertThat(fund.rows("payments", "kind", "amount", "due"))
                .containsExactly("RETURN 14000.00 2021-06-01", "RETURN 10000.00 2021-06-01", "TRANSFER 25000.00 -");
    }

    @Test
    void moneyWaitsForItsApplicationAndASaturdaysGetsMondaysValue() {
        TestFund fund = TestFund.running();
        fund.load(Statement.transit().credit("1", "2021-05-25", "20000", BORIS_INN, "за паи"))
                .ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED");
        fund.applications("П-1,PURCHASE,2021-05-29,BORIS,B-1,OFFICE,,").ok();

        assertThat(Api.row(fund.closeThrough("2021-05-28"), "assets")).isEqualTo("1000000.00");
        assertThat(fund.dealt()).isEmpty();

        fund.closeDay();
        assertThat(fund.dealt()).containsExactly("2021-06-01 ISSUE П-1 20.00000 20000.00 0.00");
        assertThat(fund.rows("register/balances?date=2021-05-31", "account")).containsExactly("A-1", "N-1");
        assertThat(fund.rows("register/balances?date=2021-06-01", "account", "units"))
                .contains("B-1 20.00000");
    }

    @Test
    void onlyWhatIsCertainIsMatched() {
        TestFund fund = TestFund.running();
        fund.applications(
                        "П-1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,",
                        "П-2,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,",
                        "П-3,PURCHASE,2021-05-25,ANNA,A-1,OFFICE,,",
                        "П-4,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,FIRM")
                .ok();

        fund.load(Statement.transit()
                        .credit("by-inn", "2021-05-26", "20000", BORIS_INN, "за паи")
                        .credit("two-live", "2021-05-27", "20000", BORIS_INN, "за паи")
                        .credit("not-his", "2021-05-25", "20000", BORIS_INN, "заявка П-3")
                        .credit("two-named", "2021-05-27", "20000", BORIS_INN, "заявки П-1 и П-2")
                        .credit("client", "2021-05-25", "20000", FIRM_INN, "заявка п 4")
                        .credit("no-inn", "2021-05-25", "20000", "0", "заявка П-4"))
                .ok();

        assertThat(fund.rows("receipts", "reference", "application"))
                .containsExactly("by-inn П-1", "two-live -", "not-his -", "two-named -", "client П-4", "no-inn -");
    }

    @Test
    void staffMatchOrReturnTheRestAndSayWhy() {
        TestFund fund = TestFund.running();
        fund.applications("П-1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "20000", "", "за паи")
                        .credit("2", "2021-05-25", "30000", "", "ошибка"))
                .ok();
        List<String> ids = fund.rows("receipts", "id");
        String first = fund.path + "/receipts/" + ids.get(0) + "/resolution";

        assertThat(OPERATOR.post(first, Map.of("outcome", "MATCH", "application", "П-1"))
                        .refused(422, "INVALID_INPUT"))
                .startsWith("note:");
        OPERATOR.post(first + "?confirm=true", Map.of("outcome", "MATCH", "application", "П-1", "note", "письмо банка"))
                .ok();
        OPERATOR.post(
                        fund.path + "/receipts/" + ids.get(1) + "/resolution",
                        Map.of("outcome", "RETURN", "note", "нет заявки"))
                .ok();
        fund.closeDay();

        assertThat(fund.rows("receipts", "status")).containsExactly("ISSUED", "TO_RETURN");
        OPERATOR.post(first, Map.of("outcome", "RETURN", "note", "поздно")).refused(409, "ALREADY_DEALT");
    }

    @Test
    void moneyFromBeforeTheOpeningIsNeverIssuedTwiceByItself() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .with("formedOn", "2021-05-20")
                .create()
                .withMillion();
        fund.history("2021-05-20,1000000,1000").ok();
        assertThat(fund.applications(
                                "П-1,PURCHASE,2021-05-20,ANNA,A-1,OFFICE,,",
                                "Г-2,REDEMPTION,2021-05-21,ANNA,A-1,OFFICE,5,")
                        .counts())
                .containsExactly(1, 0, 1, 0);
        fund.load(Statement.transit()
                        .credit("old", "2021-05-21", "20000", ANNA_INN, "П-1")
                        .credit("new", "2021-05-24", "30000", ANNA_INN, "П-1"))
                .ok();

        fund.closeDay();
        assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED", "ISSUED");

        OPERATOR.post(
                        fund.path + "/receipts/" + fund.rows("receipts", "id").get(0) + "/resolution",
                        Map.of("outcome", "SETTLED_EARLIER", "note", "выдано 24 мая"))
                .ok();
        assertThat(List.of(fund.balance("TRANSIT_CASH"), fund.balance("TRANSIT_OWED")))
                .containsOnly("0.00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"sber-index | TO_RETURN 57,67,68", "rencap-high-yield | ISSUED"})
    void moneyAfterAOneDayWindowGoesBackUnlessTheFormServesLaterPayments(String rulebook, String outcome) {
        TestFund fund = TestFund.running(rulebook);
        fund.applications("П-1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER").ok();
        fund.load(Statement.transit().credit("1", "2021-05-26", "2000000", DEALER_INN, "П-1"))
                .ok();

        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("receipts", "status", "clauses")).containsExactly(outcome);
    }

    @Test
    void aMarkupIsALiabilityAndLeavesTheUnitValueAlone() {
        TestFund fund = TestFund.running("sber-index");
        fund.applications("П-1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "1000750", DEALER_INN, "П-1"))
                .ok();

        assertThat(Api.row(fund.closeThrough("2021-05-26"), "assets", "liabilities", "units", "unitValue"))
                .isEqualTo("2000750.00 750.00 2000.00000 1000.00");
    }

    @Test
    void twoRedemptionsShareOneBalanceAndAThirdFindsNothing() {
        TestFund fund = TestFund.running();
        fund.applications(
                        "1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,70,",
                        "2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,70,",
                        "3,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,70,",
                        "4,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,10,INSURER")
                .ok();

        assertThat(Api.row(fund.closeThrough("2021-05-26"), "liabilities", "units", "unitValue"))
                .isEqualTo("110000.00 890.00000 1000.00");

        assertThat(fund.dealt())
                .containsExactly(
                        "2021-05-26 REDEMPTION 1 70.00000 67900.00 2100.00",
                        "2021-05-26 REDEMPTION 2 30.00000 29100.00 900.00",
                        "2021-05-26 REDEMPTION 4 10.00000 10000.00 0.00");
        assertThat(fund.rows("applications", "status")).containsExactly("REDEEMED", "REDEEMED", "LAPSED", "REDEEMED");
        assertThat(fund.rows("deadlines", "subject", "due", "clauses")).contains("1 2021-06-09 78");
    }

    @ParameterizedTest
    @CsvSource({"raiffeisen-metals,1100.00", "sber-index,1000.00"})
    void aLateRedemptionIsDealtInTheOpenDayAtTheValueItsRulesName(String rulebook, String unitValue) {
        TestFund fund = TestFund.running(rulebook);
        String share = TestFund.instrument("SHARE", "RUB");
        fund.trades("1,2021-05-26,2021-05-26,BUY,%s,1000,100000,0,%s".formatted(share, TestFund.SETTLEMENT))
                .ok();
        OPERATOR.upload(
                        "/imports/prices",
                        "BOARDID,TRADEDATE,SECID,LEGALCLOSEPRICE\nMAIN,2021-05-26,%s,200\n".formatted(share))
                .ok();
        fund.closeThrough("2021-05-26");

        fund.applications("1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,10,DEALER")
                .ok();
        JsonNode day = fund.calculate().ok();

        assertThat(fund.rows("register/entries", "date", "unitValue")).endsWith("2021-05-27 " + unitValue);
        assertThat(Api.row(day, "warnings")).contains("belongs to the approved day 26.05.2021");
        assertThat(fund.rows("nav", "units")).containsOnly("1000.00000");
    }

    @Test
    void anEntryExplainsItselfInBothLanguages() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.closeDay();
        String why = fund.path + "/register/entries/"
                + fund.rows("register/entries", "id").get(2) + "/why";

        JsonNode english = OPERATOR.get(why).ok();
        assertThat(Api.row(english, "result", "clauses", "rulebook"))
                .isEqualTo("9,700.00 ₽ 71,74,75 raiffeisen-metals v1");
        assertThat(Api.rows(english.get("steps").valueStream().toList(), "label", "value"))
                .contains("Lot of 11.01.2021, held for 135 days 10.00000 units, discount 3%");
        assertThat(Api.row(OPERATOR.send("GET", why, "text/plain", null, null).ok(), "subject", "result"))
                .isEqualTo("Погашение паёв по заявке № 1 9 700,00 ₽");
    }

    @Test
    void moneyThatTheBankSentBackIsNeverIssued() {
        TestFund fund = TestFund.running();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "20000", BORIS_INN, "за паи")
                        .debit("2", "2021-05-26", "20000", BORIS_INN, "1", "Возврат"))
                .ok();
        fund.applications("П-1,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,").ok();

        assertThat(Api.row(fund.closeThrough("2021-05-28"), "assets")).isEqualTo("1000000.00");
        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED");
    }

    @Test
    void aNomineesOwnUnitsDoNotLowerItsClientsMinimumWhateverTheOrderOfLoading() {
        TestFund fund = TestFund.running();
        fund.applications("П-2,PURCHASE,2021-06-10,NOMINEE,N-2,OFFICE,,").ok();
        fund.applications("П-1,PURCHASE,2021-05-25,NOMINEE,N-2,OFFICE,,FIRM").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "1000000", FIRM_INN, "П-1"))
                .ok();

        fund.closeDay();

        assertThat(fund.rows("receipts", "status", "clauses")).containsExactly("TO_RETURN 55,57");
    }

    @Test
    void aLateStatementIsJudgedByTheHoldingOfItsOwnDay() {
        TestFund fund = TestFund.running();
        fund.applications("П-1,PURCHASE,2021-05-25,ANNA,A-1,OFFICE,,", "Г-2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,100,")
                .ok();
        fund.closeDay();

        fund.load(Statement.transit().credit("1", "2021-05-25", "12000", ANNA_INN, "П-1"))
                .ok();
        fund.calculate().ok();

        assertThat(fund.rows("receipts", "status")).containsExactly("ISSUED");
    }

    @Test
    void aFigureThatHappensToBeAnothersNumberDoesNotSpoilAMatch() {
        TestFund fund = TestFund.running();
        fund.applications(
                        "2,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,",
                        "25,PURCHASE,2021-05-25,ANNA,A-1,OFFICE,,",
                        "17,PURCHASE,2021-06-24,ANNA,A-1,OFFICE,,")
                .ok();

        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "20000", BORIS_INN, "по заявке 2 от 25 мая")
                        .credit("2", "2021-05-25", "20000", BORIS_INN, "по договору 17"))
                .ok();

        assertThat(fund.rows("receipts", "application")).containsExactly("2", "2");
    }

    @Test
    void paymentsWithinOneWindowCountAsOne() {
        TestFund fund = TestFund.running("sber-index");
        fund.applications("П-1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER").ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "900600", DEALER_INN, "П-1")
                        .credit("2", "2021-05-25", "600600", DEALER_INN, "П-1"))
                .ok();

        assertThat(Api.row(fund.closeThrough("2021-05-26"), "liabilities", "unitValue"))
                .isEqualTo("200.00 1000.00");
        assertThat(fund.dealt()).containsExactly("2021-05-26 ISSUE П-1 1501.00000 1501200.00 200.00");
    }
}
