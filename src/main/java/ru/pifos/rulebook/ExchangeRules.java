package ru.pifos.rulebook;

import java.util.List;
import ru.pifos.calendar.Term;
import ru.pifos.common.Rule;

/**
 * The exchange of units for those of another fund of the same manager. It is filed and priced like a redemption.
 *
 * @param into the codes of those funds' rulebooks
 */
public record ExchangeRules(Rule<List<String>> into, Rule<Term> transferWithin) {}
