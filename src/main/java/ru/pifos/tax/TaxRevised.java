package ru.pifos.tax;

import java.util.Map;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;

/**
 * Published inside the transaction in which the tax kept back from queued payments changes.
 *
 * @param taxes each payment's new tax, by the reference under which it was worked out
 */
public record TaxRevised(Fund fund, Map<String, Money> taxes) {}
