package ru.pifos.payments;

/**
 * Published inside the transaction in which a statement shows a payment made in full, or come back.
 *
 * @param made false if it came back
 */
public record PaymentSettled(PaymentKind kind, long id, boolean made) {}
