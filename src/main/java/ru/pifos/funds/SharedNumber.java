package ru.pifos.funds;

import java.util.Map;
import java.util.function.Predicate;
import ru.pifos.tables.ImportKind;

/**
 * The rows of a table that may rightly have another's number, as when one court order arrests several accounts. The form that adds a row
 * questions a number in use for those, and refuses it for the rest.
 *
 * @param cells tells such a row by what was typed
 */
public record SharedNumber(ImportKind kind, Predicate<Map<String, String>> cells) {}
