package ru.pifos.funds;

import ru.pifos.tables.ImportKind;

/** Published inside the transaction that adds, corrects or removes rows of one of a fund's tables. A listener that refuses undoes it. */
public record FactsChanged(Fund fund, ImportKind kind) {}
