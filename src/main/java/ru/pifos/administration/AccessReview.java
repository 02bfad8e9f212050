package ru.pifos.administration;

import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.access.RestoredAccess;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;

/** Admitting restored users and tokens. It gives access back as enabling a user does, and so needs the second administrator once that one is in. */
@Component
class AccessReview extends AccessChange<Admission, RestoredAccess.Waiting> {

    private final RestoredAccess restored;

    AccessReview(Administrators administrators, RestoredAccess restored) {
        super(administrators);
        this.restored = restored;
    }

    @Override
    public String kind() {
        return "ACCESS_REVIEW";
    }

    @Override
    public Class<Admission> terms() {
        return Admission.class;
    }

    @Override
    RestoredAccess.Waiting carryOut(Admission terms, Review review, List<Text> grounds) {
        review.about(Text.of("restored.title"), "/access-review");
        for (String name : terms.users()) {
            RestoredAccess.WaitingUser admitted = restored.admitUser(name);
            review.shows(Text.of(
                    "second.user", admitted.user().username(), admitted.user().roles()));
            if (admitted.losesSecondFactor()) {
                review.shows(Text.of("restored.losesFactor"));
            }
        }
        for (long id : terms.tokens()) {
            RestoredAccess.WaitingToken admitted = restored.admitToken(id);
            review.shows(Text.of(
                    "restored.token",
                    id,
                    admitted.user().username(),
                    admitted.user().roles(),
                    admitted.token().issuedBy()));
        }
        grounds.add(Text.of("second.enables"));
        return restored.waiting();
    }
}
