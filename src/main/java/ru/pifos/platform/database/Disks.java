package ru.pifos.platform.database;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.unit.DataSize;
import ru.pifos.platform.DatabaseFaults;

/** The disks that Pifos cannot work without: the temporary folder's, and the database's. That of a server is known only by what the server says. */
public final class Disks {
    /** A few segments of the write-ahead log. A small disk, such as a container's {@code /tmp}, needs only a tenth of its size. */
    private static final DataSize LEAST_FREE = DataSize.ofMegabytes(64);

    private static final Duration SERVER_IS_BELIEVED = Duration.ofSeconds(30);

    private static final Logger LOG = LoggerFactory.getLogger(Disks.class);

    private final AtomicReference<List<Path>> lastFull = new AtomicReference<>(List.of());
    private final Path temporary;
    private final @Nullable Path embedded;
    private volatile long serverFullUntil = System.nanoTime();

    Disks(Path temporary, @Nullable Path embedded) {
        this.temporary = temporary;
        this.embedded = embedded;
    }

    /** Whether a full disk caused this failure. A server that cannot write its log stops with no word to its clients, and so seems only to be away. */
    public boolean caused(Throwable failure) {
        if (embedded == null && DatabaseFaults.isServerDiskFull(failure)) {
            serverFullUntil = System.nanoTime() + SERVER_IS_BELIEVED.toNanos();
        }
        return DatabaseFaults.isDiskFull(failure)
                || (DatabaseFaults.isAway(failure) && embedded != null && isNearlyFull(embedded));
    }

    boolean haveRoom() {
        List<Path> full = Stream.concat(Stream.of(temporary), Stream.ofNullable(embedded))
                .filter(Disks::isNearlyFull)
                .toList();
        if (!lastFull.getAndSet(full).equals(full) && !full.isEmpty()) {
            LOG.error("Readiness fails, because the disk of {} is nearly full", full);
        }
        return System.nanoTime() - serverFullUntil >= 0 && full.isEmpty();
    }

    static boolean isNearlyFull(Path folder) {
        File disk = folder.toFile();
        return disk.getUsableSpace() < Math.min(LEAST_FREE.toBytes(), disk.getTotalSpace() / 10);
    }
}
