package ru.pifos.restatements;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.DEALER_INN;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** Units were issued at 2100 and were worth 2000, so each cost its buyer 100. Boris's money was matched by hand to another's application. */
class ReassignedDamagesTest {
    private final String share = TestFund.instrument("SHARE", "RUB");
    private TestFund fund;
    private String receipt;

    @Test
    void aLaterRestatementOwesWhoeverPaid() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,110", "2021-05-26,100");
        fund = TestFund.holding(share + ",10000,");
        fund.applications("П-1,PURCHASE,2021-05-25,ANNA,A-1,OFFICE,,").ok();
        issue(Statement.transit(), "210000");
        fund.applications("П-2,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,").ok();
        reassign("П-2");

        String here = restate();

        assertThat(lines(here)).containsExactly("B-1 100.00000 10000.00 10000.00");
    }

    @Test
    void anUnpaidDamageFollowsItsPartOfTheIssueAndAPaidOneStays() {
        // In this fund a day's payments on one application make one issue.
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,110", "2021-05-26,100");
        fund = new TestFund(Rulebooks.withoutFees("sber-index")).create().opened(share + ",10000,");
        fund.applications("П-1,PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER").ok();
        issue(Statement.transit().credit("2", "2021-05-25", "1050000", DEALER_INN, "П-1"), "2100000");
        fund.applications("П-2,PURCHASE,2021-05-27,DEALER,D-1,OFFICE,,").ok();
        String here = restate();
        assertThat(lines(here)).containsExactly("N-1 1500.00000 150000.00 150000.00");

        reassign("П-2");
        List<String> shared = List.of("N-1 500.00000 50000.00 50000.00", "D-1 1000.00000 100000.00 100000.00");
        assertThat(lines(here)).isEqualTo(shared);
        assertThat(Api.row(OPERATOR.get(fund.path + "/" + here).ok(), "toHolders", "intact"))
                .isEqualTo("150000.00 true");
        List<String> ids = fund.rows(here + "/damages", "id");
        assertThat(fund.rows(here + "/damages?after=" + ids.get(0), "account")).containsExactly("D-1");
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);
        assertThat(clerk.get(fund.path + "/" + here).body()).contains("D-1");
        assertThat(clerk.get(fund.path + "/" + here + "/damages/" + ids.get(1)).statusCode())
                .isEqualTo(200);

        OPERATOR.post(fund.path + "/" + here + "/payment", fields("date=2021-05-27"))
                .ok();
        assertThat(reassign("П-1")).contains("the holders were paid on");
        assertThat(lines(here)).isEqualTo(shared);

        OPERATOR.post(fund.path + "/" + here + "/payment/withdrawal", fields("reason=Ошибка"))
                .ok();
        assertThat(lines(here)).containsExactly("N-1 1500.00000 150000.00 150000.00");
    }

    private void issue(Statement others, String amount) {
        fund.load(others.credit("1", "2021-05-25", amount, BORIS_INN, "За паи")).ok();
        receipt = fund.path + "/receipts/" + fund.lastId("receipts");
        OPERATOR.post(receipt + "/resolution?confirm=true", fields("outcome=MATCH;note=Проверено;application=П-1"))
                .ok();
        fund.closeThrough("2021-05-26");
        TestFund.quote(share, "2021-05-25,100");
    }

    /** Returns what its approver was shown. */
    private String reassign(String application) {
        String request = "/approvals/"
                + OPERATOR.alone()
                        .post(
                                receipt + "/reassignment?confirm=true",
                                fields("reason=Ошибка;application=" + application))
                        .held();
        String shown = CONTROLLER.get(request).text();
        CONTROLLER.post(request).ok();
        return shown;
    }

    private String restate() {
        JsonNode made = OPERATOR.alone()
                .post(fund.path + "/restatements", fields("startsOn=2021-05-25;reason=Неверная цена"))
                .ok();
        CONTROLLER.post("/approvals/" + Api.row(made, "approvalId")).ok();
        return "restatements/" + Api.row(made, "id");
    }

    private List<String> lines(String restatement) {
        return fund.rows(restatement + "/damages", "account", "units", "difference", "owed");
    }
}
