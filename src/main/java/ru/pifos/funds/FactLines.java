package ru.pifos.funds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.Undo;

/** Describes changes to facts for an approver or the audit trail: every value, old beside new, and whose each code is. */
@Component
class FactLines {
    private final Parties parties;
    private final ObjectProvider<AccountHolders> holders;

    FactLines(Parties parties, ObjectProvider<AccountHolders> holders) {
        this.parties = parties;
        this.holders = holders;
    }

    /** One line for each change, in their order. */
    <T extends Record> List<Text> of(FactTable<T> table, @Nullable Fund fund, List<Undo.Change<T>> changes) {
        if (changes.isEmpty()) {
            return List.of();
        }
        Map<String, Map<String, String>> names = new HashMap<>();
        for (Heading heading : table.headings()) {
            names.put(heading.name(), names(heading, fund, changes));
        }
        return changes.stream().map(change -> line(table, fund, change, names)).toList();
    }

    private static <T extends Record> Text line(
            FactTable<T> table, @Nullable Fund fund, Undo.Change<T> change, Map<String, Map<String, String>> names) {
        Text title = table.title(fund, change.row());
        Map<String, Object> now = named(change.row(), names);
        List<Text> cells = now.entrySet().stream()
                .map(cell ->
                        Text.of("import.field", Text.of("column." + Records.column(cell.getKey())), cell.getValue()))
                .toList();
        if (change.before() == null || change.after() == null) {
            return Text.of(change.before() == null ? "fact.line.added" : "fact.line.removed", title, cells);
        }
        return Text.of(
                "fact.line.changed",
                title,
                Changes.between(named(change.before(), names), now).text(),
                cells);
    }

    /** A fact's values, with each code followed by whose it is. */
    private static Map<String, Object> named(Record fact, Map<String, Map<String, String>> names) {
        Map<String, Object> values = Records.values(fact);
        values.replaceAll((field, value) -> {
            String name = names.getOrDefault(field, Map.of()).get(value.toString());
            return name == null ? value : Text.of("fact.named", value, name);
        });
        return values;
    }

    /** The names behind the codes that these changes have under one heading. */
    private <T extends Record> Map<String, String> names(
            Heading heading, @Nullable Fund fund, List<Undo.Change<T>> changes) {
        Supplier<Set<String>> codes = () -> changes.stream()
                .flatMap(change -> Stream.concat(Stream.ofNullable(change.before()), Stream.ofNullable(change.after())))
                .flatMap(fact -> Stream.ofNullable(Records.values(fact).get(heading.name())))
                .map(Object::toString)
                .collect(Collectors.toSet());
        if (heading.input() == Heading.Input.PARTY) {
            return parties.byCodes(codes.get()).entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, party -> party.getValue().name()));
        }
        return heading.input() == Heading.Input.UNIT_ACCOUNT && fund != null
                ? holders.getIfAvailable(() -> (of, accounts) -> Map.of()).names(fund, codes.get())
                : Map.of();
    }
}
