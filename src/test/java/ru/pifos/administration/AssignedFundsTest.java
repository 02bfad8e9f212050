package ru.pifos.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.WebSession.outcome;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

class AssignedFundsTest {
    private static final TestFund FUND = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
    private static WebSession browser;

    private final String name = TestFund.unique("auditor");

    @BeforeAll
    static void signIn() {
        browser = Pifos.administratorsBrowser();
    }

    @Test
    void theApiRefusesAnUnknownOrEmptyFund() {
        for (Map<String, Object> access : List.of(
                Outsiders.engaged(FUND.code + "x", "2021-01-01", "2021-12-31"),
                Outsiders.engaged("", "2021-01-01", "2021-12-31"),
                Map.<String, Object>of("roles", List.of("DEPOSITORY"), "funds", List.of(FUND.code, "no-such-fund")))) {
            Map<String, Object> user = new HashMap<>(access);
            user.put("username", name);
            assertThat(ADMIN.post("/users", user).refused(422, "INVALID_INPUT")).containsIgnoringCase("fund");
        }
        ADMIN.get("/users/" + name).refused(404, "NOT_FOUND");
    }

    @Test
    void theFormKeepsAPeriodThatLacksItsFundAndTheListShowsPeriods() {
        Map<String, String> form = new HashMap<>(Map.of(
                "username", name,
                "roles", "AUDITOR",
                "funds", FUND.code,
                "engagements[0].fund", "",
                "engagements[0].from", "01.01.2021",
                "engagements[0].through", "31.03.2021"));

        assertThat(browser.post("/users/new", form).body()).contains("is-invalid", "31.03.2021", "engagements[1].fund");
        form.put("engagements[0].fund", "mistyped");
        assertThat(browser.post("/users/new", form).body()).contains("Нет фонда с кодом mistyped");
        ADMIN.get("/users/" + name).refused(404, "NOT_FOUND");
        form.put("engagements[0].fund", FUND.code);
        assertThat(outcome(browser.post("/users/new", form))).isEqualTo("/users");

        new Api(Api.row(ADMIN.post("/users/" + name + "/tokens").ok(), "token"))
                .get(FUND.path + "/register/balances?date=2021-05-24")
                .refused(403, "FORBIDDEN");
        assertThat(browser.get("/users?q=" + name).body())
                .containsPattern(FUND.code + ": [^<]*01.01.2021[^<]*31.03.2021");
        // Were it ticked, clearing the period would open the whole fund.
        assertThat(browser.get("/users/edit/" + name).body())
                .doesNotContainPattern("value=\"" + FUND.code + "\" checked");
    }
}
