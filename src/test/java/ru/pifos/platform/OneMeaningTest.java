package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** Input that could mean two things is refused by name, and changes nothing. */
class OneMeaningTest {
    private static final String REDEMPTION = """
            "kind": "REDEMPTION", "date": "2021-05-25", "party": "ANNA", "account": "A-1", "channel": "OFFICE\"""";
    private static final String CLAIM = """
            "debtor": "FIRM", "date": "2021-05-25", "dueOn": "2021-06-25", "currency": "RUB", "ground": "Акт\"""";

    private static TestFund fund;

    @BeforeAll
    static void fundWithDuePaymentAndClaim() {
        fund = TestFund.running();
        fund.table("invoices", "number,supplier,date,item,amount,vat", "1,FIRM,2021-05-25,OTHER,100,0")
                .ok();
        post("/records/receivables", "{\"number\": \"1\", \"amount\": 700, CLAIM}")
                .ok();
        fund.calculate().ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /applications                  | {"number": "2", "units": "1,500", REDEMPTION}               | units       | digits alone
            /applications                  | {"number": "2", "units": "1 500", REDEMPTION}               | units       | digits alone
            /applications                  | {"number": "2", "units": 1e999999, REDEMPTION}              | units       | digits are lost
            /applications                  | {"number": "2", "units": 1, "unit": 9, REDEMPTION}          | unit        | no such property
            /records/receivables           | {"number": "2", "amount": "250,000", CLAIM}                 | amount      | digits alone
            /records/receivables           | {"number": "2", "amount": 1, "due_on": "2021-07-01", CLAIM} | due_on      | no such property
            /receivables/CLAIM_ID/write-off | {"reason": "Часть долга", "amount": "100"}                 | amount      | no such property
            /payment-batches               | {"payment": [7]}                                            | payment     | no such property
            /payment-batches               | {"payment": []}                                             | payment     | no such property
            /payment-batches               | {"payment": null}                                           | payment     | no such property
            /payment-batches               | {"payments": []}                                            | payments    | list is empty
            /payment-batches               | [7]                                                         | -           | JSON object
            /days/2021-05-25/calculation   | {"date": "2021-05-26"}                                      | date        | no such property
            """)
    void jsonIsRefusedByName(String route, String body, String property, String cause) {
        Api.Reply reply = post(route.replace("CLAIM_ID", fund.lastId("receivables")), body);

        reply.refused(422, "INVALID_INPUT");
        assertThat(Api.rows(reply.json().get("errors").valueStream().toList(), "column", "cause"))
                .singleElement()
                .asString()
                .startsWith(property + " ")
                .contains(cause);
        assertThat(fund.rows("applications", "number")).isEmpty();
        assertThat(fund.rows("receivables", "amount", "closed")).containsExactly("700.00 false");
        assertThat(fund.rows("payments", "status")).doesNotContain("SUBMITTED");
    }

    @Test
    void aPropertyInsideAListIsNamedByItsPath() {
        Api.Reply reply = new TestFund("")
                .with("rulebook", "raiffeisen-metals")
                .with("roles", List.of(Map.of("role", "MANAGER", "party", "MANAGER", "since", "2021-05-24")))
                .tryCreate();

        assertThat(reply.refused(422, "INVALID_INPUT")).startsWith("roles[0].since:");
    }

    @Test
    void aPropertyGivenTwiceIsRefused() {
        assertThat(post("/applications", "{\"number\": \"2\", \"units\": 1, \"units\": 90, REDEMPTION}")
                        .refused(400, "BAD_REQUEST"))
                .contains("given twice");
    }

    @Test
    void aJsonNumberIsReadExactlyAndANullSaysNothing() {
        TestFund own = TestFund.running();
        byte[] body = ("{\"number\": 1, \"units\": 1.5e1, \"note\": null, " + REDEMPTION + "}")
                .getBytes(StandardCharsets.UTF_8);

        JsonNode filed = OPERATOR.send("POST", own.path + "/applications", "application/json", body, "en")
                .ok();

        assertThat(Api.row(filed, "number", "units")).isEqualTo("1 15.00000");
    }

    @Test
    void whatAGetGaveCanBeSentBack() {
        String user = TestFund.unique("echo");
        Outsiders.make(user, Map.of("roles", List.of("OPERATOR")));
        Map<String, Api> records = Map.of(
                "/parties/" + TestFund.person(),
                OPERATOR,
                "/instruments/" + TestFund.instrument("SHARE", "RUB"),
                OPERATOR,
                "/users/" + user,
                ADMIN);

        records.forEach((path, caller) -> {
            JsonNode shown = caller.get(path).ok();
            caller.send("PUT", path, shown).ok();
            assertThat(caller.get(path).ok()).isEqualTo(shown);
        });
    }

    /** A dash is a refusal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ru | 1,500 | 1.5 | 1,5
            ru | 1,125 | 1.125 | 1,125
            ru | 1.500 | -   |
            en | 1.125 | 1.125 | 1.125
            en | 1,500 | -   |
            """)
    void aFormReadsAndShowsNumbersInItsLanguage(String language, String typed, String stored, String shown) {
        TestFund own = TestFund.running();
        WebSession clerk = clerk();
        String form = own.path + "/enter/indicative-prices";
        clerk.get(form + "?lang=" + language);

        String page =
                clerk.post(form, Map.of("date", "24.05.2021", "price", typed)).body();

        List<String> prices = own.rows("records/indicative-prices", "price");
        if (stored.equals("-")) {
            assertThat(prices).isEmpty();
            assertThat(page).containsAnyOf("и тысячи, и дробную часть", "thousands or decimals");
        } else {
            assertThat(prices).containsExactly(stored);
            assertThat(clerk.get(form + "?row=" + own.lastId("records/indicative-prices"))
                            .body())
                    .contains("value=\"" + shown + "\"");
        }
    }

    @Test
    void aRowWhoseKeyIsCorrectedDoesNotStayBesideItsCorrection() {
        TestFund own = TestFund.running();
        own.table("indicative-prices", "date,price", "2021-05-24,1800").ok();
        String row = own.lastId("records/indicative-prices");
        WebSession clerk = clerk();
        String form = own.path + "/enter/indicative-prices";
        clerk.get(form + "?row=" + row);

        clerk.post(form, Map.of("row", row, "date", "25.05.2021", "price", "1800"));

        assertThat(own.rows("records/indicative-prices", "date", "price")).containsExactly("2021-05-25 1800");
    }

    private static WebSession clerk() {
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        return WebSession.signedIn(name);
    }

    private static Api.Reply post(String route, String body) {
        String json = body.replace(" REDEMPTION}", REDEMPTION + "}").replace(" CLAIM}", CLAIM + "}");
        return OPERATOR.send(
                "POST", fund.path + route, "application/json", json.getBytes(StandardCharsets.UTF_8), "en");
    }
}
