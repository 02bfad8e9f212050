package ru.pifos.rulebook;

import ru.pifos.calendar.Term;
import ru.pifos.common.Rule;

/**
 * When notices are published.
 *
 * @param within from the event
 * @param listDate ahead of a list of holders
 */
public record DisclosureRules(Rule<Term> within, Rule<Term> listDate) {}
