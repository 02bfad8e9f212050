package ru.pifos.register;

import ru.pifos.common.Labelled;
import ru.pifos.common.Units;

/** A holder's account in a fund's register (лицевой счёт), with the units now on it. */
public record UnitAccount(long id, String number, long party, Kind kind, Units units) {

    public enum Kind implements Labelled {
        OWNER,
        NOMINEE,
        TRUSTEE
    }

    /** An account to be opened. */
    public record Opening(String number, long party, Kind kind) {}

    public Opening opening() {
        return new Opening(number, party, kind);
    }
}
