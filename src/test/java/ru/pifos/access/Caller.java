package ru.pifos.access;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** A user who has both a token and a signed-in session, and so can call any route. With no name, it has neither. */
final class Caller {
    final Api api;
    private final WebSession browser;

    Caller() {
        api = new Api(null);
        browser = new WebSession(Pifos.URL);
        browser.get("/login");
    }

    Caller(Map<String, Object> access) {
        if (access.get("roles").equals(List.of("ADMIN"))) {
            api = Pifos.ADMIN;
            browser = Pifos.administratorsBrowser();
        } else {
            String name = TestFund.unique("caller");
            api = Outsiders.withPassword(name, access);
            browser = WebSession.signedIn(name);
        }
    }

    /** Being sent to sign in counts as 401. A route that cannot be called without parameters or a file is given them. */
    int status(String method, String address) {
        int bare = status(method, address, WebSession.FORM, "");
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
        HttpResponse<String> response = browser.send(method, address, type, body);
        return WebSession.outcome(response).equals("/login") ? 401 : response.statusCode();
    }

    HttpResponse<String> page(String address) {
        return browser.get(address);
    }
}
