package ru.pifos.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/** A document to be printed, not yet in a language. Its parts are added in the order that they are read. */
public final class Paper {

    private final String name;
    private final Text title;
    private final List<Part> parts = new ArrayList<>();
    private boolean wide;
    private @Nullable Text footer;

    /** The name is the file's, without its extension. */
    public Paper(String name, Text title) {
        this.name = name;
        this.title = title;
    }

    enum Kind {
        HEADING,
        WORDS,
        FACTS,
        TABLE,
        SIGNATURES
    }

    /** Only facts and a table have rows. A table may stream more after them, and end with totals. */
    record Part(Kind kind, List<Text> texts, List<List<Text>> rows, Lines more, List<Text> totals) {}

    /** A row of a table, which is bold if it is strong. */
    public record Line(List<Text> cells, boolean strong) {}

    /** Rows that are read only as they are printed. */
    public interface Lines {
        void forEach(Consumer<Line> reader);
    }

    /** What is absent is blank. */
    public static List<Text> texts(List<? extends @Nullable Object> cells) {
        return cells.stream().map(cell -> Text.from(cell == null ? "" : cell)).toList();
    }

    public Paper table(List<Text> headings, Lines lines, List<Text> totals) {
        parts.add(new Part(Kind.TABLE, headings, List.of(), lines, totals));
        return this;
    }

    /** Turns its pages on their side. */
    public Paper widen() {
        wide = true;
        return this;
    }

    /** Words for the foot of every page. */
    public Paper footed(Text words) {
        footer = words;
        return this;
    }

    boolean isWide() {
        return wide;
    }

    @Nullable
    Text footer() {
        return footer;
    }

    public Paper heading(Text text) {
        return add(Kind.HEADING, List.of(text));
    }

    public Paper words(Text text) {
        return add(Kind.WORDS, List.of(text));
    }

    /** A labelled value. One that is absent leaves a blank to be filled in by hand. */
    public Paper fact(String label, @Nullable Object value) {
        return fact(Text.of(label), value);
    }

    public Paper fact(Text label, @Nullable Object value) {
        if (parts.isEmpty() || parts.get(parts.size() - 1).kind() != Kind.FACTS) {
            add(Kind.FACTS, List.of());
        }
        return row(label, value);
    }

    public Paper factIfAny(String label, @Nullable Object value) {
        return value == null ? this : fact(label, value);
    }

    /** Starts a table whose headings are the messages {@code column.NAME}. */
    public Paper table(String... columns) {
        return add(
                Kind.TABLE,
                Stream.of(columns).map(column -> Text.of("column." + column)).toList());
    }

    /** Gives the table that was just started its further rows, for one that grows with the register. */
    public Paper rows(Consumer<Consumer<List<? extends @Nullable Object>>> source) {
        Part table = parts.remove(parts.size() - 1);
        Lines lines = reader -> source.accept(cells -> reader.accept(new Line(texts(cells), false)));
        parts.add(new Part(table.kind(), table.texts(), table.rows(), lines, table.totals()));
        return this;
    }

    public Paper row(@Nullable Object... cells) {
        parts.get(parts.size() - 1).rows().add(texts(Arrays.asList(cells)));
        return this;
    }

    public Paper signatures(String... labels) {
        return add(Kind.SIGNATURES, Stream.of(labels).map(Text::of).toList());
    }

    public Paper working(Working working) {
        words(working.formula());
        working.steps()
                .forEach(step -> fact(
                        step.label(),
                        step.source() == null ? step.value() : Text.of("paper.sourced", step.value(), step.source())));
        return fact(working.subject(), working.result());
    }

    public String name() {
        return name;
    }

    public Text title() {
        return title;
    }

    List<Part> parts() {
        return List.copyOf(parts);
    }

    private Paper add(Kind kind, List<Text> texts) {
        parts.add(new Part(kind, texts, new ArrayList<>(), reader -> {}, List.of()));
        return this;
    }
}
