package ru.pifos.support;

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

/** Pifos as a process of its own, with the settings that it ships with. */
public final class Node implements AutoCloseable {
    public static final String ADMIN_TOKEN = Secrets.generate(16);
    private static final Pattern READY = Pattern.compile("is ready at (\\S+)");
    public static final List<String> QUICK = List.of(
            "-Xmx512m",
            "-Xms256m",
            "-XX:MetaspaceSize=256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages");

    public final String name;
    private final Path log;
    private final Map<String, String> settings;
    private List<String> jvm = QUICK;
    private String main = PifosApplication.class.getName();
    private Process process;
    private String url;

    public Node(String name, Path folder, Map<String, String> settings) {
        this.name = name;
        this.log = folder.resolve(name + ".log");
        this.settings = settings;
    }

    /** Runs a command, or a start that must fail, and returns what it printed. */
    public static String run(int status, Path folder, Map<String, String> settings, String... arguments) {
        return Programs.run(
                status,
                folder,
                settings,
                command(QUICK, PifosApplication.class.getName(), arguments).toArray(String[]::new));
    }

    /** In place of Pifos with the options that start it soonest. */
    public Node running(Class<?> application, List<String> options) {
        main = application.getName();
        jvm = options;
        return this;
    }

    public long pid() {
        return process.pid();
    }

    public Node start() {
        long earlier = READY.matcher(log()).results().count();
        ProcessBuilder builder = new ProcessBuilder(command(
                        jvm,
                        main,
                        "--server.port=0",
                        "--db-scheduler.scheduler-name=" + name,
                        "--db-scheduler.heartbeat-interval=2s",
                        "--db-scheduler.missed-heartbeats-limit=4"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().put("PIFOS_ADMIN_TOKEN", ADMIN_TOKEN);
        builder.environment().putAll(settings);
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

    public String url() {
        return url;
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    /** As a service manager would, so that it stops its database. */
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** With SIGKILL, so that nothing is tidied up. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    public String log() {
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

    private static List<String> command(List<String> jvm, String main, String... arguments) {
        return Stream.of(
                        List.of(Programs.ofJdk("java")),
                        jvm,
                        List.of("-Dfile.encoding=UTF-8", "-cp", System.getProperty("java.class.path"), main),
                        List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }
}
