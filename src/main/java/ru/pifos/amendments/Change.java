package ru.pifos.amendments;

import ru.pifos.common.Text;
import ru.pifos.rulebook.AmendmentRules;

/**
 * One difference between two versions of a fund's rules, or one new appointment.
 *
 * @param key the rulebook's, or else the role's name
 */
public record Change(String key, Text title, AmendmentRules.Subject subject, Text before, Text after) {}
