package ru.pifos.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.platform.Records;

/** The fields in which a record's new state differs from its old, for the trail and for an import's preview. */
public final class Changes {

    private final List<Text> differences = new ArrayList<>();

    /** Compares one field, whose label is the message {@code column.NAME}. */
    public Changes of(String column, @Nullable Object before, @Nullable Object after) {
        boolean same = (before instanceof BigDecimal was && after instanceof BigDecimal now)
                ? was.compareTo(now) == 0
                : Objects.equals(before, after);
        if (!same) {
            differences.add(Text.of("audit.change", Text.of("column." + column), shown(before), shown(after)));
        }
        return this;
    }

    public boolean isEmpty() {
        return differences.isEmpty();
    }

    public Text text() {
        return Text.from(differences);
    }

    private static Object shown(@Nullable Object value) {
        return value == null ? "—" : value;
    }

    /** Compares two stored records, component by component. */
    public static Changes between(Record before, Record after) {
        return between(Records.values(before), Records.values(after));
    }

    /** Compares two records' values, which are given by the names of their components. */
    public static Changes between(Map<String, Object> was, Map<String, Object> now) {
        Changes changes = new Changes();
        Stream.concat(was.keySet().stream(), now.keySet().stream())
                .distinct()
                .forEach(name -> changes.of(Records.column(name), was.get(name), now.get(name)));
        return changes;
    }
}
