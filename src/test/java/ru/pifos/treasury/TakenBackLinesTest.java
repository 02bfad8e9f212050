package ru.pifos.treasury;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.FIRM_INN;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Payees;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Staff's decisions on statement lines and claims, taken back. The fund starts with a NAV of a million. */
class TakenBackLinesTest {
    private static final Map<String, String> WHY = Map.of("reason", "Ошибка");
    private static final Api ALONE = OPERATOR.alone();

    private final TestFund fund = TestFund.running();

    @Test
    void aStrangersMillionBookedAsIncomeLeavesTheNavOnceASecondPersonAgrees() {
        fund.load(Statement.settlement().credit("1", "2021-05-25", "1000000.00", "", "Чужие"))
                .ok();
        String line = lastLine();
        ALONE.post(line + "/withdrawal", WHY).refused(409, "NOTHING_TO_TAKE_BACK");
        ALONE.post(line, fields("kind=OTHER_INCOME")).ok();
        assertThat(fund.navOn("2021-05-25")).isEqualTo("2000000.00");

        long request = ALONE.post(line + "/withdrawal", WHY).held();
        assertThat(fund.rows("bank-lines", "status")).containsExactly("CLASSIFIED");
        assertThat(fund.balance("CASH")).isEqualTo("2000000.00");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.rows("bank-lines", "status")).containsExactly("UNMATCHED");

        // The second decision is the open day's own, so its author takes it back alone.
        ALONE.post(line, fields("kind=INTEREST")).ok();
        assertThat(ALONE.post(line + "/withdrawal", WHY).status()).isEqualTo(200);
        ALONE.post(line, fields("kind=NOT_OURS")).ok();

