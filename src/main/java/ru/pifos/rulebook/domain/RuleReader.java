package ru.pifos.rulebook.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.rulebook.Rulebook;

/** Reads single rules, each written {@code {value: ..., clause: ..., basis: ...}}, and keeps them in order for display. */
final class RuleReader {

    private final List<Rulebook.Line> lines = new ArrayList<>();

    List<Rulebook.Line> lines() {
        return List.copyOf(lines);
    }

    <E extends Labelled> Rule<E> choice(YamlNode node, E[] choices) {
        return rule(node, value -> value.choice(choices));
    }

    <E extends Labelled> Rule<List<E>> choices(YamlNode node, E[] choices) {
        return rule(node, value -> value.choices(choices));
    }

    Rule<Term> term(YamlNode node) {
        return described(node, YamlNode::term, Term::text);
    }

    <T> Rule<List<T>> table(YamlNode node, Function<YamlNode, T> reader, Function<T, Text> description) {
        List<T> rows = node.get("value").list(reader);
        return cite(
                node,
                rows,
                rows.isEmpty()
                        ? List.of(Text.of("common.none"))
                        : rows.stream().map(description).toList());
    }

    <T> Rule<T> rule(YamlNode node, Function<YamlNode, T> reader) {
        return described(node, reader, Text::from);
    }

    <T> Rule<T> described(YamlNode node, Function<YamlNode, T> reader, Function<T, Text> description) {
        T value = reader.apply(node.get("value"));
        return cite(node, value, List.of(description.apply(value)));
    }

    /** A rule that is the same in every fund, so that only its clause is written. */
    Rule<Boolean> citation(YamlNode node) {
        return cite(node, true, List.of(Text.of("rule." + node.path() + ".text")));
    }

    private <T> Rule<T> cite(YamlNode node, T value, List<Text> shown) {
        return cite(node, node.path(), Text.of("rule." + node.path()), value, shown);
    }

    <T> Rule<T> cite(YamlNode node, String key, Text title, T value, List<Text> shown) {
        Rule.Basis basis = Objects.requireNonNullElse(
                node.optional("basis", written -> written.choice(Rule.Basis.values())), Rule.Basis.RULES);
        List<String> clauses = Objects.requireNonNullElse(
                node.optional("clause", written -> written.list(RuleReader::clause)), List.of());
        node.check(basis == Rule.Basis.PRACTICE || !clauses.isEmpty(), "rulebook.noClause");
        lines.add(new Rulebook.Line(key, title, new Rule<>(shown, clauses, basis)));
        return new Rule<>(value, clauses, basis);
    }

    private static String clause(YamlNode node) {
        return node.matching("\\d{1,3}(\\.\\d{1,3}){0,3}", Text.of("rulebook.clause"));
    }
}
