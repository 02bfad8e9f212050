package ru.pifos.reminders;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.access.Users;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Hashes;
import ru.pifos.common.Refusal;
import ru.pifos.common.Secrets;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

/** How each user hears of deadlines outside Pifos. A calendar's address is a secret of which only the hash is kept. */
@Service
@Transactional
public class Subscriptions {

    public static final String FEED = "/api/v1/public/deadlines/";

    private final JdbcClient jdbc;
    private final Users users;
    private final Audit audit;

    Subscriptions(JdbcClient jdbc, Users users, Audit audit) {
        this.jdbc = jdbc;
        this.users = users;
        this.audit = audit;
    }

    public record Subscription(
            String username, boolean hasFeed, @Nullable String email, String language) {

        public Locale locale() {
            return Locale.forLanguageTag(language);
        }
    }

    /** With no address, no mail is sent. */
    public record Mail(@Nullable String email) {

        public static Mail read(Fields fields) {
            String email = fields.optionalText("email");
            fields.check(
                    email == null || email.matches("[\\w.+-]+@[\\w-]+(\\.[\\w-]+)*"), "email", "reminder.badAddress");
            return new Mail(email);
        }
    }

    @PreAuthorize(Permit.READER)
    public Subscription mine() {
        String name = Actor.current().username();
        return where("username = ?", name).stream().findFirst().orElse(new Subscription(name, false, null, "ru"));
    }

    /** Mail is written in the language of this request. */
    @PreAuthorize(Permit.READER)
    public Subscription set(Mail mail) {
        return set(
                "email",
                mail.email(),
                new Changes().of("email", mine().email(), mail.email()).text());
    }

    /** Returns the address of a new feed, under the server's own. Any earlier one stops. */
    @PreAuthorize(Permit.READER)
    public String newFeed() {
        String secret = Secrets.generate(32);
        set("feed_hash", Hashes.of(secret), Text.of("reminder.feedMade"));
        return FEED + secret + ".ics";
    }

    @PreAuthorize(Permit.READER)
    public Subscription stopFeed() {
        return set("feed_hash", null, Text.of("reminder.feedStopped"));
    }

    /** Does work for whoever a feed belongs to, with the rights that they have now. */
    public <T> T forFeed(String secret, Function<Locale, T> work) {
        return where("feed_hash = ?", Hashes.of(secret)).stream()
                .findFirst()
                .flatMap(found -> reader(found).map(actor -> actor.perform(() -> work.apply(found.locale()))))
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    List<Subscription> byMail() {
        return where("email is not null order by username");
    }

    Optional<Actor> reader(Subscription subscription) {
        return users.actor(subscription.username()).filter(Actor::isReader);
    }

    private Subscription set(String column, @Nullable String value, Text what) {
        String name = Actor.current().username();
        jdbc.sql(
                        "insert into deadline_subscription (username, language, %s) values (?, ?, ?) on conflict (username) do update set language = excluded.language, %1$s = excluded.%1$s"
                                .formatted(column))
                .param(name)
                .param(LocaleContextHolder.getLocale().getLanguage().equals("en") ? "en" : "ru")
                .param(value)
                .update();
        audit.record(Action.FEED_CHANGED, null, name, what);
        return mine();
    }

    private List<Subscription> where(String condition, Object... parameters) {
        return jdbc.sql("select *, feed_hash is not null as has_feed from deadline_subscription where " + condition)
                .params(parameters)
                .query(Records.of(Subscription.class))
                .list();
    }
}
