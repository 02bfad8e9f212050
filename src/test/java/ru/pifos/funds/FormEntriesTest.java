package ru.pifos.funds;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** What the form of any table does with a key that is in use. Offices stand for them all. */
class FormEntriesTest {
    private final TestFund fund = TestFund.running();
    private final String form = fund.path + "/enter/offices";
    private final WebSession clerk = clerk();

    @Test
    void addingNeverReplacesAndACorrectionTouchesNoOtherRow() {
        fund.table("offices", "code,address,starts_on", "A,Первая улица,2021-05-25", "B,Вторая улица,2021-05-25")
                .ok();
        String second = fund.lastId("records/offices");
        clerk.get(form + "?lang=en");

        assertThat(clerk.post(form, Map.of("code", "A", "address", "Третья улица", "startsOn", "25.05.2021"))
                        .body())
                .contains("Record A exists already");
        assertThat(clerk.post(
                                form,
                                Map.of("row", second, "code", "A", "address", "Третья улица", "startsOn", "25.05.2021"))
                        .body())
                .contains("Record A exists already", "Was: B", "Was: Вторая улица");

        assertThat(offices()).containsExactly("A Первая улица", "B Вторая улица");
    }

    @Test
    void aNewKeyForARowOfAnApprovedDayWaitsAsOneRequest() {
        fund.table("offices", "code,address,starts_on", "A,Первая улица,2021-05-25")
                .ok();
        fund.closeDay();
        String row = fund.lastId("records/offices");
        clerk.get(form + "?lang=en&row=" + row);

        String request = WebSession.outcome(
                clerk.post(form, Map.of("row", row, "code", "Z", "address", "Первая улица", "startsOn", "25.05.2021")));

        assertThat(request).matches("/approvals/\\d+");
        assertThat(clerk.get(request).body()).contains("Nothing has changed yet", "Removal of A", "Code: A → Z");
        assertThat(offices()).containsExactly("A Первая улица");
        CONTROLLER.post(request).ok();
        assertThat(offices()).containsExactly("Z Первая улица");
    }

    @Test
    void aNewLayoutDoesNotReplaceAnotherOfItsName() {
        Map<String, String> layout = new HashMap<>(Map.of("name", fund.code, "kind", "RATES"));
        List<String> fields = List.of("date", "code", "rate");
        for (int i = 0; i < fields.size(); i++) {
            layout.put("columns[" + i + "].field", fields.get(i));
            layout.put("columns[" + i + "].title", fund.code + fields.get(i));
        }
        String file = fund.table("offices", "code,address,starts_on", "A,Первая улица,2021-05-25")
                .ok()
                .get("id")
                .asString();
        clerk.get(form + "?lang=en");
        assertThat(clerk.post("/imports/" + file + "/layout", layout).statusCode())
                .isEqualTo(302);

        assertThat(clerk.post("/imports/" + file + "/layout", layout).body()).contains("There is a layout");

        layout.put("layout", fund.code);
        assertThat(clerk.post("/imports/" + file + "/layout", layout).statusCode())
                .isEqualTo(302);
    }

    private List<String> offices() {
        return fund.rows("records/offices", "code", "address");
    }

    private static WebSession clerk() {
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        return WebSession.signedIn(name);
    }
}
