package ru.pifos.platform.database;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** What an embedded server prints in one attempt to start: first to its console, and then to its own log, once it has read its settings. */
final class ServerOutput {
    private static final Pattern LOG_PREFIX = Pattern.compile("^.*?\\[\\d+] ");
    private static final Pattern ROUTINE = Pattern.compile(
            "|pg_ctl: .*|Examine the log.*|\\.* ?stopped waiting|waiting for server.*|HINT: +Future log.*"
                    + "|LOG: +(redirecting log|starting PostgreSQL|listening on|database system is shut down).*");
    private static final int MOST_LINES = 6;
    private static final int MOST_BYTES = 64 * 1024;

    private final Path cluster;
    private final Map<File, Long> earlierLengths = new HashMap<>();

    /** Notes where the logs end, so that an earlier day's failure is not given as this one's cause. */
    ServerOutput(Path cluster) {
        this.cluster = cluster;
        logs().forEach(log -> earlierLengths.put(log, log.length()));
    }

    ProcessBuilder.Redirect console() {
        return ProcessBuilder.Redirect.to(consoleFile());
    }

    /** The last lines that tell of a fault, with no times. */
    String faults() throws IOException {
        List<String> lines = new ArrayList<>(linesAfter(consoleFile(), 0));
        for (File log : logs()) {
            lines.addAll(linesAfter(log, earlierLengths.getOrDefault(log, 0L)));
        }
        List<String> faults = lines.stream()
                .map(line -> LOG_PREFIX.matcher(line).replaceFirst(""))
                .map(line -> line.replaceFirst("^waiting for server to start\\.*", "")
                        .strip())
                .filter(ROUTINE.asMatchPredicate().negate())
                .toList();
        return String.join("\n", faults.subList(Math.max(0, faults.size() - MOST_LINES), faults.size()));
    }

    private File consoleFile() {
        return cluster.resolveSibling("postgres-start.log").toFile();
    }

    private List<File> logs() {
        return List.of(
                Objects.requireNonNullElse(cluster.resolve("log").toFile().listFiles(), new File[0]));
    }

    private static List<String> linesAfter(File file, long offset) throws IOException {
        if (!file.canRead() || file.length() <= offset) {
            return List.of();
        }
        try (InputStream bytes = Files.newInputStream(file.toPath())) {
            bytes.skipNBytes(Math.max(offset, file.length() - MOST_BYTES));
            return new String(bytes.readNBytes(MOST_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
    }
}
