package ru.pifos.payments;

import java.util.List;
import ru.pifos.funds.Fund;

/** Published inside a statement's import, once its new credits on the transit account are stored. */
public record TransitCredits(Fund fund, List<BankDocument> credits) {}
