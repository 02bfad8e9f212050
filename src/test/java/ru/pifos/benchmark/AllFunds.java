package ru.pifos.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One ordinary day of every fund, four at a time, while the cores and the database's lock waits are watched. */
record AllFunds(Company company, Figures figures) {

    private static final int AT_ONCE = 4;

    /** A wait for a row or a table that another transaction holds. */
    private static final String WAITING =
            "select left(query, 40) from pg_stat_activity where wait_event_type = 'Lock' and wait_event <> 'extend'";

    void run() throws IOException, InterruptedException, ExecutionException {
        List<Desk> desks = Stream.concat(Stream.of(Desk.ofMain(company)), new Neighbours(company).all().stream())
                .toList();
        List<Callable<Void>> days = new ArrayList<>();
        for (Desk desk : desks) {
            Desk.Files files = desk.files(Desk.APPLICATIONS, Desk.TRADES);
            days.add(() -> {
                desk.load(files);
                desk.close(files.day());
                return null;
            });
        }
        company.rest();
        ExecutorService staff = Executors.newFixedThreadPool(AT_ONCE);
        long[] before = ticks();
        long start = System.nanoTime();
        List<Future<Void>> running = days.stream().map(staff::submit).toList();
        staff.shutdown();
        long looks = 0;
        long waits = 0;
        long taxWaits = 0;
        for (; !staff.awaitTermination(20, TimeUnit.MILLISECONDS); looks++) {
            Set<String> waiting = company.jdbc.sql(WAITING).query(String.class).set();
            waits += Long.signum(waiting.size());
            taxWaits += !waiting.isEmpty() && waiting.stream().allMatch(statement -> statement.contains("taxpayer"))
                    ? 1
                    : 0;
            waiting.forEach(statement -> System.out.println("waits for a lock: " + statement));
        }
        for (Future<Void> day : running) {
            day.get();
        }
        figures.put(company.figure("all funds"), (System.nanoTime() - start) / 1_000_000);
        long[] after = ticks();
        if (after[0] > before[0]) {
            figures.put(company.figure("all funds busy"), 100 - 100 * (after[1] - before[1]) / (after[0] - before[0]));
        }
        figures.put(company.figure("all funds looks"), looks);
        figures.put(company.figure("all funds waits"), waits);
        figures.put(company.figure("all funds tax waits"), taxWaits);
        desks.forEach(Desk::checkAllMatched);
    }

    /** All the cores' time so far, and the part of it that they were idle. Only Linux tells. */
    private static long[] ticks() throws IOException {
        Path stat = Path.of("/proc/stat");
        long[] all = Files.exists(stat)
                ? Stream.of(Files.readAllLines(stat).get(0).split(" +"))
                        .skip(1)
                        .limit(8)
                        .mapToLong(Long::parseLong)
                        .toArray()
                : new long[8];
        return new long[] {LongStream.of(all).sum(), all[3] + all[4]};
    }
}
