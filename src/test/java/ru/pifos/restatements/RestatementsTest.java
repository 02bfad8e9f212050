package ru.pifos.restatements;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** Unless a test says otherwise, the fund has a million roubles and 10 000 shares truly worth 100 each: a NAV of two million, and a threshold of 2000. */
class RestatementsTest {
    private final String share = TestFund.instrument("SHARE", "RUB");

    @ParameterizedTest
    @CsvSource({
        "100.19,2001900.00,IMMATERIAL",
        "100.20,2002000.00,PENDING",
        "99.81,1998100.00,IMMATERIAL",
        "99.80,1998000.00,PENDING"
    })
    void theThresholdIsATenthOfAPercentOfTheCorrectNav(String wrong, String published, String status) {
        TestFund fund = mispriced(wrong);
        fund.closeThrough("2021-05-26");
        TestFund.quote(share, "2021-05-25,100");

        JsonNode made = restate(fund).ok();

        assertThat(Api.row(made, "status")).isEqualTo(status);
        assertThat(days(made, "date", "oldNav", "nav"))
                .containsExactly("2021-05-25 " + published + " 2000000.00", "2021-05-26 2000000.00 2000000.00");
        assertThat(fund.rows("nav?as=corrected", "nav")).containsExactly("2000000.00", published, "2000000.00");
    }

    @Test
    void underItALateBillGoesIntoTheOpenDayAndNobodyIsOwed() {
        TestFund fund = mispriced("100");
        deal(fund);
        fund.table("invoices", "number,supplier,date,item,amount,vat", "1,BANK,2021-05-25,BANKING,1500,0")
                .ok();

        JsonNode made = restate(fund).ok();
        JsonNode open = fund.closeDay();

        assertThat(Api.row(made, "status", "toHolders", "toFund")).isEqualTo("IMMATERIAL 0.00 0.00");
        assertThat(days(made, "oldNav", "nav")).containsExactly("2000000.00 1998500.00", "2190000.00 2188500.00");
        assertThat(fund.rows("nav?as=corrected", "nav"))
                .containsExactly("2000000.00", "2000000.00", "2190000.00", "2188500.00");
        assertThat(Api.row(open, "warnings")).contains("Restatement from 25.05.2021");
    }

    @Test
    void overItEveryDealAtTheWrongValueGetsALine() {
        TestFund fund = mispriced("110");
        deal(fund);
        String seal = Api.row(OPERATOR.get(fund.path + "/days/2021-05-25").ok(), "seal/hash");
        TestFund.quote(share, "2021-05-25,100");

        String here = approve(fund);

        // 210 000 bought 100 units at 2100 that were worth 2000, and ten units were redeemed at 2100.
        assertThat(fund.rows(here + "/damages", "account", "operation", "units", "difference", "loser", "owed"))
                .containsExactlyInAnyOrder(
                        "B-1 ISSUE 100.00000 10000.00 HOLDER 10000.00", "A-1 REDEMPTION 10.00000 1000.00 FUND 1000.00");
        assertThat(fund.rows("nav", "unitValue")).containsExactly("2000.00", "2100.00", "2008.26");
        assertThat(fund.rows("nav?as=corrected", "unitValue")).containsExactly("2000.00", "2000.00", "2008.26");
        assertThat(Api.row(OPERATOR.get(fund.path + "/days/2021-05-25").ok(), "seal/hash"))
                .isEqualTo(seal);
        assertThat(Api.row(OPERATOR.get(fund.path + "/" + here).ok(), "status", "intact"))
                .isEqualTo("APPROVED true");
        assertThat(fund.navOn("2021-05-27")).isEqualTo("2190000.00");
        assertThat(fund.rows("receivables", "debtor", "amount")).containsExactly("MANAGER 1000.00");

        assertThat(fund.deadlines("DAMAGES", "status")).containsExactly("OPEN");
        OPERATOR.post(fund.path + "/" + here + "/payment", fields("date=" + Pifos.TODAY.plusDays(1)))
                .refused(422, "INVALID_INPUT");
        OPERATOR.post(fund.path + "/" + here + "/payment", fields("date=2021-05-27"))
                .ok();
        OPERATOR.post(fund.path + "/" + here + "/payment/withdrawal", fields("reason=Ошибка"))
                .ok();
        assertThat(fund.deadlines("DAMAGES", "status")).containsExactly("OPEN");
        OPERATOR.post(fund.path + "/" + here + "/payment", fields("date=2021-05-28"))
                .ok();
        assertThat(fund.deadlines("DAMAGES", "status")).containsExactly("MET");
        assertThat(OPERATOR.pdf(
                        fund.path + "/notices/" + fund.rows("notices", "key").get(0) + "/notice.pdf"))
                .contains("2 000,00 вместо 2 100,00");
        restate(fund).refused(409, "NO_DIFFERENCE");
    }

    @Test
    void whenTheValueWasTooLowTheSellerAndTheFundLose() {
        TestFund fund = mispriced("75");
        deal(fund);
        TestFund.quote(share, "2021-05-25,100");

        // At 1750 for 2000, the buyer got 120 units. The seller would have kept 97% of 2500 more.
        assertThat(fund.rows(approve(fund) + "/damages", "operation", "difference", "loser"))
                .containsExactlyInAnyOrder("ISSUE 30000.00 FUND", "REDEMPTION 2425.00 HOLDER");
    }

