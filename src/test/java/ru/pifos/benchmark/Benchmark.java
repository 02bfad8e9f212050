package ru.pifos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import bare.BareApplication;
import ch.qos.logback.classic.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.util.FileSystemUtils;
import ru.pifos.PifosApplication;
import ru.pifos.support.Node;
import ru.pifos.support.WebSession;

/**
 * Builds a large company and a small one, and measures each piece of work beside its baseline. Options: {@code --scale} divides the
 * holders, {@code --days} is the history's length, and {@code --only} names parts to run on the databases that an earlier run left in
 * {@code --folder}.
 */
public final class Benchmark {

    /** A day's time is the median of so many. */
    private static final int DAYS_TIMED = 15;

    private static final int DAYS_TO_WARM_UP = 25;
    private static final int STARTS = 5;

    private final Company large;
    private final Company small;
    private final Figures figures;

    private Benchmark(Company large, Company small, Figures figures) {
        this.large = large;
        this.small = small;
        this.figures = figures;
    }

    private interface Part {
        void run() throws Exception;
    }

    public static void main(String[] arguments) throws Exception {
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
        DefaultApplicationArguments given = new DefaultApplicationArguments(arguments);
        BinaryOperator<String> option = (name, usual) ->
                given.containsOption(name) ? given.getOptionValues(name).get(0) : usual;
        Path folder = Path.of(option.apply("folder", "target/benchmark"));
        if (!given.containsOption("only")) {
            for (String kept : List.of("large", "small", "figures.tsv")) {
                FileSystemUtils.deleteRecursively(folder.resolve(kept));
            }
        }
        Size size =
                Size.large(Integer.parseInt(option.apply("scale", "1")), Integer.parseInt(option.apply("days", "750")));
        Figures figures = new Figures(Files.createDirectories(folder).resolve("figures.tsv"));
        try (Company large = new Company(size, folder);
                Company small = new Company(size.tenth(), folder)) {
            Map<String, Part> parts = new Benchmark(large, small, figures).parts();
            for (String name :
                    option.apply("only", String.join("+", parts.keySet())).split("\\+")) {
                long start = System.nanoTime();
                Objects.requireNonNull(parts.get(name), () -> "There is no part " + name + ", only " + parts.keySet())
                        .run();
                System.out.println("== " + name + " took " + (System.nanoTime() - start) / 1_000_000_000 + " s");
            }
        }
        Files.writeString(folder.resolve("figures.md"), new Report(figures).table());
        System.out.print(new Report(figures).table());
    }

    private Map<String, Part> parts() {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("register", () -> both().forEach(company -> new BulkWork(company, figures).openingRegister()));
        parts.put("rush", () -> both().forEach(company -> new BulkWork(company, figures).rush()));

        parts.put("history", this::history);
        parts.put("days", this::days);
        parts.put("holders", () -> {
            new PastDates(small, figures).holders();
            new PastDates(large, figures).holders();
        });
        parts.put("balances", new PastDates(large, figures)::balances);
        parts.put("pages", () -> PageLoad.inTurns(both(), figures));
        parts.put("funds", new AllFunds(large, figures)::run);
        parts.put("start", this::start);
        parts.put("closed-fund", new BulkWork(large, figures)::closedFund);
        parts.put("distribution", new BulkWork(large, figures)::distribution);
        parts.put("partial", new BulkWork(large, figures)::partialRedemption);
        return parts;
    }

    private List<Company> both() {
        return List.of(small, large);
    }

    private void history() {
        int days = large.size.days() - DAYS_TO_WARM_UP - DAYS_TIMED;
        sideBySide(
                company -> Desk.ofMain(company).workThrough(days),
                company -> new Neighbours(company).workThrough(days));
        sideBySide(company -> new Neighbours(company).copy());
    }

    /** The last days, and days 3 to 17 of a new fund with the same positions. All four take turns, so that they meet the same machine. */
    private void days() {
        Map<String, Desk> desks = new LinkedHashMap<>();
        for (Company company : both()) {
            desks.put(company.figure("day last"), Desk.ofMain(company));
            desks.put(
                    company.figure("day 10"),
                    new Desk(
                            company,
                            "young-" + Desk.ofMain(company).approvedDays(),
                            small.size.accounts(),
                            company.size.positions()));
        }
        sideBySide(company -> {
            Desk young = desks.get(company.figure("day 10"));
            young.open();
            young.workThrough(2);
            Desk.ofMain(company).workThrough(Desk.ofMain(company).approvedDays() + DAYS_TO_WARM_UP);
            company.rest();
        });
        Map<String, List<Long>> times = new TreeMap<>();
        for (int i = 0; i < DAYS_TIMED; i++) {
            desks.forEach((name, desk) ->
                    times.computeIfAbsent(name, key -> new ArrayList<>()).add(desk.ordinaryDay()));
        }
        times.forEach((name, each) -> figures.put(name, Figures.percentile(each, 50)));
        desks.values().forEach(Desk::checkAllMatched);
    }

    private void start() {
        Map<String, List<Long>> times = new TreeMap<>();
        BiConsumer<String, Long> note = (name, millis) ->
                times.computeIfAbsent(name, key -> new ArrayList<>()).add(millis);
        for (int i = 0; i < STARTS; i++) {
            try (Node bare = large.node("start-bare", BareApplication.class)) {
                note.accept("start bare", Figures.millis(() -> startToSignIn(bare)));
            }
            try (Node node = large.node("start", PifosApplication.class)) {
                note.accept("start whole", Figures.millis(() -> {
                    note.accept("start", Figures.millis(() -> startToSignIn(node)));
                    await().atMost(Duration.ofMinutes(1))
                            .until(() -> new WebSession(node.url())
                                            .get("/actuator/health/readiness")
                                            .statusCode()
                                    == 200);
                }));
            }
        }
        times.forEach((name, each) -> figures.put(large.figure(name), Figures.percentile(each, 50)));
    }

    private static void startToSignIn(Node node) {
        assertThat(new WebSession(node.start().url()).get("/login").statusCode())
                .isEqualTo(200);
    }

    /** For work that is not measured. */
    @SafeVarargs
    private void sideBySide(Consumer<Company>... jobs) {
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (Consumer<Company> job : jobs) {
            both().forEach(company -> running.add(
                    CompletableFuture.runAsync(() -> job.accept(company), task -> new Thread(task).start())));
        }
        running.forEach(CompletableFuture::join);
    }
}
