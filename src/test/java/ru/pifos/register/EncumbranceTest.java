package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** Slips in pledges and arrests, and who may lift one. Anna has 100 units on A-1, and the nominee 900 on N-1. */
class EncumbranceTest {
    private static final String RECORDS = "records/encumbrances";

    private final Api alone = OPERATOR.alone();
    private final TestFund fund = TestFund.running();

    @Test
    void liftingOneInAnyWayNeedsASecondPerson() {
        Api.Reply file = hold("1,A-1,PLEDGE,50,2021-05-25,2021-12-31", "2,N-1,ARREST,,2021-05-25,");
        file.ok();

        List.of(
                        "1,A-1,PLEDGE,49,2021-05-25,2021-12-31",
                        "1,A-1,PLEDGE,50,2021-05-26,2021-12-31",
                        "1,A-1,PLEDGE,50,2021-05-25,2021-12-30",
                        "2,N-1,ARREST,900,2021-05-25,",
                        "2,N-1,ARREST,,2021-05-25,2021-06-01")
                .forEach(row -> hold(row).held());
        alone.post("/uploads/" + file.ok().get("id") + "/undo").held();
        long removal = alone.send("DELETE", fund.path + "/" + RECORDS + "/" + fund.lastId(RECORDS), Map.of())
                .held();
        assertThat(fund.rows(RECORDS, "number", "units", "startsOn", "endsOn"))
                .containsExactly("1 50.00000 2021-05-25 2021-12-31", "2 - 2021-05-25 -");

        assertThat(hold("1,A-1,PLEDGE,60,2021-05-25,").counts()).containsExactly(0, 1, 0, 0);
        CONTROLLER.post("/approvals/" + removal).ok();
        assertThat(fund.rows(RECORDS, "units")).containsExactly("60.00000");
    }

    @Test
    void pledgesAddUpToNoMoreThanTheirAccountHolds() {
        assertThat(hold("1,A-1,PLEDGE,100.00001,2021-05-25,").faults().get(0)).contains("holds 100.00000 units");
        assertThat(hold("1,A-1,PLEDGE,60,2021-05-25,", "2,A-1,PLEDGE,41,2021-06-10,")
                        .faults())
                .isNotEmpty()
                .allMatch(fault -> fault.contains("101.00000 would be pledged on 10.06.2021"));
        assertThat(fund.rows(RECORDS, "number")).isEmpty();

        hold("1,A-1,PLEDGE,60,2021-05-25,2021-06-09", "2,A-1,PLEDGE,41,2021-06-10,")
                .ok();
        assertThat(hold("3,A-1,PLEDGE,,2021-05-25,").faults()).hasSize(1);
        assertThat(hold("4,A-1,ARREST,1000,2021-05-25,").refused(409, "NEEDS_CONFIRMATION"))
                .contains("more than account A-1 holds");
        assertThat(hold("1,N-1,PLEDGE,5,2021-05-25,").refused(409, "NEEDS_CONFIRMATION"))
                .contains("A-1 (Анна Тестовая)");
        assertThat(hold("5,A-1,BLOCK,5,2020-05-25,2020-06-01").refused(409, "NEEDS_CONFIRMATION"))
                .contains("Check the year");
    }

    @Test
    void theFormsOfferAFreeNumberAndNeverTakeAnothers() {
        hold("З-1,A-1,PLEDGE,100,2021-05-25,").ok();
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);
        String form = fund.path + "/enter/encumbrances";
        Map<String, String> typed = new HashMap<>(Map.of(
                "number",
                "З-1",
                "unitAccount",
                "N-1",
                "kind",
                "PLEDGE",
                "units",
                "100",
                "startsOn",
                "25.05.2021",
                "party",
                "BANK",
                "ground",
                "Договор"));

        assertThat(clerk.get(form + "?lang=en").body()).contains("value=\"З-2\"");
        assertThat(clerk.get(fund.path + "/register/choices?q=A-1").body()).contains("Анна Тестовая");
        assertThat(clerk.post(form, typed).body()).contains("Number З-1 is taken");
        typed.put("kind", "ARREST");
        assertThat(clerk.post(form, typed).body()).contains("name=\"confirm\"").doesNotContain("is taken");
        typed.putAll(Map.of("kind", "PLEDGE", "row", fund.lastId(RECORDS)));
        assertThat(WebSession.outcome(clerk.post(form, typed))).matches("/approvals/\\d+");
        typed.putAll(Map.of("number", "З-7", "unitAccount", "A-1"));
        assertThat(WebSession.outcome(clerk.post(form, typed))).matches("/approvals/\\d+");
        assertThat(fund.rows(RECORDS, "number", "unitAccount")).containsExactly("З-1 A-1");

        String inheritance = fund.path + "/inheritances/new";
        Map<String, String> heirs = Map.of(
                "number",
                "Н-1",
                "date",
                "27.05.2021",
                "fromAccount",
                "A-1",
                "ground",
                "Свидетельство",
                "heirs[0].party",
                "BORIS",
                "heirs[0].toAccount",
                "B-1",
                "heirs[0].share",
                "100%");
        CONTROLLER.post(WebSession.outcome(clerk.post(inheritance, heirs))).ok();
        assertThat(clerk.get(inheritance).body()).contains("value=\"Н-2\"");
        assertThat(clerk.post(inheritance, heirs).body()).contains("exists already");
    }

    private Api.Reply hold(String... rows) {
        return alone.upload(
                fund.path + "/imports/encumbrances",
                "party,ground,number,account,kind,units,starts_on,ends_on\nBANK,Договор,"
                        + String.join("\nBANK,Договор,", rows) + "\n");
    }
}
