package ru.pifos.access;

import java.nio.charset.StandardCharsets;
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
 */
public record UserDraft(
        String username,
        @Nullable String password,
        Set<Role> roles,
        Set<String> funds,
        List<Engagement> engagements,
        boolean disabled) {

    public static UserDraft read(Fields fields) {
        String username = fields.text("username");
        fields.check(username.matches("[\\p{L}\\d][\\p{L}\\d._@-]{0,63}"), "username", "user.badName");
        return read(username, fields);
    }

    public static UserDraft read(String username, Fields fields) {
        Set<Role> roles = fields.members("roles").stream()
                .map(member -> fields.choice(member, Role.values()))
                .collect(Collectors.toSet());
        fields.check(!roles.isEmpty(), "roles", "user.noRole");
        Set<String> funds = fields.members("funds").stream()
                .filter(fields::has)
                .flatMap(member -> Stream.of(fields.text(member).split("[,; ]+", -1)))
                .filter(code -> !code.isEmpty())
                .collect(Collectors.toSet());
        List<Engagement> engagements = fields.members("engagements", "fund").stream()
                .map(member -> Engagement.read(fields, member + "."))
                .toList();
        fields.check(engagements.isEmpty() || roles.equals(Set.of(Role.AUDITOR)), "engagements", "user.notAuditor");
        return new UserDraft(
                username,
                fields.has("password") ? readPassword(fields) : null,
                roles,
                funds,
                engagements,
                fields.flag("disabled"));
    }

    /** The upper bound is bcrypt's: it reads no more than 72 bytes. */
    public static String readPassword(Fields fields) {
        String password = Objects.requireNonNullElse(fields.raw("password"), "");
        fields.check(
                password.length() >= 10 && password.getBytes(StandardCharsets.UTF_8).length <= 72,
                "password",
                "user.badPassword");
        return password;
    }

    @Override
    public String toString() {
        return "UserDraft[" + username + "]";
    }
}
