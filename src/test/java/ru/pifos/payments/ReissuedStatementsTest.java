package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.ANNA_INN;
import static ru.pifos.support.TestFund.BANK_INN;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.FIRM_INN;
import static ru.pifos.support.TestFund.SETTLEMENT;
import static ru.pifos.support.TestFund.TRANSIT;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.Camt;
import ru.pifos.support.Invariants;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class ReissuedStatementsTest {
    private static final String DAY = "2021-05-25";
    private static final String LINES = "account,date,direction,amount,number,purpose";

    private final TestFund fund = TestFund.running();

    @Test
    void aReissuedStatementIsOnlyEverAReplacementAndAnUndoBringsTheFirstBack() {
        owed("700");
        JsonNode first = load(day().credit("1", DAY, "700", FIRM_INN, "Долг").credit("2", DAY, "5", "", "?"), "")
                .ok();
        Statement reissued = day().credit("2", DAY, "5", "", "?").credit("3", DAY, "650", FIRM_INN, "Долг");

        assertThat(Api.row(
                        load(reissued, "/preview").ok(), "replacement/count", "replacement/choice", "replacement/rows"))
                .isEqualTo("1 REPLACE_ONLY Credit no. 1 of 25.05.2021 for 700.00");
        load(reissued, "").refused(409, "REPLACEMENT_OFFERED");
        load(reissued, "?replace=false").refused(409, "REPLACEMENT_OFFERED");
        assertThat(settlement()).isEqualTo("1000700.00 1000705.00");

        JsonNode second = load(reissued, "?replace=true").ok();
        assertThat(fund.rows("bank-lines", "document/amount")).containsExactly("5.00", "650.00");
        assertThat(fund.rows("receivables", "status")).containsExactly("DUE");
        assertThat(settlement()).isEqualTo("1000000.00 1000655.00");

        undo(first).refused(409, "CANNOT_UNDO");
        undo(second).ok();
        assertThat(fund.rows("receivables", "status")).containsExactly("SETTLED");
        assertThat(settlement()).isEqualTo("1000700.00 1000705.00");
        undo(first).ok();
        assertThat(fund.rows("bank-lines", "id")).isEmpty();
        assertThat(fund.balance("CASH")).isEqualTo("1000000.00");
    }

    @ParameterizedTest
    @CsvSource({"INTEREST,", "NOT_OURS,", "DISPUTED,", "EXPENSE,BANKING", "EXPENSE,PENALTY"})
    void whatStaffMadeOfAWithdrawnLineIsReversedInTheOpenDay(String kind, String item) {
        boolean credit = kind.matches("INTEREST|NOT_OURS");
        load(credit ? day().credit("1", DAY, "710", "", "?") : day().debit("1", DAY, "710", "", "1", "?"), "")
                .ok();
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        item == null ? Map.of("kind", kind) : Map.of("kind", kind, "item", item))
                .ok();
        String approved = Api.row(fund.closeDay(), "assets");

        load(day(), "?replace=true").ok();

        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1000000.00 0.00");
        assertThat(fund.rows("nav", "assets")).containsExactly("1000000.00", approved, "1000000.00");
        assertThat(fund.rows("payments", "status")).allMatch("CANCELLED"::equals);
        assertThat(fund.rows("records/invoices", "id")).isEmpty();
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void aLineWhosePayerIsCorrectedIsReplacedToo() {
        owed("700");
        load(day().credit("1", DAY, "700", ANNA_INN, "Долг"), "").ok();
        Statement reissued = day().credit("1", DAY, "700", FIRM_INN, "Долг");

        load(reissued, "").refused(409, "REPLACEMENT_OFFERED");
        load(reissued, "?replace=true").ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED");
    }

    @Test
    void moneyForWhichUnitsAreIssuedIsNotReplaced() {
        fund.applications("П-1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        load(new Statement(TRANSIT, DAY, DAY, "0").credit("1", DAY, "20000", BORIS_INN, "П-1"), "")
                .ok();
        load(new Statement(TRANSIT, DAY, DAY, "0").credit("1", DAY, "30000", BORIS_INN, "П-1"), "?replace=true")
                .ok();
        fund.closeDay();

        load(new Statement(TRANSIT, DAY, DAY, "0"), "?replace=true").refused(409, "CANNOT_REPLACE");
        assertThat(fund.rows("receipts", "amount", "status")).containsExactly("30000.00 ISSUED");
    }

    @Test
    void aFullerStatementAndTheDaysNextOneNeedNoAnswer() {
        Statement morning = day().credit("1", DAY, "100", "", "?");
        Statement evening = new Statement(SETTLEMENT, DAY, DAY, "1000120").credit("3", DAY, "3", "", "?");
        for (Statement each : List.of(
                morning,
                day().credit("1", DAY, "100", "", "?").credit("2", DAY, "20", "", "?"),
                evening,
                morning,
                evening)) {
            load(each, "").ok();
        }

        assertThat(settlement()).isEqualTo("1000000.00 1000123.00");
    }

    @Test
    void aLongerStatementReplacesTheBalancesThatItContradicts() {
        load(day().credit("1", DAY, "100", "", "?"), "").ok();
        load(new Statement(SETTLEMENT, "2021-05-26", "2021-05-26", "1000100"), "")
                .ok();
        fund.closeDay();

        load(new Statement(SETTLEMENT, DAY, "2021-05-26", "1000000").credit("1", DAY, "90", "", "?"), "?replace=true")
                .ok();

        assertThat(settlement()).isEqualTo("1000000.00 1000090.00");
    }

    @Test
    void aBrokersLinesOfTheSameDayAreReplacedOrAddedAsStaffSay() {
        fund.table("cash-movements", LINES, "BROKER-1,2021-05-25,CREDIT,10,1,Купон")
                .ok();
        String other = "BROKER-1,2021-05-25,CREDIT,11,1,Купон";

        fund.table("cash-movements", LINES, other).refused(409, "REPLACEMENT_OFFERED");
        fund.table("cash-movements?replace=true", LINES, other).ok();
        fund.table(
                        "cash-movements?replace=false",
                        LINES,
                        "BROKER-1,2021-05-25,DEBIT,2,2,Сбор",
                        "BROKER-1,2021-05-25,DEBIT,0,3,Ничего")
                .ok();

        assertThat(fund.rows("bank-lines", "document/amount")).containsExactly("11.00", "2.00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"КонечныйОстаток", "КонечныйОстаток|ВсегоПоступило|ВсегоСписано", "ВсегоПоступило|ВсегоСписано"})
    void onlyTheOpeningBalanceIsRequiredAndADocumentForNothingIsSkipped(String leftOut) {
        String file = day().credit("1", DAY, "710.00", "", "Проценты")
                .credit("2", DAY, "0.00", "", "Переоценка")
                .debit("3", DAY, "10", "", "1", "?")
                .text()
                .replaceAll("(" + leftOut + ")=.*\r\n", "");

        assertThat(OPERATOR.upload(fund.path + "/imports/bank-statement", file).counts())
                .containsExactly(2, 0, 1, 0);
        assertThat(settlement()).isEqualTo("1000000.00 1000700.00");
    }

    @Test
    void aCamtStatementNeedsNoClosingBalanceUnlessMorePagesFollow() {
        String file = Camt.file(Camt.statement(SETTLEMENT, DAY, "1000000", "0", entry("710"), entry("0.00")))
                .replace("CLBD", "CLAV");

        assertThat(camt(file.replace(
                                "<Stmt>", "<Stmt><StmtPgntn><PgNb>1</PgNb><LastPgInd>false</LastPgInd></StmtPgntn>"))
                        .faults())
                .singleElement()
                .asString()
                .contains("has no Bal CLBD");
        assertThat(camt(file).counts()).containsExactly(1, 0, 1, 0);
        assertThat(settlement()).isEqualTo("1000000.00 1000710.00");
    }

    /** The standard's side for the reversal of a credit is a debit. The balances show when a bank means otherwise. */
    @ParameterizedTest
    @ValueSource(strings = {"DBIT", "CRDT"})
    void aBanksReversalLeavesTheClaimOwedAgain(String side) {
        owed("700");
        camt(Camt.file(Camt.statement(SETTLEMENT, DAY, "1000000", "1000700", entry("700"))))
                .ok();
        fund.closeDay();
        String reversal = entry("700")
                .replace(DAY, "2021-05-26")
                .replace("CRDT</CdtDbtInd>", side + "</CdtDbtInd><RvslInd>true</RvslInd>");

        JsonNode loaded = camt(Camt.file(Camt.statement(SETTLEMENT, "2021-05-26", "1000700", "1000000", reversal)))
                .ok();

        assertThat(fund.rows("bank-lines", "document/direction", "document/other/inn", "status"))
                .containsExactly("CREDIT " + FIRM_INN + " MATCHED", "DEBIT " + FIRM_INN + " MATCHED");
        assertThat(fund.rows("receivables", "status")).containsExactly("DUE");
        assertThat(settlement()).isEqualTo("1000000.00 1000000.00");
        undo(loaded).ok();
        assertThat(fund.rows("receivables", "status")).containsExactly("SETTLED");
        assertThat(fund.balance("CASH")).isEqualTo("1000700.00");
    }

    @ParameterizedTest
    @CsvSource({"bank,MATCHED", "none,MATCHED", "holder,UNMATCHED", "stranger,UNMATCHED"})
    void aLineConfirmsBookedCashOnlyIfItsCounterpartyCouldBeRight(String payee, String status) {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, DAY + ",100");
        fund.trades("1,%s,%s,BUY,%s,10,1000,0,%s".formatted(DAY, DAY, share, SETTLEMENT))
                .ok();
        fund.calculate().ok();
        String inn = Map.of(
                        "bank",
                        BANK_INN,
                        "none",
                        "",
                        "holder",
                        ANNA_INN,
                        "stranger",
                        CheckDigits.completeInn("998000777"))
                .get(payee);

        load(day().debit("1", DAY, "1000", inn, "1", "?"), "").ok();

        assertThat(fund.rows("bank-lines", "status")).containsExactly(status);
    }

    private static String entry(String amount) {
        return Camt.credit(DAY, amount, Camt.payment("7", amount, FIRM_INN, "Долг"));
    }

    private static Statement day() {
        return new Statement(SETTLEMENT, DAY, DAY, "1000000");
    }

    private void owed(String amount) {
        fund.table(
                        "receivables",
                        "number,debtor,date,due_on,amount,currency,ground",
                        "1,FIRM,2021-05-25,2021-06-25," + amount + ",RUB,Долг")
                .ok();
        fund.calculate().ok();
    }

    private Api.Reply load(Statement statement, String how) {
        return OPERATOR.upload(fund.path + "/imports/bank-statement" + how, statement.bytes());
    }

    private Api.Reply camt(String file) {
        return OPERATOR.upload(fund.path + "/imports/bank-statement", file);
    }

    private static Api.Reply undo(JsonNode loaded) {
        return OPERATOR.post("/uploads/" + loaded.get("id") + "/undo");
    }

    /** The settlement account in the books and at the bank. */
    private String settlement() {
        return fund.rows("reconciliation", "books", "bank").get(0);
    }
}
