package ru.pifos.payments;

import java.util.List;
import ru.pifos.funds.Fund;

/** Published inside the transaction in which a bank statement confirms payments of one kind. */
public record PaymentsMade(Fund fund, PaymentKind kind, List<Long> ids) {}
