package ru.pifos.payments;

import java.util.List;

/**
 * Published inside the transaction in which a statement shows payments of one kind made in full, or come back.
 *
 * @param made false if they came back
 */
public record PaymentSettled(PaymentKind kind, List<Long> ids, boolean made) {}
