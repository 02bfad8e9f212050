package ru.pifos.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;
import ru.pifos.platform.database.EmbeddedDatabase;

/** A real PostgreSQL for the tests: in a container where Docker answers, and the embedded server otherwise. */
record TestDatabase(String url, String username, String password, AutoCloseable server) {

    static TestDatabase start() throws IOException {
        if (dockerIsSetUp() && DockerClientFactory.instance().isDockerAvailable()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:18");
            container.start();
            return new TestDatabase(
                    container.getJdbcUrl(), container.getUsername(), container.getPassword(), container);
        }
        Path folder = Files.createTempDirectory("pifos-test-");
        EmbeddedDatabase embedded = EmbeddedDatabase.start(folder);
        return new TestDatabase(embedded.getJdbcUrl(), embedded.getUsername(), embedded.getPassword(), () -> {
            embedded.close();
            FileSystemUtils.deleteRecursively(folder);
        });
    }

    /** Without this, Testcontainers spends seconds looking, and logs an error. */
    private static boolean dockerIsSetUp() {
        return System.getenv("DOCKER_HOST") != null
                || Stream.of("/var/run/docker.sock", System.getProperty("user.home") + "/.docker/run/docker.sock")
                        .anyMatch(socket -> Files.exists(Path.of(socket)));
    }
}
