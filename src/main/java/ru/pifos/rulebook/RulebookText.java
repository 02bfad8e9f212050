package ru.pifos.rulebook;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** A valid rulebook's YAML as maps, lists and strings, to be compared and edited by key. In a key, a limit's code stands for its place in the list. */
public final class RulebookText {

    private static final String LIMIT_CODE = "rule";
    private static final Pattern ALIAS = Pattern.compile(":\\s*\\*[\\w-]+");

    private final String text;
    private final Object tree;

    public RulebookText(String text) {
        this.text = text;
        this.tree = copy(Objects.requireNonNull(RulebookFormat.CURRENT.compose(text)));
    }

    /** With no value, the key is removed. */
    public record Edit(String key, @Nullable Object value) {}

    public String text() {
        return text;
    }

    public @Nullable Object at(String key) {
        Object node = tree;
        for (String step : steps(key)) {
            node = child(node, step);
        }
        return node;
    }

    /** Whether the two say the same, however they are laid out. */
    public boolean saysSameAs(RulebookText other) {
        return tree.equals(other.tree);
    }

    /** Writes the whole text afresh, without its comments. */
    public RulebookText with(List<Edit> edits) {
        Object edited = tree;
        for (Edit edit : edits) {
            edited = Objects.requireNonNull(put(edited, steps(edit.key()), edit.value()));
        }
        return new RulebookText(yaml(DumperOptions.FlowStyle.AUTO).dump(copy(edited)));
    }

    /** Rewrites one value that is there, and leaves every other character alone. */
    public RulebookText rewritten(String key, Object value) {
        List<String> steps = steps(key);
        Node node = new Yaml(new LoaderOptions()).compose(new StringReader(text));
        for (String step : steps.subList(0, steps.size() - 1)) {
            node = node instanceof SequenceNode list
                    ? list.getValue().stream()
                            .filter(each -> ((ScalarNode)
                                            entry(each, LIMIT_CODE).getValueNode())
                                    .getValue()
                                    .equals(step))
                            .findFirst()
                            .orElseThrow()
                    : entry(node, step).getValueNode();
        }
        NodeTuple entry = entry(node, steps.get(steps.size() - 1));
        int from = end(entry.getKeyNode());
        Matcher alias = ALIAS.matcher(text).region(from, text.length());
        int to = alias.lookingAt() ? alias.end() : end(entry.getValueNode());
        return new RulebookText(text.substring(0, from) + ": "
                + yaml(DumperOptions.FlowStyle.FLOW).dump(value).strip().replaceAll("\\s+", " ") + text.substring(to));
    }

    /** A block's own end takes in the comments and the indent that follow it. */
    private int end(Node node) {
        if (node instanceof CollectionNode<?> block && block.getFlowStyle() == DumperOptions.FlowStyle.BLOCK) {
            Object last = block.getValue().get(block.getValue().size() - 1);
            return end(last instanceof NodeTuple entry ? entry.getValueNode() : (Node) last);
        }
        return text.offsetByCodePoints(0, node.getEndMark().getIndex());
    }

    private static NodeTuple entry(Node map, String key) {
        return ((MappingNode) map)
                .getValue().stream()
                        .filter(entry ->
                                ((ScalarNode) entry.getKeyNode()).getValue().equals(key))
                        .findFirst()
                        .orElseThrow();
    }

    private static List<String> steps(String key) {
        return List.of(key.split("\\.", -1));
    }

    private static @Nullable Object child(@Nullable Object node, String step) {
        if (node instanceof List<?> limits) {
            return limits.stream()
                    .filter(each -> step.equals(child(each, LIMIT_CODE)))
                    .findFirst()
                    .orElse(null);
        }
        return node instanceof Map<?, ?> map ? map.get(step) : null;
    }

    private static @Nullable Object put(@Nullable Object node, List<String> steps, @Nullable Object value) {
        if (steps.isEmpty()) {
            return value;
        }
        String step = steps.get(0);
        Object child = put(child(node, step), steps.subList(1, steps.size()), value);
        Map<Object, Object> members = new LinkedHashMap<>();
        if (node instanceof List<?> limits) {
            limits.forEach(each -> members.put(Objects.requireNonNull(child(each, LIMIT_CODE)), each));
        } else if (node instanceof Map<?, ?> map) {
            members.putAll(map);
        }
        members.compute(step, (name, old) -> child);
        return node instanceof List<?> ? List.copyOf(members.values()) : members.isEmpty() ? null : members;
    }

    /** With nothing shared, so that no alias is written, and with no marks between a number's digits. */
    private static Object copy(Object node) {
        if (node instanceof MappingNode mapping) {
            Map<Object, Object> members = new LinkedHashMap<>();
            mapping.getValue()
                    .forEach(entry -> members.put(((ScalarNode) entry.getKeyNode()).getValue(), entry.getValueNode()));
            return copy(members);
        } else if (node instanceof SequenceNode sequence) {
            return copy(sequence.getValue());
        } else if (node instanceof ScalarNode scalar) {
            return copy(scalar.getValue());
        }
        if (node instanceof Map<?, ?> map) {
            Map<Object, Object> members = new LinkedHashMap<>();
            map.forEach((key, value) -> members.put(key, copy(value)));
            return members;
        }
        if (node instanceof List<?> list) {
            return list.stream().map(RulebookText::copy).collect(Collectors.toCollection(ArrayList::new));
        }
        return node.toString().matches("[\\d_.]+") ? node.toString().replace("_", "") : node;
    }

    /** Every scalar stays the string that was written. */
    private static Yaml yaml(DumperOptions.FlowStyle style) {
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(style);
        options.setWidth(120);
        LoaderOptions loading = new LoaderOptions();
        return new Yaml(new SafeConstructor(loading), new Representer(options), options, loading, new Resolver() {
            @Override
            protected void addImplicitResolvers() {}
        });
    }
}
