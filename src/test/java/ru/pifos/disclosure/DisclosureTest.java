package ru.pifos.disclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

class DisclosureTest {
    private static final Api ANYONE = new Api(null);

    @Test
    void aSuspensionGetsItsNoticesAndTheirPublicationMeetsTheDeadline() {
        TestFund fund = suspended("2021-05-27");
        assertThat(fund.rows("notices", "kind", "eventOn", "status"))
                .containsExactly("SUSPENSION 2021-05-26 DUE", "RESUMPTION 2021-05-28 DUE");
        String notice = fund.path + "/notices/" + fund.rows("notices", "key").get(0);
        assertThat(OPERATOR.pdf(notice + "/notice.pdf")).contains(fund.code, "с 26.05.2021", "27.05.2021");
        OPERATOR.post(notice + "/publication", fields("date=2025-06-12;place=Сайт"))
                .refused(422, "INVALID_INPUT");
        CONTROLLER
                .post(notice + "/publication", fields("date=2021-05-26;place=Сайт"))
                .refused(403, "FORBIDDEN");

        OPERATOR.post(notice + "/publication", fields("date=2021-05-26;place=Сайт"))
                .ok();

        assertThat(fund.deadlines("DISCLOSURE", "due", "status")).containsExactly("2021-05-27 MET", "2021-05-31 OPEN");
        OPERATOR.post(notice + "/publication", fields("date=2021-05-27;place=Сайт"))
                .refused(409, "ALREADY_DISCLOSED");
    }

    @Test
    void aPublicationIsCorrectedOrTakenBackWithItsDeadline() {
        TestFund fund = suspended("");
        String record = fund.path + "/notices/" + fund.rows("notices", "key").get(0) + "/publication";
        Api alone = OPERATOR.alone();
        alone.send("DELETE", record, Map.of()).refused(409, "NOT_PUBLISHED_HERE");
        alone.post(record, fields("date=2021-05-24;place=Сайт")).refused(409, "NEEDS_CONFIRMATION");
        alone.post(record, fields("date=2021-05-28;place=Сайт")).ok();
        assertThat(fund.deadlines("DISCLOSURE", "status")).containsExactly("MET_LATE");

        alone.send("PUT", record, fields("date=2021-05-26;place=Лента")).ok();
        assertThat(fund.rows("notices", "publishedOn", "place")).containsExactly("2021-05-26 Лента");
        assertThat(fund.deadlines("DISCLOSURE", "status")).containsExactly("MET");

        assertThat(alone.send("DELETE", record, Map.of()).status()).isEqualTo(204);
        assertThat(fund.rows("notices", "status")).containsExactly("DUE");
        assertThat(fund.deadlines("DISCLOSURE", "status")).containsExactly("OPEN");
    }

    @Test
    void aTerminationsNoticeNeedsASecondPersonToGoOnceItsDayIsApproved() {
        TestFund fund = TestFund.running();
        String record = fund.path + "/notices/termination/publication";
        Api alone = OPERATOR.alone();
        alone.send("PUT", fund.path + "/termination", fields("date=2021-05-25;grounds=Решение"))
                .ok();
        alone.post(record, fields("date=2021-05-25;place=Сайт")).ok();
        assertThat(alone.send("DELETE", record, Map.of()).status()).isEqualTo(204);
        assertThat(fund.deadlines("TERMINATION_END", "due")).isEmpty();
        alone.post(record, fields("date=2021-05-25;place=Сайт")).ok();
        fund.closeDay();

        String request = "/approvals/"
                + alone.send("PUT", record, fields("date=2021-05-26;place=Сайт"))
                        .held();
        assertThat(fund.rows("notices", "publishedOn")).containsExactly("2021-05-25");
        CONTROLLER.post(request).ok();

        assertThat(Api.row(OPERATOR.get(fund.path + "/termination").ok(), "termination/disclosedOn"))
                .isEqualTo("2021-05-26");
    }

    @Test
    void theFeedGivesApprovedFiguresOfFundsThatOptedIn() {
        TestFund fund = suspended("");
        String feed = "/public" + fund.path;
        fund.calculate().ok();
        assertThat(ANYONE.get(feed).status()).isEqualTo(404);
        assertThat(OPERATOR.send("PUT", fund.path + "/public-feed", Map.of()).status())
                .isEqualTo(403);

        CONTROLLER.send("PUT", fund.path + "/public-feed", Map.of()).ok();

        Api.Reply shown = ANYONE.get(feed);
        assertThat(Api.row(
                        shown.ok(),
                        "latest/date",
                        "latest/nav",
                        "latest/unitValue",
                        "minimums/0/first",
                        "discounts/0/percent",
                        "suspensions/0/startsOn"))
                .isEqualTo("2021-05-24 1000000.00 1000.00 15000.00 3 2021-05-26");
        assertThat(shown.text()).doesNotContain("Анна", "A-1");
        assertThat(Api.rows(ANYONE.items(feed + "/values"), "date")).containsExactly("2021-05-24");
        assertThat(Api.rows(ANYONE.items("/public/funds"), "code")).contains(fund.code);
        CONTROLLER.send("DELETE", fund.path + "/public-feed", Map.of()).ok();
        assertThat(ANYONE.get(feed + "/values").status()).isEqualTo(404);
    }

    private static TestFund suspended(String through) {
        TestFund fund = TestFund.running();
        fund.table("suspensions", "number,ground,scope,starts_on,ends_on", "17,DECISION,ISSUE,2021-05-26," + through)
                .ok();
        return fund;
    }
}
