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
 * Limits guesses in a quarter of an hour: five for a name, known or not, and fifty from an address. A try is counted before it is judged, so that
 * tries made at once cannot pass the limit.
 */
@Component
class Throttle {
    private static final int PER_NAME = 5;
    private static final int PER_ADDRESS = 50;
    private static final String OVER = "sign_in_try.since < now() - interval '15 minutes'";

    private final JdbcClient jdbc;

    Throttle(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Bean
    RecurringTask<Void> forgetTriesTask() {
        return Tasks.recurring("forget-sign-in-tries", Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) ->
                        jdbc.sql("delete from sign_in_try where " + OVER).update());
    }

    /** An address that is shut out uses up nobody's name. */
    boolean admits(String name, String address) {
        return count(address) <= PER_ADDRESS && count(key(name)) <= PER_NAME;
    }

    /** For a user who is signed in. The count outlives the refusal of a wrong guess. */
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public boolean admits(String name) {
        return count(key(name)) <= PER_NAME;
    }

    void forgive(String name, String address) {
        forgive(name);
        jdbc.sql("update sign_in_try set tries = tries - 1 where key = ?")
                .param(address)
                .update();
    }

    void forgive(String name) {
        jdbc.sql("delete from sign_in_try where key = ?").param(key(name)).update();
    }

    private int count(String key) {
        return jdbc.sql("""
                insert into sign_in_try (key) values (?) on conflict (key) do update
                set tries = case when %1$s then 1 else sign_in_try.tries + 1 end, since = case when %1$s then now() else sign_in_try.since end
                returning tries""".formatted(OVER)).param(key).query(Integer.class).single();
    }

    /** Only a scrap of its hash, since a name is often a password typed into the wrong box. */
    private static String key(String name) {
        return Hashes.of(name.toUpperCase(Locale.ROOT)).substring(0, 8);
    }
}
