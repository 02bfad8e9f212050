package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** One person is entered twice. 100 units on the first record cost 60 000, and 100 on the second 130 000; a unit is worth 1000. */
class MergedPartiesTest {

    private static final String FIRST_ACCOUNT = TestFund.Accounts.of("40817810", 801);
    private static final String SECOND_ACCOUNT = TestFund.Accounts.of("40817810", 802);

    private final Api alone = OPERATOR.alone();
    private final String kept = TestFund.unique("TWICE");
    private final String duplicate = TestFund.unique("TWICE");

    @Test
    void aMergeMakesOneYearAndOneHolderAndCanBeTakenBack() {
        String inn = CheckDigits.completeInn("9971699001");
        String file =
                "code,kind,name,inn,bank_account,bic\n%s,PERSON,Дважды Введённый,%s,%s,%s\n%s,PERSON,Дважды Введенный Д.,%2$s,%s,%4$s\n"
                        .formatted(kept, inn, FIRST_ACCOUNT, TestFund.BIC, duplicate, SECOND_ACCOUNT);
        assertThat(alone.upload("/imports/parties", file).ok().get("warnings").toString())
                .contains("the same INN " + inn);
        assertThat(pairs()).contains(kept + " " + duplicate);
        TestFund fund = TaxedFunds.opening(
                "2024-03-11",
                "P-1," + kept + ",OWNER,2023-06-01,100,60000",
                "P-2," + duplicate + ",OWNER,2023-06-01,100,130000");
        String[] first = {
            "1,REDEMPTION,2024-03-11," + kept + ",P-1,OFFICE,50,",
            "2,REDEMPTION,2024-03-11," + duplicate + ",P-2,OFFICE,50,"
        };
        fund.applications(first).ok();
        fund.closeDay();
        fund.closeDay();
        // A gain of 20 000 and a loss of 15 000.
        assertThat(TaxedFunds.year(2024, kept, "base", "tax")).isEqualTo("20000.00 2600.00");

        String request = "/approvals/"
                + alone.post("/party-merges", Map.of("duplicate", duplicate, "kept", kept))
                        .held();
        assertThat(CONTROLLER.get(request).ok().get("lines").toString()).contains("different bank accounts", "P-2");
        assertThat(holders(fund)).contains("P-2 " + duplicate);
        CONTROLLER.post(request).ok();

        assertThat(TaxedFunds.year(2024, kept, "base", "tax", "refundDue")).isEqualTo("5000.00 650.00 1950.00");
        assertThat(Api.rows(OPERATOR.items("/tax/2024"), "party")).doesNotContain(duplicate);
        assertThat(holders(fund)).contains("P-1 " + kept, "P-2 " + kept);
        assertThat(pairs()).doesNotContain(kept + " " + duplicate);
        assertThat(Api.row(OPERATOR.get("/parties/" + duplicate).ok(), "code")).isEqualTo(kept);
        assertThat(Api.row(OPERATOR.get(fund.path + "/days/2024-03-12/seal").ok(), "intact"))
                .isEqualTo("true");
        assertThat(alone.upload("/imports/parties", file).counts()).containsExactly(0, 0, 2, 0);
        assertThat(fund.applications(first).counts()).containsExactly(0, 0, 2, 0);

        fund.applications("3,REDEMPTION,2024-03-13," + duplicate + ",P-2,OFFICE,10,")
                .ok();
        fund.closeDay();
        assertThat(fund.rows("applications", "party", "status")).endsWith(kept + " REDEEMED");
        assertThat(fund.rows("payments", "party", "payee/account")).endsWith(kept + " " + FIRST_ACCOUNT);

        CONTROLLER
                .post("/approvals/"
                        + alone.send("DELETE", "/party-merges/" + duplicate, Map.of())
                                .held())
                .ok();

        assertThat(TaxedFunds.year(2024, kept, "proceeds", "tax")).isEqualTo("50000.00 2600.00");
        assertThat(TaxedFunds.year(2024, duplicate, "proceeds", "tax")).isEqualTo("60000.00 0.00");
        assertThat(fund.rows("payments", "party", "payee/account", "status"))
                .endsWith(duplicate + " " + SECOND_ACCOUNT + " DUE");
        assertThat(holders(fund)).contains("P-2 " + duplicate);
    }

