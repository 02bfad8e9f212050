package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import ru.pifos.reports.PackVerifier;

/** Takes audit packs apart, puts them together, and has them verified. */
public final class Packs {
    private Packs() {}

    public record Verdict(int status, String words) {}

    /** Its files by name. */
    public static Map<String, byte[]> of(String fundPath, String query) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(
                OPERATOR.file(fundPath + "/reports/audit-pack?" + query, "en").body()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    /** The pack of all the fund's approved days verifies, and its report on the change in value reconciles. */
    public static Map<String, byte[]> holdsTogether(String fundPath) {
        Map<String, byte[]> files = of(fundPath, "from=2020-01-01");
        Verdict verdict = verify(files);
        assertThat(verdict.status()).as(fundPath + " " + verdict.words()).isZero();
        assertThat(text(files, "reports/value-change.csv").strip()).as(fundPath).endsWith("\nDifference,0.00");
        return files;
    }

    public static String text(Map<String, byte[]> files, String name) {
        return new String(files.get(name), StandardCharsets.UTF_8);
    }

    public static Verdict verify(Map<String, byte[]> files) {
        try {
            Path path = Files.createTempFile("pifos-pack-", ".zip");
            write(files, path);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            int status = PackVerifier.run(List.of(path.toString()), new PrintStream(out, true, StandardCharsets.UTF_8));
            Files.delete(path);
            return new Verdict(status, out.toString(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Map<String, byte[]> files, Path path) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
    }
}
