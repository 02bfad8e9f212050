package ru.pifos.access.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.access.Role;
import ru.pifos.access.UserDraft;

@Entity
public class UserAccount {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Version
    private int version;

    private String username;
    private @Nullable String subject;
    private boolean subjectUsed;
    private boolean awaitsReview;
    private boolean mustChangePassword;
    private @Nullable String codeSecret;
    private boolean secondFactor;
    private @Nullable String passwordHash;
    private boolean disabled;
    private String[] roles;
    private String[] funds;
    private String[] engagements;

    protected UserAccount() {}

    public UserAccount(UserDraft draft) {
        this.username = draft.username();
        this.roles = new String[0];
        this.funds = new String[0];
        this.engagements = new String[0];
        grant(draft);
    }

    public final void grant(UserDraft draft) {
        roles = draft.roles().stream().sorted().map(Role::name).toArray(String[]::new);
        funds = draft.funds().stream().sorted().toArray(String[]::new);
        engagements = draft.engagements().stream()
                .map(Engagement::stored)
                .sorted()
                .distinct()
                .toArray(String[]::new);
        disabled = draft.disabled();
        subjectUsed = subjectUsed && Objects.equals(subject, draft.subject());
        subject = draft.subject();
    }

    /** One that somebody else chose must be replaced before any work. */
    public void changePassword(String hash, boolean givenByOther) {
        passwordHash = hash;
        mustChangePassword = givenByOther;
    }

    /** Codes are asked for only once they are confirmed. */
    public void setCodes(@Nullable String storedSecret, boolean confirmed) {
        codeSecret = storedSecret;
        secondFactor = confirmed;
    }

    public @Nullable String codeSecret() {
        return codeSecret;
    }

    public boolean hasSecondFactor() {
        return secondFactor;
    }

    public boolean mustChangePassword() {
        return mustChangePassword;
    }

    public @Nullable String subject() {
        return subject;
    }

    public Actor actor() {
        return new Actor(username, Set.copyOf(roles()), Set.of(funds), engagements(), null);
    }

    public List<Engagement> engagements() {
        return Stream.of(engagements).map(Engagement::parse).toList();
    }

    public long id() {
        return id;
    }

    public String username() {
        return username;
    }

    public List<Role> roles() {
        return Stream.of(roles).map(Role::valueOf).toList();
    }

    public List<String> funds() {
        return List.of(funds);
    }

    public @Nullable String passwordHash() {
        return passwordHash;
    }

    /** Whether a restore brought it back, and no administrator has admitted it yet. */
    public boolean awaitsReview() {
        return awaitsReview;
    }

    public void admit() {
        awaitsReview = false;
    }

    public boolean mayAct() {
        return !disabled && !awaitsReview;
    }

    public boolean isDisabled() {
        return disabled;
    }
}
