package ru.pifos.funds;

import java.time.LocalDate;
import ru.pifos.rulebook.Rulebook;

/** One version of a fund's rulebook. */
public record RulesVersion(int number, LocalDate effectiveFrom, String sha256, String yaml, Rulebook rulebook) {}
