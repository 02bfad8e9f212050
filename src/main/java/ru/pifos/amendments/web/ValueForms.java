package ru.pifos.amendments.web;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Form;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookText;

/** The ordinary values of a rulebook as tables of fields. Only a table in which something was retyped is written back into the text. */
final class ValueForms {

    private static final int SPARE_ROWS = 1;
    private static final List<Column> RATES = List.of(
            new Column("percent", "yearly_percent", Type.PERCENT),
            new Column("yearly", "yearly", Type.MONEY),
            new Column("from", "starts_on", Type.DATE),
            new Column("navFrom", "nav_from", Type.MONEY));
    private static final Column CHANNEL = new Column("channel", "channel", Type.CHOICE, List.of(Channel.values()));
    private static final Column BELOW = new Column("below", "below", Type.MONEY);
    private static final Column PERCENT = new Column("percent", "in_percent", Type.PERCENT);
    private static final Map<String, List<Column>> TABLES = Map.of(
            "fees.manager",
            RATES,
            "fees.others",
            RATES,
            "fees.total",
            RATES,
            "expenses.ceiling",
            RATES,
            "purchase.minimums",
            List.of(
                    new Column("investor", "investor", Type.CHOICE, List.of(PurchaseRules.Investor.values())),
                    CHANNEL,
                    new Column("first", "first_payment", Type.MONEY),
                    new Column("later", "later_payment", Type.MONEY)),
            "purchase.markups",
            List.of(CHANNEL, BELOW, PERCENT),
            "redemption.discounts",
            List.of(CHANNEL, BELOW, new Column("throughDay", "through_day", Type.WHOLE), PERCENT));

    private final RulebookText text;
    private final List<Values> tables = new ArrayList<>();
    private final List<Values> singles = new ArrayList<>();

    enum Type {
        PERCENT,
        MONEY,
        DATE,
        WHOLE,
        CHOICE
    }

    record Column(String name, String heading, Type type, List<Labelled> choices) {

        Column(String name, String heading, Type type) {
            this(name, heading, type, List.of());
        }

        Object valueOf(String cell) {
            return switch (type) {
                case DATE -> LocalDate.parse(cell);
                case CHOICE -> cell;
                default -> new BigDecimal(cell);
            };
        }
    }

    /** A single value is a table of one cell. */
    record Values(Rulebook.Line line, String key, List<Column> columns, List<Map<String, String>> rows, int spare) {

        public String field(int row, Column column) {
            return line.key().replace('.', '_') + "_" + row + "_" + column.name();
        }

        public List<Integer> indexes() {
            return IntStream.range(0, rows.size() + spare).boxed().toList();
        }
    }

    ValueForms(String yaml) {
        text = new RulebookText(yaml);
        for (Rulebook.Line line : Rulebook.parse(yaml, 0).lines()) {
            List<Column> columns = TABLES.get(line.key());
            String key = line.key() + (line.key().startsWith("limits.rules.") ? ".percent" : ".value");
            Object value = text.at(key);
            if (columns != null) {
                tables.add(new Values(line, key, columns, rows(value, columns), SPARE_ROWS));
            } else if (value != null
                    && (key.endsWith(".percent")
                            || line.key().matches("expenses.otherCeiling|purchase.oddMoneyMarkup|nav.materiality"))) {
                singles.add(new Values(
                        line,
                        key,
                        List.of(PERCENT),
                        List.of(Map.of(PERCENT.name(), plain(new BigDecimal(value.toString())))),
                        0));
            }
        }
    }

    public List<Values> tables() {
        return tables;
    }

    public List<Values> singles() {
        return singles;
    }

    void fill(Form form) {
        Stream.concat(tables.stream(), singles.stream())
                .forEach(values -> IntStream.range(0, values.rows().size())
                        .forEach(row -> values.columns().forEach(column -> {
                            String cell = values.rows().get(row).get(column.name());
                            form.suggest(values.field(row, column), cell == null ? null : column.valueOf(cell));
                        })));
    }

    /** Writes what was retyped into a text, which may itself have been edited. */
    String applyTo(String yaml, Fields fields) {
        Rulebook.parse(yaml, 0);
        RulebookText edited = new RulebookText(yaml);
        for (Values values : Stream.concat(tables.stream(), singles.stream()).toList()) {
            List<Map<String, String>> typed = values.indexes().stream()
                    .map(row -> typed(values, row, fields))
                    .filter(row -> !row.isEmpty())
                    .toList();
            String first = values.field(0, values.columns().get(0));
            fields.check(values.spare() > 0 || !typed.isEmpty(), first, "field.required");
            if (fields.faults().isEmpty() && !typed.equals(values.rows())) {
                fields.check(
                        Objects.equals(edited.at(values.key()), text.at(values.key())),
                        first,
                        "amendment.changedTwice");
                edited = fields.faults().isEmpty()
                        ? edited.rewritten(
                                values.key(),
                                values.spare() > 0
                                        ? typed
                                        : Objects.requireNonNull(typed.get(0).get(PERCENT.name())))
                        : edited;
            }
        }
        return edited.text();
    }

    private static Map<String, String> typed(Values values, int row, Fields fields) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (Column column : values.columns()) {
            String name = values.field(row, column);
            if (fields.has(name)) {
                cells.put(
                        column.name(),
                        switch (column.type()) {
                            case PERCENT -> plain(fields.percent(name).value());
                            case MONEY -> plain(fields.money(name).amount());
                            case DATE -> fields.date(name).toString();
                            case WHOLE -> String.valueOf(fields.whole(name, 0, 36_500));
                            case CHOICE ->
                                fields.choice(name, column.choices().toArray(Labelled[]::new))
                                        .name();
                        });
            }
        }
        return cells;
    }

    private static List<Map<String, String>> rows(@Nullable Object value, List<Column> columns) {
        if (value instanceof List<?> list) {
            return list.stream()
                    .flatMap(member -> rows(member, columns).stream())
                    .toList();
        }
        Map<String, String> cells = new HashMap<>();
        for (Column column : columns) {
            Optional.ofNullable(value instanceof Map<?, ?> row ? row.get(column.name()) : null)
                    .map(Object::toString)
                    .ifPresent(cell -> cells.put(
                            column.name(),
                            switch (column.type()) {
                                case DATE -> Spelling.date(cell).orElseThrow().toString();
                                case CHOICE -> cell;
                                default -> plain(new BigDecimal(cell));
                            }));
        }
        return List.of(cells);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
