package ru.pifos.restatements;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Unless a test says otherwise, the fund has a million roubles and 10 000 shares at 100: a NAV of two million, and a threshold of 2000. */
class DayErrorsTest {
    private static final String LIST = "restatements/errors";
    private static final String INVOICES = "number,supplier,date,item,amount,vat";

    private final String share = TestFund.instrument("SHARE", "RUB");

    @Test
    void pricesLoadedLateAreListedUntilTheDayIsRestated() {
        TestFund.quote(share, "2021-05-24,100");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.closeDay();

        TestFund.quote(share, "2021-05-25,103.25", "2021-05-26,103.25", "2021-05-27,103.25");

        // 32 500 of 2 032 500.
        assertThat(fund.rows(LIST, "startsOn", "endsOn", "navError", "navShare", "material", "status"))
                .containsExactly("2021-05-25 2021-05-25 32500.00 1.599 true OPEN");
        fund.closeDay();
        assertThat(Api.row(fund.closeDay(), "warnings")).contains(share + ": exchange prices", "32,500.00");

        JsonNode made = restate(fund, "2021-05-25");
        assertThat(fund.rows(LIST, "status")).containsExactly("OPEN");
        approve(made);
        assertThat(fund.rows(LIST, "status", "restatementId")).containsExactly("RESTATED " + Api.row(made, "id"));
        assertThat(Api.row(fund.closeDay(), "warnings")).doesNotContain("exchange prices");
    }

    @Test
    void aCorrectedPriceOfASecuritySoldSinceIsListed() {
        TestFund fund = approvedThrough25May();
        fund.trades("1,2021-05-26,2021-05-26,SELL," + share + ",10000,1000000,0,BROKER-1")
                .ok();
        fund.closeThrough("2021-05-27");

        TestFund.quote(share, "2021-05-25,99");

        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 -10000.00 OPEN");
    }

    @Test
    void aChangeThatMovesNoValueIsNotListed() {
        TestFund fund = approvedThrough25May();

        TestFund.quote(share, "2021-05-21,97", "2021-05-26,120");
        TestFund.quote(TestFund.instrument("SHARE", "RUB"), "2021-05-25,5");

        assertThat(errors(fund)).isEmpty();
    }

    @Test
    void anErrorFollowsItsDataAndGoesWhenTheImportIsUndone() {
        TestFund fund = approvedThrough25May();
        TestFund.quote(share, "2021-05-25,100.05");
        dismiss(fund, fund.lastId(LIST)).ok();

        JsonNode again = TestFund.shared(
                        "prices",
                        share,
                        "SECID,BOARDID,NUMTRADES,VALUE,TRADEDATE,LEGALCLOSEPRICE",
                        "*,MAIN,50,900000,2021-05-25,102")
                .ok();
        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 20000.00 OPEN");

        OPERATOR.post("/uploads/" + again.get("id") + "/undo").ok();
        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 500.00 OPEN");

        TestFund.quote(share, "2021-05-25,100");
        assertThat(fund.rows(LIST, "status")).containsExactly("CLEARED");
    }

