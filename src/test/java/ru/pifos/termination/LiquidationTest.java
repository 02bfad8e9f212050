package ru.pifos.termination;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BROKER;
import static ru.pifos.support.TestFund.SETTLEMENT;
import static ru.pifos.support.Winding.begin;
import static ru.pifos.support.Winding.claims;
import static ru.pifos.support.Winding.disclose;
import static ru.pifos.support.Winding.payOut;
import static ru.pifos.support.Winding.quick;
import static ru.pifos.support.Winding.state;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class LiquidationTest {
    private static final String SHARINGS = "termination/sharings";

    /**
     * Nine million in cash and 1 050 000 from a sale, less a creditor's 100 000.01, leave 9 949 999.99. The liquidator takes its rate of that,
     * and the holders of 500, 300 and 200 units share the rest. The closed funds wait out the creditors' two months.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | DECISION           | 2021-05-28 | 298500.00 | 4825749.99 2895450.00 1930300.00
            sber-index        | DELISTED           | 2021-05-28 |           | 4974999.99 2985000.00 1990000.00
            rencap-high-yield | MANAGER_LICENCE    | 2021-05-28 | 99500.00  | 4925249.99 2955150.00 1970100.00
            savvinskie-palaty | DECISION           | 2021-07-30 | 49750.00  | 4950124.99 2970075.00 1980050.00
            rvm-megapolis     | DEPOSITORY_LICENCE | 2021-07-30 | 288550.00 | 4830724.99 2898435.00 1932290.00
            """)
    void eachFundEndsAtExactlyZero(String rulebook, String ground, String waitsThrough, String fee, String shares) {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        String rules = ClosedFunds.rules(rulebook);
        TestFund fund = ClosedFunds.described(waitsThrough.contains("-05-") ? quick(rules) : rules)
                .create();
        fund.positions(SETTLEMENT + ",9000000", BROKER + ",0", share + ",10000").ok();
        fund.register(
                        "A-1,FIRM,OWNER,2021-01-11,500,1",
                        "B-1,DEALER,OWNER,2021-01-11,300,1",
                        "C-1,TENANT,OWNER,2021-01-11,200,1")
                .ok();
        begin(fund, ground);
        disclose(fund, "2021-05-26");
        claims(fund, "Т-1,SELLER,2021-05-26,150000,100000.01", "Т-2,SELLER,2021-05-26,7000,0")
                .ok();
        assertThat(OPERATOR.post(fund.path + "/" + SHARINGS).refused(409, "NOT_READY_TO_SHARE"))
                .contains("Not yet money", share);

        fund.trades("1,2021-05-26,2021-05-27,SELL,%s,10000,1050000,0,%s".formatted(share, BROKER))
                .ok();
        fund.table(
                        "transfers",
                        "number,date,from_account,to_account,amount",
                        "1,2021-05-27,%s,%s,1050000".formatted(BROKER, SETTLEMENT))
                .ok();
        ClosedFunds.receive(fund, "2021-05-27", "1050000", TestFund.BANK_INN);
        fund.closeThrough(waitsThrough);
        decide(fund, SHARINGS, "allBilled=false");

        assertThat(fund.rows("payments", "kind", "amount"))
                .filteredOn(row -> !row.startsWith("TRANSFER"))
                .containsExactlyElementsOf(Stream.of(
                                Stream.of("CREDITOR 100000.01"),
                                Stream.ofNullable(fee).map("LIQUIDATOR_FEE "::concat),
                                Stream.of(shares.split(" ")).map("FINAL_COMPENSATION "::concat))
                        .flatMap(rows -> rows)
                        .toList());
        OPERATOR.post(fund.path + "/termination/closing").refused(409, "NOT_READY_TO_CLOSE");
        payOut(fund);
        close(fund);

        assertThat(fund.dealt()).hasSize(3).allMatch(entry -> entry.contains("FINAL_REDEMPTION"));
        assertThat(fund.deadlines("CREDITORS_CLAIMS|FINAL_REDEMPTION|TERMINATION_END", "status"))
                .containsExactly("MET", "MET", "MET");
        assertThat(OPERATOR.pdf(fund.path + "/termination/report.pdf"))
                .contains("Фонд прекращён", "100 000,01", "10 050 000,00")
                .doesNotContain("Проект");
        long reopening = OPERATOR.alone()
                .send("DELETE", fund.path + "/termination/closing", Map.of())
                .held();
        fund.calculate().refused(409, "FUND_CLOSED");
        CONTROLLER.post("/approvals/" + reopening).ok();
        assertThat(Api.row(OPERATOR.get(fund.path + "/termination").ok(), "termination/closedOn"))
                .isEqualTo("-");
        close(fund);
    }

    @Test
    void twoCreditorsWithOneNumberAreEachPaidTheirOwn() {
        TestFund fund = new TestFund(quick(Rulebooks.withoutFees("raiffeisen-metals")))
                .create()
                .withMillion();
        begin(fund, "DECISION");
        disclose(fund, "2021-05-25");
        claims(fund, "1,FIRM,2021-05-25,100,100").ok();
        claims(fund, "1,DEALER,2021-05-25,300,200").ok();
        fund.closeThrough("2021-05-27");

        decide(fund, SHARINGS, "allBilled=true");

        assertThat(fund.rows("payments", "kind", "payee/inn", "amount"))
                .filteredOn(row -> row.startsWith("CREDITOR"))
                .containsExactly(
                        "CREDITOR " + TestFund.FIRM_INN + " 100.00", "CREDITOR " + TestFund.DEALER_INN + " 200.00");
    }

    @Test
    void theQueuesArePaidInOrder() {
        TestFund fund = new TestFund(quick(Rulebooks.yaml("raiffeisen-metals")))
                .role("REGISTRAR", "BANK")
                .create();
        String person = TestFund.unique("PERSON");
        OPERATOR.post(
                        "/parties",
                        fields("kind=PERSON;name=Лицо;inn=%s;code=%s"
                                .formatted(CheckDigits.completeInn("9980000077"), person)))
                .ok();
        fund.positions(SETTLEMENT + ",1000000").ok();
        fund.register("A-1," + person + ",OWNER,2021-01-11,1000,900000").ok();
        begin(fund, "DECISION");
        disclose(fund, "2021-05-25");
        fund.closeThrough("2021-05-27");
        assertThat(OPERATOR.post(fund.path + "/" + SHARINGS).refused(422, "INVALID_INPUT"))
                .contains("85.00", "last bills");
        assertThat(OPERATOR.post(fund.path + "/" + SHARINGS, fields("feePercent=3.01"))
                        .refused(422, "INVALID_INPUT"))
                .contains("at most 3");
        fund.table("invoices", "number,supplier,date,item,amount,vat", "С-1,BANK,2021-05-28,PROVIDER_FEE,60,0")
                .ok();
        decide(fund, SHARINGS, "allBilled=true");

        // 3% of 1 000 000 less fees of 194.29 and 60. The holder's 969 753.34 is a gain of 69 753.34, taxed at 13%.
        assertThat(Api.rows(
                        state(fund)
                                .at("/sharings/0/waterfall/lines")
                                .valueStream()
                                .toList(),
                        "queue",
                        "paid"))
                .containsExactly("LIQUIDATOR 29992.37", "FEES 194.29", "FEES 60.00");
        assertThat(fund.rows("termination/shares", "amount", "tax")).containsExactly("969753.34 9068.00");
        assertThat(state(fund).at("/sharings/0/waterfall/released").asString()).isEqualTo("25.00");
        payOut(fund);
        payOut(fund);
        close(fund);
        assertThat(fund.rows("payments", "kind", "amount", "status"))
                .contains("FINAL_COMPENSATION 960685.34 PAID", "WITHHELD_TAX 9068.00 PAID");
    }

    @Test
    void aQueueThatCannotBePaidSharesWhatThereIsAndTheHoldersGetNothing() {
        TestFund fund = ready();
        claims(fund, "Т-1,FIRM,2021-05-28,1000000,1000000", "Т-2,DEALER,2021-05-28,500000,500000")
                .ok();
        decide(fund, SHARINGS, "allBilled=true");

        assertThat(fund.rows("payments", "kind", "amount")).containsExactly("CREDITOR 666666.67", "CREDITOR 333333.33");
        assertThat(fund.rows("termination/shares", "amount")).containsExactly("0.00", "0.00");
        payOut(fund);
        close(fund);
    }

    @Test
    void aSharingIsStaleOnceAClaimComesAndNoClaimComesAfterIt() {
        TestFund fund = ready();
        String first = Api.row(OPERATOR.post(fund.path + "/" + SHARINGS).ok(), "id");
        claims(fund, "Т-1,FIRM,2021-05-28,1000,1000").ok();
        CONTROLLER.post("/approvals/" + first).refused(409, "DRAFT_STALE");

        decide(fund, SHARINGS, "feePercent=0");
        assertThat(fund.rows("termination/shares", "amount")).containsExactly("599400.00", "399600.00");
        assertThat(claims(fund, "Т-2,FIRM,2021-05-28,1,1").refused(422, "INVALID_INPUT"))
                .contains("before the money is shared out");
    }

    @Test
    void theLiquidatorsFeeHasItsCap() {
        TestFund fund =
                ClosedFunds.described(quick(ClosedFunds.rules(ClosedFunds.RVM))).create();
        fund.positions(SETTLEMENT + ",40000000").ok();
        fund.register("A-1,FIRM,OWNER,2021-01-11,500,1").ok();
        begin(fund, "LAW");
        assertThat(Api.row(state(fund), "obstacles")).contains("not disclosed");
        disclose(fund, "2021-05-25");

        // 2.9% would be 1 160 000.
        assertThat(Api.row(
                        OPERATOR.post(fund.path + "/" + SHARINGS).ok(),
                        "waterfall/lines/0/paid",
                        "waterfall/forHolders"))
                .isEqualTo("1000000.00 39000000.00");
    }

    /** A million roubles and two holders, with 28 May open and the creditors' time over. */
    private static TestFund ready() {
        TestFund fund = new TestFund(quick(Rulebooks.withoutFees("raiffeisen-metals"))).create();
        fund.positions(SETTLEMENT + ",1000000").ok();
        fund.register("A-1,FIRM,OWNER,2021-01-11,600,1", "B-1,DEALER,OWNER,2021-01-11,400,1")
                .ok();
        begin(fund, "DECISION");
        disclose(fund, "2021-05-25");
        fund.closeDay();
        assertThat(Api.row(state(fund), "obstacles")).contains("may claim through 27.05.2021");
        fund.closeDay();
        return fund;
    }

    private static void close(TestFund fund) {
        CONTROLLER
                .post("/approvals/"
                        + OPERATOR.post(fund.path + "/termination/closing")
                                .ok()
                                .get("id")
                                .asString())
                .ok();

        List<String> days = fund.rows("nav", "assets", "liabilities", "nav", "units");
        assertThat(days).endsWith("0.00 0.00 0.00 0.00000");
        assertThat(Pifos.jdbc()
                        .sql("select count(*) from unit_account where fund_id = ? and units <> 0")
                        .param(fund.id())
                        .query(Long.class)
                        .single())
                .isZero();
        assertThat(fund.rows("payments", "status")).containsOnly("PAID");
    }

    @Test
    void moneyThatComesLaterGoesFirstToACreditorWhoWentShort() {
        TestFund fund = ready();
        claims(fund, "Т-1,FIRM,2021-05-28,1200000,1200000").ok();
        decide(fund, SHARINGS, "allBilled=true");
        payOut(fund);
        ClosedFunds.receive(fund, fund.openDay(), "300000", TestFund.BANK_INN);
        fund.calculate().ok();
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        fields("kind=OTHER_INCOME"))
                .ok();
        decide(fund, SHARINGS, "allBilled=true");

        assertThat(fund.rows("payments", "kind", "amount"))
                .containsExactly(
                        "CREDITOR 1000000.00",
                        "CREDITOR 200000.00",
                        "LIQUIDATOR_FEE 3000.00",
                        "FINAL_COMPENSATION 58200.00",
                        "FINAL_COMPENSATION 38800.00");
        payOut(fund);
        close(fund);
    }
}
