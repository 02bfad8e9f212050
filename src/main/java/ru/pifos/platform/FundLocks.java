package ru.pifos.platform;

/** Tells whether work elsewhere, such as on another node or in a job, holds a fund's lock. */
@FunctionalInterface
public interface FundLocks {

    boolean isHeld(String fund);
}
