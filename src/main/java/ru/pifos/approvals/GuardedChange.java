package ru.pifos.approvals;

import ru.pifos.access.Role;
import ru.pifos.common.Hashes;
import ru.pifos.platform.StoredJson;

/**
 * A kind of change that one person may make in some cases, and that needs a second person in others. {@link HeldChanges} runs it.
 *
 * @param <T> what was asked for, which is stored as JSON while the change waits
 * @param <R> what a change that is made at once gives its caller
 */
public interface GuardedChange<T extends Record, R> {

    /** Stored with each request. */
    String kind();

    Class<T> terms();

    /**
     * Checks and makes the change, and tells the review what it has changed and whether that needs a second person. If it does, the
     * transaction is rolled back, and this method runs again at approval, in the author's name.
     *
     * @param fund its code, or {@link Approvals#COMPANY}
     */
    R make(String fund, T terms, Review review);

    /** Identifies what is being changed. A later request with the same subject takes the place of one that waits. */
    default String subject(T terms) {
        return Hashes.of(StoredJson.write(terms)).substring(0, 16);
    }

    /** The role that the second person holds. */
    default Role approver() {
        return Role.CONTROLLER;
    }
}
