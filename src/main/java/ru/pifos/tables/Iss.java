package ru.pifos.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;

/**
 * A reply of the Moscow Exchange's Informational and Statistical Server, in any of its forms. It holds named blocks of rows. Several pages
 * of one query may be given as a JSON array, and are then read as one.
 */
public final class Iss {
    /** The first block of a reply in CSV: its name, an empty line, and a header with semicolons. */
    private static final Pattern CSV = Pattern.compile(
            "(?im)^ *(history|coupons|amortizations|offers|dividends|analytics|securities|description) *\\R[\\s;]*\\R *\\w+ *;[\\w; ]+$");

    /** A reply is held whole. The exchange's own have a hundred rows, and a day of its largest board is about one megabyte. */
    private static final int LARGEST_MEGABYTES = 40;

    private final List<IssBlock> blocks;

    private Iss(List<IssBlock> blocks) {
        this.blocks = blocks;
    }

    /** Which of a query's rows a reply holds, counted from zero. */
    public record Part(long start, int size, long total) {
        public long end() {
            return start + size;
        }
    }

    public static boolean isOne(SourceFile file) {
        return file.isXml() || file.isJson() || CSV.matcher(file.beginning()).find();
    }

    /** Whether it is a reply that names this block or column near its start. */
    public static boolean mentions(SourceFile file, String pattern) {
        return isOne(file)
                && Pattern.compile("(?im)(^|[\"; ])(" + pattern + ")([\";=]|$)")
                        .matcher(file.beginning())
                        .find();
    }

    public static Iss read(SourceFile file) {
        if (file.size() > LARGEST_MEGABYTES << 20) {
            throw SourceFile.unreadable(Reason.of("iss.tooLarge", LARGEST_MEGABYTES));
        }
        return new Iss(file.isXml() ? IssBlock.xml(file) : file.isJson() ? IssBlock.json(file) : IssBlock.csv(file));
    }

    public boolean has(String name) {
        return !named(name).isEmpty();
    }

    public boolean has(String name, String column) {
        return cells(name)
                .findFirst()
                .filter(row -> row.values().containsKey(column))
                .isPresent();
    }

    public boolean isEmpty(String name) {
        return cells(name).findAny().isEmpty();
    }

    /** Refuses a reply that has none of these blocks, or no row in them. */
    public Iss require(String... names) {
        if (Stream.of(names).noneMatch(this::has)) {
            throw SourceFile.unreadable((blocks.isEmpty()
                            ? Reason.of("iss.notReply")
                            : Reason.of(
                                    "iss.otherBlocks",
                                    names[0],
                                    blocks.stream()
                                            .map(IssBlock::name)
                                            .distinct()
                                            .limit(10)
                                            .toList()))
                    .at(1));
        }
        if (Stream.of(names).allMatch(this::isEmpty)) {
            throw SourceFile.unreadable(Reason.of("iss.empty", names[0]).at(1));
        }
        return this;
    }

    /** A block's rows, with their columns in capitals. The job is warned of any that the reply's cursor counts and the reply lacks. */
    public List<Row> rows(ImportJob job, String name) {
        return rows(job, name, UnaryOperator.identity());
    }

    /** The same, with each row's cells made over. */
    public List<Row> rows(ImportJob job, String name, UnaryOperator<Map<String, String>> cells) {
        List<Part> parts = parts(name).stream()
                .sorted(Comparator.comparingLong(Part::start))
                .toList();
        List<Text> missing = new ArrayList<>();
        long next = 0;
        long total = parts.stream().mapToLong(Part::total).max().orElse(0);
        for (Part part : Stream.concat(parts.stream(), Stream.of(new Part(total, 0, total)))
                .toList()) {
            if (Math.min(part.start(), total) > next) {
                missing.add(Text.of("iss.range", next + 1, Math.min(part.start(), total)));
            }
            next = Math.max(next, part.end());
        }
        if (!missing.isEmpty()) {
            job.warn(Text.of("iss.partial", name, total, missing));
        }
        return cells(name)
                .map(row -> job.row(row.line(), cells.apply(row.values())))
                .toList();
    }

    /** A block as a table with these columns, each found under any of its names. */
    public List<Row> table(ImportJob job, String name, List<Heading> headings) {
        return require(name).rows(job, name, row -> {
            Map<String, String> cells = new HashMap<>();
            headings.forEach(heading -> Stream.concat(Stream.of(heading.name()), heading.russian().stream())
                    .flatMap(title -> Stream.ofNullable(row.get(title.toUpperCase(Locale.ROOT))))
                    .findFirst()
                    .ifPresent(value -> cells.put(heading.name(), value)));
            return cells;
        });
    }

    /** One for each page that has a cursor. */
    public List<Part> parts(String name) {
        List<IssBlock> pages = named(name);
        List<IssBlock> cursors = blocks.stream()
                .filter(block ->
                        !pages.isEmpty() && block.name().equals(pages.get(0).name() + ".cursor"))
                .toList();
        return IntStream.range(0, Math.min(pages.size(), cursors.size()))
                .boxed()
                .flatMap(i -> cursors.get(i).rows().stream()
                        .limit(1)
                        .map(cursor -> new Part(
                                count(cursor, "INDEX"), pages.get(i).rows().size(), count(cursor, "TOTAL"))))
                .toList();
    }

    private static long count(IssBlock.Cells cursor, String column) {
        String value = cursor.values().getOrDefault(column, "");
        if (!value.matches("\\d{1,12}")) {
            throw SourceFile.unreadable(
                    Reason.of("field.notNumber", value).in(column).at(cursor.line()));
        }
        return Long.parseLong(value);
    }

    private Stream<IssBlock.Cells> cells(String name) {
        return named(name).stream().flatMap(block -> block.rows().stream());
    }

    /** Some programs save a block under its name with "Entity" added. */
    private List<IssBlock> named(String name) {
        return blocks.stream()
                .filter(block -> block.name().equals(name) || block.name().equals(name + "Entity"))
                .toList();
    }
}
