package ru.pifos.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import ru.pifos.common.Reason;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One block of an exchange's reply, read from XML, compact or extended JSON, or CSV. */
record IssBlock(String name, List<Cells> rows) {
    private static final int MOST_VALUES = XmlTree.MOST_VALUES;
    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(XmlReader.DEEPEST)
                            .maxTokenCount(MOST_VALUES)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** A row, by its columns in capitals. Its number is its line, or in JSON its place in the block. */
    record Cells(int line, Map<String, String> values) {
        static Cells of(int line, Map<String, String> values) {
            Map<String, String> upper = new HashMap<>();
            values.forEach((name, value) ->
                    upper.put(name.strip().toUpperCase(Locale.ROOT).intern(), value.strip()));
            return new Cells(line, Map.copyOf(upper));
        }

        static Cells of(int line, List<String> columns, List<String> values) {
            if (values.size() != columns.size()) {
                throw SourceFile.unreadable(
                        Reason.of("iss.rowWidth", values.size(), columns.size()).at(line));
            }
            Map<String, String> named = new HashMap<>();
            IntStream.range(0, columns.size()).forEach(i -> named.put(columns.get(i), values.get(i)));
            return of(line, named);
        }
    }

    static List<IssBlock> xml(SourceFile file) {
        return XmlElement.parse(file).all("data").stream()
                .map(data -> new IssBlock(
                        data.attributes().getOrDefault("id", ""),
                        data.all("rows", "row").stream()
                                .map(row -> Cells.of(row.line(), row.attributes()))
                                .toList()))
                .toList();
    }

    static List<IssBlock> json(SourceFile file) {
        JsonNode root;
        try {
            root = JSON.readTree(file.text());
        } catch (StreamConstraintsException e) {
            throw SourceFile.unreadable(Reason.of("file.tooIntricate", XmlReader.DEEPEST, MOST_VALUES)
                    .at(1));
        } catch (JacksonException | NumberFormatException e) {
            throw SourceFile.unreadable(Reason.of("file.badJson")
                    .at(
                            e instanceof JacksonException known && known.getLocation() != null
                                    ? Math.max(1, known.getLocation().getLineNr())
                                    : 1));
        }
        return (root.isArray() ? root.valueStream() : Stream.of(root))
                .flatMap(JsonNode::propertyStream)
                .filter(block -> block.getValue().isArray()
                        || block.getValue().path("data").isArray())
                .map(block -> new IssBlock(block.getKey(), rows(block.getValue())))
                .toList();
    }

    /** A line of one cell names a block, and the next is its header. The exchange quotes nothing. */
    static List<IssBlock> csv(SourceFile file) {
        List<IssBlock> blocks = new ArrayList<>();
        if (!file.endsCleanly()) {
            throw SourceFile.unreadable(
                    Reason.of("file.noLastBreak").at((int) file.lines().count()));
        }
        List<String> columns = List.of();
        int number = 0;
        long values = 0;
        for (Iterator<String> lines = file.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().strip().replaceFirst("^[; ]+$", "");
            number++;
            values += line.isEmpty() ? 0 : 2 + StringUtils.countOccurrencesOf(line, ";");
            if (values > MOST_VALUES) {
                throw SourceFile.unreadable(Reason.of("file.tooIntricate", XmlReader.DEEPEST, MOST_VALUES)
                        .at(number));
            }
            if (line.matches("[A-Za-z_.]+")) {
                blocks.add(new IssBlock(line.toLowerCase(Locale.ROOT), new ArrayList<>()));
                columns = List.of();
            } else if (!line.isEmpty() && columns.isEmpty()) {
                columns = List.of(line.split(";", -1));
            } else if (!line.isEmpty() && !blocks.isEmpty()) {
                blocks.get(blocks.size() - 1).rows().add(Cells.of(number, columns, List.of(line.split(";", -1))));
            }
        }
        return blocks;
    }

    private static List<Cells> rows(JsonNode block) {
        List<String> columns =
                block.path("columns").valueStream().map(IssBlock::text).toList();
        List<Cells> rows = new ArrayList<>();
        for (JsonNode item : block.isArray() ? block : block.path("data")) {
            rows.add(Cells.of(
                    rows.size() + 1,
                    item.isObject() ? List.copyOf(item.propertyNames()) : columns,
                    item.valueStream().map(IssBlock::text).toList()));
        }
        return rows;
    }

    private static String text(JsonNode value) {
        if (value.isNull()) {
            return "";
        }
        if (value.isNumber() && Math.abs((long) value.decimalValue().scale()) < 40) {
            return value.decimalValue().toPlainString();
        }
        return value.isString() ? value.asString() : value.toString();
    }
}
