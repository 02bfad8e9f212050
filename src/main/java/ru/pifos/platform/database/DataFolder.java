package ru.pifos.platform.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import ru.pifos.common.Secrets;
import ru.pifos.platform.CannotStart;

/** The embedded database's folder, private to its owner and locked by one process at a time. */
final class DataFolder implements Closeable {

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder claim(Path path) throws IOException {
        Path root = Files.createDirectories(path).toRealPath();
        restrict(root, "rwx------");
        FileChannel channel =
                FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!locked(channel)) {
            channel.close();
            throw new CannotStart(
                    "Another Pifos is running on " + root + ".", "Stop it, or set PIFOS_DATA_DIR to another folder.");
        }
        return new DataFolder(root, channel);
    }

    Path cluster() {
        return root.resolve("postgres");
    }

    /** Apart from the cluster, because the library cleans up what it finds in its working folder. */
    Path binaries() throws IOException {
        return Files.createDirectories(root.resolve("binaries"));
    }

    Path passwordFile() {
        return root.resolve("password");
    }

    String password() throws IOException {
        if (!Files.exists(cluster().resolve("PG_VERSION"))) {
            Files.writeString(
                    passwordFile(),
                    Secrets.generate(24),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            restrict(passwordFile(), "rw-------");
        }
        return Files.readString(passwordFile()).strip();
    }

    /**
     * A killed Java process leaves its server running. We hold the lock, so no Pifos owns that server; it is stopped
     * only if its command line shows that it serves this folder, since the id may by now be another program's.
     */
    void stopOrphanedServer() throws IOException {
        Path pidFile = cluster().resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        Optional<ProcessHandle> process = Files.readAllLines(pidFile).stream()
                .limit(1)
                .filter(line -> line.matches("\\d{1,10}"))
                .findFirst()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)));
        if (process.filter(this::servesThisFolder).isPresent()) {
            stop(process.get(), pidFile);
        } else if (process.isEmpty() || process.get().info().command().isPresent()) {
            Files.deleteIfExists(pidFile);
        }
    }

    private boolean servesThisFolder(ProcessHandle process) {
        ProcessHandle.Info info = process.info();
        return info.command().filter(command -> command.contains("postgres")).isPresent()
                && info.arguments()
                        .filter(arguments ->
                                List.of(arguments).contains(cluster().toString()))
                        .isPresent();
    }

    /** A clean shutdown: the server removes its id file as its last act. */
    private static void stop(ProcessHandle server, Path pidFile) throws IOException {
        server.destroy();
        for (int tenths = 0; Files.exists(pidFile); tenths++) {
            if (tenths > 600) {
                throw new IOException("the server left by an earlier run, process " + server.pid() + ", does not stop");
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    private static boolean locked(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private static void restrict(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
