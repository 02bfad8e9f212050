package ru.pifos.access;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Fields;

/**
 * A user as an administrator describes one.
 *
 * @param password none makes a service account, or leaves an existing user's password as it is
 * @param funds the funds assigned to a depository or an auditor
 * @param subject who the user is at the OpenID Connect provider
 */
public record UserDraft(
        String username,
        @Nullable String password,
        Set<Role> roles,
        Set<String> funds,
        List<Engagement> engagements,
        @Nullable String subject,
        boolean disabled) {

    public static UserDraft read(Fields fields) {
        String username = fields.text("username");
        fields.check(isName(username), "username", "user.badName");
        fields.check(!username.equalsIgnoreCase(Actor.PIFOS), "username", "user.reserved");
        return read(username, fields);
    }

    static boolean isName(String name) {
        return name.matches("[\\p{L}\\d][\\p{L}\\d._@-]{0,63}");
    }

    public static UserDraft read(String username, Fields fields) {
        Set<Role> roles = fields.members("roles").stream()
                .map(member -> fields.choice(member, Role.values()))
                .collect(Collectors.toSet());
        fields.check(!roles.isEmpty(), "roles", "user.noRole");
        fields.check(
                !fields.faults().isEmpty()
                        || !roles.contains(Role.ADMIN)
                        || Collections.disjoint(roles, Set.of(Role.CONTROLLER, Role.DEPOSITORY)),
                "roles",
                "user.adminApproves");
        Set<String> funds = fields.members("funds").stream()
                .filter(fields::has)
                .flatMap(member -> Stream.of(fields.text(member).split("[,; ]+", -1)))
                .filter(code -> !code.isEmpty())
                .collect(Collectors.toSet());
        List<Engagement> engagements = periodRows(fields).stream()
                .map(member -> Engagement.read(fields, member + "."))
                .toList();
        fields.check(engagements.isEmpty() || roles.equals(Set.of(Role.AUDITOR)), "engagements", "user.notAuditor");
        return new UserDraft(
                username,
                fields.has("password") ? readPassword(fields) : null,
                roles,
                funds,
                engagements,
                fields.optionalText("subject"),
                fields.flag("disabled"));
    }

    /** A row of the form counts if anything is typed in it. To drop one that lacks its fund could leave that whole fund open. */
    public static List<String> periodRows(Fields fields) {
        return Stream.of("fund", "from", "through")
                .flatMap(field -> fields.members("engagements", field).stream())
                .distinct()
                .toList();
    }

    public @Nullable String hashPassword() {
        return password == null ? null : Passwords.hash(password);
    }

    public UserDraft withoutPassword() {
        return new UserDraft(username, null, roles, funds, engagements, subject, disabled);
    }

    public static String readPassword(Fields fields) {
        String password = Objects.requireNonNullElse(fields.raw("password"), "");
        fields.check(
                password.length() >= 10
                        && password.length() <= 200
                        && password.chars().distinct().count() >= 5,
                "password",
                "user.badPassword");
        return password;
    }

    @Override
    public String toString() {
        return "UserDraft[" + username + "]";
    }
}
