package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 131_071, 131_072, 131_073, 1_000_003})
    void twoReadersEachGetEveryByte(int size) throws IOException {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);

        try (Spool spool = Spool.of(new ByteArrayInputStream(bytes))) {
            InputStream first = spool.read();
            first.skipNBytes(size / 2);

            assertThat(spool.size()).isEqualTo(size);
            assertThat(spool.read().readAllBytes()).isEqualTo(bytes);
            assertThat(first.readAllBytes()).isEqualTo(Arrays.copyOfRange(bytes, size / 2, size));
        }
    }
}
