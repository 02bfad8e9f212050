package ru.pifos.access;

import java.util.List;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.AuthenticationFailureBadCredentialsEvent;
import org.springframework.security.authentication.event.InteractiveAuthenticationSuccessEvent;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.stereotype.Component;
import ru.pifos.access.domain.UserAccounts;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Spelling;

/** Sign-in by password. Roles are not kept in the session: {@link IdentityFilter} reads them on every request. */
@Component
class SignIn implements UserDetailsService {

    private final UserAccounts accounts;
    private final Audit audit;

    SignIn(UserAccounts accounts, Audit audit) {
        this.accounts = accounts;
        this.audit = audit;
    }

    @Override
    public UserDetails loadUserByUsername(String username) {
        return accounts.findByUsernameIgnoreCase(Spelling.tidy(username))
                .filter(account -> account.passwordHash() != null && !account.isDisabled())
                .map(account -> new User(account.username(), account.passwordHash(), List.of()))
                .orElseThrow(() -> new UsernameNotFoundException("No such user may sign in"));
    }

    @EventListener
    void succeeded(InteractiveAuthenticationSuccessEvent event) {
        audit.recordAs(event.getAuthentication().getName(), Action.SIGNED_IN);
    }

    /** An unknown name is not recorded: it is often a password typed into the wrong box. */
    @EventListener
    void failed(AuthenticationFailureBadCredentialsEvent event) {
        accounts.findByUsernameIgnoreCase(
                        Spelling.tidy(event.getAuthentication().getName()))
                .ifPresent(account -> audit.recordAs(account.username(), Action.SIGN_IN_FAILED));
    }
}
