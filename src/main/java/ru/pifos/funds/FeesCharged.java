package ru.pifos.funds;

import ru.pifos.common.Money;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.FeeRules;

/** What was charged to each part of the opening year's fee reserve, and paid, before the fund came to Pifos. */
public record FeesCharged(Money manager, Money others) {

    public static FeesCharged read(Fields fields, String prefix) {
        return new FeesCharged(
                fields.has(prefix + "manager") ? fields.money(prefix + "manager") : Money.ZERO,
                fields.has(prefix + "others") ? fields.money(prefix + "others") : Money.ZERO);
    }

    public Money of(FeeRules.Part part) {
        return part == FeeRules.Part.MANAGER ? manager : others;
    }
}
