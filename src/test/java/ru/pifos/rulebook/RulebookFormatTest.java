package ru.pifos.rulebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import ru.pifos.common.Refusal;
import ru.pifos.support.Rulebooks;

class RulebookFormatTest {

    private static final String YAML = Rulebooks.yaml("raiffeisen-metals");
    private static final String STATED = "format: " + RulebookFormat.CURRENT.number() + "\n";

    private static final RulebookFormat THIRD = new RulebookFormat(
            3,
            List.of(
                    new RulebookFormat.AddedKey(2, "nav.curve", "{value: NONE}"),
                    new RulebookFormat.AddedKey(3, "property.let", "0")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {nav: {a: 1}}                             | {format: 3, nav: {a: 1, curve: {value: NONE}}}
            {format: 1, nav: {a: 1}, property: {}}    | {format: 3, nav: {a: 1, curve: {value: NONE}}, property: {let: 0}}
            {format: 1, nav: {curve: OWN}}            | {format: 3, nav: {curve: OWN}}
            {nav: {a: 1}, property: {}, format: 2}    | {format: 3, nav: {a: 1}, property: {let: 0}}
            {format: 3, nav: {a: 1}, property: {}}    | {format: 3, nav: {a: 1}, property: {}}
            """)
    void anEarlierRulebookGainsOnlyTheKeysAddedSince(String stored, String read) {
        assertThat(flow(THIRD.compose(stored))).isEqualTo(read);
    }

    @Test
    void aRulebookThatStatesNoFormatSaysTheSame() {
        assertThat(YAML).contains(STATED);
        String unstated = YAML.replace(STATED, "");

        assertThat(Rulebook.parse(unstated, 1)).isEqualTo(Rulebook.parse(YAML, 1));
        assertThat(new RulebookText(unstated).saysSameAs(new RulebookText(YAML)))
                .isTrue();
        assertThat(new RulebookText(unstated).with(List.of()).text()).startsWith(STATED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"99", "0", "one", "[1]"})
    void anUnknownFormatIsTheOnlyFault(String format) {
        String later = YAML.replace(STATED, "format: " + format + "\nnewSection: {value: 1}\n");

        assertThat(catchThrowableOfType(Refusal.class, () -> Rulebook.parse(later, 1))
                        .reasons())
                .map(reason -> reason.row() + " " + reason.field() + " "
                        + reason.text().value())
                .containsExactly("2 format rulebook.unknownFormat");
    }

    private static String flow(Node node) {
        return node instanceof MappingNode map
                ? map.getValue().stream()
                        .map(entry -> flow(entry.getKeyNode()) + ": " + flow(entry.getValueNode()))
                        .collect(Collectors.joining(", ", "{", "}"))
                : ((ScalarNode) node).getValue();
    }
}