    @Test
    void aLateRateIsOneErrorOverAllThatItValues() {
        String foreign = TestFund.instrument("SHARE", "SEK");
        TestFund.shared("rates", "", "date,code,rate", "2021-05-24,SEK,8").ok();
        TestFund.quote(foreign, "2021-05-24,10", "2021-05-25,10");
        TestFund described = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));
        described.brokerAccount("BROKER-SEK", "SEK");
        TestFund fund = described.create().opened(foreign + ",1000,", "BROKER-SEK,5000,");
        fund.closeDay();

        TestFund.shared("rates", "", "date,code,rate", "2021-05-25,SEK,8.5").ok();

        assertThat(fund.rows(LIST, "navError", "itemError")).containsExactly("7500.00 5000.00");
        assertThat(fund.rows(LIST, "cause").get(0)).startsWith("SEK: rate");
    }

    @Test
    void eachLateFactHasItsOwnSizeAndLookingBooksNothing() {
        TestFund fund = approvedThrough25May();
        fund.trades("7,2021-05-25,2021-05-27,BUY," + share + ",100,9900,10,BROKER-1")
                .ok();
        fund.table("invoices", INVOICES, "1,BANK,2021-05-24,BANKING,1500,0").ok();
        TestFund.shared(
                        "corporate-actions",
                        share,
                        "instrument,kind,date,amount,currency",
                        "*,DIVIDEND,2021-05-25,2,RUB")
                .ok();

        // The purchase is worth 100 more than its price, less 10 of commission.
        List<String> expected = List.of(
                "2021-05-24 2021-05-25 -1500.00 OPEN",
                "2021-05-25 2021-05-25 90.00 OPEN",
                "2021-05-25 2021-05-25 20000.00 OPEN");
        assertThat(errors(fund)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(fund.rows("receivables", "amount")).isEmpty();

        fund.closeThrough("2021-05-27");
        assertThat(errors(fund)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(Api.rows(
                        restate(fund, "2021-05-24")
                                .get("days")
                                .valueStream()
                                .limit(2)
                                .toList(),
                        "nav"))
                .containsExactly("1998500.00", "2018590.00");
    }

    @Test
    void aCorrectedBillIsOffByItsDifferenceAndAnUndoneOneByNothing() {
        TestFund fund = TestFund.running();
        fund.table("invoices", INVOICES, "1,BANK,2021-05-25,BANKING,100,0").ok();
        fund.closeDay();

        fund.table("invoices", INVOICES, "1,BANK,2021-05-25,BANKING,130,0").held();
        long corrected = Pifos.jdbc()
                .sql("select max(id) from uploaded_file where fund = ?")
                .param(fund.code)
                .query(Long.class)
                .single();
        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 -30.00 OPEN");

        OPERATOR.post("/uploads/" + corrected + "/undo").ok();
        assertThat(fund.rows(LIST, "status")).containsExactly("CLEARED");
    }

    @Test
    void aLateStatementLineIsListed() {
        TestFund fund = TestFund.running();
        fund.table("invoices", INVOICES, "1,BANK,2021-05-25,BANKING,5000,0").ok();
        fund.closeThrough("2021-05-26");

        ClosedFunds.payAll(fund, "2021-05-26");

        assertThat(fund.rows(LIST, "startsOn", "navError", "navShare", "material"))
                .containsExactly("2021-05-26 0.00 0.5025 true");
    }

    @Test
    void aLateSplitIsListed() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,50");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.closeDay();

        TestFund.shared(
                        "corporate-actions",
                        share,
                        "instrument,kind,date,old_count,new_count",
                        "*,SPLIT,2021-05-25,1,2")
                .ok();

        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 500000.00 OPEN");
    }

    @Test
    void aLateTradeWithNoPriceHasNoSizeUntilItGetsOne() {
        TestFund fund = TestFund.running();
        fund.closeDay();
        fund.trades("7,2021-05-25,2021-05-27,BUY," + share + ",1,100,0,BROKER-1")
                .ok();
        assertThat(fund.rows(LIST, "unvalued", "material")).containsExactly("true true");

        TestFund.quote(share, "2021-05-25,100");

        assertThat(fund.rows(LIST, "unvalued", "material", "itemError").get(0)).matches("false false -?100.00");
    }

    @Test
    void aLateAppraisalIsListed() {
        TestFund fund = ClosedFunds.withHolders(ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)));
        ClosedFunds.building(fund, "ЗД", "");
        ClosedFunds.enter(
                        fund,
                        "property-deals",
                        "number=1;kind=OPENING;property=ЗД;signedOn=2015-01-01;date=2015-01-01;amount=1")
                .ok();
        ClosedFunds.appraise(fund, "ЗД,2021-05-24,5000000").ok();
        fund.closeThrough("2021-05-31");

        ClosedFunds.appraise(fund, "ЗД,2021-05-28,6000000").ok();

        assertThat(fund.rows(LIST, "startsOn", "navError", "navShare")).containsExactly("2021-05-31 1000000.00 6.25");
    }

    @Test
    void aManualPriceIsListedOnceItIsApproved() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .create()
                .withMillion();
        fund.positions(TestFund.SETTLEMENT + ",1000000", share + ",10").ok();
        approve(manualPrice(fund, "2021-05-24,90"));
        fund.closeThrough("2021-05-25");

        JsonNode asked = manualPrice(fund, "2021-05-25,80");
        assertThat(errors(fund)).isEmpty();
        approve(asked);

        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 -100.00 OPEN");
    }

    @Test
    void aLateProvidersContractIsListedWithWhatItTakesOffTheReserve() {
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
        fund.closeDay();

        fund.table("provider-contracts", "number,provider,starts_on,percent,yearly", "1,DEPOSITORY,2021-01-01,0.35,0")
                .ok();

        // 14.17 by contract, for 42.50 at the ceiling.
        assertThat(errors(fund)).containsExactly("2021-05-24 2021-05-24 28.33 OPEN");
    }

    @Test
    void manyLateFactsOfOneDayAreOneError() {
        TestFund fund = TestFund.running();
        fund.table(
                        "invoices",
                        INVOICES,
                        IntStream.rangeClosed(1, 21)
                                .mapToObj(n -> n + ",BANK,2021-05-24,BANKING,10,0")
                                .toArray(String[]::new))
                .ok();

        assertThat(errors(fund)).containsExactly("2021-05-24 2021-05-24 -210.00 OPEN");
    }

    @Test
    void aRestatementSettlesOnlyTheDaysThatItCovers() {
        TestFund fund = approvedThrough25May();
        TestFund.quote(share, "2021-05-24,101", "2021-05-25,102");
        assertThat(errors(fund)).containsExactly("2021-05-24 2021-05-25 20000.00 OPEN");

        approve(restate(fund, "2021-05-25"));

        assertThat(errors(fund)).containsExactly("2021-05-24 2021-05-24 10000.00 OPEN");
    }

    @Test
    void whatAnImmaterialRestatementTookInIsNotListedAgain() {
        TestFund fund = approvedThrough25May();
        fund.table("invoices", INVOICES, "1,BANK,2021-05-25,BANKING,15,0").ok();
        restate(fund, "2021-05-25");
        fund.closeDay();

        TestFund.quote(share, "2021-05-24,100.01");

        assertThat(errors(fund))
                .containsExactly("2021-05-25 2021-05-25 -15.00 RESTATED", "2021-05-24 2021-05-24 100.00 OPEN");
    }

    @Test
    void aDismissalHasAReasonAndAWayBack() {
        TestFund fund = approvedThrough25May();
        TestFund.quote(share, "2021-05-25,100.1");
        String id = fund.lastId(LIST);
        String path = fund.path + "/" + LIST;
        OPERATOR.post(path + "/dismissal", Map.of("errors", List.of(id))).refused(422, "INVALID_INPUT");
        OPERATOR.post(path + "/dismissal", Map.of("errors", List.of(), "reason", "Все"))
                .refused(422, "INVALID_INPUT");
        assertThat(dismiss(TestFund.running(), id).status()).isEqualTo(404);

        dismiss(fund, id).ok();
        assertThat(fund.rows(LIST, "status", "reason")).containsExactly("DISMISSED Мелочь");
        dismiss(fund, id).refused(409, "NOT_OPEN");

        OPERATOR.post(path + "/" + id + "/reopening").ok();
        assertThat(fund.rows(LIST + "?status=OPEN", "id")).containsExactly(id);
        OPERATOR.post(path + "/" + id + "/reopening").refused(409, "NOT_DISMISSED");
    }

    @Test
    void aMaterialErrorIsDismissedOnlyWithASecondPersonAndOnlyAtTheSizeThatTheySaw() {
        TestFund fund = approvedThrough25May();
        TestFund.quote(share, "2021-05-25,101");
        String id = fund.lastId(LIST);
        JsonNode first = dismiss(fund, id).ok().at("/items/0");
        assertThat(Api.row(first, "status")).isEqualTo("PENDING");

        TestFund.quote(share, "2021-05-25,105");
        assertThat(fund.rows(LIST, "status")).containsExactly("OPEN");
        CONTROLLER.post("/approvals/" + Api.row(first, "approvalId")).refused(409, "NOT_PENDING");

        approve(dismiss(fund, id).ok().at("/items/0"));
        assertThat(errors(fund)).containsExactly("2021-05-25 2021-05-25 50000.00 DISMISSED");
    }

    @Test
    void smallErrorsThatAreMaterialTogetherNeedASecondPersonToo() {
        TestFund fund = approvedThrough25May();
        fund.table("invoices", INVOICES, "1,BANK,2021-05-25,BANKING,1200,0", "2,BANK,2021-05-25,BANKING,1200,0")
                .ok();

        fund.rows(LIST, "id").forEach(id -> dismiss(fund, id).ok());

        assertThat(fund.rows(LIST, "material", "status")).containsExactly("false DISMISSED", "false PENDING");
    }

    private TestFund approvedThrough25May() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,100");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.closeDay();
        return fund;
    }

    private JsonNode manualPrice(TestFund fund, String dateAndPrice) {
        fund.table(
                        "manual-prices",
                        "instrument,date,price,origin,ground",
                        share + "," + dateAndPrice + ",APPRAISER,Отчёт")
                .ok();
        String document = fund.path + "/manual-prices/" + fund.lastId("records/manual-prices") + "/document";
        return OPERATOR.send("PUT", document, "application/octet-stream", new byte[] {1}, "en")
                .ok();
    }

    private static List<String> errors(TestFund fund) {
        return fund.rows(LIST, "startsOn", "endsOn", "navError", "status");
    }

    private static Api.Reply dismiss(TestFund fund, String id) {
        return OPERATOR.post(fund.path + "/" + LIST + "/dismissal", Map.of("errors", List.of(id), "reason", "Мелочь"));
    }

    private static JsonNode restate(TestFund fund, String from) {
        return OPERATOR.post(fund.path + "/restatements", fields("reason=Ошибка;startsOn=" + from))
                .ok();
    }

    private static void approve(JsonNode asked) {
        CONTROLLER.post("/approvals/" + Api.row(asked, "approvalId")).ok();
    }
}
