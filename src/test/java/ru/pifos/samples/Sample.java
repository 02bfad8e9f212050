package ru.pifos.samples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.tables.SourceFile;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One of the real files, and a plain reading of it that owes nothing to the readers under test. */
record Sample(Path folder, Path path) {
    static final Path FOLDER = Path.of(System.getProperty("samples", "samples"));

    /** More files of the same kinds lie beside it. Brokers' reports are left out: each needs a layout of its own. */
    static List<Sample> all() throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (Path folder : List.of(FOLDER, FOLDER.resolveSibling("field"))) {
            try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
                files.filter(Files::isRegularFile)
                        .filter(path -> !path.getParent().equals(folder) && !path.startsWith(folder.resolve("brokers")))
                        .sorted()
                        .forEach(path -> samples.add(new Sample(folder, path)));
            }
        }
        return samples;
    }

    String name() {
        return folder.relativize(path).toString().replace('\\', '/');
    }

    SourceFile file() {
        return new SourceFile(name(), bytes());
    }

    byte[] bytes() {
        try {
            return Files.readAllBytes(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Only its Latin letters and digits are to be trusted. */
    String latin() {
        return new String(bytes(), StandardCharsets.ISO_8859_1);
    }

    List<MatchResult> all(String pattern) {
        return Pattern.compile(pattern).matcher(latin()).results().toList();
    }

    /** The sum of a pattern's first group. */
    BigDecimal sum(String pattern) {
        return all(pattern).stream().map(found -> number(found.group(1))).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    static BigDecimal number(String text) {
        return text.isEmpty() ? BigDecimal.ZERO : new BigDecimal(text.replace(',', '.'));
    }

    /** The rows of a table with a header, whose quoted cells matter to no test. */
    List<Map<String, String>> table(String separator) {
        List<String[]> lines = latin().lines()
                .filter(line -> line.contains(separator))
                .map(line -> line.replaceAll("\"[^\"]*\"", "").split(separator, -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    /** The rows of a block of compact JSON. */
    List<Map<String, String>> block(String name) {
        JsonNode block = JsonMapper.builder()
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build()
                .readTree(bytes())
                .get(name);
        return block.get("data")
                .valueStream()
                .map(row -> IntStream.range(0, row.size())
                        .boxed()
                        .collect(Collectors.toMap(
                                i -> block.get("columns").get(i).asString(),
                                i -> row.get(i).isNull() ? "" : row.get(i).asString())))
                .toList();
    }

    @Override
    public String toString() {
        return name();
    }
}
