package ru.pifos.resilience;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import ru.pifos.common.Hashes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The first release's backup, in which a stored file is one value of one row. */
final class ReleasedBackup {
    private static final Path FILE = Path.of("src/test/resources/releases/1/backup.zip");
    private static final String FILES = "tables/uploaded_file.copy";

    private ReleasedBackup() {}

    /** The hash of each payment batch's file, which is the last column of its row. */
    static List<String> hashesOfOrders() throws IOException {
        try (ZipFile zip = new ZipFile(FILE.toFile())) {
            return text(zip, "tables/payment_batch.copy")
                    .lines()
                    .filter(row -> !row.endsWith("\\N"))
                    .map(row -> Hashes.of(HexFormat.of().parseHex(row.substring(row.lastIndexOf("\\x") + 2))))
                    .toList();
        }
    }

    /** Writes a copy in which the document with this id has other bytes. */
    static void writeWith(long id, Path document, Path copy) throws IOException {
        try (ZipFile zip = new ZipFile(FILE.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!List.of(FILES, "manifest.json").contains(entry.getName())) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    zip.getInputStream(entry).transferTo(out);
                }
            }
            out.putNextEntry(new ZipEntry(FILES));
            DigestOutputStream table = new DigestOutputStream(out, Hashes.digest());
            for (String row : text(zip, FILES).lines().toList()) {
                writeRow(row.split("\t", -1), id, document, table);
            }
            JsonNode manifest = new JsonMapper().readTree(text(zip, "manifest.json"));
            manifest.get("tables")
                    .valueStream()
                    .filter(each -> each.at("/table/name").asString().equals("uploaded_file"))
                    .forEach(each -> ((ObjectNode) each)
                            .put(
                                    "sha256",
                                    HexFormat.of()
                                            .formatHex(table.getMessageDigest().digest())));
            out.putNextEntry(new ZipEntry("manifest.json"));
            write(manifest.toString(), out);
        }
    }

    /** The columns are in the order of their names: the content is the first, the id the fourth and the hash the tenth. */
    private static void writeRow(String[] cells, long id, Path document, OutputStream table) throws IOException {
        if (cells[3].equals(String.valueOf(id))) {
            write("\\\\x", table);
            try (InputStream in = Files.newInputStream(document)) {
                for (byte[] some = in.readNBytes(1 << 16); some.length > 0; some = in.readNBytes(1 << 16)) {
                    write(HexFormat.of().formatHex(some), table);
                }
            }
            cells[0] = "";
            cells[9] = Hashes.of(Files.newInputStream(document));
        }
        write(String.join("\t", cells) + "\n", table);
    }

    private static void write(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String text(ZipFile zip, String name) throws IOException {
        return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
}
