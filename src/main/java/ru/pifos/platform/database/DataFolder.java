package ru.pifos.platform.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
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

    static Cluster cluster(Path root) {
        return new Cluster(root.resolve("postgres"));
    }

    static Path passwordFile(Path root) {
        return root.resolve("password");
    }

    Cluster cluster() {
        return cluster(root);
    }

    /** Apart from the cluster, because the library cleans up what it finds in its working folder. */
    Path binaries() throws IOException {
        return Files.createDirectories(root.resolve("binaries"));
    }

    Path passwordFile() {
        return passwordFile(root);
    }

    String password() throws IOException {
        if (!cluster().exists() && !cluster().hasSettings()) {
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
