package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ru.pifos.PifosApplication;
import ru.pifos.common.Secrets;
import ru.pifos.support.Programs;

/** Pifos as a process of its own, with the settings that it ships with. */
final class Node implements AutoCloseable {
    static final String ADMIN_TOKEN = Secrets.generate(16);
    private static final Pattern READY = Pattern.compile("Pifos is ready at (\\S+)");

    final String name;
    private final Path log;
    private final Map<String, String> settings;
    private Process process;
    private String url;

    Node(String name, Path folder, Map<String, String> settings) {
        this.name = name;
        this.log = folder.resolve(name + ".log");
        this.settings = settings;
    }

    /** Runs a command, or a start that must fail, and returns what it printed. */
    static String run(int status, Path folder, Map<String, String> settings, String... arguments) {
        return Programs.run(status, folder, settings, command(arguments).toArray(String[]::new));
    }

    Node start() {
        long earlier = READY.matcher(log()).results().count();
        ProcessBuilder builder = new ProcessBuilder(command(
                        "--server.port=0",
                        "--db-scheduler.scheduler-name=" + name,
                        "--db-scheduler.heartbeat-interval=2s",
                        "--db-scheduler.missed-heartbeats-limit=4"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(settings);
        builder.environment().put("PIFOS_ADMIN_TOKEN", ADMIN_TOKEN);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        await().atMost(Duration.ofMinutes(5))
                .until(() ->
                        !process.isAlive() || READY.matcher(log()).results().count() > earlier);
        assertThat(process.isAlive()).as(this::log).isTrue();
        url = READY.matcher(log())
                .results()
                .skip(earlier)
                .findFirst()
                .orElseThrow()
                .group(1);
        return this;
    }

    String url() {
        return url;
    }

    boolean isAlive() {
        return process != null && process.isAlive();
    }

    /** With SIGKILL, so that nothing is tidied up. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    String log() {
        try {
            return Files.exists(log) ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (isAlive()) {
            kill();
        }
    }

    private static List<String> command(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xmx512m",
                                "-Xms256m",
                                "-XX:MetaspaceSize=256m",
                                "-XX:+UseSerialGC",
                                "-XX:TieredStopAtLevel=1",
                                "-Dfile.encoding=UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                PifosApplication.class.getName()),
                        Stream.of(arguments))
                .toList();
    }
}
