package ru.pifos.rulebook.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.rulebook.RulebookFormat;

/**
 * A place in a YAML file, present or not. Reading one that is absent or malformed notes a fault with its line and
 * gives a stand-in, so that one pass finds every fault. Scalars are read from their text, never through floating point.
 */
final class YamlNode {

    private final @Nullable Node node;
    private final String path;
    private final int line;
    private final @Nullable YamlNode parent;
    private final List<Reason> faults;
    private final Map<String, YamlNode> children = new LinkedHashMap<>();
    private boolean faulty;

    private YamlNode(@Nullable Node node, String path, @Nullable YamlNode parent, List<Reason> faults) {
        this.node = node;
        this.path = path;
        this.parent = parent;
        this.faults = faults;
        int parentLine = parent == null ? 1 : parent.line;
        this.line = node == null ? parentLine : node.getStartMark().getLine() + 1;
    }

    static YamlNode parse(String yaml, List<Reason> faults) {
        try {
            return new YamlNode(RulebookFormat.CURRENT.compose(yaml), "", null, faults);
        } catch (YAMLException e) {
            int line = e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? marked.getProblemMark().getLine() + 1
                    : 1;
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "INVALID_RULEBOOK",
                    List.of(Reason.of("rulebook.notYaml").at(line)));
        }
    }

    String path() {
        return path;
    }

    boolean isPresent() {
        return node != null;
    }

    YamlNode get(String key) {
        check(node instanceof MappingNode, "rulebook.notMap");
        Node value = entries().stream()
                .filter(entry -> key.equals(key(entry)))
                .map(NodeTuple::getValueNode)
                .findFirst()
                .orElse(null);
        return children.computeIfAbsent(
                key, name -> new YamlNode(value, path.isEmpty() ? name : path + "." + name, this, faults));
    }

    /** A list's members. A single value stands for a list of one, and a list inside it for its own members. */
    <T> List<T> list(Function<YamlNode, T> reader) {
        check(node != null, "rulebook.missing");
        List<Node> members = members(node).flatMap(YamlNode::members).toList();
        List<T> values = new ArrayList<>();
        for (Node member : members) {
            YamlNode child = new YamlNode(member, path, this, faults);
            children.put("[" + values.size(), child);
            values.add(reader.apply(child));
        }
        return List.copyOf(values);
    }

    <T> @Nullable T optional(String key, Function<YamlNode, T> reader) {
        return get(key).isPresent() ? reader.apply(get(key)) : null;
    }

    /** A NUL, which YAML can write as an escape and the database cannot hold, is left out, as it is from a typed text. */
    String text() {
        String text = node instanceof ScalarNode scalar
                ? scalar.getValue().replace("\0", "").strip()
                : "";
        check(!text.isEmpty(), "rulebook.notScalar");
        return text;
    }

    <T> T value(Function<String, Optional<T>> parser, T standIn, Text expected) {
        Optional<T> value = parser.apply(text());
        check(value.isPresent(), "rulebook.expected", text(), expected);
        return value.orElse(standIn);
    }

    <E extends Labelled> E choice(E[] choices) {
        return named(choices, Labelled::name);
    }

    <E extends Labelled> List<E> choices(E[] choices) {
        return list(member -> member.choice(choices));
    }

    <E extends Enum<E>> E constant(E[] constants) {
        return named(constants, Enum::name);
    }

    String matching(String pattern, Text expected) {
        return value(text -> Optional.of(text).filter(found -> found.matches(pattern)), "", expected);
    }

    /** Whether a flag that may be left out is there and true. */
    boolean isSet(String key) {
        return get(key).isPresent() && get(key).flag();
    }

    private <E> E named(E[] choices, Function<E, String> name) {
        return value(
                text -> Stream.of(choices)
                        .filter(choice -> name.apply(choice).equals(text))
                        .findFirst(),
                choices[0],
                Text.of("rulebook.oneOf", Stream.of(choices).map(name).toList()));
    }

    int integer(int least, int most) {
        return value(
                text -> Optional.of(text)
                        .filter(digits -> digits.matches("\\d{1,9}"))
                        .map(Integer::valueOf)
                        .filter(number -> number >= least && number <= most),
                least,
                Text.of("rulebook.integer", least, most));
    }

    boolean flag() {
        return value(
                text -> Optional.of(text)
                        .filter(word -> word.matches("true|false"))
                        .map(Boolean::valueOf),
                false,
                Text.of("rulebook.oneOf", "true, false"));
    }

    Percent percent() {
        return value(
                text -> Optional.of(text)
                        .filter(number -> number.matches("\\d{1,2}(\\.\\d{1,6})?"))
                        .map(Percent::of),
                Percent.ZERO,
                Text.of("rulebook.percent"));
    }

    /** A percentage that may be the whole. */
    Percent share() {
        return text().equals("100") ? Percent.of("100") : percent();
    }

    Money money() {
        return value(
                text -> Optional.of(text.replace("_", ""))
                        .filter(number -> number.matches("\\d{1,15}(\\.\\d{1,2})?"))
                        .map(Money::of),
                Money.ZERO,
                Text.of("rulebook.money"));
    }

    LocalDate date() {
        return value(Spelling::date, LocalDate.EPOCH, Text.of("rulebook.date"));
    }

    Term term() {
        return value(Term::parse, new Term(0, Term.Unit.DAY), Text.of("rulebook.term"));
    }

    /** Notes a fault, unless this place or one above it already has one that explains it. */
    void check(boolean holds, String key, Object... arguments) {
        if (!holds && !isUnderFault()) {
            faulty = true;
            Reason reason = (node == null ? Reason.of("rulebook.missing") : Reason.of(key, arguments)).at(line);
            faults.add(path.isEmpty() ? reason : reason.in(path));
        }
    }

    /** Once everything is read: a key that nothing asked for is a misspelling, and must not pass unseen. */
    void checkNothingElse() {
        boolean readAsMap = children.keySet().stream().anyMatch(key -> !key.startsWith("["));
        Set<String> seen = new HashSet<>();
        for (NodeTuple entry : readAsMap ? entries() : List.<NodeTuple>of()) {
            String key = key(entry);
            if (!children.containsKey(key) || !seen.add(key)) {
                faults.add(Reason.of(children.containsKey(key) ? "rulebook.keyTwice" : "rulebook.unknownKey", key)
                        .in(path.isEmpty() ? key : path + "." + key)
                        .at(entry.getKeyNode().getStartMark().getLine() + 1));
            }
        }
        children.values().forEach(YamlNode::checkNothingElse);
    }

    private static Stream<Node> members(@Nullable Node list) {
        return list instanceof SequenceNode sequence ? sequence.getValue().stream() : Stream.ofNullable(list);
    }

    private boolean isUnderFault() {
        return faulty || (parent != null && parent.isUnderFault());
    }

    private List<NodeTuple> entries() {
        return node instanceof MappingNode mapping ? mapping.getValue() : List.of();
    }

    private static String key(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
    }
}
