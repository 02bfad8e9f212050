package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.util.HtmlUtils;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** One holder's name, and the number of their application, try every way out of being text. */
class PlainTextTest {
    private static final String MARKUP = "<script>alert(1)</script>";
    private static final String NAME = "=1+1 " + MARKUP + " ${7*7} '; drop table party; --\r\nСумма=1\n";
    private static final String TIDY = NAME.replace("\r\n", " ").strip();
    private static final String CODE = TestFund.unique("ODD");
    private static final TestFund FUND = redeemed();

    @Test
    void onPagesItIsEscaped() {
        String user = TestFund.unique("reader");
        Outsiders.withPassword(user, Map.of("roles", List.of("CONTROLLER")));
        WebSession session = WebSession.signedIn(user);

        for (String page : List.of(
                "/parties/" + OPERATOR.get("/parties/" + CODE).ok().get("id"),
                "/search?q=" + encoded(MARKUP),
                FUND.path + "/register",
                FUND.path + "/payments",
                FUND.path + "/applications/" + FUND.lastId("applications"),
                "/parties?parties.sort=" + encoded(TIDY) + "&parties.q=" + encoded("'; drop table party; --"))) {
            assertThat(session.get(page).body())
                    .as(page)
                    .contains(HtmlUtils.htmlEscape(TIDY))
                    .doesNotContain(MARKUP);
        }
    }

    @Test
    void noTemplateWritesRawTextOrInlineCode() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/resources/templates"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file))
                        .as(file.toString())
                        .doesNotContainPattern(
                                "th:utext|\\[\\(\\$|__\\$|<style|[\\s:](on[a-z]+|style)=\"|<script(?![^>]*src=)|hx-on");
            }
        }
    }

    @Test
    void inReportsItIsNeitherAFormulaNorALineOfItsOwn(@TempDir Path folder) throws IOException {
        String holders = FUND.path + "/reports/holders?to=2021-05-26&format=";
        assertThat(OPERATOR.pdf(holders + "pdf").replace(" ", "")).contains(TIDY.replace(" ", ""));
        assertThat(text(holders + "csv")).contains(",'" + TIDY + ",");
        try (ZipFile workbook = new ZipFile(Files.write(
                        folder.resolve("holders.xlsx"),
                        OPERATOR.file(holders + "xlsx", "en").body())
                .toFile())) {
            assertThat(new String(
                            workbook.getInputStream(workbook.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("=1+1 &lt;script&gt;")
                    .doesNotContain("<f>");
        }
        assertThat(text(FUND.path + "/reports/ledger?from=2021-05-24&to=2021-05-26&format=journal")
                        .lines()
                        .filter(line -> line.contains("include x")))
                .singleElement()
                .asString()
                .startsWith("2021-05-26 ");
    }

    @Test
    void inAnOrderToTheBankItStartsNoField() {
        String batch = Api.row(OPERATOR.post(FUND.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();
        FUND.consent();
        List<String> lines = new String(
                        OPERATOR.post(FUND.path + "/payment-batches/" + batch + "/orders")
                                .bytes(),
                        Charset.forName("windows-1251"))
                .lines()
                .toList();

        assertThat(lines)
                .contains("Получатель=" + TIDY)
                .filteredOn(line -> line.startsWith("Сумма="))
                .containsExactly("Сумма=9700.00");
    }

    @Test
    void anUploadComesBackAsADownloadWhateverItsNameAndContent() {
        OPERATOR.upload("/imports/parties?name=" + encoded("a\"\r\nSet-Cookie: b=c.html"), "<html>" + MARKUP)
                .faults();
        List<JsonNode> uploads = OPERATOR.items("/uploads").stream()
                .filter(upload -> Api.row(upload, "name").contains("Set-Cookie"))
                .toList();
        HttpResponse<byte[]> reply = OPERATOR.file("/uploads/" + uploads.get(0).get("id") + "/original", "en");

        assertThat(reply.headers().firstValue("Content-Disposition").orElseThrow())
                .startsWith("attachment;");
        assertThat(Stream.of("Content-Type", "X-Content-Type-Options", "Set-Cookie")
                        .flatMap(header -> reply.headers().allValues(header).stream()))
                .containsExactly("application/octet-stream", "nosniff");
    }

    private static TestFund redeemed() {
        OPERATOR.post(
                        "/parties",
                        Map.of(
                                "code",
                                CODE,
                                "kind",
                                "PERSON",
                                "name",
                                NAME,
                                "bankAccount",
                                TestFund.Accounts.of("40817810", 3),
                                "bic",
                                TestFund.BIC))
                .ok();
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("A-1," + CODE + ",OWNER,2021-01-11,1000,1000000").ok();
        fund.closeDay();
        OPERATOR.post(
                        fund.path + "/applications",
                        Map.of(
                                "number",
                                "1\ninclude x",
                                "kind",
                                "REDEMPTION",
                                "date",
                                "2021-05-25",
                                "party",
                                CODE,
                                "account",
                                "A-1",
                                "channel",
                                "OFFICE",
                                "units",
                                "10"))
                .ok();
        fund.closeThrough("2021-05-26");
        return fund;
    }

    private static String text(String path) {
        return new String(OPERATOR.file(path, "en").body(), StandardCharsets.UTF_8);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
