package ru.pifos.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A client that sends and reads only as much as it is told to. */
public final class SlowClient implements AutoCloseable {
    private final Socket socket = new Socket();
    private final BufferedReader reply;

    /** Sends a request's first line and headers, in this user's name. */
    public SlowClient(Api user, String method, String path, String... headers) {
        URI server = URI.create(user.url());
        try {
            socket.setReceiveBufferSize(4096);
            socket.setSoTimeout(120_000);
            socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
            reply = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        send(method + " " + path + " HTTP/1.1\r\nHost: localhost\r\nAccept-Language: en\r\nConnection: close\r\n"
                + "Authorization: Bearer " + user.token() + "\r\n");
        List.of(headers).forEach(header -> send(header + "\r\n"));
        send("\r\n");
    }

    public SlowClient send(String text) {
        try {
            socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the reply's first line, and no more. */
    public int status() {
        return Integer.parseInt(line().split(" ")[1]);
    }

    /** Reads up to a line that has this text. */
    public String lineWith(String text) {
        return reply.lines().filter(line -> line.contains(text)).findFirst().orElseThrow();
    }

    private String line() {
        return lineWith("");
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
