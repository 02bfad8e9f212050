package ru.pifos.dashboard;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** A trigram index keeps its latest rows unsorted, and each search reads all of those. Left alone, it sorts them only once they fill 4 MB. */
@Component
class SearchIndexes {

    private final JdbcClient jdbc;

    SearchIndexes(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Bean
    RecurringTask<Void> sortSearchIndexesTask() {
        return Tasks.recurring("sort-search-indexes", Schedules.fixedDelay(Duration.ofMinutes(1)))
                .execute((instance, context) -> jdbc.sql("""
                        select gin_clean_pending_list(c.oid) from pg_class c join pg_am on pg_am.oid = c.relam
                        where amname = 'gin' and relnamespace = current_schema()::regnamespace and pg_has_role(relowner, 'usage')""").query().listOfRows());
    }
}
