package ru.pifos.payments;

import ru.pifos.funds.Fund;

/**
 * Published as a reissued statement replaces a line that staff had classified. A listener takes back what their decision made
 * besides postings, or refuses.
 */
public record LineDeclassified(Fund fund, BankStatements.Line line) {}
