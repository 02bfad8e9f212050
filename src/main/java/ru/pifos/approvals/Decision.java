package ru.pifos.approvals;

/** What a second person's approval sets going. A feature has one for each kind of thing it asks approval for. */
public interface Decision {

    /** Stored with each request. */
    String kind();

    /** Carries the decision out, in the approval's transaction, or refuses if it no longer holds. */
    void carryOut(Approvals.Request request);

    /** Undoes whatever was held for the request. */
    default void declined(Approvals.Request request) {}
}