        assertThat(Api.row(fund.closeDay(), "assets", "liabilities", "nav"))
                .isEqualTo("2000000.00 1000000.00 1000000.00");
        JsonNode restated = OPERATOR.post(
                        fund.path + "/restatements", fields("startsOn=2021-05-25;reason=Чужие деньги"))
                .ok();
        assertThat(fund.rows("restatements/errors", "status")).isNotEmpty();
        CONTROLLER.post("/approvals/" + Api.row(restated, "approvalId")).ok();
        assertThat(fund.rows("nav?as=corrected", "nav")).containsOnly("1000000.00");
        assertThat(fund.rows("restatements/errors", "status")).doesNotContain("OPEN");
    }

    @Test
    void everyKindOfDecisionIsTakenBackWholeByItsAuthorInTheOpenDay() {
        fund.load(Statement.settlement().credit("1", "2021-05-25", "500.00", FIRM_INN, "?"))
                .ok();
        String credit = lastLine();
        fund.load(Statement.settlement().debit("2", "2021-05-25", "70.00", "", "1", "?"))
                .ok();
        String debit = lastLine();
        Stream.of("kind=INTEREST", "kind=NOT_OURS", "kind=ADVANCE;party=FIRM", "kind=ALREADY_BOOKED;note=Дубль")
                .forEach(decision -> decideAndTakeBack(credit, decision));
        Stream.of(
                        "kind=EXPENSE;item=BANKING",
                        "kind=EXPENSE;item=PENALTY",
                        "kind=DISPUTED",
                        "kind=EXPENSE;item=BANKING")
                .forEach(decision -> decideAndTakeBack(debit, decision));

        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED");
        assertThat(fund.rows("advances", "amount")).isEmpty();
        assertThat(fund.rows("records/invoices", "number")).isEmpty();
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1000000.00 0.00");
        assertThat(fund.rows("restatements/errors", "status")).isEmpty();
    }

    @Test
    void aMatchToTheWrongClaimIsQuestionedAndOnceTakenBackIsNotMadeAgainByItself() {
        claims("1,FIRM,2021-05-25,2021-06-25,800,RUB,Возмещение", "2,DEALER,2021-05-25,2021-06-25,800,RUB,Возмещение");
        List<String> claims = fund.rows("receivables", "id");
        fund.load(Statement.settlement().credit("1", "2021-05-25", "800.00", "", "Оплата"))
                .ok();
        String unnamed = lastLine();
        ALONE.post(unnamed, fields("kind=RECEIVABLE;receivable=" + claims.get(0)))
                .ok();
        fund.load(Statement.settlement().credit("2", "2021-05-25", "800.00", TestFund.ANNA_INN, "Оплата"))
                .ok();
        Map<String, String> second = fields("kind=RECEIVABLE;receivable=" + claims.get(1));
        assertThat(ALONE.post(lastLine(), second).refused(409, "NEEDS_CONFIRMATION"))
                .contains(TestFund.ANNA_INN, TestFund.DEALER_INN);
        assertThat(fund.rows("receivables", "settled")).containsExactly("800.00", "0.00");
        ALONE.post(lastLine() + "?confirm=true", second).ok();

        ALONE.post(unnamed + "/withdrawal", WHY).ok();
        fund.calculate().ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly("UNMATCHED", "CLASSIFIED");
        assertThat(fund.rows("receivables", "settled")).containsExactly("0.00", "800.00");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("800.00");
    }

    @Test
    void aRefundLeavesItsApprovedBatchOnlyWithASecondPerson() {
        fund.load(Statement.settlement().credit("1", "2021-05-25", "500.00", "", "Чужие"))
                .ok();
        ALONE.post(lastLine(), fields("kind=NOT_OURS")).ok();
        Payees.give(
                fund.path + "/payments/" + fund.lastId("payments"), TestFund.Accounts.of("40817810", 9), "2021-05-25");
        CONTROLLER
                .post("/approvals/"
                        + Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id"))
                .ok();

        long request = ALONE.post(lastLine() + "/withdrawal", WHY).held();
        assertThat(fund.rows("payments", "status")).containsExactly("APPROVED");
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED");
        assertThat(fund.balance("DEBTS_DUE")).isEqualTo("0.00");
    }

    @Test
    void aDebitMatchedToTheWrongPaymentLeavesItOwedAgain() {
        fund.table("invoices", "number,supplier,date,item,amount,vat", "7,BANK,2021-05-25,BANKING,900,0")
                .ok();
        fund.load(Statement.settlement().debit("1", "2021-05-25", "900.00", FIRM_INN, "1", "?"))
                .ok();
        Map<String, String> decision = fields("kind=PAYMENT;payment=" + fund.lastId("payments"));
        ALONE.post(lastLine(), decision).refused(409, "NEEDS_CONFIRMATION");
        ALONE.post(lastLine() + "?confirm=true", decision).ok();
        assertThat(fund.rows("payments", "status")).containsExactly("PAID");

        ALONE.post(lastLine() + "/withdrawal", WHY).ok();

        assertThat(fund.rows("payments", "paid")).containsExactly("0.00");
        assertThat(fund.balance("SUPPLIERS_PAYABLE")).isEqualTo("-900.00");
    }

    @Test
    void aTypedLineCanBeRemovedAndAFilesLineOfAnApprovedDayGoesOnlyWithASecondPerson() {
        String header = "account,date,direction,amount,number,purpose";
        String typed = "account=BROKER-1;direction=CREDIT;amount=5;number=9;purpose=Купон;date=";
        assertThat(ALONE.post(fund.path + "/records/cash-movements", fields(typed + Pifos.TODAY.plusDays(1)))
                        .refused(422, "INVALID_INPUT"))
                .contains("has not come yet");
        ALONE.post(fund.path + "/records/cash-movements", fields(typed + "2021-05-25"))
                .ok();
        ALONE.post(lastLine(), fields("kind=INTEREST")).ok();
        assertThat(ALONE.post(lastLine().replace("classification", "withdrawal"), WHY)
                        .status())
                .isEqualTo(200);
        assertThat(fund.rows("bank-lines", "status")).isEmpty();

        fund.table("cash-movements", header, "BROKER-1,2021-05-25,CREDIT,40,1,Проценты")
                .ok();
        ALONE.post(lastLine().replace("classification", "withdrawal"), WHY).refused(409, "NOT_TYPED");
        ALONE.post(lastLine(), fields("kind=INTEREST")).ok();
        assertThat(fund.navOn("2021-05-25")).isEqualTo("1000040.00");

        long request = ALONE.upload(
                        fund.path + "/imports/cash-movements?replace=true",
                        header + "\nBROKER-1,2021-05-25,CREDIT,4,1,Проценты\n")
                .held();
        assertThat(fund.rows("bank-lines", "document/amount")).containsExactly("40.00");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.rows("bank-lines", "document/amount")).containsExactly("4.00");
    }

    @Test
    void aWriteOffIsTakenBackAloneInItsOwnDayAndWithASecondPersonLater() {
        claims("1,FIRM,2021-05-25,2021-06-25,800,RUB,Возмещение");
        String writeOff = fund.path + "/receivables/" + fund.lastId("receivables") + "/write-off";
        ALONE.post(writeOff + "/withdrawal", WHY).refused(409, "NOTHING_TO_TAKE_BACK");
        ALONE.post(writeOff, WHY).ok();
        assertThat(Api.row(ALONE.post(writeOff + "/withdrawal", WHY).ok(), "status"))
                .isEqualTo("DUE");
        JsonNode day = fund.closeDay();
        assertThat(Api.row(day, "nav")).isEqualTo("1000800.00");
        assertThat(day.toString()).doesNotContain("Written off");

        ALONE.post(writeOff, WHY).ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1000000.00");
        long request = ALONE.post(writeOff + "/withdrawal", WHY).held();
        assertThat(fund.rows("receivables", "status")).containsExactly("WRITTEN_OFF");
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(fund.navOn("2021-05-27")).isEqualTo("1000800.00");
        assertThat(fund.rows("restatements/errors", "status")).containsExactly("OPEN");
    }

    private void claims(String... rows) {
        fund.table("receivables", "number,debtor,date,due_on,amount,currency,ground", rows)
                .ok();
        fund.calculate().ok();
    }

    private void decideAndTakeBack(String line, String decision) {
        ALONE.post(line, fields(decision)).ok();
        assertThat(Api.row(ALONE.post(line + "/withdrawal", WHY).ok(), "status"))
                .isEqualTo("UNMATCHED");
    }

    private String lastLine() {
        return fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification";
    }
}
