package ru.pifos.platform;

/** One suggestion of a picker: what goes into the field, and what the user reads. */
public record Choice(String value, String label) {}
