package ru.pifos.access;

import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Secrets;
import ru.pifos.platform.CannotStart;

/** The {@code recover-admin} command. Whoever can run it can reach the database anyway, so it asks for nothing more. */
public final class AdminRecovery {
    private AdminRecovery() {}

    /** Makes the administrator, or opens one again with every earlier credential void. Returns the first password. */
    public static String run(DataSource database, String username) {
        if (!UserDraft.isName(username)) {
            throw new CannotStart(username + " cannot be a user's name.", "Use letters, digits and . _ @ -");
        }
        JdbcClient jdbc = JdbcClient.create(database);
        String password = Secrets.generate(10);
        new TransactionTemplate(new JdbcTransactionManager(database)).executeWithoutResult(status -> {
            String name = jdbc.sql("""
                    insert into user_account (username, password_hash, must_change_password, disabled, roles, funds, engagements) values (?, ?, true, false, '{ADMIN}', '{}', '{}')
                    on conflict (upper(username)) do update
                    set password_hash = excluded.password_hash, must_change_password = true, disabled = false, awaits_review = false, code_secret = null, second_factor = false, subject = null,
                        version = user_account.version + 1
                    where 'ADMIN' = any(user_account.roles) returning username""")
                    .params(username, Passwords.hash(password))
                    .query(String.class)
                    .optional()
                    .orElseThrow(() -> new CannotStart(
                            "The user " + username + " is not an administrator.", "Name one that is, or a new one."));
            jdbc.sql(
                            "update api_token set revoked_at = now() where revoked_at is null and user_id = (select id from user_account where username = ?)")
                    .param(name)
                    .update();
            new Sessions(jdbc).endOthers(name);
            jdbc.sql("delete from sign_in_try").update();
            Audit.recordCommand(database, Action.ADMIN_RECOVERED, name);
        });
        return password;
    }
}
