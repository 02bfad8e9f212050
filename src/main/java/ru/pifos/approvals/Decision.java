package ru.pifos.approvals;

import java.util.List;
import ru.pifos.access.Role;

/** What a second person's approval sets going. A feature has one for each kind of thing it asks approval for. */
public interface Decision {

    /** Stored with each request. */
    String kind();

    /** Carries the decision out, in the approval's transaction, or refuses if it no longer holds. */
    void carryOut(Approvals.Request request);

    /** Undoes whatever was held for a request that has been declined, or withdrawn by its author. */
    default void declined(Approvals.Request request) {}

    /** The role that the second person holds. */
    default Role approver() {
        return Role.CONTROLLER;
    }

    /** Decisions that one bean makes, as against being beans themselves. */
    interface Family {
        List<Decision> members();
    }
}
