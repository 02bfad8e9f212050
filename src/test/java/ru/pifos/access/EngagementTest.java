package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** The auditor is engaged through 25 May. Boris applies on the 26th, and has units from the 27th. */
class EngagementTest {
    private static final TestFund FUND = dealing();
    private static final Caller AUDITOR = new Caller(Outsiders.engaged(FUND.code, "2021-05-25", "2021-05-25"));

    private final Api api = AUDITOR.api;

    private static TestFund dealing() {
        TestFund fund = TestFund.running();
        fund.applications(
                        "EARLY,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,1,",
                        "LATE,PURCHASE,2021-05-26,BORIS,B-1,OFFICE,,")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-26", "50000", TestFund.BORIS_INN, "По заявке LATE"))
                .ok();
        fund.closeThrough("2021-05-27");
        Stream.of("EARLY", "LATE")
                .forEach(number -> OPERATOR.upload(
                                fund.path + "/documents?name=a.txt&operation=APPLICATION&number=" + number, number)
                        .ok());
        return fund;
    }

    @Test
    void theApiGivesItsDaysAlone() {
        assertThat(Api.rows(api.items("/engagements"), "fund", "from", "through"))
                .containsExactly(FUND.code + " 2021-05-25 2021-05-25");
        assertThat(Api.rows(api.items(FUND.path + "/nav"), "date")).containsExactly("2021-05-25");
        api.get(FUND.path + "/days/2021-05-25/package").ok();
        Stream.of("/days/2021-05-24/package", "/days/2021-05-26", "/applications", "/register/balances?date=2021-05-27")
                .forEach(part -> api.get(FUND.path + part).refused(403, "FORBIDDEN"));
        assertThat(api.items("/depository/feed")).isEmpty();
        assertThat(api.items("/deadlines")).isEmpty();
    }

    @Test
    void soDoDownloads() {
        List<String> documents = FUND.rows("documents", "id");

        assertThat(api.get(FUND.path + "/reports/applications?format=csv").text())
                .contains("EARLY")
                .doesNotContain("LATE");
        assertThat(api.get(FUND.path + "/documents/" + documents.get(0)).text()).isEqualTo("EARLY");
        Stream.of(
                        "documents/" + documents.get(1),
                        "reports/holders?date=2021-05-27",
                        "reports/ledger?from=2021-05-24&to=2021-05-25",
                        "reports/audit-pack?from=2021-05-25&to=2021-05-26")
                .forEach(part -> api.get(FUND.path + "/" + part).refused(403, "FORBIDDEN"));
        assertThat(api.file(FUND.path + "/reports/audit-pack", "en").body()).isNotEmpty();
    }

    @Test
    void soDoSearchAndScreens() {
        assertThat(api.items("/search?q=LATE")).isEmpty();
        assertThat(api.items("/search?q=B-1")).isEmpty();
        String found = Api.rows(api.items("/search?q=EARLY"), "page").get(0);

        assertThat(AUDITOR.page(found).body()).contains("EARLY");
        assertThat(AUDITOR.page("/").body())
                .contains(FUND.path + "/reports")
                .doesNotContain("27.05.2021", "28.05.2021");
        assertThat(AUDITOR.page(FUND.path + "/reports/applications?from=2021-05-25&to=2021-05-27")
                        .body())
                .contains("25.05.2021 — 25.05.2021")
                .doesNotContain("LATE");
        assertThat(AUDITOR.page(FUND.path + "/reports/holders/file?to=2021-05-27")
                        .statusCode())
                .isEqualTo(403);
        assertThat(AUDITOR.page(FUND.path + "/register").statusCode()).isEqualTo(403);
    }

    @Test
    void anEngagementIsAnAuditorsAndEndsAfterItStarts() {
        Map<String, Object> user = new HashMap<>(Outsiders.engaged(FUND.code, "2021-05-25", "2021-05-24"));
        user.put("username", TestFund.unique("auditor"));
        assertThat(ADMIN.post("/users", user).refused(422, "INVALID_INPUT")).contains("through");

        user.putAll(Outsiders.engaged(FUND.code, "2021-05-24", "2021-05-25"));
        user.put("roles", List.of("DEPOSITORY"));
        assertThat(ADMIN.post("/users", user).refused(422, "INVALID_INPUT")).contains("auditor");
    }
}
