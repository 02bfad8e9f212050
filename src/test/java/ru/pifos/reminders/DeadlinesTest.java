package ru.pifos.reminders;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.ADMIN;

import jakarta.mail.internet.MimeMessage;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.model.component.VEvent;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

class DeadlinesTest {

    @Test
    void aDeadlineOpensWithItsCauseAndClosesWhenItIsMet() {
        TestFund fund = dealing();
        assertThat(fund.deadlines("INCLUSION|REDEMPTION.*", "kind", "due", "status", "clauses"))
                .containsExactlyInAnyOrder("INCLUSION 2021-06-01 OPEN 54,62", "REDEMPTION 2021-05-28 OPEN 73");

        fund.closeThrough("2021-05-26");

        assertThat(fund.deadlines("INCLUSION|REDEMPTION.*", "kind", "status", "metOn"))
                .containsExactlyInAnyOrder(
                        "INCLUSION MET 2021-05-26", "REDEMPTION MET 2021-05-26", "REDEMPTION_PAYMENT OPEN -");
        assertThat(fund.rows("deadlines?from=2021-06-09&to=2021-06-09&status=OPEN", "kind"))
                .containsExactly("REDEMPTION_PAYMENT");
    }

    @Test
    void aCompulsorySuspensionIsDueTheDayAfterItsCauseIsKnown() {
        TestFund fund = TestFund.running();
        fund.table(
                        "suspensions",
                        "number,ground,scope,starts_on,ends_on,learned_on",
                        "17,NO_REGISTRAR,BOTH,2021-05-26,2021-05-27,2021-05-25")
                .ok();

        assertThat(fund.deadlines("SUSPENSION|RESUMPTION", "kind", "due", "status", "clauses"))
                .containsExactly("SUSPENSION 2021-05-26 MET 82", "RESUMPTION 2021-05-27 OPEN 82");
    }

    @Test
    void aDemandedExtractIsTracked() {
        TestFund fund = ClosedFunds.running(ClosedFunds.RVM);
        ClosedFunds.convene(fund, "2021-05-25", "2021-06-21");
        fund.table(
                        "extract-requests",
                        "meeting,party,demanded_on,done_on",
                        "1,ANNA,2021-06-07,",
                        "1,BORIS,2021-06-07,2021-06-08")
                .ok();

        assertThat(fund.deadlines("EXTRACT", "due", "status")).containsExactly("2021-06-10 OPEN", "2021-06-10 MET");
    }

    @Test
    void aCalendarProgramReadsAUsersOwnFundsUntilItsAddressIsStopped() throws Exception {
        TestFund fund = dealing();
        Api depository = depositoryOf(fund);
        String address = Api.row(depository.post("/deadlines/subscription/feed").ok(), "address");
        Api nobody = new Api(null);

        Api.Reply feed = nobody.get(address);

        List<VEvent> events =
                new CalendarBuilder().build(new StringReader(feed.text())).getComponents("VEVENT");
        assertThat(feed.contentType()).startsWith("text/calendar");
        assertThat(events)
                .allMatch(event -> event.getSummary().getValue().endsWith(fund.code))
                .anyMatch(event -> event.getDateTimeStart().getValue().equals("20210528")
                        && event.getDescription().getValue().contains("73"));
        depository.send("DELETE", "/deadlines/subscription/feed", Map.of()).ok();
        assertThat(nobody.get(address).status()).isEqualTo(404);
        assertThat(nobody.get("/deadlines").status()).isEqualTo(401);
        assertThat(Api.rows(depository.items("/deadlines"), "fund")).containsOnly(fund.code);
    }

    @Test
    void theMorningMailListsWhatIsNear() throws Exception {
        TestFund fund = dealing();
        Api depository = depositoryOf(fund);
        depository
                .send("PUT", "/deadlines/subscription", fields("email=nobody"))
                .refused(422, "INVALID_INPUT");
        depository
                .send("PUT", "/deadlines/subscription", fields("email=" + fund.code + "@example.test"))
                .ok();

        Pifos.bean(Digest.class).send();

        MimeMessage[] letters = Pifos.MAIL.getReceivedMessagesForDomain(fund.code + "@example.test");
        assertThat(letters).hasSize(1);
        assertThat(letters[0].getSubject()).contains("deadlines on 11.06.2025");
        assertThat(letters[0].getContent().toString())
                .contains("28.05.2021", fund.code, "73")
                .doesNotContain("Демо");
    }

    private static TestFund dealing() {
        TestFund fund = TestFund.running();
        fund.applications("1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,", "2,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,")
                .ok();
        ClosedFunds.pay(fund, "1,2021-05-25,15000," + TestFund.BORIS_INN);
        return fund;
    }

    private static Api depositoryOf(TestFund fund) {
        String name = TestFund.unique("keeper");
        ADMIN.post("/users", Map.of("username", name, "roles", List.of("DEPOSITORY"), "funds", List.of(fund.code)))
                .ok();
        return new Api(Api.row(ADMIN.post("/users/" + name + "/tokens").ok(), "token"));
    }
}
