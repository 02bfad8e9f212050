package ru.pifos.funds;

import java.time.LocalDate;
import ru.pifos.rulebook.Rulebook;

/**
 * One version of a fund's rulebook.
 *
 * @param effectiveFrom the first day that is computed with it
 * @param dueFrom the day on which it took effect by the rules; earlier only if that day was approved before it was entered
 */
public record RulesVersion(
        int number, LocalDate effectiveFrom, LocalDate dueFrom, String sha256, String yaml, Rulebook rulebook) {}
