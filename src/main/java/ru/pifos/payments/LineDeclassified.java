package ru.pifos.payments;

import org.jspecify.annotations.Nullable;
import ru.pifos.approvals.Review;
import ru.pifos.funds.Fund;

/**
 * Published as staff's classification of a line is taken back, or goes with a line that a reissued statement replaces. A listener
 * takes back what the decision made besides postings, or refuses.
 *
 * @param review none for a replacement, which leaves batches alone
 */
public record LineDeclassified(
        Fund fund, BankStatements.Line line, @Nullable Review review) {}
