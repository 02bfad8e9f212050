package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.CONTROLLER;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.common.Hashes;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The chief issued tokens while an administrator. That is staged, since a real second one would hold up every test of the shared company. */
class SecondPersonTest {
    private final TestFund fund = TestFund.running();
    private final String day = fund.path + "/days/2021-05-25";
    private final String name = TestFund.unique("chief");
    private final Api chief = Pifos.user(name, "OPERATOR");

    @ParameterizedTest
    @ValueSource(strings = {"CONTROLLER", "DEPOSITORY"})
    void anAdministratorCannotBeGivenARoleThatApproves(String role) {
        assertThat(ADMIN.send("PUT", "/users/admin", Map.of("roles", List.of("ADMIN", role)))
                        .refused(422, "INVALID_INPUT"))
                .contains("do not approve");
    }

    @Test
    void nobodyApprovesTheirWorkWithATokenThatTheyIssued() {
        chief.post(day + "/calculation").ok();

        assertThat(issuedByChief("test-controller").post(day + "/approval").refused(409, "SAME_PERSON"))
                .contains("token");
        CONTROLLER.post(day + "/approval").ok();
    }

    @Test
    void nobodyApprovesWorkDoneWithATokenThatTheyIssued() {
        issuedByChief("test-operator").post(day + "/calculation").ok();
        ADMIN.send("PUT", "/users/" + name, Map.of("roles", List.of("CONTROLLER")))
                .ok();

        chief.post(day + "/approval").refused(409, "SAME_PERSON");
        CONTROLLER.post(day + "/approval").ok();
    }

    @Test
    void aTokenThatWasIssuedWithAnotherStillCountsTheFirstIssuer() {
        String deputy = TestFund.unique("deputy");
        Outsiders.make(deputy, Map.of("roles", List.of("MONITOR")));
        issuedByChief(deputy);
        Actor renewed = whoHas(issuedBy(administrator(deputy, name), deputy));

        chief.post(day + "/calculation").ok();
        issuedBy(renewed, "test-controller").post(day + "/approval").refused(409, "SAME_PERSON");

        issuedBy(renewed, "test-operator").post(day + "/calculation").ok();
        ADMIN.send("PUT", "/users/" + name, Map.of("roles", List.of("CONTROLLER")))
                .ok();
        chief.post(day + "/approval").refused(409, "SAME_PERSON");
    }

    @Test
    void nobodyConsentsToTheirOwnRequestWithATokenThatTheyIssued() {
        String depository = TestFund.unique("depository");
        Outsiders.make(depository, Map.of("roles", List.of("DEPOSITORY"), "funds", List.of(fund.code)));
        JsonNode asked = chief.post(
                        fund.path + "/consents",
                        Map.of("deal", "TRADE", "number", "1", "amount", "1000", "terms", "Покупка"))
                .ok();

        issuedByChief(depository)
                .post(fund.path + "/consents/" + asked.get("id") + "/answer", Map.of("outcome", "GRANTED"))
                .refused(409, "SAME_PERSON");
    }

    @Test
    void norToARequestMadeWithATokenThatTheyIssued() {
        JsonNode asked = issuedByChief("test-operator")
                .post(
                        fund.path + "/consents",
                        Map.of("deal", "TRADE", "number", "1", "amount", "1000", "terms", "Покупка"))
                .ok();
        ADMIN.send("PUT", "/users/" + name, Map.of("roles", List.of("DEPOSITORY"), "funds", List.of(fund.code)))
                .ok();

        assertThat(chief.post(fund.path + "/consents/" + asked.get("id") + "/answer", Map.of("outcome", "GRANTED"))
                        .refused(409, "SAME_PERSON"))
                .contains("token");
    }

    @Test
    void theTrailSaysWhoIssuedEachToken() {
        issuedByChief("test-operator").post(day + "/calculation").ok();

        assertThat(Pifos.jdbc()
                        .sql(
                                "select username || ' ' || token_issuer from audit_event where fund = ? order by id desc limit 1")
                        .param(fund.code)
                        .query(String.class)
                        .single())
                .isEqualTo("test-operator " + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"password", "subject"})
    void anAdministratorSetsNoWayInForThemselves(String field) {
        ADMIN.send("PUT", "/users/admin", Map.of("roles", List.of("ADMIN"), field, "a way of my own"))
                .refused(409, "OWN_ACCESS");
    }

    private Api issuedByChief(String user) {
        return issuedBy(administrator(name, null), user);
    }

    private static Actor administrator(String name, String tokenIssuer) {
        return new Actor(name, Set.of(Role.ADMIN), Set.of(), List.of(), tokenIssuer);
    }

    private static Actor whoHas(Api client) {
        Actor bearer = Pifos.bean(Tokens.class).bearer(client.token()).orElseThrow();
        return administrator(bearer.username(), bearer.issuer());
    }

    private static Api issuedBy(Actor administrator, String user) {
        String secret = Tokens.newSecret();
        administrator.perform(() -> Pifos.bean(Tokens.class).issue(user, Hashes.of(secret), Tokens.Term.USUAL, false));
        return new Api(secret);
    }
}
