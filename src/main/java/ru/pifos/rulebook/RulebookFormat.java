package ru.pifos.rulebook;

import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/**
 * A version of the rulebook's file format, with the keys that each version has added. A stored rulebook is sealed by its hash and never
 * rewritten, so one in an earlier format is brought up to date each time it is read. A file with no {@code format} key is in the first.
 */
public record RulebookFormat(int number, List<AddedKey> addedKeys) {

    /** A new required key raises the number and adds a line here. A new optional key needs neither. */
    public static final RulebookFormat CURRENT = new RulebookFormat(1, List.of());

    public static final String KEY = "format";

    /**
     * A key that rulebooks must have from some format on.
     *
     * @param key its path, such as {@code nav.materiality}. It is added only where its section is there
     * @param earlierValue the YAML that makes an earlier rulebook work as it did
     */
    public record AddedKey(int format, String key, String earlierValue) {}

    /** Parses a rulebook in this format or an earlier one, and gives it as in this one. Its own values keep their lines. */
    public @Nullable Node compose(String yaml) {
        RulebookSize.checkValues(yaml);
        Node root = parse(yaml);
        if (root instanceof MappingNode rulebook) {
            Optional<NodeTuple> stated = entry(rulebook, KEY);
            int written = stated.map(entry -> numberOf(entry.getValueNode())).orElse(1);
            addedKeys.stream()
                    .filter(added -> added.format() > written)
                    .forEach(added -> add(rulebook, List.of(added.key().split("\\.")), added.earlierValue()));
            stated.ifPresent(rulebook.getValue()::remove);
            rulebook.getValue().add(0, new NodeTuple(parse(KEY), parse(String.valueOf(number))));
        }
        return root;
    }

    private int numberOf(Node stated) {
        String text = stated instanceof ScalarNode scalar ? scalar.getValue() : "";
        if (!text.matches("[1-9]\\d{0,5}") || Integer.parseInt(text) > number) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "INVALID_RULEBOOK",
                    List.of(Reason.of("rulebook.unknownFormat", text, number)
                            .in(KEY)
                            .at(stated.getStartMark().getLine() + 1)));
        }
        return Integer.parseInt(text);
    }

    private static void add(MappingNode section, List<String> path, String value) {
        Node present = entry(section, path.get(0)).map(NodeTuple::getValueNode).orElse(null);
        if (path.size() == 1 && present == null) {
            section.getValue().add(new NodeTuple(parse(path.get(0)), parse(value)));
        } else if (path.size() > 1 && present instanceof MappingNode inner) {
            add(inner, path.subList(1, path.size()), value);
        }
    }

    private static Optional<NodeTuple> entry(MappingNode section, String key) {
        return section.getValue().stream()
                .filter(entry -> entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key))
                .findFirst();
    }

    private static Node parse(String yaml) {
        return new Yaml(new LoaderOptions()).compose(new StringReader(yaml));
    }
}
