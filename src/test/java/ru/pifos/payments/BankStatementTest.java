package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.ANNA_INN;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.MANAGER_INN;
import static ru.pifos.support.TestFund.SETTLEMENT;
import static ru.pifos.support.TestFund.TRANSIT;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class BankStatementTest {

    private final TestFund fund = TestFund.running();

    @Test
    void identicalPaymentsAreTwoAndAnOverlappingStatementAddsNeitherAgain() {
        Statement statement = Statement.transit()
                .credit("1", "2021-05-25", "20000", ANNA_INN, "за паи")
                .credit("1", "2021-05-25", "20000", ANNA_INN, "за паи");

        assertThat(fund.load(statement).counts()).containsExactly(2, 0, 0, 0);
        assertThat(fund.load(statement.credit("2", "2021-05-26", "30000", ANNA_INN, "за паи"))
                        .counts())
                .containsExactly(1, 0, 2, 0);
        assertThat(fund.rows("receipts", "amount")).containsExactly("20000.00", "20000.00", "30000.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1251", "IBM866", "UTF-8", "UTF-16"})
    void theEncodingIsFoundWhateverTheFileClaims(String charset) {
        OPERATOR.upload(
                        fund.path + "/imports/bank-statement",
                        Statement.transit()
                                .credit("1", "2021-05-25", "20000", ANNA_INN, "Оплата паёв")
                                .text()
                                .getBytes(Charset.forName(charset)))
                .ok();

        assertThat(fund.rows("receipts", "purpose")).containsExactly("Оплата паёв");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            КонецФайла               | ''                       | 25 - The line “КонецФайла” is missing
            КонецДокумента           | ''                       | 14 - The line “КонецДокумента” is missing
            Сумма=20000              | Сумма=2000               | 5 ВсегоПоступило The turnover of account
            Сумма=20000              | Сумма=двадцать           | 14 Сумма “двадцать” is not a number
            КонечныйОстаток=20000    | КонечныйОстаток=20000.01 | 5 КонечныйОстаток The closing balance 20,000.01 does not add up
            1CClientBankExchange     | Выписка                  | 1 - This is not a statement: the file must start with
            40701810                 | 40702810                 | 1 РасчСчет The statement is for the account
            """)
    void aDamagedStatementIsRefusedWhole(String from, String to, String fault) {
        String text = Statement.transit()
                .credit("1", "2021-05-25", "20000", ANNA_INN, "за паи")
                .text()
                .replace(from, to);

        assertThat(OPERATOR.upload(fund.path + "/imports/bank-statement", text).faults())
                .singleElement()
                .asString()
                .startsWith(fault);
        assertThat(fund.rows("bank-lines", "id")).isEmpty();
    }

    @Test
    void theTransfersLinesOnBothAccountsConfirmItAndBookNothingAgain() {
        fund.applications("П-1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "20000", BORIS_INN, "П-1")
                        .debit("2", "2021-05-26", "20000", MANAGER_INN, SETTLEMENT, "Включение в фонд"))
                .ok();
        fund.load(settlement().credit("2", "2021-05-26", "20000", MANAGER_INN, TRANSIT, "Включение в фонд"))
                .ok();

        assertThat(Api.row(fund.closeThrough("2021-05-26"), "assets")).isEqualTo("1020000.00");

        assertThat(fund.rows("bank-lines", "status")).containsExactly("RECEIPT", "MATCHED", "MATCHED");
        assertThat(fund.rows("payments", "kind", "status")).containsExactly("TRANSFER PAID");
        assertThat(fund.rows("reconciliation", "kind", "books", "status"))
                .containsExactly(
                        "SETTLEMENT 1020000.00 RECONCILED", "TRANSIT 0.00 RECONCILED", "BROKER 0.00 NO_STATEMENT");
    }

    @Test
    void aLiabilityLeavesTheBooksOnTheDayOfItsDebitAndOnlyOnce() {
        fund.applications(
                        "Г-1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,",
                        "Г-2,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,20,")
                .ok();
        fund.load(settlement()
                        .debit("1", "2021-05-28", "9700", ANNA_INN, "1", "Компенсация по заявке Г-1")
                        .debit("2", "2021-05-28", "900", MANAGER_INN, "2", "Скидки за два дня")
                        .debit("3", "2021-05-31", "9700", ANNA_INN, "1", "Компенсация по заявке Г-1"))
                .ok();

        JsonNode last = fund.closeThrough("2021-05-31");

        assertThat(fund.rows("nav", "date", "assets", "liabilities"))
                .endsWith(
                        "2021-05-27 1000000.00 30000.00",
                        "2021-05-28 989400.00 19400.00",
                        "2021-05-31 989400.00 19400.00");
        assertThat(fund.rows("applications", "status")).containsExactly("PAID", "REDEEMED");
        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED", "MATCHED", "UNMATCHED");
        assertThat(Api.row(last, "warnings"))
                .contains("Statement lines not booked: 1.", "989,400.00 in the books, 979,700.00 at the bank");
    }

    @Test
    void aReturnIsClosedByItsDebitAndIsOverdueUntilThen() {
        fund.applications("П-1,PURCHASE,2021-05-25,BORIS,B-1,FAX,,").ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "20000", BORIS_INN, "П-1")
                        .debit("2", "2021-06-03", "20000", BORIS_INN, "1", "Возврат"))
                .ok();

        fund.closeThrough("2021-06-01");
        assertThat(fund.rows("receipts", "status", "clauses")).containsExactly("TO_RETURN 49,57");
        assertThat(fund.paymentDeadlines("due", "status")).containsExactly("2021-06-01 OVERDUE");

        fund.closeThrough("2021-06-03");
        assertThat(fund.rows("receipts", "status")).containsExactly("RETURNED");
        assertThat(fund.paymentDeadlines("status")).containsExactly("MET_LATE");
        assertThat(fund.rows("nav", "assets")).containsOnly("1000000.00");
    }

    private static Statement settlement() {
        return new Statement(SETTLEMENT, "2021-05-25", "2021-06-30", "1000000");
    }
}
