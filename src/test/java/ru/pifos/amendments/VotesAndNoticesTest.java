package ru.pifos.amendments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The ways round a meeting or a notice, each of which is closed. */
class VotesAndNoticesTest {
    private static final Api ALONE = OPERATOR.alone();
    private static final String QUESTION =
            "meeting=1;question=1;topic=AMENDMENT;wording=Утвердить изменения № 5;amendment=1";
    private static final String FILING = "registeredOn=2021-06-28;disclosedOn=2021-06-29;meeting=1";
    private static final String[] BALLOTS = {"ANNA,2021-06-10,1,", "BORIS,2021-06-10,1,", "FIRM,2021-06-10,1,"};

    @Test
    void aVoteCarriesNoDraftThatIsLaterThanItsFirstBallot() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);
        String voted = latest(fund, "most: 1_000_000", "most: 2_000_000");
        String higher = latest(fund, "most: 1_000_000", "most: 9_000_000");
        String first = draft(fund, "1", voted);
        String meeting = ClosedFunds.convene(fund, "2021-05-25", "2021-06-21");
        JsonNode naming = ALONE.upload(
                        fund.path + "/imports/agenda",
                        "meeting,question,topic,wording,amendment\n1,1,AMENDMENT,Утвердить изменения № 5,1\n")
                .ok();
        JsonNode ballots = ClosedFunds.vote(fund, BALLOTS).ok();
        String second = draft(fund, "2", higher);
        OPERATOR.post("/uploads/" + ballots.get("id") + "/undo").ok();

        String agenda = fund.path + "/records/agenda";
        for (String change : List.of("amendment=", "amendment=2", "wording=Иное", "topic=MANAGER_CHANGE")) {
            ALONE.post(agenda, fields(QUESTION + ";" + change)).held();
        }
        ALONE.send("DELETE", agenda + "/" + fund.lastId("records/agenda"), Map.of())
                .held();
        ALONE.post("/uploads/" + naming.get("id") + "/undo").held();
        assertThat(fund.rows("records/agenda", "topic", "wording", "amendment"))
                .containsExactly("AMENDMENT Утвердить изменения № 5 1");
        ALONE.send("PUT", first, Map.of("number", "1", "yaml", higher)).refused(409, "VOTED_ON");

        // With a second person the questions can change, and still the vote carries neither draft.
        enter(fund, "agenda", QUESTION + ";amendment=").ok();
        ALONE.send("PUT", first, Map.of("number", "1", "yaml", higher)).ok();
        enter(fund, "agenda", QUESTION).ok();
        enter(fund, "agenda", QUESTION + ";question=2;amendment=2").ok();
        ClosedFunds.vote(fund, "ANNA,2021-06-10,1 2,", "BORIS,2021-06-10,1 2,", "FIRM,2021-06-10,1 2,")
                .ok();
        ClosedFunds.decide(fund, meeting + "/minutes", "date=2021-06-22");
        for (String draft : List.of(first, second)) {
            assertThat(ALONE.post(draft + "/filing", fields(FILING)).refused(422, "INVALID_INPUT"))
                    .contains("after the first ballot of meeting 1");
        }
    }

    @Test
    void aDraftThatIsWithdrawnByMistakeKeepsItsVoteOnlyUnchanged() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);
        String voted = latest(fund, "most: 1_000_000", "most: 2_000_000");
        String higher = latest(fund, "most: 1_000_000", "most: 9_000_000");
        ALONE.send("DELETE", draft(fund, "1", higher), Map.of()).ok();
        String first = draft(fund, "1", voted);
        String meeting = ClosedFunds.convene(fund, "2021-05-25", "2021-06-21");
        enter(fund, "agenda", QUESTION).ok();
        ClosedFunds.vote(fund, BALLOTS).ok();
        ClosedFunds.decide(fund, meeting + "/minutes", "date=2021-06-22");
        ALONE.send("DELETE", first, Map.of()).ok();

        ALONE.post(fund.path + "/amendments", Map.of("number", "1", "yaml", higher))
                .refused(409, "VOTED_ON");
        assertThat(title(ALONE.post(draft(fund, "1", voted) + "/filing", fields(FILING))))
                .startsWith("Amendment 1 (A higher liquidator’s fee)");
    }

    @Test
    void cuttingASafeguardNeedsWhatItsSubjectsNeeded() {
        TestFund fund = ClosedFunds.running(SAVVINSKIE);
        String rises = "[DECLARATION, FEE_RISE, EXPENSE_RISE, EXPENSE_ADDED, ";
        String noFee = "[DECLARATION, EXPENSE_RISE, EXPENSE_ADDED, ";
        // By clauses 45 and 134 a higher fee needs both, added taxes only the notice, and the term only the meeting.
        for (List<String> row : List.of(
                List.of(rises + "DISC", noFee + "DISC", "SAFEGUARD_CUT AFTER_NOTICE true"),
                List.of(rises + "TAX", noFee + "TAX", "SAFEGUARD_CUT AFTER_NOTICE true"),
                List.of("TAX_ADDED, ", "", "SAFEGUARD_CUT AFTER_NOTICE false"),
                List.of("INCOME, TERM,", "INCOME,", "SAFEGUARD_CUT ON_DISCLOSURE true"),
                List.of("notice: {value: 1 month", "notice: {value: 30 days", "SAFEGUARD_CUT AFTER_NOTICE true"),
                List.of("notice: {value: 1 month", "notice: {value: 2 months", "OTHER ON_DISCLOSURE false"),
                List.of("INCOME, TERM,", "INCOME, TERM, DISPOSAL,", "OTHER ON_DISCLOSURE false"))) {
            JsonNode parts = OPERATOR.get(draft(fund, TestFund.unique("И"), latest(fund, row.get(0), row.get(1))))
                    .ok()
                    .at("/plan/parts");
            assertThat(Api.rows(parts.valueStream().toList(), "change/subject", "timing", "needsMeeting"))
                    .as(row.get(1))
                    .containsExactly(row.get(2));
        }
    }

    @Test
    void aSafeguardHoldsUntilItsRemovalTakesEffect() {
        TestFund fund = TestFund.running();
        String removal = draft(fund, "1", latest(fund, "TAX_ADDED, DISCOUNT_RISE]", "TAX_ADDED]"));
        ClosedFunds.decide(
                fund,
                removal.substring(fund.path.length() + 1) + "/filing",
                "registeredOn=2021-05-25;disclosedOn=2021-05-25");
        assertThat(fund.rows("rules", "effectiveFrom")).endsWith("2021-06-26");

        assertThat(correct(fund, "1095, percent: 1", "1095, percent: 1.5").refused(422, "INVALID_INPUT"))
                .contains("A correction cannot change");
    }

    @Test
    void aCorrectionLeavesTheTypeTheIssuedUnitsAndTheDeclarationAndSaysWhatItChanges() {
        TestFund closed = ClosedFunds.running(SAVVINSKIE);
        TestFund open = TestFund.running();
        for (Api.Reply reply : List.of(
                correct(closed, "101_092.58706", "901_092.58706"),
                correct(closed, "repo: {value: [NEVER]", "repo: {value: [MARGINED]"),
                correct(open, "repo: {value: [ON_EXCHANGE, ", "repo: {value: ["),
                correct(open, "type: {value: OPEN", "type: {value: INTERVAL"))) {
            assertThat(reply.refused(422, "INVALID_INPUT")).contains("A correction cannot change");
        }

        assertThat(title(correct(open, "730, percent: 3", "730, percent: 2")))
                .isEqualTo("Rulebook correction И-1 (A lower discount, or none)");
        assertThat(title(correct(closed, "demandShare: {value: 10", "demandShare: {value: 5")))
                .containsIgnoringCase("meeting")
                .doesNotContain("Other");
    }

    @Test
    void theOpeningDateCannotPassAMeeting() {
        TestFund fund = ClosedFunds.described(ClosedFunds.rules(SAVVINSKIE)).create();
        ClosedFunds.convene(fund, "2021-05-24", "2021-06-21");

        assertThat(ALONE.send("PUT", fund.path, Map.of("openingDate", "2021-05-25"))
                        .refused(409, "DATES_IN_USE"))
                .contains("Meeting 1", "24.05.2021");
        ClosedFunds.convene(fund, "2021-05-25", "2021-06-21");
        ALONE.send("PUT", fund.path, Map.of("openingDate", "2021-05-25")).ok();
    }

    /** The latest rulebook, with some words replaced. */
    private static String latest(TestFund fund, String was, String becomes) {
        List<String> texts = fund.rows("rules", "yaml");
        String yaml = texts.get(texts.size() - 1);
        assertThat(yaml).containsOnlyOnce(was);
        return yaml.replace(was, becomes);
    }

    /** Returns the draft's address. */
    private static String draft(TestFund fund, String number, String yaml) {
        String list = fund.path + "/amendments";
        return list + "/"
                + ALONE.post(list, Map.of("number", number, "yaml", yaml)).ok().get("id");
    }

    private static Api.Reply correct(TestFund fund, String was, String becomes) {
        return ALONE.post(
                fund.path + "/rules", Map.of("effectiveFrom", "2021-05-26", "yaml", latest(fund, was, becomes)));
    }

    private static String title(Api.Reply filed) {
        return Api.row(CONTROLLER.get("/approvals/" + filed.ok().get("id")).ok(), "title");
    }
}
