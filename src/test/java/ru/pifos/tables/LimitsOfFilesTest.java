package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that no one could mean are refused, by what is wrong with them. */
class LimitsOfFilesTest {
    private static final String HEADER = "date;code;rate\n";

    @Test
    void aZipBombIsNotUnpackedWhateverSizeItClaims() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int i = 0; i < 50; i++) {
                zip.write(new byte[1 << 20]);
            }
        }
        byte[] honest = out.toByteArray();
        ByteBuffer lying = ByteBuffer.wrap(honest.clone()).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, honest.length - 4)
                .filter(i -> lying.getInt(i) == 50 << 20)
                .forEach(i -> lying.putInt(i, 100));

        assertThat(cause("rates", honest)).contains("more than 200 times its size");
        assertThat(cause("rates", lying.array())).contains("more than 200 times its size");
    }

    @Test
    void entitiesAreNeverExpanded(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(folder.resolve("rate.txt"), "77");

        assertThat(cause(
                        "rates",
                        "<?xml version=\"1.0\"?><!DOCTYPE a [<!ENTITY b SYSTEM \"" + own.toUri()
                                + "\">]><ValCurs>&b;</ValCurs>"))
                .contains("DOCTYPE");
        assertThat(cause(
                        "rates",
                        "<!--" + "x".repeat(5000) + "--><!DOCTYPE a [<!ENTITY b \"c\">]><ValCurs>&b;</ValCurs>"))
                .contains("not well formed");
    }

    @Test
    void depthWidthAndLengthHaveTheirLimits() {
        assertThat(cause("rates", "<a>".repeat(100_000))).contains("nested more than 32 deep");
        assertThat(cause("prices", "[".repeat(100_000))).contains("nested more than 32 deep");
        assertThat(cause("rates", HEADER + "x;".repeat(2000) + "\n")).contains("more than 1000 columns");
        assertThat(cause("rates", HEADER + "\n".repeat(5_000_000) + "2021-05-24;USD;70\n"))
                .contains("more than 5000000 rows");
    }

    @Test
    void readingStopsAtTheThousandthFault() {
        assertThat(OPERATOR.upload("/imports/rates/preview", HEADER + "never;USD;70\n".repeat(100_000))
                        .faults())
                .hasSize(1000)
                .last()
                .asString()
                .contains("These are not all the faults");
    }

    private static String cause(String kind, String file) {
        return cause(kind, file.getBytes(StandardCharsets.UTF_8));
    }

    private static String cause(String kind, byte[] file) {
        return OPERATOR.upload("/imports/" + kind + "/preview", file).faults().get(0);
    }
}
