package ru.pifos.platform.database;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands between a client and the tests' database, and passes no bytes while it is frozen. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final URI server;

    volatile boolean frozen;

    Relay(String jdbcUrl) throws IOException {
        server = URI.create(jdbcUrl.substring("jdbc:".length()));
        threads.submit(this::accept);
    }

    String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + listener.getLocalPort() + server.getPath();
    }

    private Void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            Socket database = new Socket(server.getHost(), server.getPort());
            sockets.addAll(List.of(client, database));
            threads.submit(() -> pass(client, database));
            threads.submit(() -> pass(database, client));
        }
    }

    private Void pass(Socket from, Socket to) throws IOException, InterruptedException {
        try (to) {
            byte[] bytes = new byte[8192];
            for (int count; (count = from.getInputStream().read(bytes)) > 0; ) {
                while (frozen) {
                    Thread.sleep(10);
                }
                to.getOutputStream().write(bytes, 0, count);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
