package ru.pifos.platform;

import com.github.kagkarlsson.scheduler.event.AbstractSchedulerListener;
import com.github.kagkarlsson.scheduler.event.SchedulerListener;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Clock;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import ru.pifos.common.Moscow;

@Configuration(proxyBeanMethods = false)
@EnableMethodSecurity
class PlatformConfiguration {

    /** Ticks in whole microseconds, which is what PostgreSQL keeps. */
    @Bean
    Clock clock() {
        return Clock.tick(Clock.system(Moscow.ZONE), Duration.ofNanos(1000));
    }

    @Bean
    SchedulerListener exitIfJobRunsOutOfMemory() {
        return new AbstractSchedulerListener() {
            @Override
            public void onExecutionComplete(ExecutionComplete run) {
                run.getCause().ifPresent(OutOfMemory::exitOn);
            }
        };
    }

    @Bean
    MeterBinder waitingRequests(Turns turns) {
        return meters -> Gauge.builder("pifos.requests.waiting", turns::waiting).register(meters);
    }
}
