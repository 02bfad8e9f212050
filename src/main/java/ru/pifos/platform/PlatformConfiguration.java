package ru.pifos.platform;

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
}
