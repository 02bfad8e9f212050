package ru.pifos.funds;

import java.util.List;

/**
 * Published while an import of one of a fund's tables is undone: its facts are out of the books, and the rows that it added are about to go.
 * A listener takes back what it made of them, or refuses.
 */
public record FactsWithdrawn(Fund fund, List<? extends Record> removed) {}
