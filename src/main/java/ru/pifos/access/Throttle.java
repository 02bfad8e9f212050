package ru.pifos.access;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Duration;
import java.util.Locale;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Hashes;

/**
 * Limits guesses in a quarter of an hour: five for a name from one {@link Place}, whether the name is known or not, and fifty from that place in
 * all. Guesses spread over many places have a joint limit, which one place cannot reach, and which spares the places where the user has signed in
 * before. A try is counted before it is judged, so that tries made at once cannot pass a limit.
 */
@Component
class Throttle {
    private static final int PER_NAME = 5;
    private static final int PER_PLACE = 50;
    private static final int PASSWORDS_FROM_STRANGE_PLACES = 100;
    /** A code is far easier to guess than a password. The limit is still above what one place can spend in two of its own quarters. */
    private static final int CODES_FROM_STRANGE_PLACES = 15;

    private static final String OVER = "sign_in_try.since < now() - interval '15 minutes'";

    private final JdbcClient jdbc;

    Throttle(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Bean
    RecurringTask<Void> forgetTriesTask() {
        return Tasks.recurring("forget-sign-in-tries", Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) -> {
                    jdbc.sql("delete from sign_in_try where " + OVER).update();
                    jdbc.sql("delete from sign_in_place where at < now() - interval '90 days'")
                            .update();
                });
    }

    /** A place that is shut out uses up nothing of the joint limit. */
    boolean admitsPassword(String name, Place place) {
        return count(place.name()) <= PER_PLACE
                && count(key(name, "at " + place.name())) <= PER_NAME
                && (isFamiliar(name, place) || count(key(name, "passwords")) <= PASSWORDS_FROM_STRANGE_PLACES);
    }

    /** For one who has given the right password. */
    boolean admitsCode(String name, Place place) {
        return isFamiliar(name, place) || count(key(name, "codes")) <= CODES_FROM_STRANGE_PLACES;
    }

    /** For a user who is signed in. The count outlives the refusal of a wrong guess. */
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public boolean admits(String name) {
        return count(key(name, "signed in")) <= PER_NAME;
    }

    /** A sign-in gives nothing back to those who guess from elsewhere. */
    void signedIn(String name, Place place) {
        jdbc.sql("delete from sign_in_try where key = ?")
                .param(key(name, "at " + place.name()))
                .update();
        jdbc.sql("update sign_in_try set tries = tries - 1 where key = ?")
                .param(place.name())
                .update();
        jdbc.sql(
                        "insert into sign_in_place (username, place) values (?, ?) on conflict (username, place) do update set at = now()")
                .params(name, place.name())
                .update();
    }

    /** Guesses at an earlier password or code say nothing of the new one. */
    void forgive(String name) {
        jdbc.sql("delete from sign_in_try where starts_with(key, ?)")
                .param(key(name, ""))
                .update();
    }

    private boolean isFamiliar(String name, Place place) {
        return jdbc.sql("select exists (select from sign_in_place where username = ? and place = ?)")
                .params(name, place.name())
                .query(Boolean.class)
                .single();
    }

    private int count(String key) {
        return jdbc.sql("""
                insert into sign_in_try (key) values (?) on conflict (key) do update
                set tries = case when %1$s then 1 else sign_in_try.tries + 1 end, since = case when %1$s then now() else sign_in_try.since end
                returning tries""".formatted(OVER)).param(key).query(Integer.class).single();
    }

    /** Only a scrap of the name's hash, since a name is often a password typed into the wrong box. */
    private static String key(String name, String counted) {
        return Hashes.of(name.toUpperCase(Locale.ROOT)).substring(0, 8) + " " + counted;
    }
}
