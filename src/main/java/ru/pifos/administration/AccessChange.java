package ru.pifos.administration;

import java.util.ArrayList;
import java.util.List;
import ru.pifos.access.Role;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;

/** A change of access, which waits for the second administrator if the company has two. So does any change that would leave it with one. */
abstract class AccessChange<T extends Record, R> implements GuardedChange<T, R> {

    private final Administrators administrators;

    AccessChange(Administrators administrators) {
        this.administrators = administrators;
    }

    /** Makes the change, shows it to the review, and adds each ground for a second administrator. */
    abstract R carryOut(T terms, Review review, List<Text> grounds);

    @Override
    public Role approver() {
        return Role.ADMIN;
    }

    @Override
    public R make(String fund, T terms, Review review) {
        administrators.lock();
        if (review.isApproved() && !administrators.includeAsker()) {
            throw Refusal.conflict("REQUEST_STALE", Reason.of("second.askerGone"));
        }
        boolean two = administrators.areTwo();
        boolean independent = administrators.areIndependent();
        List<Text> grounds = new ArrayList<>();
        R made = carryOut(terms, review, grounds);
        if (two) {
            if (!administrators.areTwo() || (independent && !administrators.areIndependent())) {
                grounds.add(Text.of("second.leavesOne"));
            }
            if (!independent && !grounds.isEmpty()) {
                grounds.add(Text.of("second.notYetIndependent"));
            }
            grounds.forEach(review::needsSecondPerson);
        }
        return made;
    }

    static String pageOf(String username) {
        return "/users/edit/" + username;
    }
}
