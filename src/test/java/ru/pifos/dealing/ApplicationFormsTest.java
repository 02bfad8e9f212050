package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class ApplicationFormsTest {

    private static final String ACCOUNT = TestFund.Accounts.of("40817810", 55);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | representative=ANNA;authority=Доверенность 1;authorityUntil=2021-05-25 | ACCEPTED
            raiffeisen-metals | representative=ANNA;authority=Доверенность 1;authorityUntil=2021-05-24 | REFUSED 47,48,49
            raiffeisen-metals | representative=ANNA;authority=Доверенность 1;authorityFrom=2021-05-26  | REFUSED 47,48,49
            raiffeisen-metals | channel=POST;notarised=нет                 | REFUSED 47,49
            raiffeisen-metals | channel=POST;notarised=да                  | ACCEPTED
            raiffeisen-metals | documentsMissing=да                        | ACCEPTED
            raiffeisen-metals | documentsMissing=да;account=NEW            | REFUSED 49
            raiffeisen-metals | otherGround=Клиент не идентифицирован      | REFUSED 49
            raiffeisen-metals | standing=нет                               | REFUSED 42,49
            sber-index        | standing=да                                | REFUSED 57,67,60
            rencap-high-yield | standing=нет                               | ACCEPTED
            raiffeisen-metals | channel=AGENT;office=OPEN                  | ACCEPTED
            raiffeisen-metals | channel=AGENT;office=SHUT                  | REFUSED 47,48,49
            raiffeisen-metals | kind=EXCHANGE;units=1;targetFund=demo-bonds;targetAccount=1            | REFUSED 70
            raiffeisen-metals | kind=REDEMPTION;units=1;targetFund=demo-bonds;targetApplication=1      | REFUSED 70
            rencap-high-yield | kind=REDEMPTION;units=1;targetFund=demo-bonds;targetApplication=none   | REFUSED 85,82
            """)
    void itsParticularsAreHeldAgainstTheRules(String rulebook, String particulars, String outcome) {
        TestFund fund = new TestFund(Rulebooks.yaml(rulebook))
                .role("AGENT", "BANK")
                .create()
                .withMillion();
        fund.table(
                        "offices",
                        "code,agent,address,starts_on,ends_on",
                        "OPEN,BANK,Адрес,2021-05-25,",
                        "SHUT,BANK,Адрес,2021-01-01,2021-05-24")
                .ok();

        assertThat(Api.row(file(fund, particulars).ok(), "status", "clauses")).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({
        "office=NONE,office",
        "time=25:00,time",
        "representative=NOBODY;authority=Устав,representative",
        "representative=ANNA,authority",
        "bankAccount=40817810000000000000;bic=049999777,bankAccount",
        "targetAccount=1,targetAccount",
        "beneficiary=NOMINEE;depoAccounts=Счёт 1,beneficiary",
        "kind=REDEMPTION;units=1;otherGround=Закон,otherGround",
        "kind=EXCHANGE;units=1;targetFund=none;targetAccount=1,targetFund"
    })
    void aTypingErrorIsNotStored(String particulars, String field) {
        TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals")).create();

        assertThat(file(fund, particulars).refused(422, "INVALID_INPUT")).startsWith(field + ":");
        assertThat(fund.rows("applications", "number")).isEmpty();
    }

    @Test
    void theFormPrintsWhatWasFiledAndThePersonAsTheyWere() {
        TestFund fund = TestFund.running();
        String person = TestFund.person();
        String header = "code,kind,name,id_name,id_number,id_issued_on,id_issuer,changed_on\n" + person;
        OPERATOR.upload(
                        "/imports/parties",
                        header + ",PERSON,Ёлкина Яна,Паспорт,00 01 000001,2010-02-03,ОВД <Примерный> & Ко,2021-05-01\n")
                .ok();
        fund.table("offices", "code,address,starts_on", "1,Учебный проезд 5,2021-01-01")
                .ok();
        String id = file(
                        fund,
                        "time=9:05;office=1;acceptedBy=Приёмщикова;representative=BORIS;authority=Доверенность 77;depoAccounts=Депозитарий А счёт 11, Б счёт 22;beneficiary="
                                + person + ";bankAccount=" + ACCOUNT + ";bic=" + TestFund.BIC)
                .ok()
                .get("id")
                .asString();
        OPERATOR.upload(
                        "/imports/parties",
                        header + ",PERSON,Палкина Яна,Паспорт,00 02 000002,2021-06-01,ОВД,2021-06-01\n")
                .ok();

        assertThat(OPERATOR.pdf(fund.path + "/applications/" + id + "/form.pdf"))
                .contains(
                        "Заявка на приобретение паёв № 1",
                        "25.05.2021, 09:05",
                        "Учебный проезд 5",
                        "Приёмщикова",
                        "Борис Тестовый",
                        "Доверенность 77",
                        "Ёлкина Яна",
                        "Паспорт 00 01 000001, выдан 03.02.2010, ОВД <Примерный> & Ко",
                        "Депозитарий А счёт 11",
                        ACCOUNT,
                        "при каждом поступлении")
                .doesNotContain("Палкина", "#");
        assertThat(OPERATOR.upload("/imports/parties", header + ",PERSON,Галкина Яна,,,,,2021-05-31\n")
                        .faults())
                .singleElement()
                .asString()
                .contains("already changed later");
    }

    @Test
    void aPostedApplicationsRefusalIsDueInFiveDays() {
        TestFund fund = TestFund.running();
        String application = fund.path + "/applications/"
                + file(fund, "channel=POST;notarised=нет").ok().get("id");

        // The fifth day is a Sunday.
        assertThat(fund.paymentDeadlines("kind", "due", "status", "clauses"))
                .containsExactly("REFUSAL_NOTICE 2021-05-31 OPEN 47");
        assertThat(OPERATOR.pdf(application + "/refusal.pdf"))
                .contains("Мотивированный отказ", "47, 49", "Подпись заявителя не удостоверена нотариусом.");
        OPERATOR.post(application + "/refusal-sent", Map.of("date", "2021-05-27"))
                .ok();
        assertThat(fund.paymentDeadlines("status")).containsExactly("MET");
        OPERATOR.post(application + "/refusal-sent", Map.of("date", "2021-05-28"))
                .refused(409, "NO_REFUSAL_TO_SEND");
    }

    @Test
    void moneyGoesToTheAccountThatTheApplicationNames() {
        TestFund fund = TestFund.running();
        String details = ";bankAccount=" + ACCOUNT + ";bic=" + TestFund.BIC;
        file(fund, "party=BORIS;account=B-1;beneficiary=BORIS" + details).ok();
        String insurers = TestFund.Accounts.of("40702810", 56);
        file(fund, "number=2;kind=REDEMPTION;units=1;beneficiary=INSURER" + details.replace(ACCOUNT, insurers))
                .ok();
        fund.rows("named-accounts", "approvalId")
                .forEach(id -> Pifos.CONTROLLER.post("/approvals/" + id).ok());
        fund.load(Statement.transit().credit("1", "2021-05-25", "100", TestFund.BORIS_INN, "заявка 1"))
                .ok();
        fund.closeDay();

        assertThat(fund.rows("payments", "kind", "payee/account"))
                .containsExactly("RETURN " + ACCOUNT, "REDEMPTION " + insurers);
    }

    @ParameterizedTest
    @CsvSource({
        "rencap-high-yield,да,ISSUED",
        "rencap-high-yield,нет,TO_RETURN",
        "template-open,да,ISSUED",
        "template-open,нет,TO_RETURN"
    })
    void onlyAStandingApplicationServesASecondPayment(String rulebook, String standing, String second) {
        TestFund fund = TestFund.running(rulebook);
        file(fund, "standing=" + standing).ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "200000", TestFund.DEALER_INN, "заявка 1")
                        .credit("2", "2021-05-26", "200000", TestFund.DEALER_INN, "заявка 1"))
                .ok();
        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("receipts", "status")).containsExactly("ISSUED", second);
    }

    @Test
    void aTypingErrorIsCorrectedByTwoPeopleUntilItIsDealt() {
        TestFund fund = TestFund.running();
        String typed = "1,REDEMPTION,2021-05-25,ANNA,A-1,FAX,100,";
        fund.applications(typed).ok();
        String corrections = fund.path + "/applications/" + fund.lastId("applications") + "/corrections";
        Map<String, String> right = fields("party=ANNA;account=A-1;beneficiary=ANNA;units=10;note=Сверено с бланком");
        Api both = Pifos.user(TestFund.unique("both"), "OPERATOR", "CONTROLLER");
        String approval = "/approvals/" + both.post(corrections, right).ok().get("id");

        both.post(approval).refused(409, "SAME_PERSON");
        assertThat(Api.row(fund.calculate().ok(), "warnings")).contains("Corrections wait for approval: 1");
        CONTROLLER.post(approval).ok();
        assertThat(fund.applications(typed).counts()).containsExactly(0, 0, 1, 0);
        OPERATOR.post(corrections, right).refused(422, "INVALID_INPUT");
        right.put("units", "20");
        String tooLate = "/approvals/" + OPERATOR.post(corrections, right).ok().get("id");
        fund.closeDay();

        CONTROLLER.post(tooLate).refused(409, "ALREADY_DEALT");
        assertThat(fund.dealt()).containsExactly("2021-05-26 REDEMPTION 1 10.00000 9700.00 300.00");
    }

    @Test
    void anAccountOpenedForTheWrongPersonFollowsTheCorrection() {
        TestFund fund = TestFund.running();
        fund.applications("1,PURCHASE,2021-05-25,ANNA,B-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "20000", TestFund.BORIS_INN, "заявка 1"))
                .ok();
        CONTROLLER
                .post("/approvals/"
                        + OPERATOR.post(
                                        fund.path + "/applications/" + fund.lastId("applications") + "/corrections",
                                        fields("party=BORIS;account=B-1;beneficiary=BORIS;note=Не тот заявитель"))
                                .ok()
                                .get("id"))
                .ok();
        fund.closeDay();

        assertThat(fund.rows("register/balances", "account", "party", "units")).contains("B-1 BORIS 20.00000");
    }

    private static Api.Reply file(TestFund fund, String particulars) {
        return OPERATOR.post(fund.path + "/applications", fields(particulars));
    }

    /** The nominee's purchase for the authorised person, but for these fields. */
    private static Map<String, String> fields(String changed) {
        Map<String, String> fields = new HashMap<>(Map.of(
                "number",
                "1",
                "kind",
                "PURCHASE",
                "date",
                "2021-05-25",
                "party",
                "NOMINEE",
                "account",
                "N-1",
                "channel",
                "OFFICE",
                "beneficiary",
                "DEALER"));
        Stream.of(changed.split(";")).map(pair -> pair.split("=")).forEach(pair -> fields.put(pair[0], pair[1]));
        return fields;
    }
}
