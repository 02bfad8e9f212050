package ru.pifos.access;

import java.util.List;
import java.util.Set;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import ru.pifos.common.Hashes;
import ru.pifos.common.Secrets;
import ru.pifos.platform.FirstStart;
import ru.pifos.platform.Settings;

/** A new database's first user. Its password is generated and printed once; there is no default. */
@Component
@Order(0)
class FirstAdministrator implements FirstStart {

    private static final String NAME = "admin";

    private final Users users;
    private final Tokens tokens;
    private final Settings settings;

    FirstAdministrator(Users users, Tokens tokens, Settings settings) {
        this.users = users;
        this.tokens = tokens;
        this.settings = settings;
    }

    @Override
    public List<String> prepare() {
        String password = Secrets.generate(10);
        String token = settings.adminToken();
        Actor.installing().perform(() -> {
            users.create(new UserDraft(NAME, password, Set.of(Role.ADMIN), Set.of(), List.of(), null, false));
            return token == null || token.isBlank()
                    ? NAME
                    : tokens.issue(NAME, Hashes.of(token.strip()), Tokens.Term.USUAL, false);
        });
        // The demo gives its administrator the demo's own password.
        return settings.demo()
                ? List.of()
                : List.of("First sign-in: " + NAME + " / " + password, "This password is shown only once.");
    }
}
