package ru.pifos.amendments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class AmendmentsTest {
    private static final String METALS = "raiffeisen-metals";

    @Test
    void aCutHoldsFromRegistrationAndARiseAMonthAfterDisclosure() {
        TestFund fund = new TestFund(Rulebooks.yaml(METALS)).create().withMillion();
        fund.closeThrough("2021-05-25");
        JsonNode draft = draft(fund, "percent: 2.4}", "percent: 1.2}", "percent: 1.05}", "percent: 2}")
                .ok();
        assertThat(parts(draft, "change/subject", "timing", "clauses"))
                .containsExactly("FEE_CUT ON_REGISTRATION 106", "FEE_RISE AFTER_NOTICE 105");
        assertThat(Api.row(draft, "plan/needsMeeting")).isEqualTo("false");

        JsonNode filed =
                file(fund, "registeredOn=2021-05-26;disclosedOn=2021-05-28").ok();
        assertThat(fund.rows("rules", "version")).hasSize(1);
        CONTROLLER.post("/approvals/" + Api.row(filed, "id")).ok();
        fund.closeThrough("2021-06-29");

        assertThat(fund.rows("rules", "version", "effectiveFrom"))
                .containsExactly("1 2021-05-24", "2 2021-05-26", "3 2021-06-29");
        // From a separate calculation: each rate is the mean of its days', 1.2% from 26 May and 2% on 29 June.
        assertThat(fund.rows("nav", "date", "nav"))
                .contains(
                        "2021-05-25 999720.71", "2021-05-26 999629.65", "2021-06-28 997628.55", "2021-06-29 997499.27");
        assertThat(Stream.of("05-25", "05-26", "06-28", "06-29")
                        .map(day -> Api.row(
                                        OPERATOR.get(fund.path + "/days/2021-" + day)
                                                .ok(),
                                        "statement/nav/rulebook")
                                .replaceAll(".*\\D", "")))
                .containsExactly("1", "2", "2", "3");
        assertThat(fund.deadlines("AMENDMENT_EFFECT|DISCLOSURE", "kind", "due", "status"))
                .containsExactlyInAnyOrder(
                        "AMENDMENT_EFFECT 2021-05-26 MET",
                        "AMENDMENT_EFFECT 2021-06-29 MET",
                        "DISCLOSURE 2021-05-27 MET_LATE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | first: 15_000          | first: 20_000          | OTHER ON_DISCLOSURE false 104
            raiffeisen-metals | 730, percent: 3        | 730, percent: 2        | DISCOUNT_CUT ON_REGISTRATION false 106
            raiffeisen-metals | 1095, percent: 1       | 1096, percent: 1       | DISCOUNT_RISE AFTER_NOTICE false 105
            raiffeisen-metals | '[{percent: 0.6}]'     | '[{percent: 0.5}]'     | EXPENSE_CUT ON_REGISTRATION false 106
            raiffeisen-metals | 'COURT, NOTARY,'       | 'COURT, NOTARY, MEETINGS,' | EXPENSE_ADDED AFTER_NOTICE false 105
            rvm-megapolis     | percent: 0.42          | percent: 0.43          | FEE_RISE AFTER_NOTICE true 138
            rvm-megapolis     | percent: 0.42          | percent: 0.41          | FEE_CUT ON_REGISTRATION false 139
            rvm-megapolis     | 2035-09-30             | 2036-09-30             | TERM ON_DISCLOSURE true 137
            savvinskie-palaty | 'repo: {value: [NEVER]' | 'repo: {value: [MARGINED]' | DECLARATION AFTER_NOTICE true 134
            savvinskie-palaty | 'forwardFrom: {value: 3' | 'forwardFrom: {value: 9' | DECLARATION AFTER_NOTICE true 134
            savvinskie-palaty | '{percent: 0.5}, clause: 129' | '{percent: 0.6}, clause: 129' | LIQUIDATOR_RISE ON_DISCLOSURE true 133
            """)
    void eachChangeIsClassedByItsFundsClauses(String rulebook, String was, String becomes, String part) {
        TestFund fund = new TestFund(Rulebooks.yaml(rulebook)).create();

        assertThat(parts(draft(fund, was, becomes).ok(), "change/subject", "timing", "needsMeeting", "clauses"))
                .containsExactly(part);
    }

    @Test
    void theCutsInATableDoNotWaitForItsRises() {
        TestFund fund = TestFund.running();
        draft(fund, "730, percent: 3", "730, percent: 2", "1095, percent: 1", "1095, percent: 1.5")
                .ok();
        approve(fund, "registeredOn=2021-05-25;disclosedOn=2021-05-25");
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.closeThrough("2021-05-26");

        assertThat(fund.dealt()).containsExactly("2021-05-26 REDEMPTION 1 10.00000 9800.00 200.00");
        assertThat(fund.rows("rules", "yaml").stream()
                        .map(yaml -> Rulebook.parse(yaml, 0).redemption().discounts().value().stream()
                                .map(tier -> tier.percent()
                                        .value()
                                        .stripTrailingZeros()
                                        .toPlainString())
                                .limit(2)
                                .toList()))
                .containsExactly(List.of("3", "1"), List.of("2", "1"), List.of("2", "1.5"));
    }

    @Test
    void whatWaitsForDisclosureIsDatedByTheNoticesPublication() {
        TestFund fund = TestFund.running();
        draft(fund, "730, percent: 3", "730, percent: 2", "first: 15_000", "first: 20_000")
                .ok();
        approve(fund, "registeredOn=2021-05-25");
        assertThat(fund.rows("amendments", "stage")).containsExactly("REGISTERED");
        assertThat(fund.rows("rules", "effectiveFrom")).containsExactly("2021-05-24", "2021-05-25");

        String record = fund.path + "/notices/amendment-" + fund.lastId("amendments") + "/publication";
        OPERATOR.post(record, fields("date=2021-05-27;place=Сайт")).ok();
        OPERATOR.send("DELETE", record, Map.of()).ok();
        assertThat(fund.rows("amendments", "stage", "disclosedOn")).containsExactly("REGISTERED -");
        OPERATOR.post(record, fields("date=2021-05-28;place=Сайт")).ok();
        OPERATOR.send("PUT", record, fields("date=2021-05-26;place=Сайт")).ok();
        CONTROLLER
                .post("/approvals/" + fund.rows("amendments", "approvalId").get(0))
                .ok();

        assertThat(fund.rows("amendments", "stage")).containsExactly("APPROVED");
        assertThat(fund.rows("rules", "effectiveFrom")).endsWith("2021-05-25", "2021-05-26");
        assertThat(fund.rows("rules", "yaml").get(2)).contains("first: 20_000", "730, percent: 2");
        OPERATOR.send("DELETE", record, Map.of()).refused(409, "HAS_TAKEN_EFFECT");
    }

    @Test
    void oneThatIsEnteredLateLeavesApprovedDaysAndCatchesUpInTheOpenOne() {
        TestFund fund = new TestFund(Rulebooks.yaml(METALS)).create().withMillion();
        fund.closeThrough("2021-05-27");
        List<String> published = fund.rows("nav", "nav");
        draft(fund, "percent: 2.4}", "percent: 1.2}").ok();
        approve(fund, "registeredOn=2021-05-26;disclosedOn=2021-05-26");
        fund.closeDay();

        assertThat(fund.rows("rules", "dueFrom", "effectiveFrom")).endsWith("2021-05-26 2021-05-28");
        // From a separate calculation: the rate is the mean of two days at 2.4% and three at 1.2%, on the published
        // NAVs.
        assertThat(fund.rows("nav", "nav")).containsAll(published).endsWith("999447.58");
    }

    @Test
    void aClosedFundsRiseNeedsAMeetingThatPassedThatVeryDraft() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);
        String number =
                Api.row(draft(fund, "most: 1_000_000", "most: 2_000_000").ok(), "number");
        String question = "meeting=1;question=1;topic=AMENDMENT;wording=Повысить вознаграждение;amendment=";
        String meeting = ClosedFunds.convene(fund, "2021-05-25", "2021-06-21");
        ClosedFunds.vote(fund, "ANNA,2021-06-10,1,", "BORIS,2021-06-10,1,", "FIRM,2021-06-10,1,")
                .ok();
        assertThat(file(fund, "registeredOn=2021-06-28;meeting=1").refused(422, "INVALID_INPUT"))
                .contains("It needs a meeting");
        ClosedFunds.decide(fund, meeting + "/minutes", "date=2021-06-22");
        assertThat(file(fund, "registeredOn=2021-06-28;meeting=1").refused(422, "INVALID_INPUT"))
                .contains("must name amendment " + number);

        String minutes = fund.path + "/" + meeting + "/minutes";
        String request = "/approvals/"
                + OPERATOR.alone().send("DELETE", minutes, Map.of()).held();
        assertThat(ClosedFunds.enter(fund, "agenda", question + number).status())
                .isEqualTo(422);
        CONTROLLER.post(request).ok();
        assertThat(ClosedFunds.enter(fund, "agenda", question + "99").text()).contains("no draft with that number");
        ClosedFunds.enter(fund, "agenda", question + number).ok();
        ClosedFunds.decide(fund, meeting + "/minutes", "date=2021-06-22");
        String address = fund.path + "/amendments/" + fund.lastId("amendments");
        String higher = fund.rows("amendments", "yaml").get(0).replace("most: 2_000_000", "most: 9_000_000");
        OPERATOR.send("PUT", address, Map.of("number", number, "yaml", higher)).refused(409, "VOTED_ON");
        file(fund, "registeredOn=2021-06-09;meeting=1").refused(422, "INVALID_INPUT");

        request = "/approvals/"
                + Api.row(
                        file(fund, "registeredOn=2021-06-28;disclosedOn=2021-06-29;meeting=1")
                                .ok(),
                        "id");
        assertThat(Api.row(CONTROLLER.get(request).ok(), "title"))
                .contains("Повысить вознаграждение", "1,000.00000 for");
        assertThat(Api.row(CONTROLLER.get(address).ok(), "votes/0/result/question/wording", "votes/0/result/passed"))
                .isEqualTo("Повысить вознаграждение true");
        CONTROLLER.post(request).ok();

        assertThat(fund.rows("rules", "effectiveFrom")).endsWith("2021-06-29");
        OPERATOR.alone().send("DELETE", minutes, Map.of()).refused(409, "HAS_TAKEN_EFFECT");
        draft(fund, "most: 2_000_000", "most: 3_000_000").ok();
        assertThat(file(fund, "registeredOn=2021-06-30;meeting=1").refused(422, "INVALID_INPUT"))
                .contains("It needs a meeting");
    }

    @Test
    void aQuestionFromBeforeTheUpgradeCarriesOneAmendment() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);
        String meeting = ClosedFunds.convene(fund, "2021-05-25", "2021-06-21");
        ClosedFunds.vote(fund, "ANNA,2021-06-10,1,", "BORIS,2021-06-10,1,", "FIRM,2021-06-10,1,")
                .ok();
        ClosedFunds.decide(fund, meeting + "/minutes", "date=2021-06-22");
        fund.behindItsBack("update meetings set names_no_amendments = true where fund_id = :fund");

        draft(fund, "most: 1_000_000", "most: 2_000_000").ok();
        approve(fund, "registeredOn=2021-06-28;disclosedOn=2021-06-29;meeting=1");
        draft(fund, "most: 2_000_000", "most: 3_000_000").ok();

        file(fund, "registeredOn=2021-06-30;meeting=1").refused(422, "INVALID_INPUT");
    }

    @Test
    void aCorrectionChangesWhatNeedsNoticeOrAMeetingOnlyBeforeTheFirstApprovedDay() {
        TestFund fund = ClosedFunds.withHolders(ClosedFunds.described(ClosedFunds.rules(ClosedFunds.RVM)));
        draft(fund, "most: 1_000_000", "most: 2_000_000").ok();
        approve(fund, "effectiveFrom=2021-05-24");
        fund.closeDay();

        for (List<String> edit : List.of(
                List.of("most: 2_000_000", "most: 3_000_000"),
                List.of(
                        "formula: {value: CASH_RESULT, clause: 35, basis: READING}\n  percent: {value: 90",
                        "formula: {value: CASH_RESULT, clause: 35, basis: READING}\n  percent: {value: 80"),
                List.of("notice: {value: 1 month, clause: 138}", "notice: {value: 1 day, clause: 138}"))) {
            draft(fund, edit.get(0), edit.get(1)).ok();
            assertThat(file(fund, "effectiveFrom=2021-05-31").refused(422, "INVALID_INPUT"))
                    .contains("A correction cannot change");
        }
        TestFund open = TestFund.running();
        draft(open, "1095, percent: 1", "1095, percent: 1.5").ok();
        assertThat(file(open, "effectiveFrom=2021-05-25").refused(422, "INVALID_INPUT"))
                .contains("A correction cannot change");
        draft(open, "first: 15_000", "first: 20_000").ok();
        file(open, "effectiveFrom=2022-05-26").refused(409, "NEEDS_CONFIRMATION");
        file(open, "effectiveFrom=2021-05-26").ok();
    }

    @Test
    void anIntervalFundBecomesOpen() {
        TestFund fund = TestFund.running("template-interval");
        OPERATOR.post(fund.path + "/amendments", Map.of("number", "1", "yaml", Rulebooks.withoutFees("template-open")))
                .ok();
        approve(fund, "registeredOn=2021-05-25;disclosedOn=2021-05-28");
        fund.applications("1,REDEMPTION,2021-06-28,ANNA,A-1,OFFICE,1,", "2,REDEMPTION,2021-06-29,ANNA,A-1,OFFICE,1,")
                .ok();
        fund.closeThrough("2021-07-02");

        assertThat(Api.row(OPERATOR.get(fund.path).ok(), "type")).isEqualTo("OPEN");
        assertThat(fund.rows("nav", "date"))
                .containsExactly(
                        "2021-05-24",
                        "2021-05-31",
                        "2021-06-11",
                        "2021-06-29",
                        "2021-06-30",
                        "2021-07-01",
                        "2021-07-02");
        assertThat(fund.rows("applications", "status")).containsExactly("REFUSED", "REDEEMED");
        assertThat(fund.dealt()).singleElement().asString().startsWith("2021-06-30 REDEMPTION 2 1.00000");
    }

    @Test
    void theOutgoingManagerIsPaidWhatAccruedByItsLastDay() {
        TestFund fund = new TestFund(Rulebooks.yaml(METALS)).create().withMillion();
        fund.closeDay();
        OPERATOR.post(
                        fund.path + "/amendments",
                        fields("number=1;newManager=FIRM;newDepository=BANK;newRegistrar=BANK"))
                .ok();
        approve(fund, "registeredOn=2021-05-25;disclosedOn=2021-05-26");
        fund.closeThrough("2021-05-31");

        // The year's fee is 194.29 through 25 May, and 582.71 through the 31st.
        assertThat(fund.rows("payments", "payee/name", "amount"))
                .containsExactly("Управляющая компания для тестов 194.29", "Фирма для тестов 388.42");
        assertThat(Api.rows(
                        OPERATOR.get(fund.path).ok().get("roles").valueStream().toList(), "role", "party"))
                .containsExactlyInAnyOrder(
                        "MANAGER FIRM", "DEPOSITORY BANK", "REGISTRAR BANK", "AUTHORISED_PERSON DEALER");
    }

    @Test
    void aTermRenewsOnlyWhereTheRulesSaySo() {
        TestFund fund = new TestFund(Rulebooks.withoutFees(METALS).replace("2025-03-01", "2021-05-26"))
                .with("formedOn", "2021-05-21")
                .create()
                .withMillion();
        fund.history("2021-05-21,1000000,1000").ok();
        fund.closeThrough("2021-05-27");

        // The first term ran five days, from the day after 21 May.
        assertThat(Api.row(OPERATOR.get(fund.path + "/termination").ok(), "termination", "term/result"))
                .isEqualTo("- 31.05.2021");
    }

    @Test
    void aDraftIsCheckedAndItsAuthorCannotApproveIt() {
        TestFund fund = TestFund.running();
        Api both = Pifos.user(TestFund.unique("both"), "OPERATOR", "CONTROLLER");
        assertThat(draft(fund).refused(422, "INVALID_INPUT")).contains("Nothing is changed");
        assertThat(draft(fund, "first: 15_000", "first: much").status()).isEqualTo(422);
        assertThat(fund.rows("amendments", "id")).isEmpty();
        CONTROLLER
                .post(fund.path + "/amendments", fields("number=1;newManager=FIRM"))
                .refused(403, "FORBIDDEN");

        both.post(fund.path + "/amendments", fields("number=1;newManager=FIRM")).ok();
        assertThat(file(fund, "effectiveFrom=2021-05-25").refused(422, "INVALID_INPUT"))
                .contains("cannot appoint");
        assertThat(file(fund, "registeredOn=2025-06-12").refused(422, "INVALID_INPUT"))
                .contains("has not come");
        both.post("/approvals/" + Api.row(file(fund, "registeredOn=2021-05-25").ok(), "id"))
                .refused(409, "SAME_PERSON");
    }

    @ParameterizedTest
    @CsvSource({"2,2021-05-27", "2.8,2021-06-26"})
    void aCutWaitsForAnEarlierRiseOnlyIfItIsARiseUntilThen(String rate, String firstDay) {
        TestFund fund = new TestFund(Rulebooks.yaml(METALS)).create();
        draft(fund, "percent: 2.4}", "percent: 3.1}").ok();
        approve(fund, "registeredOn=2021-05-25;disclosedOn=2021-05-25");
        draft(fund, "percent: 3.1}", "percent: " + rate + "}").ok();

        assertThat(parts(file(fund, "registeredOn=2021-05-27").ok(), "effectiveOn"))
                .containsExactly(firstDay);
    }

    @Test
    void aValueThatWaitsForDisclosureCannotBeChangedMeanwhile() {
        TestFund fund = TestFund.running();
        draft(fund, "first: 15_000", "first: 16_000").ok();
        approve(fund, "registeredOn=2021-05-25");
        draft(fund, "first: 10_000_000", "first: 5_000_000").ok();

        assertThat(file(fund, "registeredOn=2021-05-26;disclosedOn=2021-05-26").refused(422, "INVALID_INPUT"))
                .contains("waits for its disclosure");
    }

    @ParameterizedTest
    @CsvSource({"10,false", "95,true"})
    void regulationSparesAMeetingOnlyForAStricterLimit(String percent, boolean needed) {
        TestFund fund = new TestFund(Rulebooks.yaml(ClosedFunds.SAVVINSKIE)).create();
        String yaml = Rulebooks.yaml(ClosedFunds.SAVVINSKIE)
                .replaceFirst("(?s)(rule: ONE_ENTITY.*?percent: )15", "$1" + percent);

        assertThat(OPERATOR.post(fund.path + "/amendments", Map.of("number", "1", "yaml", yaml, "regulated", true))
                        .ok()
                        .at("/plan/needsMeeting")
                        .asBoolean())
                .isEqualTo(needed);
    }

    @Test
    void aDraftThatAnotherHasOvertakenIsRefused() {
        TestFund fund = TestFund.running();
        draft(fund, "first: 15_000", "first: 20_000").ok();
        String first = fund.lastId("amendments");
        draft(fund, "first: 15_000", "first: 25_000").ok();
        approve(fund, "registeredOn=2021-05-25;disclosedOn=2021-05-25");

        assertThat(OPERATOR.post(fund.path + "/amendments/" + first + "/filing", fields("registeredOn=2021-05-26"))
                        .refused(422, "INVALID_INPUT"))
                .contains("another version has changed");
    }

    /** Drafts the latest text with each of some words replaced by the next. */
    private static Api.Reply draft(TestFund fund, String... edits) {
        List<String> texts = fund.rows("rules", "yaml");
        String yaml = texts.get(texts.size() - 1);
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(yaml).containsOnlyOnce(edits[i]);
            yaml = yaml.replace(edits[i], edits[i + 1]);
        }
        return OPERATOR.post(fund.path + "/amendments", Map.of("number", TestFund.unique("И"), "yaml", yaml));
    }

    private static Api.Reply file(TestFund fund, String dates) {
        return OPERATOR.post(fund.path + "/amendments/" + fund.lastId("amendments") + "/filing", fields(dates));
    }

    private static void approve(TestFund fund, String dates) {
        ClosedFunds.decide(fund, "amendments/" + fund.lastId("amendments") + "/filing", dates);
    }

    private static List<String> parts(JsonNode amendment, String... fields) {
        return Api.rows(amendment.at("/plan/parts").valueStream().toList(), fields);
    }
}
