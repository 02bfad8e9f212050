package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.ADMIN;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

class IdempotencyTest {
    private static final String KEY = "Idempotency-Key";

    private final String code = TestFund.unique("KEYED");
    private final Api keyed = OPERATOR.with(KEY, code);
    private final String file = "code,kind,name\n" + code + ",PERSON,Имя\n";

    @Test
    void aRetryGetsTheFirstReplyAndAnotherRequestIsRefused() {
        Api.Reply first = keyed.upload("/imports/parties", file);
        Api.Reply retry = keyed.upload("/imports/parties", file);

        assertThat(first.counts()).containsExactly(1, 0, 0, 0);
        assertThat(List.of(retry.text(), retry.contentType(), retry.header("Idempotent-Replayed")))
                .containsExactly(first.text(), first.contentType(), "true");
        keyed.upload("/imports/parties", file.replace("Имя", "Иное")).refused(422, "KEY_REUSED");
        keyed.upload("/imports/instruments", file).refused(422, "KEY_REUSED");
        assertThat(Api.row(OPERATOR.get("/parties/" + code).ok(), "name")).isEqualTo("Имя");
        OPERATOR.with(KEY, "two words").post("/parties").refused(400, "BAD_REQUEST");
    }

    @Test
    void aKeyBelongsToItsUserAndItsReplyToItsToken() {
        String name = TestFund.unique("robot");
        keyed.upload("/imports/parties", file).ok();

        assertThat(Pifos.user(name, "OPERATOR")
                        .with(KEY, code)
                        .upload("/imports/parties", file)
                        .counts())
                .containsExactly(0, 0, 1, 0);
        new Api(Api.row(ADMIN.post("/users/" + name + "/tokens").ok(), "token"))
                .with(KEY, code)
                .upload("/imports/parties", file)
                .refused(422, "KEY_REUSED");
    }

    @Test
    void aRefusalIsRepeatedTooAndItsFileIsKeptOnce() {
        String path = "/imports/instruments?name=" + code;
        String table = "code,kind,name,issuer,board,currency\n%s,SHARE,Акция,%1$s,MAIN,RUB\n".formatted(code);
        List<String> faults = keyed.upload(path, table).faults();
        OPERATOR.upload("/imports/parties", file).ok();

        assertThat(keyed.upload(path, table).faults()).isEqualTo(faults);
        assertThat(Pifos.jdbc()
                        .sql("select status from uploaded_file where name = ?")
                        .param(code)
                        .query(String.class)
                        .list())
                .containsExactly("REFUSED");
        assertThat(OPERATOR.with(KEY, code + "-2").upload(path, table).counts()).containsExactly(1, 0, 0, 0);
    }

    @Test
    void aMultipartRetryMayHaveAnotherBoundary() {
        List<Api.Reply> replies = Stream.of("one", "other")
                .map(boundary -> keyed.send(
                        "POST",
                        "/imports/parties",
                        "multipart/form-data; boundary=" + boundary,
                        "--%s\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n%s\r\n--%1$s--\r\n"
                                .formatted(boundary, file)
                                .getBytes(StandardCharsets.UTF_8),
                        "en"))
                .toList();

        assertThat(replies.get(1).counts()).isEqualTo(replies.get(0).counts()).containsExactly(1, 0, 0, 0);
    }

    @Test
    void aKeptTokenCannotBeReadInTheDatabase() {
        Pifos.user(code, "AUDITOR");
        String token =
                Api.row(ADMIN.with(KEY, code).post("/users/" + code + "/tokens").ok(), "token");

        assertThat(Api.row(
                        ADMIN.with(KEY, code).post("/users/" + code + "/tokens").ok(), "token"))
                .isEqualTo(token);
        assertThat(ADMIN.items("/users/" + code + "/tokens")).hasSize(2);
        assertThat(new String(
                        Pifos.jdbc()
                                .sql("select reply from kept_reply where key = ?")
                                .param(code)
                                .query(byte[].class)
                                .single(),
                        StandardCharsets.ISO_8859_1))
                .isNotEmpty()
                .doesNotContain(token, "fingerprint");
    }
}
