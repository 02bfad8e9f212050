package ru.pifos.platform.database;

import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** An embedded server's files, and the process that serves them, as {@code postmaster.pid} names it. */
record Cluster(Path folder) {
    boolean exists() {
        return Files.exists(folder.resolve("PG_VERSION"));
    }

    /** The major version of PostgreSQL that made the files. No other can read them. */
    String version() throws IOException {
        return String.join("", lines(folder.resolve("PG_VERSION"))).strip();
    }

    boolean hasSettings() {
        return Files.exists(folder.resolve("postgresql.conf"));
    }

    /** Waits for the start that this {@code pg_ctl} makes. It gives up after a minute, but recovery from a crash goes on for as long as it needs. */
    void awaitStart(Process control, ServerOutput output) throws IOException {
        if (control.onExit().join().exitValue() == 0) {
            return;
        }
        while (named().filter(Cluster::isPostgres).isPresent() && status().equals("starting")) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
        if (named().filter(Cluster::isPostgres).isEmpty() || !status().equals("ready")) {
            throw new IOException(output.faults());
        }
    }

    /** The command line that the server last started with. */
    String options() throws IOException {
        return Files.readString(optionsFile());
    }

    /** The id in the file may by now be another program's, so the process counts only if its command line names this folder. */
    Optional<ProcessHandle> server() throws IOException {
        return named().filter(Cluster::isPostgres)
                .filter(process -> process.info()
                        .arguments()
                        .filter(arguments -> List.of(arguments).contains(folder.toString()))
                        .isPresent());
    }

    Optional<Integer> port() throws IOException {
        return number(3).map(Long::intValue);
    }

    /** A first start that failed may leave the library's lock file, and {@code initdb} takes only an empty folder. */
    void clearFailedFirstStart() throws IOException {
        if (!exists()) {
            Files.deleteIfExists(folder.resolve("epg-lock"));
        }
    }

    boolean isStopping() throws IOException {
        return status().equals("stopping");
    }

    /** A killed Java process leaves its server running. The caller holds the folder's lock, so no Pifos owns that server. */
    void stopOrphan() throws IOException {
        Optional<ProcessHandle> server = server();
        if (server.isPresent()) {
            // One that was asked to stop during its recovery may never do so. The next start recovers it.
            String mode = isStopping() ? "--mode=immediate" : "--mode=fast";
            Process stop = control(ProcessBuilder.Redirect.DISCARD, "stop", mode, "--timeout=600");
            if (stop.onExit().join().exitValue() != 0) {
                throw new IOException("The server that an earlier Pifos left running does not stop.");
            }
        } else if (isDead()) {
            Files.deleteIfExists(pidFile());
        }
    }

    /** Starts a server that has died, with the options that it had. */
    boolean reviveIfDead(String options) throws IOException {
        // Some systems do not show a process's arguments, so any PostgreSQL under that id is left alone.
        if (named().filter(Cluster::isPostgres).isPresent() || !isDead()) {
            return false;
        }
        // The file is left for the new server, which reads in it whether the old one's last processes have gone.
        if (named().isPresent()) {
            Files.deleteIfExists(pidFile());
        }
        // Each start writes this file anew, and one on a full disk leaves it empty.
        if (!options().equals(options)) {
            Files.writeString(optionsFile(), options);
        }
        ServerOutput output = new ServerOutput(folder);
        awaitStart(control(output.console(), "restart"), output);
        return true;
    }

    /** A process that this user cannot look into is given the benefit of the doubt, unless it is only waiting to be reaped. */
    private boolean isDead() throws IOException {
        Optional<ProcessHandle> process = named();
        return process.isEmpty()
                || process.get().info().command().isPresent()
                || lines(Path.of("/proc", String.valueOf(process.get().pid()), "status"))
                        .contains("State:\tZ (zombie)");
    }

    private Process control(ProcessBuilder.Redirect output, String... arguments) throws IOException {
        String options = options();
        List<String> command = new ArrayList<>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
        command.addAll(List.of(
                Path.of(options.substring(0, options.indexOf(" \"")))
                        .resolveSibling("pg_ctl")
                        .toString(),
                "-D",
                folder.toString(),
                "--wait"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output)
                .start();
    }

    /** The server adds this line a moment after it has made the file. */
    private String status() throws IOException {
        return lines(pidFile()).stream().skip(7).findFirst().orElse("starting").strip();
    }

    private Path optionsFile() {
        return folder.resolve("postmaster.opts");
    }

    private Optional<ProcessHandle> named() throws IOException {
        return number(0).flatMap(ProcessHandle::of);
    }

    private Optional<Long> number(int line) throws IOException {
        return lines(pidFile()).stream()
                .skip(line)
                .findFirst()
                .filter(text -> text.matches("\\d{1,10}"))
                .map(Long::valueOf);
    }

    private Path pidFile() {
        return folder.resolve("postmaster.pid");
    }

    private static boolean isPostgres(ProcessHandle process) {
        return process.info()
                .command()
                .filter(command -> command.contains("postgres"))
                .isPresent();
    }

    private static List<String> lines(Path file) throws IOException {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }
}
