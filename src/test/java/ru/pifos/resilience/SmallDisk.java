package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import ru.pifos.support.Programs;

/** A small file system in memory, which a test may fill. A test whose user may not mount one is skipped. */
record SmallDisk(Path root, int megabytes) implements AutoCloseable {

    static SmallDisk mount(Path root, int megabytes) throws IOException, InterruptedException {
        Files.createDirectories(root);
        Process mount = new ProcessBuilder(
                        "mount", "-t", "tmpfs", "-o", "size=" + megabytes + "m", "tmpfs", root.toString())
                .start();
        assumeTrue(mount.waitFor() == 0, "This user cannot mount a tmpfs");
        return new SmallDisk(root, megabytes);
    }

    void fill() throws IOException {
        assertThat(Files.getFileStore(root).getTotalSpace()).isEqualTo((long) megabytes << 20);
        try (OutputStream filler = Files.newOutputStream(root.resolve("filler"))) {
            assertThatIOException().isThrownBy(() -> {
                for (int i = 0; i <= megabytes; i++) {
                    filler.write(new byte[1 << 20]);
                }
            });
        }
    }

    void free() throws IOException {
        Files.delete(root.resolve("filler"));
    }

    @Override
    public void close() {
        Programs.run(0, root.getParent(), Map.of(), "umount", "--lazy", root.toString());
    }
}
