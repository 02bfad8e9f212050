package ru.pifos.treasury;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class LineQueueTest {

    private final TestFund fund = TestFund.running();

    @ParameterizedTest
    @CsvSource({
        "INTEREST,,1000500.00,0.00",
        "OTHER_INCOME,,1000500.00,0.00",
        "NOT_OURS,,1000500.00,500.00",
        "EXPENSE,BANKING,999500.00,0.00",
        "EXPENSE,PENALTY,1000000.00,0.00",
        "DISPUTED,,1000000.00,0.00"
    })
    void aClassifiedLineIsBookedOnceAndTheAccountThenAgrees(
            String kind, String item, String assets, String liabilities) {
        boolean debit = Set.of("EXPENSE", "DISPUTED").contains(kind);
        fund.load(
                        debit
                                ? Statement.settlement().debit("1", "2021-05-25", "500.00", "", "1", "?")
                                : Statement.settlement().credit("1", "2021-05-25", "500.00", "", "?"))
                .ok();
        assertThat(fund.rows("reconciliation", "account", "status")).contains(TestFund.SETTLEMENT + " BREAK");
        Map<String, Object> decision = item == null ? Map.of("kind", kind) : Map.of("kind", kind, "item", item);
        assertThat(CONTROLLER.post(address(), decision).status()).isEqualTo(403);
        OPERATOR.post(address(), Map.of("kind", debit ? "INTEREST" : "DISPUTED"))
                .refused(422, "INVALID_INPUT");

        OPERATOR.post(address(), decision).ok();

        OPERATOR.post(address(), decision).refused(409, "NOT_UNMATCHED");
        assertThat(fund.rows("reconciliation", "account", "status")).contains(TestFund.SETTLEMENT + " RECONCILED");
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo(assets + " " + liabilities);
    }

    @Test
    void aLineThatAWaitingTradeExplainsIsNotBookedASecondTime() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-25,100");
        fund.trades("1,2021-05-25,2021-05-25,BUY,%s,10,1000,4,BROKER-1".formatted(share))
                .ok();
        String[] report = {"BROKER-1,2021-05-25,DEBIT,1004,7,Расчёты за день"};
        fund.table("cash-movements", "account,date,direction,amount,number,purpose", report)
                .ok();

        assertThat(Api.row(
                        OPERATOR.post(address(), Map.of("kind", "EXPENSE", "item", "BROKERAGE"))
                                .ok(),
                        "status"))
                .isEqualTo("MATCHED");
        assertThat(fund.table("cash-movements", "account,date,direction,amount,number,purpose", report)
                        .counts())
                .containsExactly(0, 0, 1, 0);
        assertThat(fund.navOn("2021-05-25")).isEqualTo("999996.00");
    }

    @Test
    void aPartOfAClaimLeavesTheRestOwed() {
        fund.table(
                        "receivables",
                        "number,debtor,date,due_on,amount,currency,ground",
                        "1,FIRM,2021-05-25,2021-06-25,800,RUB,Возмещение")
                .ok();
        fund.calculate().ok();
        fund.load(Statement.settlement().credit("1", "2021-05-25", "500.00", TestFund.FIRM_INN, "Часть"))
                .ok();

        OPERATOR.post(address(), Map.of("kind", "RECEIVABLE", "receivable", fund.lastId("receivables")))
                .ok();

        assertThat(fund.navOn("2021-05-25")).isEqualTo("1000800.00");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("300.00");
    }

    private String address() {
        return fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification";
    }
}
