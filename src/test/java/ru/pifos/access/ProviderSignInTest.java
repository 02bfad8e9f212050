package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.PROVIDER;
import static ru.pifos.support.WebSession.outcome;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ru.pifos.support.OpenIdProvider.Flaw;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** Single sign-on against a real provider, which checks the client's secret, its address, the proof key and that a code is used once. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProviderSignInTest {
    private static final String START = "/oauth2/authorization/company";
    private static final String FAILED = "/login?error=provider";

    private final String name = TestFund.unique("clerk");
    private final String subject = "id of " + name;
    private final WebSession browser = new WebSession(Pifos.URL);

    @BeforeEach
    void tieAUser() {
        Outsiders.make(name, Map.of("roles", List.of("OPERATOR"), "subject", subject));
    }

    @Test
    @Order(1)
    void whileTheProviderIsAwayTheSignInPageSaysSoAndLaterItWorks() throws IOException {
        assertThat(outcome(browser.get(START))).isEqualTo(FAILED);
        assertThat(browser.get(FAILED).body()).contains("сервер не отвечает");

        assertThat(outcome(browser.get(wayBack(subject, Flaw.NONE)))).isEqualTo("/");
    }

    @Test
    void itLetsInOnlyAUserWhoIsTiedToItsSubject() throws IOException {
        assertThat(outcome(browser.get(wayBack(name, Flaw.NONE)))).isEqualTo(FAILED);
        assertThat(outcome(browser.get(wayBack(subject, Flaw.NONE)))).isEqualTo("/");
        assertThat(browser.get("/parties").body()).contains(">" + name + "<");
        assertThat(outcome(browser.get("/users"))).isEqualTo("403");

        ADMIN.post("/users", Map.of("username", name + "b", "roles", List.of("OPERATOR"), "subject", subject))
                .refused(409, "ALREADY_EXISTS");
        ADMIN.send("PUT", "/users/" + name, Map.of("roles", List.of("OPERATOR")))
                .ok();
        assertThat(outcome(browser.get("/parties"))).isEqualTo("/login");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void aFlawedAnswerLetsNobodyIn(Flaw flaw) throws IOException {
        assertThat(outcome(browser.get(wayBack(subject, flaw)))).isEqualTo(FAILED);
        assertThat(outcome(browser.get("/parties"))).isEqualTo("/login");

        assertThat(outcome(browser.get(wayBack(subject, Flaw.NONE)))).startsWith("/parties");
    }

    @Test
    void theWayBackWorksOnlyInTheBrowserThatSetOut() throws IOException {
        String back = wayBack(subject, Flaw.NONE);
        WebSession other = new WebSession(Pifos.URL);
        other.get(START);

        assertThat(outcome(other.get(back))).isEqualTo(FAILED);
        assertThat(outcome(other.get("/oauth2/authorization/mistyped"))).isEqualTo(FAILED);
        assertThat(outcome(browser.get(back))).isEqualTo("/");
    }

    @Test
    void behindATlsProxyTheProviderIsGivenTheOuterAddress() throws IOException {
        browser.with("X-Forwarded-Proto", "https");
        String back = wayBack(subject, Flaw.NONE);

        assertThat(back).startsWith("https://127.0.0.1/login/oauth2/code/company?");
        assertThat(outcome(browser.get(back.replace("https://127.0.0.1", "")))).isEqualTo("/");
    }

    private String wayBack(String signedInAs, Flaw flaw) throws IOException {
        PROVIDER.start();
        return PROVIDER.signIn(
                browser.get(START).headers().firstValue("Location").orElseThrow(), signedInAs, flaw);
    }
}
