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

/** An embedded server's files, and the process that serves them, as {@code postmaster.pid} names it. */
record Cluster(Path folder) {
    boolean exists() {
        return Files.exists(folder.resolve("PG_VERSION"));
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

    /** A killed Java process leaves its server running. The caller holds the folder's lock, so no Pifos owns that server. */
    void stopOrphan() throws IOException {
        Optional<ProcessHandle> server = server();
        if (server.isPresent()) {
            control("stop", "--mode=fast");
        } else if (isDead()) {
            Files.deleteIfExists(pidFile());
        }
    }

    /** Starts a server that has died, with the options that it had. */
    boolean reviveIfDead() throws IOException {
        // Some systems do not show a process's arguments, so any PostgreSQL under that id is left alone.
        if (named().filter(Cluster::isPostgres).isPresent() || !isDead()) {
            return false;
        }
        // The file is left for the new server, which reads in it whether the old one's last processes have gone.
        if (named().isPresent()) {
            Files.deleteIfExists(pidFile());
        }
        control("restart");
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

    private void control(String... arguments) throws IOException {
        String options = Files.readString(folder.resolve("postmaster.opts"));
        List<String> command = new ArrayList<>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
        command.addAll(List.of(
                Path.of(options.substring(0, options.indexOf(" \"")))
                        .resolveSibling("pg_ctl")
                        .toString(),
                "-D",
                folder.toString(),
                "--wait",
                "--timeout=600"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("pg_ctl " + arguments[0] + " failed in " + folder);
        }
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
