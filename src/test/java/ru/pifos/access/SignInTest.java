package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Outsiders.PASSWORD;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.jdbc;
import static ru.pifos.support.WebSession.outcome;

import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Authenticator;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

class SignInTest {
    private static final String WRONG = "/login?error=password";
    private static final Map<String, Object> OPERATOR = Map.of("roles", List.of("OPERATOR"));

    private final String name = TestFund.unique("clerk");

    @Test
    void aFirstPasswordOpensNothingButItsOwnReplacement() {
        Outsiders.make(name, Map.of("roles", List.of("OPERATOR"), "password", PASSWORD));
        WebSession first = WebSession.signedIn(name);
        WebSession second = WebSession.signedIn(name);

        assertThat(Stream.of("/", "/parties", "/v3/api-docs", "/second-factor")
                        .map(first::get)
                        .map(WebSession::outcome))
                .containsOnly("/password");
        first.get("/password");
        assertThat(outcome(first.post("/parties/new", Map.of()))).isEqualTo("/password");
        assertThat(change(first, PASSWORD, PASSWORD).body()).contains("должен отличаться");
        assertThat(change(first, PASSWORD, "aaaaabbbbb").body()).contains("не меньше пяти разных");
        assertThat(outcome(change(first, PASSWORD, "свой собственный пароль"))).isEqualTo("/");

        assertThat(outcome(first.get("/parties"))).isEqualTo("200");
        assertThat(outcome(second.get("/parties"))).isEqualTo("/login");
        assertThat(signIn(PASSWORD, "")).isEqualTo(WRONG);
        assertThat(jdbc().sql("select password_hash from user_account where username = ?")
                        .param(name)
                        .query(String.class)
                        .single())
                .startsWith("{argon2}$argon2id$v=19$m=19456,t=2,p=1$");
    }

