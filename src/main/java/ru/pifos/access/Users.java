package ru.pifos.access;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccounts;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;

/** Users and their roles. */
@Service
@Transactional
public class Users {

    private final UserAccounts accounts;
    private final PasswordEncoder passwords;
    private final Audit audit;

    Users(UserAccounts accounts, PasswordEncoder passwords, Audit audit) {
        this.accounts = accounts;
        this.passwords = passwords;
        this.audit = audit;
    }

    public record User(
            String username,
            List<Role> roles,
            List<String> funds,
            List<Engagement> engagements,
            boolean serviceAccount,
            boolean disabled) {}

    @PreAuthorize(Permit.ADMIN)
    public User create(UserDraft draft) {
        if (accounts.findByUsernameIgnoreCase(draft.username()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("user.exists", draft.username()).in("username"));
        }
        UserAccount account = new UserAccount(draft);
        setPassword(account, draft.password());
        accounts.save(account);
        audit.record(
                Action.USER_CREATED,
                null,
                draft.username(),
                new Changes()
                        .of("roles", null, account.roles())
                        .of("funds", List.of(), account.funds())
                        .of("engagements", List.of(), shown(account.engagements()))
                        .text());
        return summary(account);
    }

    @PreAuthorize(Permit.ADMIN)
    public User change(UserDraft draft) {
        UserAccount account = find(draft.username());
        boolean self = account.username().equals(Actor.current().username());
        if (self && (draft.disabled() || !draft.roles().contains(Role.ADMIN))) {
            throw Refusal.conflict("OWN_ACCESS", Reason.of("user.lockOut"));
        }
        User before = summary(account);
        account.grant(draft);
        Changes changes = new Changes()
                .of("roles", before.roles(), account.roles())
                .of("funds", before.funds(), account.funds())
                .of("engagements", shown(before.engagements()), shown(account.engagements()))
                .of("disabled", before.disabled(), account.isDisabled());
        if (!changes.isEmpty()) {
            audit.record(Action.USER_CHANGED, null, account.username(), changes.text());
        }
        if (draft.password() != null) {
            setPassword(account, draft.password());
            audit.record(Action.PASSWORD_CHANGED, null, account.username(), null);
        }
        return summary(account);
    }

    public void changeOwnPassword(String current, String replacement) {
        UserAccount account = find(Actor.current().username());
        if (!passwords.matches(current, account.passwordHash())) {
            throw Refusal.invalid(Reason.of("user.wrongPassword").in("current"));
        }
        setPassword(account, replacement);
        audit.record(Action.PASSWORD_CHANGED, null, account.username(), null);
    }

    @PreAuthorize(Permit.ADMIN)
    public User get(String username) {
        return summary(find(username));
    }

    @PreAuthorize(Permit.ADMIN)
    public List<User> all() {
        return accounts.findAllByOrderByUsername().stream().map(Users::summary).toList();
    }

    /** The user's rights as they are now, unless the user is disabled. */
    public Optional<Actor> actor(String username) {
        return accounts.findByUsernameIgnoreCase(username)
                .filter(account -> !account.isDisabled())
                .map(UserAccount::actor);
    }

    UserAccount find(String username) {
        return accounts.findByUsernameIgnoreCase(username)
                .orElseThrow(() -> Refusal.notFound("user.unknown", username));
    }

    private void setPassword(UserAccount account, @Nullable String password) {
        if (password != null) {
            account.changePassword(Objects.requireNonNull(passwords.encode(password)));
        }
    }

    private static User summary(UserAccount account) {
        return new User(
                account.username(),
                account.roles(),
                account.funds(),
                account.engagements(),
                account.passwordHash() == null,
                account.isDisabled());
    }

    private static List<Text> shown(List<Engagement> engagements) {
        return engagements.stream()
                .map(each -> Text.of("import.field", each.fund(), each.period()))
                .toList();
    }
}
