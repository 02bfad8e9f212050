package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.ledger.LedgerAccount;

/**
 * How far one asset or liability of an approved day was off.
 *
 * @param item tells it from the day's other assets and liabilities
 * @param difference what the correct figure adds to NAV
 * @param unvalued whether the data now known give it no value, so that the difference is not the whole of it
 */
public record Gap(LocalDate date, String item, Text name, Money difference, boolean unvalued) {

    /** A security is one item with its coupon, and a claim with its write-down. Income to holders is one, accrued or owed. */
    static String item(LedgerAccount account, String subject) {
        return switch (account) {
            case ACCRUED_COUPON -> item(LedgerAccount.SECURITIES, subject);
            case WRITE_DOWNS -> item(LedgerAccount.RECEIVABLES, subject);
            case INCOME_PAYABLE -> account.name();
            default -> account.name() + " " + subject;
        };
    }

    Gap plus(Gap other) {
        return new Gap(date, item, name, difference.plus(other.difference), unvalued || other.unvalued);
    }

    /** One for each day and item. */
    static List<Gap> merged(Stream<Gap> gaps) {
        return List.copyOf(gaps.collect(
                        Collectors.toMap(gap -> List.of(gap.date, gap.item), gap -> gap, Gap::plus, LinkedHashMap::new))
                .values());
    }
}
