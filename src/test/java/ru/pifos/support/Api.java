package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A client of the REST API, over real HTTP.
 *
 * @param helped whether the tests' controller approves at once any change of this client's that is held for a second person
 */
public record Api(String url, String token, Map<String, String> headers, boolean helped) {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonMapper JSON = new JsonMapper();

    public Api(String url, String token, Map<String, String> headers) {
        this(url, token, headers, false);
    }

    /** Of the application that the tests share. */
    public Api(String token) {
        this(Pifos.URL, token, Map.of());
    }

    public Api with(String header, String value) {
        return new Api(url, token, Map.of(header, value), helped);
    }

    /** The same user with a controller at hand. The reply to a held change is still its 202, unless the approval is refused. */
    public Api withController() {
        return new Api(url, token, headers, true);
    }

    /** The same user with nobody's help. */
    public Api alone() {
        return new Api(url, token, headers, false);
    }

    public record Reply(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        public byte[] bytes() {
            return response.body();
        }

        public String text() {
            return new String(bytes(), StandardCharsets.UTF_8);
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        public String contentType() {
            return header("Content-Type");
        }

        /** Whether its request had an idempotency key. */
        public boolean keyed() {
            return response.request().headers().firstValue("Idempotency-Key").isPresent();
        }

        public JsonNode json() {
            return JSON.readTree(text());
        }

        public JsonNode ok() {
            assertThat(status()).as(text()).isBetween(200, 299);
            return json();
        }

        /** Checks that the change waits for a second person, and returns the request's id. */
        public long held() {
            assertThat(status()).as(text()).isEqualTo(202);
            return json().get("approvalId").asLong();
        }

        /** Checks that it is this problem, and returns its detail. */
        public String refused(int expectedStatus, String code) {
            assertThat(status()).as(text()).isEqualTo(expectedStatus);
            assertThat(contentType()).startsWith("application/problem+json");
            assertThat(json().get("code").asString()).isEqualTo(code);
            return json().get("detail").asString();
        }

        /** A refused file's faults, each as "row column cause". */
        public List<String> faults() {
            refused(422, "UNREADABLE_FILE");
            return rows(json().get("errors").valueStream().toList(), "row", "column", "cause");
        }

        /** An import's counts: added, changed, skipped, refused. */
        public List<Integer> counts() {
            return Stream.of("added", "changed", "skipped", "refused")
                    .map(count -> (status() == 202 ? ok().get("preview") : ok())
                            .get(count)
                            .asInt())
                    .toList();
        }
    }

    /** Each item's fields, joined by spaces. A list is joined by commas, and a null is a dash. */
    public static List<String> rows(List<JsonNode> items, String... fields) {
        return items.stream().map(item -> row(item, fields)).toList();
    }

    public static String row(JsonNode item, String... fields) {
        return Stream.of(fields)
                .map(field -> text(item.requiredAt("/" + field)))
                .collect(Collectors.joining(" "))
                .strip();
    }

    public Reply get(String path) {
        return send("GET", path, "application/json", null, "en");
    }

    public Reply post(String path) {
        return post(path, Map.of());
    }

    public Reply post(String path, Object body) {
        return send("POST", path, body);
    }

    public Reply send(String method, String path, Object body) {
        return send(method, path, "application/json", JSON.writeValueAsBytes(body), "en");
    }

    public Reply upload(String path, String file) {
        return upload(path, file.getBytes(StandardCharsets.UTF_8));
    }

    /** With the content type that curl gives a file unless told otherwise. */
    public Reply upload(String path, byte[] file) {
        return send("POST", path, "application/x-www-form-urlencoded", file, "en");
    }

    /** The words of a PDF, with every run of spaces as one. */
    public String pdf(String path) {
        try {
            return wordsOf(file(path, "ru").body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A download, which must succeed. */
    public HttpResponse<byte[]> file(String path, String language) {
        Reply reply = send("GET", path, "application/json", null, language);
        assertThat(reply.status()).as(() -> path + " " + reply.text()).isEqualTo(200);
        return reply.response();
    }

    public static String wordsOf(byte[] pdf) throws IOException {
        assertThat(new String(pdf, StandardCharsets.UTF_8)).startsWith("%PDF");
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return new PDFTextStripper().getText(document).replaceAll("[\\s\\u00a0]+", " ");
        }
    }

    public List<JsonNode> items(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (String next = path; next != null; ) {
            JsonNode page = get(next).ok();
            page.get("items").forEach(items::add);
            next = page.get("next").isNull() ? null : page.get("next").asString();
        }
        return items;
    }

    public Reply send(String method, String path, String contentType, byte[] body, String language) {
        boolean whole = Stream.of("/api/", "/v3/", "/actuator").anyMatch(path::startsWith);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + (whole ? "" : "/api/v1") + path))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Content-Type", contentType);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (language != null) {
            request.header("Accept-Language", language);
        }
        if (OwnNodes.RACING.get()) {
            request.header(OwnNodes.HEADER, "true");
        }
        try {
            headers.forEach(request::header);
            Reply reply = new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
            if (helped && reply.status() == 202 && reply.json().has("grounds")) {
                Reply approval = Pifos.CONTROLLER.post("/approvals/" + reply.held());
                return approval.status() == 200 ? reply : approval;
            }
            return reply;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Api::text).collect(Collectors.joining(","));
        }
        return value.isNull() ? "-" : value.asString().replace('\u00a0', ' ');
    }
}