    @Test
    void unusedRecordsMergeAtOnceUnlessThatChangesAnAccount() {
        add(kept, Map.of("idNumber", "99 71 000801"));
        assertThat(add(duplicate, Map.of("idNumber", "9971000801", "address", "г. Примерск"))
                        .get("warnings")
                        .toString())
                .contains("the same document");
        String banked = TestFund.unique("TWICE");
        add(banked, Map.of("idNumber", "801", "bankAccount", FIRST_ACCOUNT, "bic", TestFund.BIC));

        alone.post("/party-merges", Map.of("duplicate", banked, "kept", kept)).held();
        assertThat(alone.post("/party-merges", Map.of("duplicate", "FIRM", "kept", kept))
                        .refused(422, "INVALID_INPUT"))
                .contains("disagree");
        assertThat(Api.row(
                        alone.post("/party-merges", Map.of("duplicate", duplicate, "kept", kept))
                                .ok(),
                        "address"))
                .isEqualTo("г. Примерск");
        alone.send("PUT", "/parties/" + duplicate, Map.of("kind", "PERSON", "name", "Другой"))
                .refused(409, "MERGED");
        alone.post("/parties", Map.of("code", duplicate, "kind", "PERSON", "name", "Другой"))
                .refused(409, "ALREADY_EXISTS");

        alone.send("DELETE", "/party-merges/" + duplicate, Map.of()).ok();
        assertThat(Api.row(OPERATOR.get("/parties/" + kept).ok(), "address")).isEqualTo("-");
    }

    @Test
    void theFormQuestionsATwinAndTheListsShowOneOnceTheyAreMerged() {
        add(kept, Map.of("idNumber", "99 71 000803"));
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);
        Map<String, String> form = new HashMap<>(Map.of(
                "code",
                duplicate,
                "kind",
                "PERSON",
                "name",
                "Второй раз " + duplicate,
                "idName",
                "Паспорт",
                "idNumber",
                "9971 000803",
                "idIssuedOn",
                "01.06.2015",
                "idIssuer",
                "Отдел"));

        assertThat(clerk.post("/parties/new", form).body()).contains("Лицо " + kept);
        assertThat(OPERATOR.get("/parties/" + duplicate).status()).isEqualTo(404);
        form.put("confirm", "true");
        String page = WebSession.outcome(clerk.post("/parties/new", form));
        assertThat(clerk.get("/parties?duplicates.q=" + duplicate).body()).contains("duplicate=" + duplicate);

        String keptPage =
                WebSession.outcome(clerk.post("/parties/merge", Map.of("kept", kept, "duplicate", duplicate)));

        assertThat(WebSession.outcome(clerk.get(page))).isEqualTo(keptPage);
        assertThat(clerk.get(keptPage).body()).contains("Второй раз " + duplicate);
        assertThat(clerk.get("/search?q=" + duplicate).body())
                .contains("Лицо " + kept)
                .doesNotContain("Второй раз");
    }

    private JsonNode add(String code, Map<String, String> details) {
        Map<String, String> party = new HashMap<>(Map.of(
                "code",
                code,
                "kind",
                "PERSON",
                "name",
                "Лицо " + code,
                "idName",
                "Паспорт",
                "idIssuedOn",
                "2015-06-01",
                "idIssuer",
                "Отдел"));
        party.putAll(details);
        return alone.post("/parties", party).ok();
    }

    private static List<String> pairs() {
        return Api.rows(OPERATOR.items("/party-duplicates"), "firstCode", "secondCode");
    }

    private static List<String> holders(TestFund fund) {
        return fund.rows("register/balances?date=2024-03-12", "account", "party");
    }
}
