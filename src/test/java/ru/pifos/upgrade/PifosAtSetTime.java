package ru.pifos.upgrade;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import ru.pifos.PifosApplication;
import ru.pifos.common.Moscow;

/** Pifos with its clock set to the property {@code now}, so that a backup's tokens and deadlines are as they were when it was taken. */
public final class PifosAtSetTime {
    private PifosAtSetTime() {}

    public static void main(String[] arguments) {
        Clock system = Clock.tick(Clock.system(Moscow.ZONE), Duration.ofMillis(1));
        Clock clock =
                Clock.offset(system, Duration.between(system.instant(), Instant.parse(System.getProperty("now"))));
        ApplicationContextInitializer<GenericApplicationContext> setClock =
                context -> context.registerBean("testClock", Clock.class, () -> clock, bean -> bean.setPrimary(true));
        new SpringApplicationBuilder(PifosApplication.class)
                .initializers(setClock)
                .run(arguments);
    }
}
