package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A browser with no drawing: it keeps cookies and the last form's CSRF token, and follows no redirect. */
public final class WebSession {
    public static final String FORM = "application/x-www-form-urlencoded";
    private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Map<String, String> cookies = new HashMap<>();
    private final Map<String, String> headers = new HashMap<>();
    private String url;
    private String csrf = "";

    public WebSession(String url) {
        this.url = url;
    }

    public static WebSession signedIn(String name) {
        WebSession session = new WebSession(Pifos.URL);
        assertThat(session.signIn(name, Outsiders.PASSWORD, "")).isEqualTo("/");
        return session;
    }

    /** Where a reply leads, or its status if it is a page. */
    public static String outcome(HttpResponse<String> reply) {
        return reply.headers()
                .firstValue("Location")
                .map(to -> to.replaceFirst("^https?://[^/]+", ""))
                .orElse(String.valueOf(reply.statusCode()));
    }

    /** Takes the same cookies to another node. */
    public WebSession at(String other) {
        url = other;
        return this;
    }

    /** As a proxy would add it. */
    public WebSession with(String header, String value) {
        headers.put(header, value);
        return this;
    }

    public String signIn(String name, String password, String code) {
        get("/login");
        String outcome = outcome(post("/login", Map.of("username", name, "password", password, "code", code)));
        get("/login");
        return outcome;
    }

    public HttpResponse<String> get(String address) {
        HttpResponse<String> reply = send("GET", address, FORM, "");
        CSRF.matcher(reply.body()).results().findFirst().ifPresent(found -> csrf = found.group(1));
        return reply;
    }

    public HttpResponse<String> post(String address, Map<String, String> form) {
        return send(
                "POST",
                address,
                FORM,
                form.entrySet().stream()
                        .map(field ->
                                field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                        .collect(Collectors.joining("&")));
    }

    public HttpResponse<String> send(String method, String address, String type, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(address.startsWith("/") ? url + address : address))
                .header("Accept", "text/html, */*")
                .header("X-CSRF-TOKEN", csrf)
                .header("Content-Type", type)
                .header(
                        "Cookie",
                        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::setHeader);
        try {
            HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            reply.headers().allValues("Set-Cookie").stream()
                    .map(cookie -> cookie.split("[=;]", 3))
                    .forEach(parts -> cookies.put(parts[0], parts[1]));
            return reply;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
