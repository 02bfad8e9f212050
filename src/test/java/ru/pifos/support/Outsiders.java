package ru.pifos.support;

import static ru.pifos.support.Pifos.ADMIN;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the users who are not staff. */
public final class Outsiders {
    public static final String PASSWORD = "outsider-password";

    private Outsiders() {}

    public static Api depository(String... funds) {
        return make(TestFund.unique("depository"), Map.of("roles", List.of("DEPOSITORY"), "funds", List.of(funds)));
    }

    public static Api auditor(String fund, String from, String through) {
        return make(TestFund.unique("auditor"), engaged(fund, from, through));
    }

    public static Map<String, Object> engaged(String fund, String from, String through) {
        return Map.of(
                "roles",
                List.of("AUDITOR"),
                "engagements",
                List.of(Map.of("fund", fund, "from", from, "through", through)));
    }

    /** One who has already replaced the first password. */
    public static Api withPassword(String name, Map<String, Object> access) {
        Map<String, Object> user = new HashMap<>(access);
        user.put("password", PASSWORD);
        Api api = make(name, user);
        Pifos.jdbc()
                .sql("update user_account set must_change_password = false where username = ?")
                .param(name)
                .update();
        return api;
    }

    public static Api make(String name, Map<String, Object> access) {
        Map<String, Object> body = new HashMap<>(access);
        body.put("username", name);
        ADMIN.post("/users", body).ok();
        return new Api(
                ADMIN.post("/users/" + name + "/tokens").ok().get("token").asString());
    }

    /** The depository of these funds, in a browser. */
    public static WebSession reader(List<TestFund> funds) {
        String name = TestFund.unique("watcher");
        withPassword(
                name,
                Map.of(
                        "roles",
                        List.of("DEPOSITORY"),
                        "funds",
                        funds.stream().map(fund -> fund.code).toList()));
        return WebSession.signedIn(name);
    }
}
