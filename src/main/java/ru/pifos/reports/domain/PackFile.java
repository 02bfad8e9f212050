package ru.pifos.reports.domain;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import ru.pifos.common.Hashes;
import ru.pifos.platform.StoredJson;

/** Reads the files of an audit pack. */
public final class PackFile implements Closeable {
    private final ZipFile zip;

    public PackFile(Path path) throws IOException {
        zip = new ZipFile(path.toFile());
    }

    List<String> names() {
        return zip.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .toList();
    }

    String hash(String name) {
        try (DigestInputStream in = new DigestInputStream(open(name), Hashes.digest())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String text(String name) {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <T> T json(String name, Class<T> type) {
        return StoredJson.read(text(name), type);
    }

    /** Each row under the line of names. A cell may be null. */
    void rows(String name, Consumer<List<String>> reader) {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(open(name), StandardCharsets.UTF_8))) {
            in.lines().skip(1).forEach(line -> reader.accept(Arrays.asList(StoredJson.read(line, String[].class))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private InputStream open(String name) throws IOException {
        return zip.getInputStream(Optional.ofNullable(zip.getEntry(name))
                .orElseThrow(() -> new Differs("the file " + name + " is missing")));
    }
}
