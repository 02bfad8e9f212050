package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import ru.pifos.PifosApplication;
import ru.pifos.platform.OutOfMemory;
import ru.pifos.support.Node;
import ru.pifos.support.WebSession;

/** Wherever memory runs out, the process exits, and starts again on its folder. */
class OutOfMemoryRun {

    @ParameterizedTest
    @ValueSource(strings = {"request", "job", "thread"})
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void theProcessExits(String where) throws IOException {
        try (Site site = new Site(0)) {
            Node node = site.first.running(Leaking.class, Node.QUICK).start();

            CompletableFuture.runAsync(() -> new WebSession(node.url()).get("/api/v1/public/leak/" + where));

            await().atMost(Duration.ofMinutes(3)).until(() -> !node.isAlive());
            assertThat(node.log()).contains("has run out of memory");
            node.running(PifosApplication.class, Node.QUICK).start();
            assertThat(new WebSession(node.url())
                            .get("/actuator/health/readiness")
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    /** Pifos with a route that fills the heap, or has a job or a thread do so. */
    public static final class Leaking {
        private static final List<long[]> KEPT = new ArrayList<>();
        private static volatile boolean jobLeaks;

        public static void main(String[] arguments) {
            OutOfMemory.watchThreads();
            ApplicationContextInitializer<GenericApplicationContext> leaks = context -> {
                context.registerBean("leakingRoute", RouterFunction.class, Leaking::route);
                context.registerBean("leakingJob", Task.class, Leaking::job);
            };
            new SpringApplicationBuilder(PifosApplication.class)
                    .initializers(leaks)
                    .run(arguments);
        }

        private static RouterFunction<ServerResponse> route() {
            return RouterFunctions.route()
                    .GET("/api/v1/public/leak/{where}", request -> {
                        switch (request.pathVariable("where")) {
                            case "job" -> jobLeaks = true;
                            case "thread" -> new Thread(Leaking::fill).start();
                            default -> fill();
                        }
                        return ServerResponse.ok().build();
                    })
                    .build();
        }

        private static Task<Void> job() {
            return Tasks.recurring("leak", Schedules.fixedDelay(Duration.ofSeconds(1)))
                    .execute((task, context) -> {
                        if (jobLeaks) {
                            fill();
                        }
                    });
        }

        private static void fill() {
            while (true) {
                KEPT.add(new long[1 << 20]);
            }
        }
    }
}
