package ru.pifos.access;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

/** A user who has both a token and a signed-in session, and so can call any route. With no name, it has neither. */
final class Caller {
    private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private static final String FORM = "application/x-www-form-urlencoded";

    final Api api;
    private final HttpClient browser = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private String csrf = "";

    Caller() {
        api = new Api(null);
        csrf = csrfOn("/login");
    }

    Caller(Map<String, Object> access) {
        String name = TestFund.unique("caller");
        Map<String, Object> user = new HashMap<>(access);
        user.put("password", Outsiders.PASSWORD);
        api = Outsiders.make(name, user);
        csrf = csrfOn("/login");
        page("POST", "/login", FORM, "username=" + name + "&password=" + Outsiders.PASSWORD);
        csrf = csrfOn("/password");
    }

    /** Being sent to sign in counts as 401. A route that cannot be called without parameters or a file is given them. */
    int status(String method, String address) {
        int bare = status(method, address, FORM, "");
        return bare != 400
                ? bare
                : status(
                        method,
                        address + "?q=a&open=true&date=2021-05-24&from=2021-05-24&to=2021-05-24&kind="
                                + (address.startsWith("/imports") ? "TRADES" : "PURCHASE"),
                        "multipart/form-data; boundary=B",
                        "--B\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\na\r\n--B--\r\n");
    }

    private int status(String method, String address, String type, String body) {
        if (address.startsWith("/api/")) {
            return api.send(method, address, Map.of()).status();
        }
        HttpResponse<String> response = page(method, address, type, body);
        return response.headers()
                        .firstValue("Location")
                        .filter(to -> to.endsWith("/login"))
                        .isPresent()
                ? 401
                : response.statusCode();
    }

    HttpResponse<String> page(String address) {
        return page("GET", address, FORM, "");
    }

    private HttpResponse<String> page(String method, String address, String type, String form) {
        try {
            return browser.send(
                    HttpRequest.newBuilder(URI.create(Pifos.URL + address))
                            .header("Accept", "text/html, */*")
                            .header("X-CSRF-TOKEN", csrf)
                            .header("Content-Type", type)
                            .method(method, HttpRequest.BodyPublishers.ofString(form))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private String csrfOn(String address) {
        return CSRF.matcher(page(address).body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
