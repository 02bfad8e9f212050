package ru.pifos.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Sets a new database up in one transaction, and keeps the demo out of a real one and real work out of the demo. */
@Component
class Installation implements SmartInitializingSingleton {

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Settings settings;
    private final ObjectProvider<FirstStart> firstStarts;
    private final ObjectProvider<StartupNotice> notices;

    Installation(
            JdbcClient jdbc,
            TransactionTemplate transaction,
            Settings settings,
            ObjectProvider<FirstStart> firstStarts,
            ObjectProvider<StartupNotice> notices) {
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.settings = settings;
        this.firstStarts = firstStarts;
        this.notices = notices;
    }

    @Override
    public void afterSingletonsInstantiated() {
        boolean demo = isDemo().orElseGet(() -> {
            install();
            return isDemo().orElseThrow();
        });
        if (demo != settings.demo()) {
            throw new CannotStart(
                    demo
                            ? "This database holds the demo company, and real data never goes into it."
                            : "This database holds real data, and the demo never goes into it.",
                    "Point PIFOS_DATA_DIR or SPRING_DATASOURCE_URL at another database.");
        }
    }

    private Optional<Boolean> isDemo() {
        return jdbc.sql("select demo from installation")
                .query((row, number) -> row.getBoolean(1))
                .optional();
    }

    /** Of two nodes that start together, one does. */
    private void install() {
        List<String> lines = new ArrayList<>();
        transaction.executeWithoutResult(status -> {
            int inserted = jdbc.sql("insert into installation (demo) values (?) on conflict do nothing")
                    .param(settings.demo())
                    .update();
            if (inserted == 1) {
                firstStarts.orderedStream().forEach(step -> lines.addAll(step.prepare()));
            }
        });
        // Printed at once: if the port turns out to be taken, there is no second chance to see the first password.
        print(lines);
    }

    @EventListener
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void announce(ApplicationReadyEvent ready) {
        Environment environment = ready.getApplicationContext().getEnvironment();
        if (!environment.containsProperty("local.server.port")) {
            return;
        }
        String address = environment.getProperty("server.address", "");
        String host = address.contains(":") ? "[" + address + "]" : address;
        List<String> lines = new ArrayList<>();
        lines.add("Pifos is ready at http://" + host + ":" + environment.getProperty("local.server.port"));
        notices.orderedStream().forEach(notice -> lines.addAll(notice.lines()));
        print(lines);
    }

    /** To the console rather than the log, so that a password never reaches a log collector's files by our hand. */
    private static void print(List<String> lines) {
        if (!lines.isEmpty()) {
            System.out.println(lines.stream().collect(Collectors.joining("\n  ", "\n  ", "\n")));
        }
    }
}
