package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** Which rows are new trades and which are corrections; and what may not be taken back. The share is worth 100. */
class TradeNumbersTest {

    private static final String HEADER =
            "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account";

    private final String share = TestFund.instrument("SHARE", "RUB");
    private final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));

    @BeforeEach
    void create() {
        fund.brokerAccount("BROKER-2", "RUB");
        fund.create();
        TestFund.quote(share, "2021-05-24,100");
    }

    @Test
    void aNumberBelongsToItsAccountAndDate() {
        fund.opened();
        fund.trades(buy("17", 25, 100, "BROKER-1")).ok();
        fund.trades(buy("17", 25, 100, "BROKER-2"), buy("17", 26, 30, "BROKER-1"), buy("17", 26, 5, "BROKER-2"))
                .ok();
        fund.closeDay();

        assertThat(fund.trades(buy("17", 25, 300, "BROKER-2"), buy("17", 25, 100, "BROKER-1"))
                        .counts())
                .containsExactly(0, 1, 1, 0);

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1000000.00");
        assertThat(fund.rows("trades", "bookNumber", "quantity"))
                .containsExactly("17 100", "17/2021-05-25 300", "17/2021-05-26 30", "17/2021-05-26/2 5");
        assertThat(fund.lines("2021-05-26", "subject", "value"))
                .contains(share + " 43500.00", "17 10000.00", "17/2021-05-25 30000.00");
    }

    @Test
    void eachOfTwoContractsWithOneNumberHasItsOwnPaymentAndConsent() {
        fund.opened();
        fund.table(
                        "trades",
                        HEADER + ",counterparty",
                        buy("1", 25, 10, TestFund.SETTLEMENT) + ",FIRM",
                        buy("1", 26, 20, TestFund.SETTLEMENT) + ",DEALER")
                .ok();
        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("payments", "amount")).containsExactly("1000.00", "2000.00");
        assertThat(fund.rows("consents", "number")).containsExactlyInAnyOrder("1", "1/2021-05-26");
    }

    @Test
    void theSameTradeUnderAnotherDateIsNotBookedTwice() {
        fund.opened();
        fund.trades(buy("17", 25, 100, "BROKER-1")).ok();

        assertThat(fund.trades(buy("17", 26, 100, "BROKER-1")).faults())
                .singleElement()
                .asString()
                .contains("on the same terms, dated 25.05.2021");
        assertThat(fund.trades(buy("17", 25, 0, "BROKER-1"), buy("17", 26, 100, "BROKER-1"))
                        .counts())
                .containsExactly(1, 1, 0, 0);
    }

    @Test
    void anAccountIsCorrectedByTheBookNumber() {
        fund.opened();
        fund.trades(buy("17", 25, 100, "BROKER-1")).ok();
        fund.closeThrough("2021-05-28");

        assertThat(fund.table("trades", HEADER + ",book_number", buy("18", 25, 100, "BROKER-2") + ",17")
                        .faults())
                .singleElement()
                .asString()
                .contains("not that of a trade 18");
        fund.table("trades", HEADER + ",book_number", buy("17", 25, 100, "BROKER-2") + ",17")
                .ok();
        fund.closeDay();

        assertThat(fund.lines("2021-05-31", "subject", "value"))
                .contains("BROKER-2 -10000.00", share + " 10000.00")
                .noneMatch(line -> line.startsWith("BROKER-1"));
    }

    @Test
    void aPurchaseThatASaleRestsOnIsNeitherUndoneNorLessened() {
        fund.opened();
        Api.Reply purchase = fund.trades(buy("1", 25, 100, "BROKER-1"));
        Api.Reply sale = fund.trades(sell(80));

        assertThat(undo(purchase).refused(409, "CANNOT_UNDO")).contains("on 27.05.2021 it would be short of 80");
        assertThat(fund.trades(buy("1", 25, 0, "BROKER-1")).faults())
                .singleElement()
                .asString()
                .contains("short of 80");
        assertThat(fund.trades(buy("1", 25, 70, "BROKER-1")).faults())
                .singleElement()
                .asString()
                .contains("short of 10");

        undo(fund.trades(buy("1", 25, 80, "BROKER-1"))).ok();
        undo(fund.trades(buy("1", 25, 70, "BROKER-1"), sell(70))).ok();
        undo(sale).ok();
        undo(purchase).ok();
        assertThat(fund.rows("trades", "number")).isEmpty();
    }

    @Test
    void openingPositionsAndASplitThatASaleRestsOnAreNotUndone() {
        Api.Reply opening = fund.withMillion().positions(share + ",10");
        Api.Reply split = TestFund.shared(
                "corporate-actions", share, "instrument,kind,date,old_count,new_count", "*,SPLIT,2021-05-26,1,10");
        fund.trades(sell(80)).ok();

        assertThat(undo(split).refused(409, "CANNOT_UNDO")).contains("short of 70");
        assertThat(undo(opening).refused(409, "CANNOT_UNDO")).contains("short of 80");
    }

    @Test
    void openingPositionsAndASplitThatASaleRestsOnAreNotLessened() {
        String header = "instrument,kind,date,old_count,new_count";
        fund.withMillion().positions(share + ",10").ok();
        TestFund.shared("corporate-actions", share, header, "*,SPLIT,2021-05-26,1,10")
                .ok();
        fund.trades(sell(80)).ok();

        assertThat(fund.positions(share + ",1").refused(409, "CANNOT_REPLACE")).contains("short of 70");
        assertThat(TestFund.shared("corporate-actions", share, header, "*,SPLIT,2021-05-26,1,1")
                        .refused(409, "CANNOT_REPLACE"))
                .contains("short of 70");
        assertThat(TestFund.shared("corporate-actions", share, header, "*,SPLIT,2021-05-28,1,10")
                        .refused(409, "CANNOT_REPLACE"))
                .contains("short of 70");
        assertThat(clerk().post(
                                "/enter/corporate-actions",
                                Map.of(
                                        "instrument",
                                        share,
                                        "kind",
                                        "SPLIT",
                                        "date",
                                        "26.05.2021",
                                        "oldCount",
                                        "1",
                                        "newCount",
                                        "2"))
                        .body())
                .contains("не хватит 60");

        fund.positions(share + ",9").ok();
        fund.closeThrough("2021-05-27");
        assertThat(fund.lines("2021-05-27", "subject", "value")).contains(share + " 100.00");
    }

    @Test
    void aPurchaseThatARepoRestsOnIsNeitherUndoneNorLessened() {
        fund.opened(share + ",1,");
        Api.Reply purchase = fund.trades(buy("1", 25, 100, "BROKER-1"));
        Api.Reply repo = fund.table(
                "contracts",
                "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate,instrument,quantity",
                "R1,REPO,BANK,BROKER-1,2021-05-31,2021-06-07,8000,10," + share + ",100");
        repo.ok();

        assertThat(undo(purchase).refused(409, "CANNOT_UNDO")).contains("repo R1", "short of 99");
        assertThat(fund.trades(buy("1", 25, 98, "BROKER-1")).faults())
                .singleElement()
                .asString()
                .contains("short of 1.");

        undo(fund.trades(buy("1", 25, 99, "BROKER-1"))).ok();
        undo(repo).ok();
        undo(purchase).ok();
    }

    @Test
    void aStoredTradeIsShownAsACorrectionAndItsDateIsNotChanged() {
        fund.opened();
        fund.trades(buy("17", 25, 100, "BROKER-1")).ok();
        String page = fund.path + "/enter/trades";
        long id = Pifos.jdbc()
                .sql("select id from trade where fund_id = ?")
                .param(fund.id())
                .query(Long.class)
                .single();
        WebSession clerk = clerk();

        assertThat(clerk.get(page).body()).contains("<h2>Новая сделка</h2>");
        assertThat(clerk.get(page + "?row=" + id).body()).contains("<h2>Исправление записи</h2>");
        assertThat(fund.table("trades", HEADER + ",book_number", buy("17", 26, 100, "BROKER-1") + ",17")
                        .faults())
                .singleElement()
                .asString()
                .contains("Cancel it by a quantity");
    }

    private static WebSession clerk() {
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        return WebSession.signedIn(name);
    }

    private String buy(String number, int day, int quantity, String account) {
        return "%s,2021-05-%d,2021-05-28,BUY,%s,%d,%d,0,%s"
                .formatted(number, day, share, quantity, quantity * 100, account);
    }

    private String sell(int quantity) {
        return buy("2", 27, quantity, "BROKER-1").replace("BUY", "SELL");
    }

    private static Api.Reply undo(Api.Reply loaded) {
        return OPERATOR.post("/uploads/" + loaded.ok().get("id") + "/undo");
    }
}