    @Test
    void oneItemIsEnoughThoughNavIsRight() {
        String other = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,101");
        TestFund.quote(other, "2021-05-24,100", "2021-05-25,99");
        TestFund fund = TestFund.holding(share + ",5000,", other + ",5000,");
        fund.closeDay();
        Stream.of(share, other).forEach(code -> TestFund.quote(code, "2021-05-25,100"));

        assertThat(days(restate(fund).ok(), "oldNav", "nav", "material")).containsExactly("2000000.00 2000000.00 true");
    }

    @Test
    void theThresholdIsASetting() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,100.99");
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")
                        .replace("materiality: {value: 0.1", "materiality: {value: 0.5"))
                .create()
                .opened(share + ",10000,");
        fund.closeDay();
        TestFund.quote(share, "2021-05-25,100");

        assertThat(Api.row(restate(fund).ok(), "status")).isEqualTo("IMMATERIAL");
    }

    @Test
    void feesFollowTheCorrectedDays() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,110", "2021-05-26,100");
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().opened(share + ",10000,");
        fund.closeThrough("2021-05-26");
        TestFund.quote(share, "2021-05-25,100");
        approve(fund);
        fund.closeDay();

        // Both series are from a separate calculation. The open day is the same as if there had been no error.
        assertThat(fund.rows("nav", "nav")).containsExactly("1999720.69", "2099427.44", "1999148.21", "1998882.98");
        assertThat(fund.rows("nav?as=corrected", "nav"))
                .containsExactly("1999720.69", "1999441.42", "1999162.18", "1998882.98");
    }

    @Test
    void aLaterOneCoversTheDaysOfTheOneThatWaits() {
        TestFund fund = mispriced("110");
        fund.closeThrough("2021-05-26");
        TestFund.quote(share, "2021-05-25,100");
        restate(fund).ok();
        TestFund.quote(share, "2021-05-26,100.01");
        OPERATOR.post(fund.path + "/restatements", fields("startsOn=2021-05-26;reason=Копейка"))
                .ok();

        assertThat(fund.rows("restatements", "startsOn", "status"))
                .containsExactly("2021-05-25 SUPERSEDED", "2021-05-25 PENDING");
    }

    @Test
    void whatChangesBeforeTheApprovalMakesItStale() {
        TestFund fund = mispriced("110");
        fund.closeDay();
        assertThat(OPERATOR.post(fund.path + "/restatements", fields("startsOn=2021-05-26;reason=Цена"))
                        .refused(422, "INVALID_INPUT"))
                .contains("Only approved days");
        TestFund.quote(share, "2021-05-25,100");
        String approval = Api.row(restate(fund).ok(), "approvalId");
        TestFund.quote(share, "2021-05-25,101");

        CONTROLLER.post("/approvals/" + approval).refused(409, "DRAFT_STALE");
        assertThat(fund.rows("nav?as=corrected", "nav")).endsWith("2100000.00");
    }

    @Test
    void theNextDayIsComparedWithTheCorrectedVersion() {
        TestFund fund = mispriced("150");
        fund.closeDay();
        fund.table("invoices", "number,supplier,date,item,amount,vat", "1,BANK,2021-05-25,BANKING,1500,0")
                .ok();
        TestFund.quote(share, "2021-05-25,100", "2021-05-26,101");
        approve(fund);
        WebSession clerk = Outsiders.reader(List.of(fund));
        assertThat(clerk.get(fund.path).body()).doesNotContainPattern("2.500.000");

        assertThat(Api.row(fund.closeDay(), "warnings")).doesNotContain("unit value");

        assertThat(changes(fund, "2021-05-25")).containsExactly("MARKET 500000.00");
        assertThat(changes(fund, "2021-05-25?as=corrected")).containsExactly("COSTS -1500.00");
        assertThat(changes(fund, "2021-05-26")).containsExactly("MARKET 10000.00");
        assertThat(clerk.get(fund.path + "/days/2021-05-26").body())
                .containsPattern("1.998.500")
                .doesNotContainPattern("2.500.000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo-index", "demo-bonds", "demo-offices", "demo-warehouses"})
    void daysWithNoErrorComeOutAsTheyWere(String code) {
        String opened = Api.row(OPERATOR.get("/funds/" + code).ok(), "openingDate");

        OPERATOR.post("/funds/" + code + "/restatements", fields("reason=Проверка;startsOn=" + opened))
                .refused(409, "NO_DIFFERENCE");
    }

    private TestFund mispriced(String price) {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25," + price, "2021-05-26,100");
        return TestFund.holding(share + ",10000,");
    }

    /** A purchase for 210 000 and a redemption of ten units, both at the value of 25 May. */
    private static void deal(TestFund fund) {
        fund.applications("1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,", "2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,")
                .ok();
        ClosedFunds.pay(fund, "1,2021-05-25,210000," + TestFund.BORIS_INN);
        fund.closeThrough("2021-05-26");
    }

    private static Api.Reply restate(TestFund fund) {
        return OPERATOR.post(fund.path + "/restatements", fields("startsOn=2021-05-25;reason=Неверная цена"));
    }

    private static String approve(TestFund fund) {
        JsonNode made = restate(fund).ok();
        CONTROLLER.post("/approvals/" + Api.row(made, "approvalId")).ok();
        return "restatements/" + Api.row(made, "id");
    }

    private static List<String> changes(TestFund fund, String day) {
        return Api.rows(
                OPERATOR.get(fund.path + "/days/" + day)
                        .ok()
                        .at("/statement/changes")
                        .valueStream()
                        .toList(),
                "effect",
                "amount");
    }

    private static List<String> days(JsonNode restatement, String... fields) {
        return Api.rows(restatement.get("days").valueStream().toList(), fields);
    }
}
