package ru.pifos.administration;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.access.Persons;
import ru.pifos.access.Role;
import ru.pifos.access.Tokens;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;

/** A new user, or a change to one. The second administrator is needed for whatever would let the first act as another person, or be rid of the second. */
@Component
class UserChange extends AccessChange<UserChange.Terms, Users.User> {

    private final Administrators administrators;
    private final Users users;
    private final Tokens tokens;
    private final Persons persons;
    private final AssignableFunds funds;

    UserChange(Administrators administrators, Users users, Tokens tokens, Persons persons, AssignableFunds funds) {
        super(administrators);
        this.administrators = administrators;
        this.users = users;
        this.tokens = tokens;
        this.persons = persons;
        this.funds = funds;
    }

    /** They are stored while they wait, so the password is in them only as its hash. */
    record Terms(boolean adds, UserDraft draft, @Nullable String passwordHash) {
        static Terms of(boolean adds, UserDraft draft) {
            return new Terms(adds, draft.withoutPassword(), draft.hashPassword());
        }
    }

    @Override
    public String kind() {
        return "USER";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    Users.User carryOut(Terms terms, Review review, List<Text> grounds) {
        UserDraft draft = terms.draft();
        Users.User before = terms.adds() ? null : users.get(draft.username());
        // A code that was stored before it was checked must not stand in the way of shutting its user out.
        if (before == null || !draft.disabled()) {
            funds.check("funds", draft.funds());
            funds.check(
                    "engagements",
                    draft.engagements().stream().map(Engagement::fund).toList());
        }
        // Until one administrator can approve another's request, nobody could approve the way in that leads there.
        boolean firstWayIn = before != null && before.roles().contains(Role.ADMIN) && !administrators.areIndependent();
        Users.User after =
                before == null ? users.create(draft, terms.passwordHash()) : users.change(draft, terms.passwordHash());
        review.about(
                Text.of(before == null ? "second.newUser" : "second.userChange", after.username()),
                before == null ? "/users" : pageOf(after.username()));
        review.shows(Text.of("second.user", after.username(), after.roles()));
        if (!Users.changes(before, after).isEmpty()) {
            review.shows(Users.changes(before, after).text());
        }
        if (terms.passwordHash() != null) {
            review.shows(Text.of("second.passwordKnown", persons.behind(Actor.current())));
        } else if (after.firstPassword()) {
            review.shows(Text.of("second.firstPassword"));
        }
        for (Tokens.Issued token : tokens.good(after.username())) {
            review.shows(Text.of("second.hasToken", token.id(), token.issuedBy()));
        }
        if (!firstWayIn) {
            addGroundsOfWayIn(before, after, terms.passwordHash() != null, grounds);
        }
        addGroundsOfRoles(before, after, grounds);
        if (before != null) {
            addGroundsOfChange(before, after, grounds);
        }
        return after;
    }

    private void addGroundsOfRoles(Users.@Nullable User before, Users.User after, List<Text> grounds) {
        List<Role> had = before == null ? List.of() : before.roles();
        List<Role> granted =
                after.roles().stream().filter(role -> !had.contains(role)).toList();
        if (Administrators.approves(granted)) {
            grounds.add(Text.of("second.role"));
        } else if (before != null && !granted.isEmpty() && isHeldByAsker(before)) {
            grounds.add(Text.of("second.roleOfHeld"));
        }
    }

    private static void addGroundsOfWayIn(
            Users.@Nullable User before, Users.User after, boolean setsPassword, List<Text> grounds) {
        if (setsPassword) {
            grounds.add(Text.of("second.password"));
        }
        if (!Objects.equals(before == null ? null : before.subject(), after.subject())
                && (after.subject() != null || after.roles().contains(Role.ADMIN))) {
            grounds.add(Text.of("second.subject"));
        }
    }

    private static void addGroundsOfChange(Users.User before, Users.User after, List<Text> grounds) {
        List<Role> had = before.roles();
        if (had.contains(Role.DEPOSITORY)
                && after.roles().contains(Role.DEPOSITORY)
                && !before.funds().containsAll(after.funds())) {
            grounds.add(Text.of("second.depositorysFund"));
        }
        if (before.disabled() && !after.disabled()) {
            grounds.add(Text.of("second.enables"));
        }
        if (had.contains(Role.ADMIN)
                && !before.disabled()
                && (after.disabled() || !after.roles().contains(Role.ADMIN))) {
            grounds.add(Text.of("second.removesAdministrator"));
        }
    }

    /** Whether whoever asks may have a way in as this other user. */
    private boolean isHeldByAsker(Users.User user) {
        Set<String> asking = persons.behind(Actor.current());
        return !asking.equals(Set.of(user.username()))
                && (user.firstPassword()
                        || tokens.good(user.username()).stream()
                                .anyMatch(token -> !Collections.disjoint(
                                        asking, persons.behind(user.username(), token.issuedBy()))));
    }
}
