package ru.pifos.funds;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.Together;
import ru.pifos.support.WebSession;

/** What goes on while one fund's work is under way. */
class BusyFundTest {

    @Test
    void whatAllFundsShareChangesInTheMiddleOfOnesApproval() throws SQLException {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        TestFund busy = TestFund.holding(share + ",10,1000");
        busy.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        busy.calculate().ok();
        String party = TestFund.person();
        String duplicate = TestFund.person();

        // The approval has written everything else when it comes to its own request.
        String request = "select from approval where fund = '" + busy.code + "' and status = 'PENDING' for share";
        Together.interrupted(request, busy::approve, () -> {
                    OPERATOR.upload(
                                    "/imports/parties",
                                    "code,kind,name,bank_account,bic\n%s,PERSON,Другое имя,%s,%s\n"
                                            .formatted(party, TestFund.Accounts.of("40817810", 9), TestFund.BIC))
                            .ok();
                    CONTROLLER
                            .post("/approvals/"
                                    + Api.row(OPERATOR.get("/parties/" + party).ok(), "bankChange/approvalId"))
                            .ok();
                    OPERATOR.post("/party-merges", Map.of("duplicate", duplicate, "kept", party))
                            .ok();
                    OPERATOR.send("DELETE", "/party-merges/" + duplicate, Map.of())
                            .ok();
                    TestFund.quote(share, "2021-05-24,101", "2021-05-26,102");
                    OPERATOR.send(
                                    "PUT",
                                    "/instruments/" + share,
                                    Map.of(
                                            "kind",
                                            "SHARE",
                                            "name",
                                            "Иная",
                                            "issuer",
                                            "FIRM",
                                            "board",
                                            "MAIN",
                                            "currency",
                                            "RUB"))
                            .ok();
                    OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-25,QBF,80\n")
                            .ok();
                    OPERATOR.upload(
                                    "/imports/calendar",
                                    "<calendar year=\"2039\"><days><day d=\"01.03\" t=\"1\"/></days></calendar>")
                            .ok();
                    OPERATOR.get("/depository/feed?fund=" + busy.code).ok();
                    assertThat(clerk().get("/").statusCode()).isEqualTo(200);
                    TestFund.running();
                })
                .ok();
    }

    @Test
    void noReadWaitsForIt() throws SQLException {
        TestFund fund = ClosedFunds.running(ClosedFunds.SAVVINSKIE);
        ClosedFunds.enter(fund, "invoices", "number=1;supplier=BANK;item=BANKING;amount=10;vat=0;date=2021-05-28")
                .ok();
        fund.calculate().ok();
        List<String> drafted = fund.rows("checklist", "name", "state", "findings");
        fund.table("invoices", "number,supplier,date,item,amount,vat", "2,NOBODY,2021-05-28,BANKING,10,0");
        long upload = Pifos.jdbc()
                .sql("select max(id) from uploaded_file where fund = ?")
                .param(fund.code)
                .query(Long.class)
                .single();
        WebSession clerk = clerk();

        Together.despite(Together.busy(fund), () -> {
            assertThat(fund.rows("checklist", "name", "state", "findings")).isEqualTo(drafted);
            assertThat(clerk.get(fund.path + "/days/2021-05-31").statusCode()).isEqualTo(200);
            assertThat(clerk.get("/imports/" + upload).body()).contains("идёт другая работа");
        });
    }

    @Test
    void theErrorsOfItsApprovedDaysAreSaidToBeBehindUntilItIsFree() throws SQLException {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        TestFund fund = TestFund.holding(share + ",10,1000");
        TestFund.quote(share, "2021-05-24,103");

        Together.despite(Together.busy(fund), () -> {
            assertThat(fund.rows("restatements/errors", "id")).isEmpty();
            assertThat(OPERATOR.get(fund.path + "/checklist").text()).contains("does not show that yet");
        });

        assertThat(fund.rows("restatements/errors", "id")).hasSize(1);
        assertThat(OPERATOR.get(fund.path + "/checklist").text()).doesNotContain("does not show that yet");
    }

    @Test
    void anotherFundsLikeRecordIsEditedWhileAnEditWaitsForIt() throws SQLException {
        TestFund busy =
                ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)).create();
        TestFund other =
                ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)).create();
        WebSession clerk = clerk();
        WebSession colleague = clerk();
        colleague.get(other.path + "/details");
        Matcher revision = Pattern.compile("name=\"revision\" value=\"(\\w+)\"")
                .matcher(clerk.get(busy.path + "/details").body());
        assertThat(revision.find()).isTrue();
        Map<String, String> form = Map.of("revision", revision.group(1), "manager", "1", "others", "2");

        int status = Together.interrupted(
                Together.busy(busy),
                () -> clerk.post(busy.path + "/details/fees-charged", form).statusCode(),
                () -> assertThat(colleague
                                .post(other.path + "/details/fees-charged", form)
                                .statusCode())
                        .isEqualTo(302));

        assertThat(status).isEqualTo(302);
    }

    private static WebSession clerk() {
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        return WebSession.signedIn(name);
    }
}
