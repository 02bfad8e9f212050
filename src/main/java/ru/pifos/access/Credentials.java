package ru.pifos.access;

import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.domain.OneTimeCodes;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Permit;

/** A user's own password and second factor. A change of either ends the user's other sessions. */
@Service
@Transactional
public class Credentials {
    private final UserAccountRepository accounts;
    private final Users users;
    private final Throttle throttle;
    private final Sessions sessions;
    private final CodeSecrets secrets;
    private final Audit audit;
    private final Clock clock;

    Credentials(
            UserAccountRepository accounts,
            Users users,
            Throttle throttle,
            Sessions sessions,
            CodeSecrets secrets,
            Audit audit,
            Clock clock) {
        this.accounts = accounts;
        this.users = users;
        this.throttle = throttle;
        this.sessions = sessions;
        this.secrets = secrets;
        this.audit = audit;
        this.clock = clock;
    }

    /** A secret that is shown until its first code is given. */
    public record Offer(String secret, String link) {}

    public record Own(
            boolean hasPassword,
            boolean mustChangePassword,
            boolean secondFactor,
            @Nullable Offer offer) {}

    public Own own() {
        UserAccount account = me();
        return new Own(
                account.passwordHash() != null,
                account.mustChangePassword(),
                account.hasSecondFactor(),
                secrets.open(account)
                        .filter(codes -> !account.hasSecondFactor())
                        .map(codes -> new Offer(codes.secret(), codes.link(account.username())))
                        .orElse(null));
    }

    public void changePassword(String current, String replacement) {
        UserAccount account = proved(current);
        if (replacement.equals(current)) {
            throw Refusal.invalid(Reason.of("user.samePassword").in("password"));
        }
        account.changePassword(Passwords.hash(replacement), false);
        changed(account, Action.PASSWORD_CHANGED);
    }

    public void offerSecondFactor() {
        UserAccount account = me();
        if (!account.hasSecondFactor()) {
            account.setCodes(secrets.stored(OneTimeCodes.generate()), false);
        }
    }

    /** Either way it takes the password and a code. */
    public void switchSecondFactor(boolean on, String password, String code) {
        UserAccount account = proved(password);
        if (!useCode(account, code)) {
            throw Refusal.invalid(Reason.of("factor.wrongCode").in("code"));
        }
        account.setCodes(on ? account.codeSecret() : null, on);
        changed(account, on ? Action.SECOND_FACTOR_SET : Action.SECOND_FACTOR_REMOVED);
    }

    /** For a user who has lost the phone. */
    @PreAuthorize(Permit.ADMIN)
    public void removeSecondFactor(String username) {
        UserAccount account = users.find(username);
        if (account.username().equals(Actor.current().username())) {
            throw Refusal.conflict("OWN_ACCESS", Reason.of("factor.own"));
        }
        account.setCodes(null, false);
        changed(account, Action.SECOND_FACTOR_REMOVED);
    }

    /** A code serves once, and so does none before it. */
    boolean useCode(UserAccount account, String code) {
        return secrets.open(account).stream()
                .flatMapToLong(codes -> codes.stepOf(code, clock.instant()).stream())
                .anyMatch(step -> accounts.useStep(account.id(), step) == 1);
    }

    private UserAccount proved(String password) {
        UserAccount account = me();
        if (!throttle.admits(account.username())) {
            throw Refusal.conflict("TOO_MANY_TRIES", Reason.of("signIn.tries"));
        }
        if (!Passwords.matches(password, account.passwordHash())) {
            throw Refusal.invalid(Reason.of("user.wrongPassword").in("current"));
        }
        return account;
    }

    private void changed(UserAccount account, Action action) {
        throttle.forgive(account.username());
        sessions.endOthers(account.username());
        audit.record(action, null, account.username(), null);
    }

    private UserAccount me() {
        return users.find(Actor.current().username());
    }
}
