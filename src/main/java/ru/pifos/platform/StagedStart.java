package ru.pifos.platform;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.boot.config.DbSchedulerStarter;
import java.time.Duration;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.security.web.SecurityFilterChain;

/**
 * Pifos shows its sign-in page as soon as it has what that takes, and builds its other beans while the user types. Other requests, the
 * jobs and the readiness probe wait for all of them, and one that fails still stops the start.
 */
@Configuration(proxyBeanMethods = false)
class StagedStart {

    /** The first page is quicker with the cores to itself, so it is waited for this long. */
    private static final Duration FIRST_PAGE = Duration.ofSeconds(3);

    private final StartGate gate;

    StagedStart(StartGate gate) {
        this.gate = gate;
    }

    /** These find a bad setting, which must be told before Pifos says that it is ready. */
    @Bean
    static LazyInitializationExcludeFilter firstStage() {
        return (name, definition, type) -> SecurityFilterChain.class.isAssignableFrom(type)
                || (type.getPackageName().startsWith("ru.pifos")
                        && type.isAnnotationPresent(ConfigurationProperties.class));
    }

    /** Springdoc asks to be built at once, though only its own route needs that. */
    @Bean
    static BeanFactoryPostProcessor describeTheApiLater() {
        return beans -> Stream.of(beans.getBeanDefinitionNames())
                .map(beans::getBeanDefinition)
                .filter(StagedStart::isSpringdocs)
                .forEach(bean -> bean.setLazyInit(true));
    }

    private static boolean isSpringdocs(BeanDefinition bean) {
        return Stream.of(bean.getBeanClassName(), bean.getFactoryBeanName(), bean.getResourceDescription())
                .anyMatch(origin -> origin != null && origin.matches(".*org.springdoc.*"));
    }

    /** In place of the one that starts the jobs with the context. */
    @Bean
    static DbSchedulerStarter startJobsLater() {
        return () -> {};
    }

    /** It follows the announcement, and goes before whatever else waits for the start. A command has no web server, and builds only what it uses. */
    @EventListener
    @Order(0)
    void buildTheRest(ApplicationReadyEvent ready) throws InterruptedException {
        ConfigurableApplicationContext context = ready.getApplicationContext();
        if (!context.getEnvironment().containsProperty("local.server.port")) {
            return;
        }
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        try {
            gate.admitSignIn(FIRST_PAGE);
            Stream.of(beans.getBeanDefinitionNames())
                    .takeWhile(name -> context.isRunning())
                    .filter(name -> beans.getBeanDefinition(name).isSingleton())
                    .forEach(name -> gate.inTurn(() -> beans.getBean(name)));
            if (context.isRunning()) {
                beans.getBeanProvider(Scheduler.class).ifAvailable(Scheduler::start);
            }
        } finally {
            gate.open();
        }
    }
}
