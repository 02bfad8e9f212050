package ru.pifos.administration;

import java.util.List;
import ru.pifos.platform.Fields;

/** What an administrator admits after a restore: users by name, and tokens by number. The rest goes on waiting. */
public record Admission(List<String> users, List<Long> tokens) {

    public static Admission read(Fields fields) {
        Admission read = new Admission(
                fields.members("users").stream().map(fields::text).distinct().toList(),
                fields.members("tokens").stream()
                        .map(member -> fields.positive(member, 0).longValue())
                        .distinct()
                        .toList());
        fields.check(!read.users.isEmpty() || !read.tokens.isEmpty(), "users", "restored.nothingChosen");
        return read;
    }
}
