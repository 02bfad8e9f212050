package ru.pifos.funds;

import java.util.function.BiPredicate;
import java.util.function.Function;
import ru.pifos.tables.ImportKind;

/**
 * Declares how a {@link FactTable} tells apart rows whose {@code number} is the same, such as two banks' deposit No. 1. The books,
 * consents and limits know a row by its number, so the later one is kept as "1 (BANK)".
 *
 * @param owner what is put in brackets after a number that is taken
 * @param same whether a stored row and a new one of the same number are one thing, which the new one then corrects
 */
public record Numbering<T extends Record>(
        ImportKind kind, Class<T> type, Function<T, Object> owner, BiPredicate<T, T> same) {

    /** Whether a stored number is this one, with or without an owner in brackets. */
    public static boolean isGiven(String stored, String number) {
        return stored.equals(number) || (stored.startsWith(number + " (") && stored.endsWith(")"));
    }

    /** The number for a row's first namesake, and then for each further one of the same owner. */
    String qualified(String number, T row, int attempt) {
        return number + " (" + owner.apply(row) + (attempt == 1 ? "" : " " + attempt) + ")";
    }
}
