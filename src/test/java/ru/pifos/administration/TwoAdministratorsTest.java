package ru.pifos.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Outsiders.PASSWORD;
import static ru.pifos.support.WebSession.outcome;

import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.access.AdminRecovery;
import ru.pifos.access.RestoredAccess;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** One company's story, in order. It has a database of its own, since a second administrator in the shared one would hold up every other test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoAdministratorsTest {
    private static final String OWN_PASSWORD = "known to nobody else";

    private ConfigurableApplicationContext company;
    private String url;
    private JdbcClient jdbc;
    private Api first;
    private Api second;
    private Api borrowed;
    private Api clerk;
    private WebSession secondsBrowser;

    @BeforeAll
    void start() {
        company = Pifos.startAnother("two_administrators");
        url = "http://127.0.0.1:" + company.getEnvironment().getProperty("local.server.port");
        jdbc = company.getBean(JdbcClient.class);
        first = api(Pifos.ADMIN.token());
    }

    @AfterAll
    void stop() {
        company.close();
    }

    @Test
    @Order(1)
    void stepsWaitOnceASecondHasAWayInAndAreApprovedOnlyOnceItIsTheirOwn() {
        assertThat(add(first, "chief", "CONTROLLER").status()).isEqualTo(201);
        token(first, "chief");
        assertThat(add(first, "clerk", "OPERATOR", "password", PASSWORD).status())
                .isEqualTo(201);
        assertThat(add(first, "second", "ADMIN").status()).isEqualTo(201);
        borrowed = token(first, "second");

        String request = "/approvals/" + add(first, "accomplice", "CONTROLLER").held();
        assertThat(first.get(request).text()).contains("must sign in and replace their first password");
        borrowed.post(request).refused(409, "SAME_PERSON");
        borrowed.post("/users/second/tokens").held();
        change(first, "second", "ADMIN", "disabled", true).held();
        change(first, "chief", "CONTROLLER", "password", PASSWORD).held();
        first.send(
                        "DELETE",
                        "/users/second/tokens/"
                                + first.items("/users/second/tokens").get(0).get("id"),
                        Map.of())
                .held();

        assertThat(change(first, "second", "ADMIN", "password", PASSWORD).status())
                .isEqualTo(200);
        secondsBrowser = replacing("second", PASSWORD);
        second = api(shownToken(secondsBrowser.post("/users/edit/second/tokens", Map.of())));

        second.post(request).ok();
        assertThat(secondsBrowser.get("/users").body())
                .contains("Администраторы admin, second", "id=\"unapproved\"")
                .doesNotContain("id=\"alone\"", "id=\"dependent\"");
        change(first, "second", "ADMIN", "password", PASSWORD).held();
    }

    @Test
    @Order(2)
    void whateverWouldLetOneActAsTwoWaitsAndChangesNothing() {
        clerk = token(first, "clerk");
        add(first, "robot", "MONITOR").ok();
        token(first, "robot");
        add(first, "former", "OPERATOR", "disabled", true).ok();
        String before = first.get("/users").text();

        List.of(
                        add(first, "new", "CONTROLLER"),
                        add(first, "new", "DEPOSITORY"),
                        add(first, "new", "ADMIN"),
                        add(first, "new", "OPERATOR", "password", PASSWORD),
                        add(first, "new", "OPERATOR", "subject", "mine"),
                        add(borrowed, "new", "CONTROLLER"),
                        change(first, "clerk", "CONTROLLER"),
                        change(first, "robot", "OPERATOR"),
                        change(first, "chief", "CONTROLLER", "password", PASSWORD),
                        change(first, "chief", "CONTROLLER", "subject", "mine"),
                        change(first, "former", "OPERATOR"),
                        change(first, "second", "OPERATOR"),
                        change(first, "second", "ADMIN", "disabled", true),
                        first.post("/users/chief/tokens"),
                        first.post("/users/second/tokens"),
                        borrowed.post("/users/second/tokens"),
                        first.send("DELETE", "/users/clerk/second-factor", Map.of()),
                        // It is this administrator's only way in.
                        second.send("DELETE", "/users/admin/tokens/1", Map.of()))
                .forEach(Api.Reply::held);

        assertThat(first.get("/users").text()).isEqualTo(before);
        assertThat(first.items("/users/chief/tokens")).hasSize(1);
        assertThat(jdbc.sql("select c::text from held_change c")
                        .query(String.class)
                        .list())
                .noneMatch(row -> row.contains(PASSWORD));
        assertThat(secondsBrowser.get("/users").body())
                .contains("Новый пользователь new", "Токен для пользователя chief");
        assertThat(clerk.items("/approvals")).isEmpty();
    }

    @Test
    @Order(3)
    void takingAccessAwayAndOrdinaryUsersNeedNobody() {
        assertThat(List.of(
                        add(first, "viewer", "AUDITOR"),
                        first.post("/users/viewer/tokens"),
                        first.post("/users/admin/tokens"),
                        change(first, "viewer", "AUDITOR", "disabled", true),
                        first.send(
                                "DELETE",
                                "/users/chief/tokens/"
                                        + first.items("/users/chief/tokens")
                                                .get(0)
                                                .get("id"),
                                Map.of())))
                .map(Api.Reply::status)
                .containsExactly(201, 201, 201, 200, 204);
    }

    @Test
    @Order(4)
    void aHeldTokenIsShownOnceAndWorksWhenTheSecondHasApproved() {
        Api.Reply asked = first.with("Idempotency-Key", "chief").post("/users/chief/tokens");
        String request = "/approvals/" + asked.held();
        Api chief = api(Api.row(asked.json(), "token"));

        chief.get("/funds").refused(401, "UNAUTHORIZED");
        assertThat(second.get(request).text()).contains("known to admin").doesNotContain(chief.token());
        first.post(request).refused(409, "SAME_PERSON");
        borrowed.post(request).refused(409, "SAME_PERSON");
        second.post(request).ok();

        chief.get("/funds").ok();
        for (int account = 1; account <= 2; account++) {
            clerk.upload(
                            "/imports/parties",
                            "code,kind,name,bank_account,bic\nP,PERSON,Пайщик,%s,%s"
                                    .formatted(TestFund.Accounts.of("40817810", account), TestFund.BIC))
                    .ok();
        }
        // One administrator issued both tokens.
        chief.post("/approvals/" + chief.items("/approvals").get(0).get("id")).refused(409, "SAME_PERSON");
        chief.post("/approvals/" + add(first, "new", "CONTROLLER").held()).refused(403, "FORBIDDEN");
        first.post("/approvals/" + add(borrowed, "new", "CONTROLLER").held()).refused(409, "SAME_PERSON");
    }

    @Test
    @Order(5)
    void theScreensHoldAndApproveToo() {
        secondsBrowser.get("/users/edit/chief");
        HttpResponse<String> issued = secondsBrowser.post("/users/edit/chief/tokens", Map.of());
        assertThat(issued.body()).contains("Токен заработает");
        api(shownToken(issued)).get("/funds").refused(401, "UNAUTHORIZED");
        String own = outcome(secondsBrowser.post("/users/edit/clerk", Map.of("roles", "CONTROLLER")));
        assertThat(secondsBrowser.get(own).body()).contains("его выдал и мог сохранить admin", "id=\"withdraw\"");

        String request = "/approvals/"
                + change(first, "chief", "CONTROLLER", "password", PASSWORD).held();
        assertThat(new WebSession(url).signIn("chief", PASSWORD, "")).isEqualTo("/login?error=password");
        secondsBrowser.post(request, Map.of());

        assertThat(new WebSession(url).signIn("chief", PASSWORD, "")).isEqualTo("/");
    }

    @Test
    @Order(6)
    void aDepositorysNewFundWaits() {
        TestFund model = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        jdbc.sql("insert into fund select * from jsonb_populate_record(null::fund, ?::jsonb)")
                .param(Pifos.jdbc()
                        .sql("select to_jsonb(f)::text from fund f where code = ?")
                        .param(model.code)
                        .query(String.class)
                        .single())
                .update();
        second.post("/approvals/" + add(first, "custodian", "DEPOSITORY").held())
                .ok();

        second.post("/approvals/"
                        + change(first, "custodian", "DEPOSITORY", "funds", List.of(model.code))
                                .held())
                .ok();
        assertThat(Api.row(first.get("/users/custodian").ok(), "funds")).isEqualTo(model.code);
    }

    @Test
    @Order(7)
    void aRemovedAdministratorsRequestsCannotBeApproved() {
        long left = add(first, "left-behind", "CONTROLLER").held();

        first.post("/approvals/"
                        + change(second, "admin", "ADMIN", "disabled", true).held())
                .ok();

        first.get("/users").refused(401, "UNAUTHORIZED");
        second.post("/approvals/" + left).refused(409, "REQUEST_STALE");
        assertThat(secondsBrowser.get("/users").body()).contains("Администратор один");
        assertThat(change(second, "admin", "ADMIN").status()).isEqualTo(200);
    }

    @Test
    @Order(8)
    void restoredAccessWaitsForTheReviewOfAnAdministratorWhoWasRecovered() {
        String feed = clerk.post("/deadlines/subscription/feed")
                .ok()
                .get("address")
                .asString()
                .replace(url, "");
        jdbc.sql(
                        "update user_account set second_factor = true, code_secret = 'aes:' || repeat('00', 64) where username = 'chief'")
                .update();
        assertThat(api(null).get(feed).status()).isEqualTo(200);

        RestoredAccess.hold(jdbc);

        List.of(first, second, clerk).forEach(each -> each.get("/calendar/2024").refused(401, "UNAUTHORIZED"));
        assertThat(outcome(secondsBrowser.get("/users"))).isEqualTo("/login");
        assertThat(new WebSession(url).signIn("second", OWN_PASSWORD, "")).isEqualTo("/login?error=restored");

        WebSession reviewer = replacing("admin", AdminRecovery.run(company.getBean(DataSource.class), "admin"));
        assertThat(reviewer.get("/users").body()).contains("id=\"restored\"");
        assertThat(reviewer.get("/access-review").body())
                .contains("value=\"clerk\"", "зашифрован другим ключом")
                .doesNotContain("value=\"former\"");
        reviewer.post("/access-review", Map.of("users", "clerk"));
        clerk.get("/parties").refused(401, "UNAUTHORIZED");
        Api admin = api(shownToken(reviewer.post("/users/edit/admin/tokens", Map.of())));
        Object token = admin.items("/users/clerk/tokens").get(0).get("id");
        admin.post("/access-review", Map.of("users", List.of("clerk"))).refused(409, "NOT_PENDING");
        admin.post("/access-review", Map.of("users", List.of("second", "chief"), "tokens", List.of(token)))
                .ok();

        clerk.get("/parties").ok();
        assertThat(admin.items("/approvals")).isEmpty();
        assertThat(api(null).get(feed).status()).isEqualTo(404);
        second.get("/users").refused(401, "UNAUTHORIZED");
        assertThat(new WebSession(url).signIn("second", OWN_PASSWORD, "")).isEqualTo("/");
        assertThat(new WebSession(url).signIn("chief", PASSWORD, "")).isEqualTo("/");
        admin.post("/access-review", Map.of("users", List.of("robot"))).held();
    }

    private WebSession replacing(String name, String given) {
        WebSession browser = new WebSession(url);
        assertThat(browser.signIn(name, given, "")).isEqualTo("/");
        browser.get("/password");
        browser.post("/password", Map.of("current", given, "password", OWN_PASSWORD, "again", OWN_PASSWORD));
        return browser;
    }

    private static String shownToken(HttpResponse<String> page) {
        return Pattern.compile("id=\"token\">(\\w+)<")
                .matcher(page.body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private Api token(Api administrator, String user) {
        Api.Reply issued = administrator.post("/users/" + user + "/tokens");
        assertThat(issued.status()).isEqualTo(201);
        return api(Api.row(issued.json(), "token"));
    }

    private static Api.Reply add(Api administrator, String name, String role, Object... more) {
        Map<String, Object> user = user(role, more);
        user.put("username", name);
        return administrator.post("/users", user);
    }

    private static Api.Reply change(Api administrator, String name, String role, Object... more) {
        return administrator.send("PUT", "/users/" + name, user(role, more));
    }

    private static Map<String, Object> user(String role, Object... field) {
        Map<String, Object> user = new HashMap<>(Map.of("roles", List.of(role)));
        if (field.length > 0) {
            user.put((String) field[0], field[1]);
        }
        return user;
    }

    private Api api(String token) {
        return new Api(url, token, Map.of());
    }
}
