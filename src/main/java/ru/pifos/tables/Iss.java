package ru.pifos.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A reply of the Moscow Exchange's Informational and Statistical Server in XML, compact JSON or extended JSON. Each
 * holds named blocks of rows. A row's number is its line in XML, and its place in the block in JSON.
 */
public final class Iss {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private Iss() {}

    /** The rows of the first block whose name starts so, or nothing if the reply has no such block. */
    public static Optional<List<Row>> block(ImportJob job, String name) {
        Predicate<String> wanted = id -> id.startsWith(name) && !id.endsWith(".cursor");
        return job.file().isXml() ? xml(job, wanted) : json(job, wanted);
    }

    /** A block as a table with these columns, each found under any of its names. */
    public static List<Row> table(ImportJob job, String name, List<Heading> headings) {
        return block(job, name)
                .orElseThrow(() ->
                        SourceFile.unreadable(Reason.of("iss.lacksBlock", name).at(1)))
                .stream()
                .map(row -> {
                    Map<String, String> cells = new HashMap<>();
                    headings.forEach(heading -> Stream.concat(Stream.of(heading.name()), heading.russian().stream())
                            .flatMap(title -> Stream.ofNullable(row.raw(title.toUpperCase(Locale.ROOT))))
                            .findFirst()
                            .ifPresent(value -> cells.put(heading.name(), value)));
                    return job.row(row.line(), cells);
                })
                .toList();
    }

    private static Optional<List<Row>> xml(ImportJob job, Predicate<String> wanted) {
        return XmlElement.parse(job.file()).all("data").stream()
                .filter(data -> wanted.test(data.attributes().getOrDefault("id", "")))
                .findFirst()
                .map(data -> data.all("rows").stream()
                        .flatMap(rows -> rows.all("row").stream())
                        .map(row -> row(job, row.line(), row.attributes()))
                        .toList());
    }

    private static Optional<List<Row>> json(ImportJob job, Predicate<String> wanted) {
        JsonNode root;
        try {
            root = JSON.readTree(job.file().text());
        } catch (JacksonException e) {
            throw SourceFile.unreadable(Reason.of("file.badJson")
                    .at(
                            e.getLocation() == null
                                    ? 1
                                    : Math.max(1, e.getLocation().getLineNr())));
        }
        return (root.isArray() ? root.valueStream() : Stream.of(root))
                .flatMap(JsonNode::propertyStream)
                .filter(block -> wanted.test(block.getKey()))
                .map(Map.Entry::getValue)
                .filter(block -> block.isArray() || block.path("data").isArray())
                .findFirst()
                .map(block -> rows(job, block));
    }

    private static List<Row> rows(ImportJob job, JsonNode block) {
        JsonNode columns = block.path("columns");
        List<Row> rows = new ArrayList<>();
        for (JsonNode item : block.isArray() ? block : block.path("data")) {
            Map<String, String> cells = new HashMap<>();
            item.properties().forEach(cell -> cells.put(cell.getKey(), text(cell.getValue())));
            if (!item.isObject() && (!item.isArray() || item.size() != columns.size())) {
                throw SourceFile.unreadable(
                        Reason.of("iss.rowWidth", item.size(), columns.size()).at(rows.size() + 1));
            }
            for (int i = 0; item.isArray() && i < columns.size(); i++) {
                cells.put(text(columns.path(i)), text(item.path(i)));
            }
            rows.add(row(job, rows.size() + 1, cells));
        }
        return rows;
    }

    private static String text(JsonNode value) {
        if (value.isNull() || value.isMissingNode()) {
            return "";
        }
        return value.isString() ? value.asString() : value.toString();
    }

    private static Row row(ImportJob job, int number, Map<String, String> cells) {
        Map<String, String> upper = new HashMap<>();
        cells.forEach((name, value) -> upper.put(name.toUpperCase(Locale.ROOT), value));
        return job.row(number, upper);
    }

    public static boolean isOne(SourceFile file) {
        return file.isXml() || file.isJson();
    }
}
