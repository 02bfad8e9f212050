package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import ru.pifos.access.Actor;
import ru.pifos.access.Role;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Reason;
import ru.pifos.parties.Duplicates;
import ru.pifos.parties.PartyDraft;
import ru.pifos.parties.PartyKind;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** The ways in which one operator might get a holder's units. */
class SecondPersonForUnitsTest {
    private static final String GIFTS = "number,date,kind,from_account,to_account,party,account_kind,units,ground\n";
    private static final String HEIRS = "number,date,from_account,ground,party,to_account,share\n";
    private static final String PAYOUTS = "number,party,date,amount,due_on\n";
    private static final String PLEDGES = "number,unit_account,kind,units,starts_on,ends_on,party,ground\n";
    private static final AtomicInteger TAXPAYERS = new AtomicInteger();

    private final Api alone = OPERATOR.alone();
    private final String victimInn = inn();
    private final String victim = person("Жертва", victimInn);
    private final String thief = person("Вор", inn());

    @Test
    void aMatchThatGivesOnePartysMoneyToAnotherWaits() {
        TestFund fund = TestFund.running();
        String twin = person("Двойник", victimInn);
        fund.applications(
                        "П-1,PURCHASE,2021-05-25," + victim + ",V-1,OFFICE,,",
                        "П-2,PURCHASE,2021-05-25," + thief + ",T-1,OFFICE,,",
                        "П-3,PURCHASE,2021-05-25," + twin + ",T-2,OFFICE,,")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "800000", victimInn, "По заявке П-1"))
                .ok();
        String resolution = last(fund, "receipts") + "/resolution";

        alone.post(resolution, match("П-2")).refused(409, "NEEDS_CONFIRMATION");
        alone.post(resolution + "?confirm=true", match("П-3")).held();
        assertThat(fund.rows("receipts", "application")).containsExactly("П-1");

        // A match by hand that is taken back does not hide whose the money is.
        alone.post(resolution, match("П-1")).ok();
        alone.post(resolution + "/withdrawal", Map.of("reason", "Ошибка")).ok();
        alone.post(resolution + "?confirm=true", match("П-3")).held();
        long request = alone.post(resolution + "?confirm=true", match("П-2")).held();
        assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED");
        assertThat(shown(request)).contains(victimInn, "По заявке П-1", "Вор", "Жертва");

        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.rows("receipts", "application")).containsExactly("П-2");
    }

    @Test
    void aStrangersInnWaitsAndAMatchWithNoInnIsListedForTheDay() {
        TestFund fund = TestFund.running();
        fund.applications("П-2,PURCHASE,2021-05-25," + thief + ",T-1,OFFICE,,").ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "700000", victimInn, "За паи")
                        .credit("2", "2021-05-25", "800000", "", "За паи"))
                .ok();
        List<String> resolutions = fund.rows("receipts", "id").stream()
                .map(id -> fund.path + "/receipts/" + id + "/resolution?confirm=true")
                .toList();

        alone.post(resolutions.get(0), match("П-2")).held();
        alone.post(resolutions.get(1), match("П-2")).ok();

        assertThat(fund.calculate().ok().get("warnings").toString())
                .contains("matched by hand to application no. П-2 of Вор");
    }

    @Test
    void theGuardsHoldFromTheIssueAtFormation() {
        TestFund fund = TestFund.registered(Rulebooks.withoutFees("raiffeisen-metals"));
        fund.applications("П-1,PURCHASE,2021-05-26," + victim + ",V-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-27", "16000000", victimInn, "П-1"))
                .ok();
        assertThat(load(fund, "unit-transfers", gift("Р-1", "2021-06-01", "V-1", thief))
                        .status())
                .isEqualTo(200);
        long issue = alone.post(fund.path + "/formation/steps", fields("step=ISSUE;date=2021-05-28"))
                .held();
        assertThat(shown(issue)).contains("entered by one person", "Р-1", "Вор");
        CONTROLLER.post("/approvals/" + issue).ok();

        load(fund, "unit-transfers", gift("Р-2", "2021-06-01", "V-1", thief)).held();
        assertThat(fund.rows("register/transfers", "number")).containsExactly("Р-1");
        load(fund, "inheritances", heir("2021-06-01", "V-1", thief)).held();
        load(fund, "payouts", PAYOUTS + "1," + victim + ",2021-06-01,100,2021-06-10")
                .held();
        load(fund, "encumbrances", pledge("V-1", "")).ok();
        load(fund, "encumbrances", pledge("V-1", "2021-06-02")).held();
        assertThat(renamedAlone(victim)).isFalse();
    }

    @Test
    void whatIsDoneAloneMakesTheOpeningDaysDraftStaleAndIsListed() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("V-1," + victim + ",OWNER,2019-04-01,1000,9000").ok();
        load(fund, "encumbrances", pledge("V-1", "")).ok();
        Map<String, Runnable> changes = Map.of(
                "Р-7",
                        () -> load(fund, "unit-transfers", gift("Р-7", "2021-05-26", "V-1", thief))
                                .ok(),
                "Н-1",
                        () -> load(fund, "inheritances", heir("2021-05-26", "V-1", thief))
                                .ok(),
                "Д-3",
                        () -> load(fund, "payouts", PAYOUTS + "Д-3," + victim + ",2021-05-26,100,2021-06-10")
                                .ok(),
                "З-1",
                        () -> alone.send("DELETE", last(fund, "records/encumbrances"), Map.of())
                                .ok(),
                "Другое Имя", () -> assertThat(renamedAlone(victim)).isTrue());
        fund.calculate().ok();

        changes.forEach((mark, change) -> {
            change.run();
            fund.approve().refused(409, "DRAFT_STALE");
            assertThat(fund.calculate().ok().get("warnings").toString()).contains(mark);
        });

        fund.approve().ok();
    }

    @Test
    void receiversApplicantsAndABatchsPayeesAreGuardedAsHoldersAre() {
        TestFund fund = TestFund.running();
        String receiver = TestFund.person();
        String heir = TestFund.person();
        String applicant = TestFund.person();
        String supplier = TestFund.unique("SUPPLIER");
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,inn,bank_account,bic\n%s,PERSON,Оценщик,%s,%s,%s\n"
                                .formatted(supplier, inn(), TestFund.Accounts.of("40817810", 611), TestFund.BIC))
                .ok();
        OPERATOR.upload(fund.path + "/imports/unit-transfers", gift("1", "2021-05-27", "A-1", receiver))
                .ok();
        OPERATOR.upload(fund.path + "/imports/inheritances", heir("2021-05-28", "A-1", heir))
                .ok();
        fund.applications("П-1,PURCHASE,2021-05-25," + applicant + ",P-1,OFFICE,,")
                .ok();
        fund.table("invoices", "number,supplier,date,item,amount,vat", "7," + supplier + ",2021-05-25,BANKING,100,0")
                .ok();
        OPERATOR.post(fund.path + "/payment-batches").ok();

        for (String party : List.of(receiver, heir, applicant)) {
            alone.post("/party-merges", Map.of("duplicate", party, "kept", TestFund.person()))
                    .held();
        }
        assertThat(List.of(receiver, heir, applicant, supplier)).noneMatch(this::renamedAlone);
        assertThat(fund.rows("payments", "status", "payee/name")).containsExactly("SUBMITTED Оценщик");
        assertThat(renamedAlone(thief)).isTrue();
    }

    @Test
    void anApprovedTransferOrInheritanceThatWaitsIsNotRemovedAlone() {
        TestFund fund = TestFund.running();
        OPERATOR.upload(fund.path + "/imports/unit-transfers", gift("1", "2021-05-27", "A-1", thief))
                .ok();
        OPERATOR.upload(fund.path + "/imports/inheritances", heir("2021-05-28", "A-1", victim))
                .ok();
        List<Long> files = Pifos.jdbc()
                .sql("select id from uploaded_file where fund = ? and status = 'LOADED' order by id desc limit 2")
                .param(fund.code)
                .query(Long.class)
                .list();

        files.forEach(file -> alone.post("/uploads/" + file + "/undo").held());
        List<Long> requests = List.of(
                alone.send("DELETE", last(fund, "records/unit-transfers"), Map.of())
                        .held(),
                alone.send("DELETE", last(fund, "register/inheritances"), Map.of())
                        .held());
        assertThat(fund.rows("register/transfers", "status")).containsExactly("WAITING");
        assertThat(fund.rows("register/inheritances", "status")).containsExactly("WAITING");

        requests.forEach(request -> CONTROLLER.post("/approvals/" + request).ok());
        assertThat(fund.rows("register/transfers", "status")).isEmpty();
        assertThat(fund.rows("register/inheritances", "status")).isEmpty();
    }

    @Test
    void aCodeThatDiffersOnlyInCaseIsQuestioned() {
        assertThat(codeDoubts(victim.toLowerCase(Locale.ROOT))).containsExactly("code");
        assertThat(codeDoubts(victim)).isEmpty();
    }

    private static List<String> codeDoubts(String code) {
        PartyDraft draft = PartyDraft.named(code, PartyKind.PERSON, "Жертва", null);
        Actor operator = new Actor("test-operator", Set.of(Role.OPERATOR), Set.of(), List.of(), null);
        return operator.perform(() -> Pifos.bean(Duplicates.class).doubts(draft)).stream()
                .map(Reason::field)
                .toList();
    }

    /** Whether a new name takes effect with nobody's approval. */
    private boolean renamedAlone(String party) {
        alone.upload("/imports/parties", "code,kind,name\n" + party + ",PERSON,Другое Имя\n")
                .ok();
        return Api.row(alone.get("/parties/" + party).ok(), "name").equals("Другое Имя");
    }

    private Api.Reply load(TestFund fund, String kind, String file) {
        return alone.upload(fund.path + "/imports/" + kind, file);
    }

    private static String gift(String number, String date, String from, String party) {
        return GIFTS + "%s,%s,GIFT,%s,G-1,%s,OWNER,10,Договор\n".formatted(number, date, from, party);
    }

    private static String heir(String date, String from, String party) {
        return HEIRS + "Н-1,%s,%s,Свидетельство,%s,H-1,1\n".formatted(date, from, party);
    }

    private static String pledge(String account, String endsOn) {
        return PLEDGES + "З-1,%s,PLEDGE,10,2021-06-01,%s,FIRM,Договор\n".formatted(account, endsOn);
    }

    private static Map<String, ?> match(String application) {
        return fields("outcome=MATCH;note=По письму;application=" + application);
    }

    private static String last(TestFund fund, String list) {
        return fund.path + "/" + list + "/" + fund.lastId(list);
    }

    private static String shown(long request) {
        return CONTROLLER.get("/approvals/" + request).text();
    }

    private static String inn() {
        return CheckDigits.completeInn("99743%05d".formatted(TAXPAYERS.incrementAndGet()));
    }

    private static String person(String name, String inn) {
        String code = TestFund.unique("PERSON");
        OPERATOR.upload("/imports/parties", "code,kind,name,inn\n%s,PERSON,%s,%s\n".formatted(code, name, inn))
                .ok();
        return code;
    }
}
