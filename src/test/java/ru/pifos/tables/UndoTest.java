package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.FIRM_INN;
import static ru.pifos.support.TestFund.SETTLEMENT;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.Packs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** The fund has a million roubles and a thousand shares at 100. An import that is undone must leave its day as if it had never come. */
class UndoTest {
    private static final String UNTOUCHED = "1100000.00 0.00 1000.00000";

    private final String share = TestFund.instrument("SHARE", "RUB");
    private TestFund fund;

    @BeforeEach
    void open() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,100", "2021-05-26,100");
        fund = TestFund.holding(share + ",1000,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trades      | number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account | 1,2021-05-25,2021-05-25,BUY,*,50,6000,10,#
            trades      | number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account | 1,2021-05-25,2021-05-27,SELL,*,50,6000,10,BROKER-1
            invoices    | number,supplier,date,item,amount,vat                                                 | 1,FIRM,2021-05-25,COURT,1200,0
            contracts   | number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate                | Д-1,LOAN,BANK,#,2021-05-25,2021-06-25,50000,5
            contracts   | number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate                | Д-1,DEPOSIT,BANK,#,2021-05-25,2021-06-25,50000,5
            transfers   | number,date,from_account,to_account,amount                                           | 1,2021-05-25,#,BROKER-1,700
            receivables | number,debtor,date,due_on,amount,currency,ground                                     | 1,FIRM,2021-05-25,2021-06-25,900,RUB,Пени
            payouts     | number,party,date,amount,due_on                                                      | 1,NOMINEE,2021-05-25,900,2021-06-25
            """)
    void aBookedFactIsTakenOutOfTheBooks(String kind, String header, String row) {
        List<String> before = balances();
        Api.Reply loaded = fund.table(kind, header, row.replace("*", share).replace("#", SETTLEMENT));
        loaded.ok();
        String drafted = Api.row(fund.calculate().ok(), "assets", "liabilities", "units");
        assertThat(List.of(drafted, balances())).isNotEqualTo(List.of(UNTOUCHED, before));

        undo(loaded).ok();

        fund.approve().refused(409, "DRAFT_STALE");
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities", "units")).isEqualTo(UNTOUCHED);
        assertThat(balances()).isEqualTo(before);
        assertThat(fund.rows("records/" + kind, "id")).isEmpty();
        assertThat(fund.rows("payments", "status")).isSubsetOf("CANCELLED");
        assertThat(fund.rows("consents", "status")).isSubsetOf("LAPSED");
        assertThat(fund.table(kind, header, row.replace("*", share).replace("#", SETTLEMENT))
                        .counts())
                .containsExactly(1, 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*,DIVIDEND,2021-05-25,7,RUB,,,",
                "*,SPLIT,2021-05-25,,,1,10,",
                "*,CONVERSION,2021-05-25,,,1,10,#"
            })
    void soIsWhatACorporateActionBooked(String row) {
        String target = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(target, "2021-05-25,100");
        Api.Reply loaded = TestFund.shared(
                "corporate-actions",
                share,
                "instrument,kind,date,amount,currency,old_count,new_count,target",
                row.replace("#", target));
        assertThat(Api.row(fund.calculate().ok(), "assets")).isNotEqualTo("1100000.00");

        undo(loaded).ok();

        assertThat(Api.row(fund.closeDay(), "assets", "liabilities", "units")).isEqualTo(UNTOUCHED);
    }

    @Test
    void aCorrectionIsPutBackButOnlyAfterTheOnesThatFollowedIt() {
        Api.Reply first = invoice("1200");
        Api.Reply second = invoice("1500");

        assertThat(undo(first).refused(409, "CANNOT_UNDO")).contains("changed since");
        undo(second).ok();

        assertThat(undo(second).refused(409, "CANNOT_UNDO")).contains("Undone");
        assertThat(Api.row(fund.calculate().ok(), "liabilities")).isEqualTo("1200.00");
        assertThat(Api.row(undo(first).ok(), "status")).isEqualTo("UNDONE");
    }

    @Test
    void anApprovedDayHoldsWhatItUsedAndNothingElse() {
        Api.Reply bill = invoice("1200");
        Api.Reply used = price(share, "2021-05-25,101");
        Api.Reply later = price(share, "2021-05-26,102");
        Api.Reply unused = price(TestFund.instrument("SHARE", "RUB"), "2021-05-25,7");
        fund.closeDay();

        assertThat(undo(bill).refused(409, "CANNOT_UNDO")).contains("25.05.2021", fund.code);
        undo(used).refused(409, "CANNOT_UNDO");
        undo(unused).ok();
        undo(later).ok();

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1098800.00");
    }

    @Test
    void aStatementsPaymentsClaimsAndReceiptsGoBackToWhereTheyWere() {
        invoice("1200");
        fund.table(
                        "receivables",
                        "number,debtor,date,due_on,amount,currency,ground",
                        "1,FIRM,2021-05-25,2021-06-25,900,RUB,Пени")
                .ok();
        fund.applications("P1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.calculate().ok();
        List<String> before = balances();
        Statement right = Statement.settlement()
                .debit("1", "2021-05-25", "1200", FIRM_INN, "1", "По счёту 418")
                .credit("2", "2021-05-25", "900", FIRM_INN, "Пени");
        Api.Reply paid = fund.load(right);
        Api.Reply received =
                fund.load(Statement.transit().credit("3", "2021-05-25", "50000", BORIS_INN, "По заявке P1"));
        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED", "MATCHED", "RECEIPT");

        undo(paid).ok();
        undo(received).ok();

        assertThat(balances()).isEqualTo(before);
        assertThat(fund.rows("payments", "status", "paid")).containsExactly("NO_DETAILS 0.00");
        assertThat(fund.rows("receipts", "id")).isEmpty();
        assertThat(fund.rows("reconciliation", "status")).containsOnly("NO_STATEMENT");
        fund.load(right).ok();
        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED", "MATCHED");
        assertThat(Api.row(fund.closeThrough("2021-05-26"), "assets", "liabilities", "units"))
                .isEqualTo("1099700.00 0.00 1000.00000");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void aLineThatStaffHaveClassifiedKeepsItsWholeStatement() {
        Api.Reply loaded = fund.load(Statement.settlement()
                .credit("1", "2021-05-25", "5", "", "Проценты")
                .debit("2", "2021-05-25", "35", "", "2", "Комиссия"));
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "EXPENSE", "item", "BANKING"))
                .ok();

        assertThat(undo(loaded).refused(409, "CANNOT_UNDO")).contains("classified");
        assertThat(fund.rows("bank-lines", "status")).containsExactly("UNMATCHED", "CLASSIFIED");
    }

    @Test
    void applicationsGoAndTheDepositoryHearsOfIt() {
        Api.Reply loaded = fund.applications(
                "P1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,",
                "R1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,",
                "R2,REDEMPTION,2021-05-25,ANNA,A-1,FAX,10,");
        fund.load(Statement.transit().credit("3", "2021-05-25", "50000", BORIS_INN, "По заявке P1"))
                .ok();

        undo(loaded).ok();

        assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED");
        assertThat(fund.depository().items("/depository/feed"))
                .filteredOn(event -> event.at("/data/removed").asBoolean(false))
                .hasSize(3);
        assertThat(fund.applications("P2,PURCHASE,2021-05-26,ANNA,B-1,OFFICE,,").counts())
                .as("the account is free again")
                .containsExactly(1, 0, 0, 0);
        assertThat(Api.row(fund.closeThrough("2021-05-26"), "assets", "liabilities", "units"))
                .isEqualTo(UNTOUCHED);
    }

    @Test
    void openingDataIsUndoneFileByFileAndWhatIsInUseStays() {
        String code = TestFund.unique("GONE");
        Api.Reply party = OPERATOR.upload("/imports/parties", "code,kind,name\n" + code + ",COMPANY,Лишняя\n");
        Api.Reply instrument = OPERATOR.upload(
                "/imports/instruments",
                "code,kind,name,issuer,board,currency\n%1$s,SHARE,Лишняя,%1$s,MAIN,RUB\n".formatted(code));
        TestFund fresh = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .with("formedOn", "2021-05-21")
                .create()
                .withMillion();
        List<Api.Reply> wrong = List.of(
                fresh.register("B-1,BORIS,OWNER,2021-01-11,7,7000"),
                fresh.positions(SETTLEMENT + ",5", code + ",10"),
                fresh.history("2021-05-21,999,1"));

        assertThat(undo(party).refused(409, "CANNOT_UNDO")).contains("refer");
        undo(instrument).refused(409, "CANNOT_UNDO");
        Stream.concat(wrong.stream(), Stream.of(instrument, party))
                .forEach(each -> undo(each).ok());

        fresh.history("2021-05-21,1000000,1000").ok();
        assertThat(Api.row(fresh.closeDay(), "nav", "units")).isEqualTo("1000000.00 1000.00000");
        assertThat(OPERATOR.items("/search?q=" + code)).isEmpty();
    }

    @Test
    void everyFileIsKeptWithItsHashUserAndOutcome() {
        long id = invoice("1200").ok().get("id").asLong();
        OPERATOR.upload(fund.path + "/imports/invoices?name=bad.csv", "abc").faults();

        assertThat(Api.rows(
                        OPERATOR.items("/uploads?after=" + (id - 1)).stream()
                                .filter(each -> Api.row(each, "fund").equals(fund.code))
                                .toList(),
                        "name",
                        "uploadedBy",
                        "status",
                        "outcome",
                        "sha256"))
                .satisfiesExactly(
                        loaded -> assertThat(loaded).startsWith("invoices test-operator LOADED Added: 1"),
                        refused -> assertThat(refused)
                                .startsWith("bad.csv test-operator REFUSED")
                                .contains("No header row")
                                .endsWith("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"));
        assertThat(OPERATOR.get("/uploads/" + id + "/original").text()).endsWith("418,FIRM,2021-05-25,COURT,1200,0\n");
    }

    @Test
    void aFileThatALaterOneOverlapsGoesOnlyAfterIt() {
        Api.Reply first = fund.load(
                new Statement(SETTLEMENT, "2021-05-25", "2021-05-25", "0").credit("1", "2021-05-25", "5", "", "Раз"));
        Api.Reply second = fund.load(new Statement(SETTLEMENT, "2021-05-25", "2021-05-26", "0")
                .credit("1", "2021-05-25", "5", "", "Раз")
                .credit("2", "2021-05-26", "6", "", "Два"));

        assertThat(undo(first).refused(409, "CANNOT_UNDO")).contains("loaded later");
        undo(second).ok();

        assertThat(fund.rows("bank-lines", "document/number")).containsExactly("1");
        undo(first).ok();
    }

    @Test
    void theLineThatConfirmedATradeIsUnexplainedAgain() {
        Api.Reply trade = fund.trades("1,2021-05-25,2021-05-25,SELL," + share + ",50,6000,0,BROKER-1");
        fund.calculate().ok();
        fund.table(
                        "cash-movements",
                        "account,date,direction,amount,number,purpose",
                        "BROKER-1,2021-05-25,CREDIT,6000,1,Сделка")
                .ok();
        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED");

        undo(trade).ok();

        fund.calculate().ok();
        assertThat(fund.rows("bank-lines", "status")).containsExactly("UNMATCHED");
    }

    @Test
    void aSuspensionGoesOnlyAfterWhatWasRefusedUnderIt() {
        Api.Reply stop = fund.table("suspensions", "number,ground,scope,starts_on", "1,DECISION,ISSUE,2021-05-25");
        Api.Reply refused = fund.applications("P1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,");
        assertThat(refused.counts()).containsExactly(0, 0, 0, 1);

        undo(stop).refused(409, "CANNOT_UNDO");
        undo(refused).ok();
        undo(stop).ok();

        assertThat(fund.applications("P1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,")
                        .counts())
                .containsExactly(1, 0, 0, 0);
    }

    private Api.Reply invoice(String amount) {
        return fund.table(
                "invoices", "number,supplier,date,item,amount,vat", "418,FIRM,2021-05-25,COURT," + amount + ",0");
    }

    private static Api.Reply price(String instrument, String row) {
        return TestFund.shared("prices", instrument, "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE", "*,MAIN," + row);
    }

    private List<String> balances() {
        return fund.rows("trial-balance", "account", "subject", "debit", "credit").stream()
                .filter(line -> !line.endsWith(" 0.00 0.00"))
                .toList();
    }

    private static Api.Reply undo(Api.Reply loaded) {
        return OPERATOR.post("/uploads/" + loaded.ok().at(loaded.status() == 202 ? "/preview/id" : "/id") + "/undo");
    }
}
