package ru.pifos.register;

import ru.pifos.common.Labelled;
import ru.pifos.common.Units;

/** A holder's account in a fund's register (лицевой счёт), with the units now on it. */
public record UnitAccount(long id, String number, long party, Kind kind, Units units) {

    public enum Kind implements Labelled {
        OWNER,
        NOMINEE,
        TRUSTEE,
        /** A notary's deposit. */
        NOTARY,
        /** Units whose owner is not known, kept in the registrar's name. */
        UNIDENTIFIED;

        /** Whether an application may be filed on it. */
        public boolean deals() {
            return this != NOTARY && this != UNIDENTIFIED;
        }

        /** Whether it mixes several owners' units, so that its lots say nothing of any one's cost. */
        public boolean isPooled() {
            return this == NOMINEE || this == UNIDENTIFIED;
        }
    }

    /** An account to be opened. */
    public record Opening(String number, long party, Kind kind) {}

    public Opening opening() {
        return new Opening(number, party, kind);
    }
}
