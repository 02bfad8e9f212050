package ru.pifos.support;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** An HTTP server on loopback that answers as a test tells it to, and otherwise with 404. */
public final class StubServer {
    /** For the tests that make Pifos call it. */
    public static final String LOCK = "stub server";

    private final HttpServer server;
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private volatile Function<String, Answer> answers = request -> Answer.NOT_FOUND;

    public record Answer(int status, String body) {
        public static final Answer NOT_FOUND = new Answer(404, "");

        /** The connection stays open, and nothing comes. */
        public static final Answer SILENCE = new Answer(0, "");
    }

    public StubServer() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            String request = (exchange.getRequestURI() + " "
                            + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8))
                    .strip();
            asked.add(request);
            Answer answer = answers.apply(request);
            if (answer.status() != 0) {
                if (answer.body().startsWith("{")) {
                    exchange.getResponseHeaders().set("Content-Type", "application/json");
                }
                exchange.sendResponseHeaders(answer.status(), 0);
                exchange.getResponseBody().write(answer.body().getBytes(StandardCharsets.UTF_8));
                exchange.close();
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** A request is its address and its body. */
    public void answer(Function<String, Answer> how) {
        asked.clear();
        answers = how;
    }

    public List<String> asked() {
        return asked;
    }
}
