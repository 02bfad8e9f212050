package ru.pifos.demo;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoMarket;
import ru.pifos.demo.domain.DemoPeriod;
import ru.pifos.platform.Settings;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;

/**
 * Builds the demo while Pifos already serves. Each part is one transaction: a fund appears whole, and the next start builds whatever a stop
 * has left out.
 */
@Component
@ConditionalOnDemo
public class DemoLoading {
    private static final Logger LOG = LoggerFactory.getLogger(DemoLoading.class);

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final ProductionCalendar calendar;
    private final Settings settings;
    private final Clock clock;
    private final DemoStaff staff;
    private final DemoCompany company;
    private final DemoEnding ending;
    private final DemoProgress progress;
    private final ExecutorService lanes = Executors.newFixedThreadPool(2);
    private volatile CompletableFuture<Void> built = new CompletableFuture<>();

    DemoLoading(
            JdbcClient jdbc,
            TransactionTemplate transaction,
            ProductionCalendar calendar,
            Settings settings,
            Clock clock,
            DemoStaff staff,
            DemoCompany company,
            DemoEnding ending,
            DemoProgress progress) {
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.calendar = calendar;
        this.settings = settings;
        this.clock = clock;
        this.staff = staff;
        this.company = company;
        this.ending = ending;
        this.progress = progress;
    }

    /** Waits for all of it, and throws what stopped it. */
    public void await() {
        built.join();
    }

    @EventListener
    void start(ApplicationReadyEvent ready) {
        if (ready.getApplicationContext().getEnvironment().containsProperty("local.server.port")) {
            built = CompletableFuture.runAsync(this::build, lanes).whenComplete((done, failure) -> {
                progress.ended(failure == null ? DemoProgress.State.DONE : DemoProgress.State.FAILED);
                if (failure != null && !lanes.isShutdown()) {
                    LOG.error("The demo is not complete. The next start goes on from here", failure);
                }
                lanes.shutdown();
            });
        }
    }

    @EventListener(ContextClosedEvent.class)
    void stop() throws InterruptedException {
        lanes.shutdownNow();
        lanes.awaitTermination(30, TimeUnit.SECONDS);
    }

    private void build() {
        DemoPeriod period = period();
        DemoMarket market = new DemoMarket(period);
        once("market", () -> company.addMarket(market, period));
        Consumer<DemoFund> add = fund -> {
            once(fund.code(), () -> company.add(fund, market, period));
            progress.reached(fund, 100);
        };
        // Two funds that pay the same person take turns. Those that have only a nominee run beside them.
        CompletableFuture<Void> listed = CompletableFuture.runAsync(
                () -> DemoFund.ALL.stream().filter(DemoFund::isListed).forEach(add), lanes);
        DemoFund.ALL.stream().filter(DemoFund::isClosed).forEach(add);
        DemoFund.ALL.stream()
                .filter(fund -> !fund.isClosed() && !fund.isListed())
                .forEach(add);
        once("demo-ending", () -> ending.run(period));
        once("demo-new", () -> company.addForming(period));
        listed.join();
        once("bank-details", () -> staff.load(ImportKind.PARTIES, null, Cast.newAccount()));
    }

    /** The first start fixes it. Deadlines reach into the next year, so the calendar must. */
    private DemoPeriod period() {
        jdbc.sql("update installation set demo_today = ?, demo_days = ? where demo_today is null")
                .params(LocalDate.now(clock), settings.demoDays())
                .update();
        Map.Entry<LocalDate, Integer> fixed = jdbc.sql("select demo_today, demo_days from installation")
                .query((row, number) -> Map.entry(Sql.date(row, "demo_today"), row.getInt("demo_days")))
                .single();
        once(
                "calendar",
                () -> IntStream.rangeClosed(
                                Collections.max(calendar.days().knownYears()) + 1,
                                fixed.getKey().getYear() + 1)
                        .forEach(year -> staff.load(ImportKind.CALENDAR, null, DemoPeriod.calendarOf(year))));
        return DemoPeriod.through(fixed.getKey(), fixed.getValue(), calendar.days());
    }

    private void once(String part, Runnable work) {
        transaction.executeWithoutResult(status -> {
            if (jdbc.sql("insert into demo_part values (?) on conflict do nothing")
                            .param(part)
                            .update()
                    == 1) {
                work.run();
                LOG.info("The demo has its part {}", part);
            }
        });
    }
}
