package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Pifos;
import ru.pifos.support.SlowClient;
import ru.pifos.support.WebSession;

@Timeout(120)
class BodyLimitsTest {
    private static final int MB = 1 << 20;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST | /api/v1/parties           | application/json                  |   4 | body is larger than 4 MB
            PUT  | /api/v1/parties/p         | application/x-www-form-urlencoded |   4 | body is larger than 4 MB
            GET  | /api/v1/funds             | text/plain                        |   4 | body is larger than 4 MB
            POST | /api/v1/imports/parties   | application/x-www-form-urlencoded | 200 | file is larger than 200 MB
            POST | /api/v1/funds/f/documents | application/pdf                   | 200 | file is larger than 200 MB
            POST | /api/v1/imports/parties   | multipart/form-data; boundary=b   | 201 | file is larger than 200 MB
            POST | /imports                  | multipart/form-data; boundary=b   | 201 | Файл больше 200 МБ
            POST | /login                    | application/x-www-form-urlencoded |   4 | Текст в форме больше 4 МБ
            """)
    void aBodyPastItsLimitIsRefusedBeforeAByteOfItIsSent(
            String method, String path, String type, long megabytes, String words) {
        try (SlowClient client = new SlowClient(
                OPERATOR,
                method,
                path,
                "Content-Type: " + type,
                "Expect: 100-continue",
                "Content-Length: " + (megabytes * MB + 1))) {
            assertThat(client.status()).isEqualTo(413);
            assertThat(client.lineWith(words)).isNotEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/api/v1/parties, application/json, body is larger than 4 MB",
        "/login, application/x-www-form-urlencoded, Текст в форме больше 4 МБ"
    })
    void aBodyOfUnstatedLengthIsRefusedAtItsLimit(String path, String type, String words) {
        try (SlowClient client =
                new SlowClient(OPERATOR, "POST", path, "Content-Type: " + type, "Transfer-Encoding: chunked")) {
            client.send(Integer.toHexString(5 * MB) + "\r\n" + "a".repeat(5 * MB) + "\r\n0\r\n\r\n");

            assertThat(client.status()).isEqualTo(413);
            assertThat(client.lineWith(words)).isNotEmpty();
        }
    }

    @Test
    void aClientThatSendsAllOfItStillReadsTheRefusal() {
        OPERATOR.post("/parties", Map.of("name", "a".repeat(30 * MB))).refused(413, "CONTENT_TOO_LARGE");
    }

    @Test
    void aBodyWithinTheLimitReachesItsRoute() {
        OPERATOR.post("/parties", Map.of("name", "a".repeat(3 * MB))).refused(422, "INVALID_INPUT");

        WebSession visitor = new WebSession(Pifos.URL);
        assertThat(visitor.signIn("a".repeat(3 * MB), "password", "")).isEqualTo("/login?error=password");
    }

    @Test
    void aProblemListsItsFirstThousandErrors() {
        Map<String, Object> fund = Map.of("accounts", Collections.nCopies(3000, Map.of()));

        assertThat(OPERATOR.post("/funds", fund).json().get("errors")).hasSize(1000);
    }

    @Test
    void aListPastItsLimitIsRefusedByName() {
        assertThat(OPERATOR.post("/funds", Map.of("accounts", Collections.nCopies(10_001, Map.of())))
                        .text())
                .contains("The list has more than 10");
    }

    @Test
    void whatTomcatCannotParseIsRefusedInPlainWords() {
        WebSession visitor = new WebSession(Pifos.URL);
        visitor.get("/login");
        HttpResponse<String> fields = visitor.send("POST", "/login", WebSession.FORM, "a=b&".repeat(20_000));
        HttpResponse<String> address = visitor.get("/login?q=" + "a".repeat(10_000));

        assertThat(fields.statusCode()).isEqualTo(400);
        assertThat(fields.body()).contains("слишком много полей");
        assertThat(address.statusCode()).isEqualTo(400);
        assertThat(address.body()).contains("слишком длинны");
        assertThat(OPERATOR.with("X-Long", "a".repeat(10_000)).get("/funds").text())
                .contains("BAD_REQUEST");
    }
}