    @Test
    void fiveWrongTriesShutANameAtTheirAddressWhetherItExistsOrNot() {
        Outsiders.withPassword(name, OPERATOR);
        for (String tried : List.of(name, "no-" + name)) {
            assertThat(IntStream.range(0, 8)
                            .mapToObj(i -> CompletableFuture.supplyAsync(
                                    () -> browser()
                                            .signIn(
                                                    i % 2 == 0 ? tried : tried.toUpperCase(Locale.ROOT),
                                                    "guess " + i,
                                                    ""),
                                    task -> new Thread(task).start()))
                            .toList()
                            .stream()
                            .map(CompletableFuture::join))
                    .filteredOn(WRONG::equals)
                    .hasSize(5);
        }
        assertThat(signIn(PASSWORD, "")).isEqualTo("/login?error=tries");

        jdbc().sql("update sign_in_try set since = since - interval '14 minutes'")
                .update();
        assertThat(signIn(PASSWORD, "")).isEqualTo("/login?error=tries");
        jdbc().sql("update sign_in_try set since = since - interval '1 minute'").update();
        assertThat(signIn(PASSWORD, "")).isEqualTo("/");
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.21, 192.0.2.21:4711, 192.0.2.22",
        "192.0.2.23, ::ffff:192.0.2.23, ::ffff:192.0.2.24",
        "2001:db8:0:1::1, [2001:DB8:0:1:ffff::2]:443, 2001:db8:0:2::1",
        "192.0.2.25, '192.0.2.26, 192.0.2.25', 192.0.2.26",
        "'10.0.0.9, 10.0.0.5', '10.0.0.8, 10.0.0.5', 10.0.0.9",
        "no-address, another.invalid, 192.0.2.27"
    })
    void wrongGuessesFromOneAddressLockNobodyOutAtAnother(String guesser, String same, String other) {
        Outsiders.withPassword(name, OPERATOR);

        IntStream.range(0, 5).forEach(i -> assertThat(from(guesser, "", "")).isEqualTo(WRONG));

        assertThat(from(same, PASSWORD, "")).isEqualTo("/login?error=tries");
        assertThat(from(other, PASSWORD, "")).isEqualTo("/");
        assertThat(from(guesser, PASSWORD, "")).isEqualTo("/login?error=tries");
    }

    @Test
    void guessesSpreadOverAddressesAreLimitedButSpareTheUsersOwn() {
        Outsiders.withPassword(name, OPERATOR);
        assertThat(from("198.51.100.200", PASSWORD, "")).isEqualTo("/");

        // The first sign-in, from an address that was strange then, was one of the hundred.
        assertThat(IntStream.range(0, 100).mapToObj(i -> from("198.51.100." + i / 5, "", "")))
                .filteredOn(WRONG::equals)
                .hasSize(99);

        assertThat(from("198.51.100.201", PASSWORD, "")).isEqualTo("/login?error=tries");
        assertThat(from("198.51.100.200", PASSWORD, "")).isEqualTo("/");
    }

    @Test
    void codesAreLimitedOverAllAddressesAndAStoredSecretIsEncrypted() throws GeneralSecurityException {
        String secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
        Outsiders.withPassword(name, OPERATOR);
        assertThat(from("203.0.113.200", PASSWORD, "")).isEqualTo("/");
        jdbc().sql("update user_account set second_factor = true, code_secret = ? where username = ?")
                .params(secret, name)
                .update();
        Pifos.runJob("encryptCodeSecretsTask");

        IntStream.range(0, 15)
                .forEach(i -> assertThat(from("203.0.113." + i / 5, PASSWORD, "no code"))
                        .isEqualTo(WRONG));

        assertThat(from("203.0.113.9", PASSWORD, Authenticator.code(secret, 0))).isEqualTo("/login?error=tries");
        assertThat(from("203.0.113.200", PASSWORD, Authenticator.code(secret, 0)))
                .isEqualTo("/");
        assertThat(storedAccount()).doesNotContain(secret);
    }

    @Test
    void fiftyWrongTriesShutTheirAddressAlone() {
        Outsiders.withPassword(name, OPERATOR);
        WebSession sprayer = browser().with("X-Forwarded-For", "192.0.2.7");
        sprayer.get("/login");

        assertThat(IntStream.range(0, 50)
                        .mapToObj(i ->
                                outcome(sprayer.post("/login", Map.of("username", name + "-" + i, "password", "")))))
                .containsOnly(WRONG);
        assertThat(sprayer.signIn(name, PASSWORD, "")).isEqualTo("/login?error=tries");
        assertThat(signIn(PASSWORD, "")).isEqualTo("/");
    }

    @Test
    void aStolenSessionCannotGuessThePassword() {
        Outsiders.withPassword(name, OPERATOR);
        WebSession session = WebSession.signedIn(name);
        IntStream.range(0, 5)
                .forEach(i -> assertThat(change(session, "guess " + i, "another password")
                                .body())
                        .contains("введён неверно"));

        assertThat(change(session, PASSWORD, "another password").body()).contains("Слишком много");
    }

    @ParameterizedTest
    @CsvSource({
        "last_access_time,29,200",
        "last_access_time,31,/login",
        "creation_time,719,200",
        "creation_time,721,/login"
    })
    void aSessionEndsAfterHalfAnIdleHourOrTwelveInAll(String column, int minutesAgo, String expected) {
        Outsiders.withPassword(name, OPERATOR);
        WebSession session = WebSession.signedIn(name);
        jdbc().sql("update spring_session set %s = %1$s - ? where principal_name = ?".formatted(column))
                .params(minutesAgo * 60_000L, name)
                .update();

        assertThat(outcome(session.get("/calendar"))).isEqualTo(expected);
    }

    @Test
    void aSecondFactorIsAskedForAndEachCodeServesOnce() throws GeneralSecurityException {
        Outsiders.withPassword(name, OPERATOR);
        WebSession session = WebSession.signedIn(name);
        session.post("/second-factor/offer", Map.of());
        String secret = Pattern.compile("id=\"secret\">(\\w{32})<")
                .matcher(session.get("/second-factor").body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(signIn(PASSWORD, "")).isEqualTo("/");
        assertThat(session.post(
                                "/second-factor",
                                Map.of("on", "true", "current", PASSWORD, "code", Authenticator.code(secret, 5)))
                        .body())
                .contains("Код неверен");
        String used = Authenticator.code(secret, 0);
        session.post("/second-factor", Map.of("on", "true", "current", PASSWORD, "code", used));
        assertThat(storedAccount()).doesNotContain(secret);
        String next = Authenticator.code(secret, 1);

        assertThat(session.get("/second-factor").body())
                .contains("Второй фактор подключён")
                .doesNotContain(secret);
        assertThat(List.of(
                        signIn(PASSWORD, ""),
                        signIn(PASSWORD, used),
                        signIn("a wrong password", next),
                        signIn(PASSWORD, next),
                        signIn(PASSWORD, next)))
                .containsExactly(WRONG, WRONG, WRONG, "/", WRONG);

        ADMIN.send("DELETE", "/users/" + name + "/second-factor", Map.of()).ok();
        assertThat(outcome(session.get("/"))).isEqualTo("/login");
        assertThat(signIn(PASSWORD, "")).isEqualTo("/");
    }

    @Test
    void aFormNeedsItsCsrfTokenAndTheApiTakesNoCookie() {
        Outsiders.withPassword(name, OPERATOR);
        WebSession session = WebSession.signedIn(name);

        assertThat(outcome(session.get("/api/v1/parties"))).isEqualTo("401");
        assertThat(outcome(session.with("X-CSRF-TOKEN", "forged")
                        .post("/parties/new", Map.of("code", name, "kind", "PERSON", "name", name))))
                .isEqualTo("403");
        assertThat(outcome(browser().post("/parties/new", Map.of()))).isEqualTo("/login?error=expired");
        Pifos.OPERATOR.get("/parties/" + name).refused(404, "NOT_FOUND");
    }

    @Test
    void behindTlsTheCookieIsSecureAndAPageRunsOnlyItsOwnFiles() {
        var plain = browser().get("/login").headers();
        var secure = browser().with("X-Forwarded-Proto", "https").get("/login").headers();

        assertThat(plain.firstValue("Set-Cookie").orElseThrow())
                .contains("HttpOnly", "SameSite=Lax")
                .doesNotContain("Secure");
        assertThat(secure.firstValue("Set-Cookie").orElseThrow()).contains("HttpOnly", "SameSite=Lax", "Secure");
        assertThat(secure.firstValue("Strict-Transport-Security")).isPresent();
        assertThat(plain.firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "script-src");
    }

    private static HttpResponse<String> change(WebSession session, String current, String replacement) {
        return session.post("/password", Map.of("current", current, "password", replacement, "again", replacement));
    }

    private String from(String address, String password, String code) {
        WebSession session = browser().with("X-Forwarded-For", address);
        session.get("/login");
        return outcome(session.post("/login", Map.of("username", name, "password", password, "code", code)));
    }

    private String storedAccount() {
        return jdbc().sql("select u::text from user_account u where username = ?")
                .param(name)
                .query(String.class)
                .single();
    }

    private String signIn(String password, String code) {
        return browser().signIn(name, password, code);
    }

    private static WebSession browser() {
        return new WebSession(Pifos.URL);
    }
}
