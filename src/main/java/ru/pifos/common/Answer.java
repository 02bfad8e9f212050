package ru.pifos.common;

/** A yes or no that may also be left unsaid, which a flag cannot. */
public enum Answer implements Labelled {
    YES,
    NO;

    public static Answer of(boolean holds) {
        return holds ? YES : NO;
    }
}
