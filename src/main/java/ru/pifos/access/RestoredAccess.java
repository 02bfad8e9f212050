package ru.pifos.access;

import java.time.Clock;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.domain.ApiToken;
import ru.pifos.access.domain.ApiTokenRepository;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;

/** The users and tokens that a restore brought back. Any may have been shut out since the backup, so none works until an administrator admits it. */
@Service
@Transactional
@PreAuthorize(Permit.ADMIN)
public class RestoredAccess {

    private final UserAccountRepository accounts;
    private final ApiTokenRepository tokens;
    private final Users users;
    private final CodeSecrets secrets;
    private final Audit audit;
    private final Clock clock;

    RestoredAccess(
            UserAccountRepository accounts,
            ApiTokenRepository tokens,
            Users users,
            CodeSecrets secrets,
            Audit audit,
            Clock clock) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.users = users;
        this.secrets = secrets;
        this.audit = audit;
        this.clock = clock;
    }

    /**
     * A user who waits.
     *
     * @param losesSecondFactor whether its secret is under a key that this installation lacks, so that admitting the user turns it off
     */
    public record WaitingUser(Users.User user, boolean losesSecondFactor) {}

    public record WaitingToken(Users.User user, Tokens.Issued token) {}

    /** A disabled user, and a token that is revoked or has run out, need no review. */
    public record Waiting(List<WaitingUser> users, List<WaitingToken> tokens) {}

    /** For the transaction that loads a backup, so that no crash leaves it loaded and open. Its schema may be older than these columns. */
    public static void hold(JdbcClient jdbc) {
        for (String table : List.of("user_account", "api_token")) {
            jdbc.sql("alter table " + table + " add column if not exists awaits_review boolean not null default false")
                    .update();
            jdbc.sql("update " + table + " set awaits_review = true").update();
        }
        // An administrator's request may have been declined since the backup.
        jdbc.sql("""
                update approval set status = 'SUPERSEDED'
                where status = 'PENDING' and kind in ('USER', 'TOKEN', 'TOKEN_REVOCATION', 'SECOND_FACTOR_REMOVAL', 'ACCESS_REVIEW')""").update();
        // Nobody could tell whether a calendar's address has been replaced since, so its owner makes a new one.
        jdbc.sql("update deadline_subscription set feed_hash = null").update();
    }

    public Waiting waiting() {
        List<UserAccount> enabled = accounts.findAllByOrderByUsername().stream()
                .filter(account -> !account.isDisabled())
                .toList();
        return new Waiting(
                enabled.stream()
                        .filter(UserAccount::awaitsReview)
                        .map(account -> new WaitingUser(Users.summary(account), losesSecondFactor(account)))
                        .toList(),
                enabled.stream()
                        .flatMap(account -> tokens.findByUserIdOrderById(account.id()).stream()
                                .map(ApiToken::summary)
                                .filter(token -> token.awaitsReview() && token.isGoodAt(clock.instant()))
                                .map(token -> new WaitingToken(Users.summary(account), token)))
                        .toList());
    }

    public WaitingUser admitUser(String username) {
        UserAccount account = users.find(username);
        if (!account.awaitsReview() || account.isDisabled()) {
            throw notWaiting(account.username());
        }
        WaitingUser admitted = new WaitingUser(Users.summary(account), losesSecondFactor(account));
        account.admit();
        audit.record(Action.ACCESS_REVIEWED, null, account.username(), Text.of("restored.userAdmitted"));
        if (admitted.losesSecondFactor()) {
            account.setCodes(null, false);
            audit.record(Action.SECOND_FACTOR_REMOVED, null, account.username(), null);
        }
        return admitted;
    }

    public WaitingToken admitToken(long id) {
        Text number = Text.of("token.number", id);
        ApiToken token = tokens.findById(id)
                .filter(found ->
                        found.summary().awaitsReview() && found.summary().isGoodAt(clock.instant()))
                .orElseThrow(() -> notWaiting(number));
        UserAccount account = accounts.findById(token.userId()).orElseThrow();
        token.admit();
        audit.record(Action.ACCESS_REVIEWED, null, account.username(), number);
        return new WaitingToken(Users.summary(account), token.summary());
    }

    private boolean losesSecondFactor(UserAccount account) {
        return account.hasSecondFactor() && secrets.open(account).isEmpty();
    }

    private static Refusal notWaiting(Object what) {
        return Refusal.conflict("NOT_PENDING", Reason.of("restored.notWaiting", what));
    }
}
