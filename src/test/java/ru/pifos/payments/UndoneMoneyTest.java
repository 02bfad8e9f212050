package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.ANNA_INN;
import static ru.pifos.support.TestFund.BANK_INN;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.FIRM_INN;
import static ru.pifos.support.TestFund.SETTLEMENT;
import static ru.pifos.support.TestFund.TRANSIT;

import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.Camt;
import ru.pifos.support.Invariants;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Money that comes back, lines that a bank corrects or withdraws, and lines that are somebody else's. */
class UndoneMoneyTest {
    private static final String DAY = "2021-05-25";
    private static final String NEXT = "2021-05-26";
    private static final String THIRD = "2021-05-27";
    private static final String ACCOUNT = "40817810000000000001";

    private final TestFund fund = TestFund.running();

    @AfterEach
    void theBooksHold() {
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @ParameterizedTest
    @ValueSource(strings = {"declared", "quoted", "reversed"})
    void aReturnThatComesBackBuysNothingAndWaitsForOtherDetails(String how) {
        returned();
        String purpose = fund.rows("payments", "purpose").get(0);
        switch (how) {
            case "declared" -> cameBack(BORIS_INN, "Возврат: счет закрыт");
            case "quoted" -> cameBack(BANK_INN, "Не зачислено. " + purpose);
            default ->
                OPERATOR.upload(
                                fund.path + "/imports/bank-statement",
                                Camt.file(Camt.statement(
                                        TRANSIT,
                                        THIRD,
                                        "0",
                                        "20000",
                                        Camt.credit(THIRD, "20000", Camt.payment("3", "20000", BORIS_INN, "?"))
                                                .replace("</CdtDbtInd>", "</CdtDbtInd><RvslInd>true</RvslInd>"))))
                        .ok();
        }
        fund.closeThrough("2021-05-28");

        assertOwedAgain();
    }

    @ParameterizedTest
    @ValueSource(strings = {"receipt", "line"})
    void aCreditThatMayBeAReturnWaitsForStaff(String where) {
        returned();
        String payment = fund.lastId("payments");
        cameBack(BORIS_INN, "Без назначения");
        fund.closeThrough("2021-05-28");
        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED", "UNMATCHED");

        if (where.equals("line")) {
            classifyAsBounced(payment);
        } else {
            OPERATOR.post(
                            fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution",
                            Map.of("outcome", "BOUNCED", "note", "Письмо банка"))
                    .ok();
        }

        assertOwedAgain();
    }

    @Test
    void aNewPaymentThatNamesItsApplicationBuysUnits() {
        returned();
        cameBack(BORIS_INN, "По заявке П-72");
        fund.closeThrough("2021-05-28");

        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED", "ISSUED");
    }

    @Test
    void aCorrectedPurposeIsOfferedAsAReplacement() {
        fund.applications("П-11,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,", "П-12,PURCHASE,2021-05-25,BORIS,B-2,OFFICE,,")
                .ok();
        load(transit(DAY, "0").credit("1", DAY, "50000", BORIS_INN, "По заявке П-11"), "")
                .ok();
        load(transit(DAY, "0").credit("1", DAY, "50000", BORIS_INN, "ПО  ЗАЯВКЕ П-11"), "")
                .ok();
        Statement corrected = transit(DAY, "0").credit("1", DAY, "50000", BORIS_INN, "По заявке П-12");

        load(corrected, "").refused(409, "REPLACEMENT_OFFERED");
        load(corrected, "?replace=true").ok();

        assertThat(fund.rows("receipts", "application")).containsExactly("П-12");
    }

    @Test
    void aReturnIsOwedAgainWithoutItsDebitAndIsCancelledWithoutItsCredit() {
        returned();

        load(transit(NEXT, "20000"), "?replace=true").ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("TO_RETURN");
        assertThat(fund.rows("payments", "status")).singleElement().isNotIn("PAID", "CANCELLED");

        load(new Statement(TRANSIT, DAY, NEXT, "0"), "?replace=true").ok();
        assertThat(fund.rows("receipts", "status")).isEmpty();
        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED");
        assertThat(fund.paymentDeadlines("status")).isEmpty();
    }

    @Test
    void aReturnThatNobodyOrderedGoesWithItsDebit() {
        load(paidIn().debit("2", DAY, "20000", BORIS_INN, ACCOUNT, "Возврат"), "")
                .ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED");

        load(paidIn(), "?replace=true").ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED");

        load(paidIn().debit("2", DAY, "20000", BORIS_INN, ACCOUNT, "Возврат"), "")
                .ok();
        load(transit(DAY, "0"), "?replace=true").ok();
        assertThat(fund.rows("receipts", "status")).isEmpty();
        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED", "CANCELLED");
        assertThat(fund.rows("reconciliation", "books", "bank")).contains("0.00 0.00");
    }

    @ParameterizedTest
    @CsvSource({"true,PAID", "false,NO_DETAILS"})
    void aBounceIsWithdrawnWithItsDebitOrAlone(boolean debitStays, String status) {
        String amount = redeemed();
        load(redemption(amount).credit("2", THIRD, amount, ANNA_INN, "Возврат"), "")
                .ok();
        classifyAsBounced(compensation("id"));

        load(debitStays ? redemption(amount) : settlement(THIRD), "?replace=true")
                .ok();

        assertThat(compensation("status")).isEqualTo(status);
        assertThat(fund.rows("reconciliation", "status").get(0)).isEqualTo("RECONCILED");
    }

    @Test
    void aStrangersInvoiceOfTheSameNumberPaysNoRedemption() {
        String amount = redeemed();

        load(settlement(THIRD).debit("1", THIRD, amount, FIRM_INN, "1", "Оплата по счету № 15"), "")
                .ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly("UNMATCHED");
    }

    @ParameterizedTest
    @CsvSource({"FIRM,MATCHED", "Не указан,MATCHED", "DEALER,UNMATCHED", "ООО Ромашка,UNMATCHED"})
    void aLineWithNoInnIsNotTakenForAnotherPartys(String name, String status) {
        fund.table(
                        "receivables",
                        "number,debtor,date,due_on,amount,currency,ground",
                        "1,FIRM,2021-05-25,2021-06-25,900,RUB,Долг")
                .ok();
        fund.table(
                        "contracts",
                        "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate",
                        "D1,DEPOSIT,FIRM," + SETTLEMENT + ",2021-05-25,2021-08-25,7000,10")
                .ok();
        fund.calculate().ok();

        OPERATOR.upload(
                        fund.path + "/imports/bank-statement",
                        settlement(DAY)
                                .debit("1", DAY, "7000", "", "1", "?")
                                .credit("2", DAY, "900", "", "?")
                                .text()
                                .replaceAll("=(Плательщик|Получатель)", "=" + name))
                .ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly(status, status);
    }

    /** A refused application's money has gone back, and its payer has filed another. */
    private void returned() {
        fund.applications("П-71,PURCHASE,2021-05-25,BORIS,B-1,FAX,,").ok();
        load(paidIn(), "").ok();
        fund.closeDay();
        load(transit(NEXT, "20000").debit("2", NEXT, "20000", BORIS_INN, ACCOUNT, "Возврат"), "")
                .ok();
        fund.closeDay();
        fund.applications("П-72,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,").ok();
    }

    private void cameBack(String inn, String purpose) {
        load(transit(THIRD, "0").credit("3", THIRD, "20000", inn, purpose), "").ok();
    }

    private void assertOwedAgain() {
        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED", "TO_RETURN");
        assertThat(fund.rows("payments", "kind", "amount", "payee/inn", "status"))
                .containsExactly(
                        "RETURN 20000.00 " + BORIS_INN + " PAID", "RETURN 20000.00 " + BORIS_INN + " NO_DETAILS");
    }

    private String redeemed() {
        fund.applications("15,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.closeThrough(NEXT);
        return compensation("amount");
    }

    private String compensation(String field) {
        return fund.rows("payments", "kind", field).stream()
                .filter(row -> row.startsWith("REDEMPTION "))
                .findFirst()
                .orElseThrow()
                .split(" ")[1];
    }

    private void classifyAsBounced(String payment) {
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "BOUNCED", "payment", payment))
                .ok();
    }

    private static Statement redemption(String amount) {
        return settlement(THIRD).debit("1", THIRD, amount, ANNA_INN, ACCOUNT, "По заявке 15");
    }

    private static Statement paidIn() {
        return transit(DAY, "0").credit("1", DAY, "20000", BORIS_INN, "П-71");
    }

    private static Statement transit(String day, String opening) {
        return new Statement(TRANSIT, day, day, opening);
    }

    private static Statement settlement(String day) {
        return new Statement(SETTLEMENT, day, day, "1000000");
    }

    private Api.Reply load(Statement statement, String how) {
        return OPERATOR.upload(fund.path + "/imports/bank-statement" + how, statement.bytes());
    }
}
