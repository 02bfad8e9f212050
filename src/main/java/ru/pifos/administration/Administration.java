package ru.pifos.administration;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.access.RestoredAccess;
import ru.pifos.access.Tokens;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Hashes;
import ru.pifos.platform.Permit;

/** What an administrator does to access. Each step is made at once, or held for the second administrator. */
@Service
@PreAuthorize(Permit.ADMIN)
public class Administration {

    private final HeldChanges held;
    private final UserChange userChange;
    private final TokenIssue tokenIssue;
    private final TokenRevocation revocation;
    private final SecondFactorRemoval factorRemoval;
    private final AccessReview accessReview;

    Administration(
            HeldChanges held,
            UserChange userChange,
            TokenIssue tokenIssue,
            TokenRevocation revocation,
            SecondFactorRemoval factorRemoval,
            AccessReview accessReview) {
        this.held = held;
        this.userChange = userChange;
        this.tokenIssue = tokenIssue;
        this.revocation = revocation;
        this.factorRemoval = factorRemoval;
        this.accessReview = accessReview;
    }

    public Users.User create(UserDraft draft) {
        return held.make(userChange, Approvals.COMPANY, UserChange.Terms.of(true, draft));
    }

    public Users.User change(UserDraft draft) {
        return held.make(userChange, Approvals.COMPANY, UserChange.Terms.of(false, draft));
    }

    /** The caller keeps the secret, so that it can show it also when the token is held. */
    public Tokens.Issued issue(String username, String secret, Tokens.Term term) {
        return held.make(tokenIssue, Approvals.COMPANY, new TokenIssue.Terms(username, Hashes.of(secret), term));
    }

    public void revoke(String username, long token) {
        held.make(revocation, Approvals.COMPANY, new TokenRevocation.Terms(username, token));
    }

    public void removeSecondFactor(String username) {
        held.make(factorRemoval, Approvals.COMPANY, new SecondFactorRemoval.Terms(username));
    }

    /** Returns what still waits. */
    public RestoredAccess.Waiting admit(Admission admission) {
        return held.make(accessReview, Approvals.COMPANY, admission);
    }
}
