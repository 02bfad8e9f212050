package ru.pifos.tables;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Notation;

/**
 * One row as it was typed on a form or sent as JSON.
 *
 * @param cells by the names of its kind's headings
 * @param notation how its source writes numbers
 * @param corrects the id of the stored row that its form was opened from
 */
public record TypedRow(
        Imports.Target target,
        Map<String, String> cells,
        Notation notation,
        @Nullable Long corrects) {

    public TypedRow {
        cells = new TreeMap<>(cells);
    }
}
