package ru.pifos.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.DisabledException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.event.InteractiveAuthenticationSuccessEvent;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Spelling;

/** Sign-in by password and code, in one step. Roles are not kept in the session: {@link IdentityFilter} reads them on every request. */
@Component
class SignIn implements AuthenticationProvider {
    private final UserAccountRepository accounts;
    private final Credentials credentials;
    private final Throttle throttle;
    private final Audit audit;

    SignIn(UserAccountRepository accounts, Credentials credentials, Throttle throttle, Audit audit) {
        this.accounts = accounts;
        this.credentials = credentials;
        this.throttle = throttle;
        this.audit = audit;
    }

    /** What a sign-in brings besides its name and password. */
    record Extras(String address, String code) {
        static Extras of(HttpServletRequest request) {
            return new Extras(request.getRemoteAddr(), Objects.requireNonNullElse(request.getParameter("code"), ""));
        }
    }

    @Override
    public Authentication authenticate(Authentication attempt) {
        Extras extras = (Extras) Objects.requireNonNull(attempt.getDetails());
        Optional<UserAccount> account = accounts.findByUsernameIgnoreCase(Spelling.tidy(attempt.getName()));
        String name = account.map(UserAccount::username).orElse(Spelling.tidy(attempt.getName()));
        Place place = Place.of(extras.address());
        if (!throttle.admitsPassword(name, place)) {
            throw new LockedException("Too many tries");
        }
        boolean known = Passwords.matches(
                String.valueOf(attempt.getCredentials()),
                account.map(UserAccount::passwordHash).orElse(null));
        UserAccount user = account.filter(
                        found -> known && !found.isDisabled() && passesSecondFactor(found, place, extras.code()))
                .orElseThrow(() -> {
                    // An unknown name is not recorded: it is often a password typed into the wrong box.
                    account.ifPresent(found -> audit.recordAs(name, Action.SIGN_IN_FAILED));
                    return new BadCredentialsException("Wrong name, password or code");
                });
        if (user.awaitsReview()) {
            audit.recordAs(name, Action.SIGN_IN_FAILED);
            throw new DisabledException("Restored and not reviewed");
        }
        throttle.signedIn(name, place);
        UsernamePasswordAuthenticationToken signedIn =
                UsernamePasswordAuthenticationToken.authenticated(name, null, List.of());
        // Otherwise the attempt's own, with its code, would go into the session.
        signedIn.setDetails(extras.address());
        return signedIn;
    }

    private boolean passesSecondFactor(UserAccount user, Place place, String code) {
        if (!user.hasSecondFactor()) {
            return true;
        }
        if (!throttle.admitsCode(user.username(), place)) {
            throw new LockedException("Too many codes");
        }
        return credentials.useCode(user, code);
    }

    @Override
    public boolean supports(Class<?> attempt) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(attempt);
    }

    @EventListener
    void succeeded(InteractiveAuthenticationSuccessEvent event) {
        audit.recordAs(event.getAuthentication().getName(), Action.SIGNED_IN);
    }
}
