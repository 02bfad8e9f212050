package ru.pifos.platform;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Each use of {@link KeptRows} adds all the stamps up, so they are folded into one that has the same sum. */
@Component
class ReferenceStamps {

    @Bean
    RecurringTask<Void> foldReferenceStampsTask(JdbcClient jdbc) {
        return Tasks.recurring("fold-reference-stamps", Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) -> jdbc.sql(
                                "with gone as (delete from reference_change returning stamp) insert into reference_change select coalesce(bit_xor(stamp), 0) from gone")
                        .update());
    }
}
