package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Packs;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** Who may move units, and how a move is taken back. The giver has two lots of ten units of one day, which cost 9000 and 5000. A unit is worth 1000. */
class TransferTakeBackTest {
    private static final String TRANSFERS = "register/transfers";
    private static final String INHERITANCES = "register/inheritances";
    private static final String HEADER = "number,date,kind,from_account,to_account,party,account_kind,units,ground\n";
    private static final String HEIRS = "number,date,from_account,ground,party,to_account,share\n";

    private final Api alone = OPERATOR.alone();
    private final String giver = TestFund.person();
    private final String taker = TestFund.person();
    private final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();

    @Test
    void noUnitsMoveUntilASecondPersonHasSeenWhoseTheyAre() {
        open();
        long file = alone.upload(
                        fund.path + "/imports/unit-transfers",
                        HEADER + gift("1", "G-1", "NEW", taker, 3) + gift("2", "G-1", "NEW", taker, 4))
                .held();
        long row =
                alone.post(fund.path + "/records/unit-transfers", typed("G-1")).held();
        long heirs = alone.upload(fund.path + "/imports/inheritances", heirs("2021-05-25"))
                .held();
        long typed = alone.post(fund.path + "/" + INHERITANCES, inheritance("2021-05-26"))
                .held();

        assertThat(balances()).containsExactly("G-1 20.00000");
        assertThat(List.of(file, row, heirs, typed))
                .allSatisfy(request -> assertThat(
                                CONTROLLER.get("/approvals/" + request).text())
                        .contains("G-1 (Лицо " + giver + ")", "Лицо " + taker));

        CONTROLLER.post("/approvals/" + file).ok();
        CONTROLLER.post("/approvals/" + typed).ok();
        alone.post(last(INHERITANCES) + "/correction", inheritance("2021-05-25"))
                .held();
        assertThat(balances()).containsExactly("G-1 13.00000", "NEW 7.00000");
        assertThat(alone.post(fund.path + "/records/unit-transfers", typed("G-7"))
                        .refused(409, "NEEDS_CONFIRMATION"))
                .contains("no account G-7");
    }

    @Test
    void theFirstDaysApproverIsShownWhatWasEnteredAlone() {
        load();
        assertThat(alone.upload(fund.path + "/imports/unit-transfers", HEADER + gift("Р-9", "G-1", "NEW", taker, 3))
                        .status())
                .isEqualTo(200);

        assertThat(Api.row(fund.calculate().ok(), "warnings")).contains("entered by one person", "Р-9");
    }

    @Test
    void takenBackWithASecondPersonItLeavesTheLotsAsTheyWere() {
        open();
        List<String> lots = lots();
        transfer(gift("1", "G-1", "NEW", "BORIS", 13));
        long request = alone.post(last(TRANSFERS) + "/reversal").held();
        assertThat(fund.rows(TRANSFERS, "status")).containsExactly("DONE");

        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(fund.rows(TRANSFERS, "status")).containsExactly("TAKEN_BACK");
        assertThat(lots()).isEqualTo(lots);
        alone.post(last(TRANSFERS) + "/reversal").refused(409, "CANNOT_TAKE_BACK");
        Api.Reply again = transfer(gift("1", "G-1", "NEW", "BORIS", 13));
        assertThat(again.counts()).containsExactly(0, 0, 1, 0);
        assertThat(again.text()).contains("It was taken back");
        fund.applications("1,REDEMPTION,2021-05-25," + giver + ",G-1,OFFICE,10,")
                .ok();
        fund.closeDay();
        // The first lot is in its third year, at 1%, and 13% of 9900 less 9000 is 117.
        assertThat(fund.rows("register/entries", "kind", "account", "amount", "tax"))
                .endsWith(
                        "TRANSFER_IN_REVERSAL NEW - -",
                        "TRANSFER_OUT_REVERSAL G-1 - -",
                        "REDEMPTION G-1 9900.00 117.00");
        fund.closeDay();
        Invariants.check(Pifos.jdbc(), fund.code);
        Packs.holdsTogether(fund.path);
    }

    @Test
    void oneToTheWrongPersonIsCorrectedUnderItsOwnNumberAndAccount() {
        open();
        transfer(gift("1", "G-1", "NEW", "BORIS", 5));
        OPERATOR.post(last(TRANSFERS) + "/reversal").ok();

        transfer(gift("1", "G-1", "NEW", taker, 5));

        assertThat(fund.rows("register/balances", "account", "party", "units")).contains("NEW " + taker + " 5.00000");
    }

