package ru.pifos.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.CONTROLLER;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

class ReadsTest {

    @Test
    void readingAndExportingPersonalDataIsRecordedAndNothingElse() {
        TestFund fund = TestFund.running();
        String name = TestFund.unique("reader");
        Api api = Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession session = WebSession.signedIn(name);
        long before = Pifos.jdbc()
                .sql("select coalesce(max(id), 0) from personal_read")
                .query(Long.class)
                .single();

        String id = api.get("/parties/ANNA").header("X-Request-Id");
        api.get("/parties/ANNA").ok();
        api.get("/parties/NOBODY").refused(404, "NOT_FOUND");
        api.get("/calendar/2021").ok();
        api.get(fund.path + "/nav").ok();
        api.get("/audit/reads").refused(403, "FORBIDDEN");
        api.file(fund.path + "/reports/holders?format=csv", "en");
        session.get("/search?q=%D0%90%D0%BD%D0%BD%D0%B0");
        session.get(fund.path + "/register?holders.export=xlsx");

        List<JsonNode> reads = CONTROLLER.items("/audit/reads?after=" + before).stream()
                .filter(read -> Api.row(read, "username").equals(name))
                .toList();
        assertThat(Api.rows(reads, "address", "exported"))
                .containsExactly(
                        "/api/v1/parties/ANNA false",
                        "/api/v1" + fund.path + "/reports/holders?format=csv true",
                        "/search?q=Анна false",
                        fund.path + "/register?holders.export=xlsx true");
        assertThat(Api.row(reads.get(0), "requestId")).isEqualTo(id);
        assertThatThrownBy(() -> Pifos.jdbc().sql("delete from personal_read").update())
                .hasMessageContaining("append only");
    }
}
