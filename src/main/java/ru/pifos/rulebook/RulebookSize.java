package ru.pifos.rulebook;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/** The limits of a rulebook's text. A real one has about 15 KB and 2000 values. */
public final class RulebookSize {
    private static final int MEGABYTES = 1;
    private static final int MOST_VALUES = 50_000;
    private static final int DEEPEST = 32;

    /** A long text counts as one more value for each so many characters. */
    private static final int CHARACTERS_OF_VALUE = 100;

    private RulebookSize() {}

    /** A list or a section that has not ended yet, and how many values came before it. */
    private record Open(@Nullable String anchor, long before) {}

    /** Refuses a text that is too long to be taken in. One that is stored already opens whatever its length. */
    public static void checkLength(String yaml) {
        if (yaml.getBytes(StandardCharsets.UTF_8).length > MEGABYTES << 20) {
            throw refusal(Reason.of("rulebook.tooLarge", MEGABYTES));
        }
    }

    /** Counts the values before any tree is built. An alias counts as all that it stands for, and one inside its own anchor is endless. */
    static void checkValues(String yaml) {
        Map<@Nullable String, Long> anchors = new HashMap<>();
        Deque<Open> open = new ArrayDeque<>();
        long values = 0;
        for (Event event : new Yaml(new LoaderOptions()).parse(new StringReader(yaml))) {
            if (event instanceof ScalarEvent scalar) {
                long size = 1L + scalar.getValue().length() / CHARACTERS_OF_VALUE;
                anchors.put(scalar.getAnchor(), size);
                values += size;
            } else if (event instanceof AliasEvent alias) {
                values += anchors.getOrDefault(alias.getAnchor(), 1L);
            } else if (event instanceof CollectionStartEvent start) {
                anchors.put(start.getAnchor(), (long) MOST_VALUES);
                open.push(new Open(start.getAnchor(), values++));
            } else if (event instanceof CollectionEndEvent) {
                Open ended = open.pop();
                anchors.put(ended.anchor(), values - ended.before());
            }
            if (values > MOST_VALUES || open.size() > DEEPEST) {
                throw refusal(Reason.of("rulebook.tooIntricate", DEEPEST, MOST_VALUES)
                        .at(event.getStartMark().getLine() + 1));
            }
        }
    }

    private static Refusal refusal(Reason reason) {
        return new Refusal(Refusal.Kind.INVALID, "INVALID_RULEBOOK", List.of(reason));
    }
}
