package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsProperties;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

class MonitoringTest {

    @Test
    void probesAreOpenAndMetricsAreAMonitorsAlone() {
        Api monitor = Pifos.user(TestFund.unique("prometheus"), "MONITOR");
        Pifos.OPERATOR.get("/parties/ANNA-IN-AN-ADDRESS");

        assertThat(Stream.of("liveness", "readiness")
                        .map(probe ->
                                new Api(null).get("/actuator/health/" + probe).text()))
                .containsOnly("{\"status\":\"UP\"}");
        new Api(null).get("/actuator/prometheus").refused(401, "UNAUTHORIZED");
        Stream.of(Pifos.ADMIN, Pifos.CONTROLLER)
                .forEach(user -> user.get("/actuator/prometheus").refused(403, "FORBIDDEN"));
        Stream.of("/actuator", "/actuator/env", "/actuator/heapdump")
                .forEach(path -> monitor.get(path).refused(403, "FORBIDDEN"));
        assertThat(monitor.get("/actuator/prometheus").text())
                .contains(
                        "http_server_requests_seconds_count",
                        "hikaricp_connections_active",
                        "jvm_memory_used_bytes",
                        "pifos_backup_last_success_seconds")
                .doesNotContain("ANNA");
    }

    @Test
    void theMetricsHaveRoomForEveryRoute() {
        var routes = Pifos.bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(mapping -> mapping.getPatternValues().stream())
                .distinct();

        assertThat(routes)
                .hasSizeBetween(
                        100,
                        Pifos.bean(MetricsProperties.class).getWeb().getServer().getMaxUriTags());
    }

    @Test
    void anErrorShowsItsRequestsId() {
        String name = TestFund.unique("clerk");
        Api api = Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        var page = WebSession.signedIn(name).get("/no-such-page");
        Api.Reply problem = api.with("X-Request-Id", "<not an id>").get("/funds/none");

        assertThat(page.body())
                .contains("Номер запроса для администратора: "
                        + page.headers().firstValue("X-Request-Id").orElseThrow());
        assertThat(Api.row(problem.json(), "requestId"))
                .isEqualTo(problem.header("X-Request-Id"))
                .matches("[0-9a-f]{16}");
        assertThat(api.with("X-Request-Id", "from-the-proxy").get("/funds").header("X-Request-Id"))
                .isEqualTo("from-the-proxy");
    }

    @Test
    void aRouteThatNobodyHasThoughtAboutIsClosed() {
        Pifos.ADMIN.get("/not-yet-written").refused(403, "FORBIDDEN");
        Pifos.user(TestFund.unique("auditor"), "AUDITOR")
                .post("/not-yet-written")
                .refused(403, "FORBIDDEN");
        new Api(null).get("/not-yet-written").refused(401, "UNAUTHORIZED");
    }
}
