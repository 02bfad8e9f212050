package ru.pifos.parties;

/** Published inside the transaction that changes a party's bank account. */
public record BankDetailsChanged(Party party) {}