    @Test
    void afterItsDayIsApprovedItNeedsASecondPersonAndThatDaysListStays() {
        open();
        OPERATOR.upload(fund.path + "/imports/inheritances", heirs("2021-05-25"))
                .ok();
        fund.closeDay();

        long request = alone.post(last(INHERITANCES) + "/reversal").held();
        assertThat(balances()).containsExactly("H-1 5.00000", "H-2 15.00000");
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(lots())
                .containsExactly("2019-04-01 10.00000 10.00000 9000.00", "2019-04-01 10.00000 10.00000 5000.00");
        assertThat(balances()).containsExactly("G-1 20.00000");
        assertThat(fund.rows("register/balances?date=2021-05-25", "account")).containsExactly("H-1", "H-2", "N-1");
        fund.closeDay();
        assertThat(fund.rows(INHERITANCES, "status")).containsExactly("TAKEN_BACK");
        Packs.holdsTogether(fund.path);
    }

    @Test
    void itStaysWhileTheReceiverNoLongerHasTheUnitsFree() {
        open();
        transfer(gift("1", "G-1", "NEW", taker, 5));
        String first = last(TRANSFERS) + "/reversal";
        transfer(gift("2", "NEW", "NEXT", "BORIS", 1));
        assertThat(alone.post(first).refused(409, "CANNOT_TAKE_BACK")).contains("NEW has since parted");

        OPERATOR.post(last(TRANSFERS) + "/reversal").ok();
        Api.Reply redemption = fund.applications("1,REDEMPTION,2021-05-25," + taker + ",NEW,OFFICE,1,");
        assertThat(alone.post(first).refused(409, "CANNOT_TAKE_BACK")).contains("must stay on it");

        undo(redemption).ok();
        OPERATOR.post(first).ok();
        assertThat(balances()).containsExactly("G-1 20.00000");
    }

    @Test
    void undoingAFileOrRemovingARowReversesItsEntries() {
        open();
        undo(OPERATOR.upload(fund.path + "/imports/inheritances", heirs("2021-05-25")))
                .ok();
        undo(transfer(gift("1", "G-1", "NEW", taker, 5) + gift("2", "NEW", "NEXT", "BORIS", 1)))
                .ok();
        assertThat(balances()).containsExactly("G-1 20.00000");

        transfer(gift("3", "G-1", "NEW", taker, 5));
        fund.closeDay();
        long request =
                alone.send("DELETE", last("records/unit-transfers"), Map.of()).held();
        assertThat(balances()).contains("NEW 5.00000");
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(balances()).containsExactly("G-1 20.00000");
    }

    private void load() {
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register(
                        "G-1," + giver + ",OWNER,2019-04-01,10,9000",
                        "G-1," + giver + ",OWNER,2019-04-01,10,5000",
                        "N-1,NOMINEE,NOMINEE,2021-01-11,980,1")
                .ok();
    }

    private void open() {
        load();
        fund.closeDay();
    }

    private static String gift(String number, String from, String to, String party, int units) {
        return "%s,2021-05-25,GIFT,%s,%s,%s,OWNER,%d,Договор\n".formatted(number, from, to, party, units);
    }

    private Api.Reply transfer(String rows) {
        Api.Reply reply = OPERATOR.upload(fund.path + "/imports/unit-transfers", HEADER + rows);
        reply.ok();
        return reply;
    }

    private Map<String, String> typed(String from) {
        return Map.of(
                "number",
                "5",
                "date",
                "2021-05-25",
                "kind",
                "GIFT",
                "fromAccount",
                from,
                "toAccount",
                "NEW",
                "party",
                taker,
                "accountKind",
                "OWNER",
                "units",
                "1",
                "ground",
                "Договор");
    }

    private String heirs(String date) {
        return HEIRS
                + "Н-1,%s,G-1,Свидетельство,%s,H-1,1/4\nН-1,%1$s,G-1,Свидетельство,BORIS,H-2,3/4\n"
                        .formatted(date, taker);
    }

    private Map<String, Object> inheritance(String date) {
        return Map.of(
                "number",
                "Н-2",
                "date",
                date,
                "fromAccount",
                "G-1",
                "ground",
                "Свидетельство",
                "heirs",
                List.of(Map.of("party", taker, "toAccount", "H-1", "share", "1/1")));
    }

    /** Undoes the fund's latest file, which the reply shows to be loaded. */
    private Api.Reply undo(Api.Reply loaded) {
        loaded.ok();
        return OPERATOR.post("/uploads/"
                + Pifos.jdbc()
                        .sql("select max(id) from uploaded_file where fund = ? and status = 'LOADED'")
                        .param(fund.code)
                        .query(Long.class)
                        .single()
                + "/undo");
    }

    private String last(String list) {
        return fund.path + "/" + list + "/" + fund.lastId(list);
    }

    private List<String> balances() {
        return fund.rows("register/balances", "account", "units").stream()
                .filter(row -> !row.startsWith("N-1"))
                .toList();
    }

    private List<String> lots() {
        return Pifos.jdbc().sql("""
                        select concat_ws(' ', credited_on, remaining, tax_remaining, cost) from lot l join unit_account a on a.id = l.account_id
                        where a.fund_id = ? and a.number = 'G-1' order by l.id""").param(fund.id()).query(String.class).list();
    }
}
