package ru.pifos.access;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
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

    private final UserAccountRepository accounts;
    private final Sessions sessions;
    private final Throttle throttle;
    private final Audit audit;

    Users(UserAccountRepository accounts, Sessions sessions, Throttle throttle, Audit audit) {
        this.accounts = accounts;
        this.sessions = sessions;
        this.throttle = throttle;
        this.audit = audit;
    }

    public record User(
            String username,
            List<Role> roles,
            List<String> funds,
            List<Engagement> engagements,
            @Nullable String subject,
            boolean secondFactor,
            boolean serviceAccount,
            boolean disabled) {}

    @PreAuthorize(Permit.ADMIN)
    public User create(UserDraft draft) {
        if (accounts.findByUsernameIgnoreCase(draft.username()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("user.exists", draft.username()).in("username"));
        }
        checkSubject(draft);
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
                        .of("provider_subject", null, account.subject())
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
        if (self && (draft.password() != null || !Objects.equals(draft.subject(), account.subject()))) {
            throw Refusal.conflict("OWN_ACCESS", Reason.of("user.ownCredentials"));
        }
        checkSubject(draft);
        User before = summary(account);
        account.grant(draft);
        Changes changes = new Changes()
                .of("roles", before.roles(), account.roles())
                .of("funds", before.funds(), account.funds())
                .of("engagements", shown(before.engagements()), shown(account.engagements()))
                .of("provider_subject", before.subject(), account.subject())
                .of("disabled", before.disabled(), account.isDisabled());
        if (!changes.isEmpty()) {
            audit.record(Action.USER_CHANGED, null, account.username(), changes.text());
        }
        if (draft.password() != null) {
            setPassword(account, draft.password());
            audit.record(Action.PASSWORD_CHANGED, null, account.username(), null);
        }
        if (draft.password() != null || draft.disabled() || !Objects.equals(before.subject(), draft.subject())) {
            sessions.endOthers(account.username());
        }
        return summary(account);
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
            account.changePassword(Passwords.hash(password), true);
            throttle.forgive(account.username());
        }
    }

    private void checkSubject(UserDraft draft) {
        Optional.ofNullable(draft.subject())
                .flatMap(accounts::findBySubject)
                .filter(other -> !other.username().equalsIgnoreCase(draft.username()))
                .ifPresent(other -> {
                    throw Refusal.conflict(
                            "ALREADY_EXISTS",
                            Reason.of("user.subjectTaken", other.username()).in("subject"));
                });
    }

    private static User summary(UserAccount account) {
        return new User(
                account.username(),
                account.roles(),
                account.funds(),
                account.engagements(),
                account.subject(),
                account.hasSecondFactor(),
                account.passwordHash() == null && account.subject() == null,
                account.isDisabled());
    }

    private static List<Text> shown(List<Engagement> engagements) {
        return engagements.stream()
                .map(each -> Text.of("import.field", each.fund(), each.period()))
                .toList();
    }
}
