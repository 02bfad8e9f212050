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

    /**
     * A user, without any secret.
     *
     * @param firstPassword whether the password is still one that an administrator chose
     * @param awaitsReview whether a restore brought the user back, and no administrator has admitted them yet
     */
    public record User(
            String username,
            List<Role> roles,
            List<String> funds,
            List<Engagement> engagements,
            @Nullable String subject,
            boolean secondFactor,
            boolean serviceAccount,
            boolean disabled,
            boolean firstPassword,
            boolean awaitsReview) {

        /** The assigned funds that no period narrows. */
        public List<String> wholeFunds() {
            return funds.stream()
                    .filter(fund -> engagements.stream()
                            .noneMatch(period -> period.fund().equals(fund)))
                    .toList();
        }
    }

    @PreAuthorize(Permit.ADMIN)
    public User create(UserDraft draft) {
        return create(draft, draft.hashPassword());
    }

    /** The hash stands in for the draft's password. */
    @PreAuthorize(Permit.ADMIN)
    public User create(UserDraft draft, @Nullable String passwordHash) {
        if (accounts.findByUsernameIgnoreCase(draft.username()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("user.exists", draft.username()).in("username"));
        }
        checkSubject(draft);
        UserAccount account = new UserAccount(draft);
        setPassword(account, passwordHash);
        accounts.save(account);
        audit.record(
                Action.USER_CREATED,
                null,
                draft.username(),
                changes(null, summary(account)).text());
        return summary(account);
    }

    @PreAuthorize(Permit.ADMIN)
    public User change(UserDraft draft) {
        return change(draft, draft.hashPassword());
    }

    /** The hash stands in for the draft's password. */
    @PreAuthorize(Permit.ADMIN)
    public User change(UserDraft draft, @Nullable String passwordHash) {
        UserAccount account = find(draft.username());
        boolean self = account.username().equals(Actor.current().username());
        if (self && (draft.disabled() || !draft.roles().contains(Role.ADMIN))) {
            throw Refusal.conflict("OWN_ACCESS", Reason.of("user.lockOut"));
        }
        if (self && (passwordHash != null || !Objects.equals(draft.subject(), account.subject()))) {
            throw Refusal.conflict("OWN_ACCESS", Reason.of("user.ownCredentials"));
        }
        checkSubject(draft);
        User before = summary(account);
        account.grant(draft);
        Changes changes = changes(before, summary(account));
        if (!changes.isEmpty()) {
            audit.record(Action.USER_CHANGED, null, account.username(), changes.text());
        }
        if (passwordHash != null) {
            setPassword(account, passwordHash);
            audit.record(Action.PASSWORD_CHANGED, null, account.username(), null);
        }
        if (passwordHash != null || draft.disabled() || !Objects.equals(before.subject(), draft.subject())) {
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

    /** The user's rights as they are now, unless the user is disabled or waits for a review. */
    public Optional<Actor> actor(String username) {
        return accounts.findByUsernameIgnoreCase(username)
                .filter(UserAccount::mayAct)
                .map(UserAccount::actor);
    }

    /** What differs in a user's access. A new user has nothing before. */
    public static Changes changes(@Nullable User before, User after) {
        return new Changes()
                .of("roles", before == null ? null : before.roles(), after.roles())
                .of("funds", before == null ? List.of() : before.funds(), after.funds())
                .of("engagements", before == null ? List.of() : shown(before.engagements()), shown(after.engagements()))
                .of("provider_subject", before == null ? null : before.subject(), after.subject())
                .of("disabled", before != null && before.disabled(), after.disabled());
    }

    UserAccount find(String username) {
        return accounts.findByUsernameIgnoreCase(username)
                .orElseThrow(() -> Refusal.notFound("user.unknown", username));
    }

    private void setPassword(UserAccount account, @Nullable String hash) {
        if (hash != null) {
            account.changePassword(hash, true);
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

    static User summary(UserAccount account) {
        return new User(
                account.username(),
                account.roles(),
                account.funds(),
                account.engagements(),
                account.subject(),
                account.hasSecondFactor(),
                account.passwordHash() == null && account.subject() == null,
                account.isDisabled(),
                account.mustChangePassword(),
                account.awaitsReview());
    }

    public static List<Text> shown(List<Engagement> engagements) {
        return engagements.stream()
                .map(each -> Text.of("import.field", each.fund(), each.period()))
                .toList();
    }
}
