package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ru.pifos.support.Api;
import ru.pifos.support.Excel;
import ru.pifos.support.Node;

/**
 * Each format that is held in memory, just under its limit and over it, on a heap of 512 MB. A file under the limit is read to its end,
 * which shows in the answer that its rows get.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class HeavyFormatsRun {
    private static final String NO_HEADER = "No header row";

    @TempDir
    static Path folder;

    private static Node node;
    private static Api operator;

    @BeforeAll
    static void start() {
        node = new Node(
                        "formats",
                        folder,
                        Map.of("PIFOS_DATA_DIR", folder.resolve("data").toString()))
                .start();
        Api admin = new Api(node.url(), Node.ADMIN_TOKEN, Map.of());
        admin.post("/users", Map.of("username", "operator", "roles", List.of("OPERATOR")))
                .ok();
        operator = new Api(
                node.url(),
                admin.post("/users/operator/tokens").ok().get("token").asString(),
                Map.of());
    }

    @AfterAll
    static void stop() {
        node.stop();
    }

    @Test
    void sharedTexts() {
        assertThat(cause("rates", withTexts(2_999_000))).contains(NO_HEADER);
        assertThat(cause("rates", withTexts(3_000_001))).contains("more than 3000000 different texts");
    }

    @Test
    void anOldWorkbook() {
        int[] columns = IntStream.range(0, 12).toArray();

        assertThat(cause("rates", Excel.xls(65_000, columns))).contains(NO_HEADER);
        assertThat(cause("rates", Excel.xls(65_000, 20))).contains("old XLS format");
    }

    @Test
    void theExchangesReplies() {
        String columns = join(24, ",", i -> "\"c" + i + "\"");
        String json = "{\"history\":{\"columns\":[\"SECID\",\"BOARDID\",\"TRADEDATE\",\"CLOSE\"," + columns
                + "],\"data\":[%s]}}";
        IntFunction<String> row =
                i -> "[\"S" + i + "\",\"TQBR\",\"2021-05-24\",1," + join(24, ",", cell -> i + "." + cell) + "]";
        String xml = "<document><data id=\"history\"><rows>%s</rows></data></document>";
        IntFunction<String> element =
                i -> "<row SECID=\"S" + i + "\" BOARDID=\"TQBR\" TRADEDATE=\"2021-05-24\" CLOSE=\"1\" "
                        + join(24, " ", cell -> "c" + cell + "=\"" + i + "." + cell + "\"") + "/>";

        assertThat(cause("prices", json.formatted(join(66_000, ",", row)))).contains("\"skipped\":66000");
        assertThat(cause("prices", json.formatted(join(67_000, ",", row)))).contains("more than 2000000 values");
        assertThat(cause("prices", xml.formatted(join(68_000, "", element)))).contains("\"skipped\":68000");
        assertThat(cause("prices", xml.formatted(join(69_000, "", element)))).contains("more than 2000000 values");
        assertThat(cause("prices", "[" + " ".repeat(41 << 20) + "]")).contains("larger than 40 MB");
    }

    @Test
    void aTreeOfXml() {
        String leaf = "<a>пятнадцать букв</a>";

        assertThat(cause("rates", "<r>" + leaf.repeat(1_999_000) + "</r>")).doesNotContain("more than");
        assertThat(cause("rates", "<r>" + leaf.repeat(2_000_000) + "</r>")).contains("more than 2000000 values");
        assertThat(cause("rates", "<r>" + "я".repeat(90 << 20) + "</r>")).contains("more than 2000000 values");
    }

    @Test
    void endlessAndVeryWideLines() {
        assertThat(cause("rates", "x".repeat(199 << 20))).contains("more than 100000 characters");
        assertThat(cause("rates", ("я,я;я\tя|".repeat(12_000) + "\n").repeat(1000)))
                .contains(NO_HEADER);
    }

    /** Its one cell has the last text, so that all are read. */
    private static byte[] withTexts(int count) {
        return Excel.xlsx(
                Stream.of("<row r='1'><c t='s'><v>" + (count - 1) + "</v></c></row>"),
                IntStream.range(0, count).mapToObj(i -> "<si><t>Владелец " + (1_000_000 + i) + "</t></si>"));
    }

    private static String join(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private static String cause(String kind, String file) {
        return cause(kind, file.getBytes(StandardCharsets.UTF_8));
    }

    private static String cause(String kind, byte[] file) {
        Api.Reply reply = operator.upload("/imports/" + kind + "/preview", file);
        assertThat(node.log()).doesNotContain("OutOfMemoryError");
        return reply.status() == 200 ? reply.text() : reply.faults().get(0);
    }
}
