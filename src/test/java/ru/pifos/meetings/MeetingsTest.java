package ru.pifos.meetings;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.convene;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.ClosedFunds.vote;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

class MeetingsTest {
    private static final String DEMAND = "number=1;convener=MANAGER;demandedOn=2021-05-25;demandedBy=FIRM;";
    private static final String CALLED = "decidedOn=2021-05-31;format=ABSENTEE;postalAddress=а/я 7;materials=В офисе;";

    @ParameterizedTest
    @CsvSource({"34798.91041,3866.5456,true", "34798.9104,3866.54561,false"})
    void theMajorityIsOfAllVotes(String cast, String silent, boolean passed) {
        TestFund fund = described(rules(RVM)).create();
        fund.register("A-1,ANNA,OWNER,2020-01-10," + cast + ",1", "B-1,BORIS,OWNER,2020-01-10," + silent + ",1")
                .ok();
        String meeting = convene(fund, "2021-05-24", "2021-06-21");
        vote(fund, "ANNA,2021-06-21,1,").ok();

        assertThat(Api.row(count(fund, meeting), "results/0/passed", "results/0/votesAgainst"))
                .isEqualTo(passed + " 0.00000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            votedFor=1 2                                                            | VALID        | 800.00000
            votedFor=1 2;votedAgainst=2                                             | PARTLY_VOID  | 800.00000
            votedFor=2                                                              | PARTLY_VOID  | 300.00000
            signed=NO                                                               | UNSIGNED     | 300.00000
            representative=Иванов                                                   | NO_AUTHORITY | 300.00000
            representative=Иванов;authorityAttached=да;revokedOn=2021-06-21         | REVOKED      | 300.00000
            representative=Иванов;authorityAttached=да;revokedOn=2021-06-22         | VALID        | 800.00000
            receivedOn=2021-06-22                                                   | LATE         | 300.00000
            party=DEALER                                                            | NOT_LISTED   | 300.00000
            party=BORIS                                                             | SEVERAL      | 0.00000
            """)
    void eachGroundVoidsABallotOrAnAnswer(String ballot, String verdict, String votesFor) {
        TestFund fund = withHolders(described(rules(SAVVINSKIE)));
        String meeting = convene(fund, "2021-05-24", "2021-06-21");
        enter(fund, "agenda", "meeting=1;question=2;topic=TERM_EXTENSION;wording=Продлить")
                .ok();
        vote(fund, "BORIS,2021-06-10,1 2,").ok();
        enter(fund, "ballots", "meeting=1;number=2;party=ANNA;receivedOn=2021-06-21;signed=YES;votedFor=1 2;" + ballot)
                .ok();

        assertThat(Api.row(count(fund, meeting), "ballots/1/verdict", "results/0/votesFor"))
                .isEqualTo(verdict + " " + votesFor);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            savvinskie-palaty | ANSWER 06-01,LIST 05-26,REGULATOR 06-11,NOTICE 06-11,BALLOTS 06-16,HELD 07-05,COUNT 07-05,MINUTES 07-05,COPY 07-06,REPORT 07-15,FILING 07-22
            rvm-megapolis     | ANSWER 06-01,LIST 05-26,REGULATOR 06-09,NOTICE 06-09,BALLOTS 06-09,HELD 07-05,COUNT 07-05,MINUTES 07-05,COPY 07-06,REPORT 07-14,FILING 07-22
            """)
    void theTimetableHasEveryDeadline(String rulebook, String steps) {
        TestFund fund = running(rulebook);
        enter(fund, "meetings", DEMAND).ok();
        assertThat(enter(fund, "meetings", DEMAND + CALLED + "ballotsBy=2021-07-06")
                        .text())
                .contains("must be held by 05.07.2021");
        assertThat(enter(fund, "meetings", DEMAND + CALLED + "ballotsBy=2021-06-18")
                        .text())
                .contains("time for notice");
        enter(fund, "meetings", DEMAND + CALLED + "ballotsBy=2021-07-01").ok();
        enter(fund, "meeting-steps", "meeting=1;step=MEETING_LIST;date=2021-05-27")
                .ok();

        assertThat(fund.paymentDeadlines("kind", "due"))
                .map(step -> step.replaceAll("MEETING_|2021-", ""))
                .containsExactly(steps.split(","));
        assertThat(fund.paymentDeadlines("status")).startsWith("MET", "MET_LATE", "OPEN");
    }

    @Test
    void datesInTheFutureOrBeforeTheirCauseAreRefused() {
        TestFund fund = ClosedFunds.withHolders(
                ClosedFunds.described(ClosedFunds.rules(ClosedFunds.RVM)).with("formedOn", "2021-04-30"));
        String row = "number=2;convener=MANAGER;format=ABSENTEE;postalAddress=а/я 7;materials=В офисе;";
        assertThat(enter(fund, "meetings", row + "decidedOn=2021-05-20;ballotsBy=2021-06-18")
                        .text())
                .contains("before the fund’s books begin");
        assertThat(enter(fund, "meetings", row + "decidedOn=2025-06-16;ballotsBy=2025-07-14")
                        .status())
                .isEqualTo(422);
        convene(fund, "2021-05-25", "2021-06-21");

        assertThat(ClosedFunds.vote(fund, "ANNA,2025-06-12,1,").faults()).hasSize(1);
        for (String step : List.of(
                "MEETING_NOTICE;date=2025-06-12", "MEETING_NOTICE;date=2021-05-24", "MEETING_REPORT;date=2021-06-18")) {
            assertThat(enter(fund, "meeting-steps", "meeting=1;step=" + step).status())
                    .as(step)
                    .isEqualTo(422);
        }
        enter(fund, "meeting-steps", "meeting=1;step=MEETING_LIST;date=2021-05-20")
                .ok();
        for (String request : List.of(
                "meeting=7;demandedOn=2021-05-26",
                "meeting=1;demandedOn=2021-05-24",
                "meeting=1;demandedOn=2021-05-26;doneOn=2025-06-12")) {
            assertThat(enter(fund, "extract-requests", "party=ANNA;" + request).status())
                    .as(request)
                    .isEqualTo(422);
        }
        assertThat(fund.rows("meetings", "number")).containsExactly("1");

        // The first release took such a meeting.
        fund.behindItsBack("update meetings set decided_on = '2021-05-20' where fund_id = :fund");
        String clerk = TestFund.unique("clerk");
        Outsiders.withPassword(clerk, Map.of("roles", List.of("OPERATOR")));
        assertThat(WebSession.signedIn(clerk)
                        .get(fund.path + "/meetings/" + fund.lastId("meetings"))
                        .body())
                .contains("20.05.2021 раньше начала учёта");
    }

    @Test
    void aDemandNeedsATenthAndARefusalItsGround() {
        TestFund fund = running(RVM);
        assertThat(enter(fund, "meetings", DEMAND + CALLED + "ballotsBy=2021-07-01;demandedBy=DEALER")
                        .text())
                .contains("hold under 10%");
        assertThat(enter(fund, "meetings", "number=1;" + CALLED + "convener=HOLDERS;ballotsBy=2021-07-01")
                        .refused(422, "INVALID_INPUT"))
                .contains("demandedOn", "demandedBy");
        enter(fund, "meetings", DEMAND + "demandedBy=DEALER;decidedOn=2021-05-27;refusal=UNLAWFUL")
                .ok();

        assertThat(fund.paymentDeadlines("kind", "due")).endsWith("MEETING_REFUSAL 2021-06-01");
        assertThat(OPERATOR.pdf(fund.path + "/meetings/" + fund.lastId("meetings") + "/decision.pdf"))
                .contains("Отказ в созыве", "Требование не соответствует закону", "45.2");
    }

    @ParameterizedTest
    @CsvSource({
        "rvm-megapolis,ANNA 60.00000;BANK 40.00000;INSURER 700.00000",
        "savvinskie-palaty,ANNA 100.00000;INSURER 700.00000"
    })
    void theListHasNomineesClientsAndWhereTheRulesSaySoPledgees(String rulebook, String voters) {
        TestFund fund = described(rules(rulebook)).create().withMillion();
        String meeting = convene(fund, "2021-05-24", "2021-06-21");
        enter(
                        fund,
                        "encumbrances",
                        "number=1;unitAccount=A-1;kind=PLEDGE;units=40;startsOn=2021-05-01;party=BANK;ground=Залог;pledgeeVotes=да")
                .ok();
        assertThat(enter(fund, "nominee-clients", "date=2021-05-24;unitAccount=N-1;party=INSURER;units=900.00001")
                        .status())
                .isEqualTo(422);
        enter(fund, "nominee-clients", "date=2021-05-24;unitAccount=N-1;party=INSURER;units=700")
                .ok();

        JsonNode list = count(fund, meeting).get("voters");
        assertThat(Api.rows(list.get("all").valueStream().toList(), "party", "votes"))
                .containsExactly(voters.split(";"));
        assertThat(Api.row(list, "total", "undisclosed")).isEqualTo("1000.00000 200.00000");
    }

    @ParameterizedTest
    @CsvSource({"rvm-megapolis,2021-06-15 true", "savvinskie-palaty,2021-06-21 false"})
    void whenEveryoneVotesTheRulesMayCloseEarlyAndAllowANewQuestion(String rulebook, String outcome) {
        TestFund fund = withHolders(described(rules(rulebook)));
        String meeting = convene(fund, "2021-05-24", "2021-06-21");
        enter(fund, "meeting-steps", "meeting=1;step=MEETING_NOTICE;date=2021-05-25")
                .ok();
        String question = "meeting=1;question=2;topic=MANAGER_CHANGE;wording=Сменить";
        assertThat(enter(fund, "agenda", question).text()).contains("agenda cannot change");
        enter(fund, "agenda", question + ";added=да").ok();
        vote(fund, "ANNA,2021-06-01,1 2,", "BORIS,2021-06-11,1 2,", "FIRM,2021-06-02,1 2,")
                .ok();

        assertThat(Api.row(count(fund, meeting), "heldOn", "results/1/passed")).isEqualTo(outcome);
    }

    @Test
    void theDocumentsHoldWhatTheRulesListAndAnApprovedCountIsFinal() {
        TestFund fund = running(SAVVINSKIE);
        String meeting = fund.path + "/" + convene(fund, "2021-05-25", "2021-06-21");
        String[] everywhere = {
            "Фонд " + fund.code,
            "Управляющая компания для тестов",
            "Депозитарий для тестов",
            "Заочное голосование",
            "21.06.2021",
            "а/я 7",
            "Утвердить изменения № 5"
        };
        assertThat(OPERATOR.pdf(meeting + "/notice.pdf"))
                .contains(everywhere)
                .contains("25.05.2021", "В офисе", "Право требовать погашения", "10 000,00");
        assertThat(OPERATOR.pdf(meeting + "/ballot.pdf?party=BORIS"))
                .contains(everywhere)
                .contains("Борис Тестовый", "300,00000", "ЗА", "ПРОТИВ", "должен подписать")
                .doesNotContain("#");
        assertThat(OPERATOR.pdf(meeting + "/extract.pdf?party=DEALER")).contains("Справка об отсутствии");
        assertThat(OPERATOR.pdf(meeting + "/voters.pdf?party=FIRM")).contains("Анна Тестовая 500,00000");
        OPERATOR.get(meeting + "/voters.pdf?party=DEALER").refused(422, "INVALID_INPUT");
        OPERATOR.get(meeting + "/minutes.pdf").refused(409, "NOT_APPROVED");
        vote(fund, "ANNA,2021-06-10,1,", "BORIS,2021-06-10,1,").ok();
        OPERATOR.post(meeting + "/minutes", fields("date=2021-06-18")).refused(422, "INVALID_INPUT");
        assertThat(OPERATOR.post(meeting + "/minutes", fields("date=2099-06-22"))
                        .refused(422, "INVALID_INPUT"))
                .contains("future date");
        String overtaken = OPERATOR.post(meeting + "/minutes", fields("date=2021-06-22"))
                .ok()
                .get("id")
                .asString();
        enter(fund, "ballots", "meeting=1;number=3;party=FIRM;receivedOn=2021-06-21;signed=NO;votedAgainst=1")
                .ok();
        CONTROLLER.post("/approvals/" + overtaken).refused(409, "NOT_PENDING");
        decide(fund, meeting.substring(fund.path.length() + 1) + "/minutes", "date=2021-06-22");

        assertThat(OPERATOR.pdf(meeting + "/minutes.pdf"))
                .contains(everywhere)
                .contains(
                        "Голосов за 800,00000",
                        "1, голосов по ним: 200,00000",
                        "Решение принято",
                        "Председателев",
                        "22.06.2021");
        assertThat(OPERATOR.pdf(meeting + "/report.pdf"))
                .contains("Отчёт об итогах", "Голосов за 800,00000")
                .doesNotContain("Анна");
        assertThat(enter(
                                fund,
                                "ballots",
                                "meeting=1;number=3;party=FIRM;receivedOn=2021-06-21;signed=YES;votedAgainst=1")
                        .text())
                .contains("rows cannot change");
        OPERATOR.send("DELETE", fund.path + "/records/ballots/" + fund.lastId("records/ballots"), Map.of())
                .refused(422, "INVALID_INPUT");
    }

    private static JsonNode count(TestFund fund, String meeting) {
        return OPERATOR.get(fund.path + "/" + meeting + "/count").ok();
    }
}
