package ru.pifos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.register.Owners;
import ru.pifos.support.Programs;

/** What the books held on a day in the middle of their history. */
record PastDates(Company company, Figures figures) {

    private static final int TRIES = 3;

    private LocalDate day() {
        return WorkingDays.shipped().plus(Company.OPENING, company.size.days() / 2);
    }

    /** The baseline is {@code COPY} of the same list from the same tables. */
    void holders() throws IOException, InterruptedException {
        String address = "/funds/main/reports/holders?format=csv&to=" + day();
        String query = ("select a.number, p.code, p.name, p.inn, a.kind, a.units from (" + Owners.HELD
                        + ") a join party p on p.id = a.party_id order by a.number")
                .replace(":fund", "" + Desk.ofMain(company).id())
                .replace(":day", "'" + day() + "'");
        List<Long> own = new ArrayList<>();
        List<Long> bare = new ArrayList<>();
        AtomicLong rows = new AtomicLong();
        for (int i = 0; i < TRIES; i++) {
            bare.add(Figures.millis(() -> rows.set(copy(query))));
            own.add(Figures.millis(() -> download(address, OutputStream.nullOutputStream())));
        }
        figures.put(company.figure("holders"), Figures.percentile(own, 50));
        figures.put(company.figure("holders baseline"), Figures.percentile(bare, 50));
        // The download stalls while it is not read, and the heap is measured then.
        long idle = liveHeap();
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(open(address), StandardCharsets.UTF_8))) {
            long read = lines.lines()
                    .limit(rows.get() / 5)
                    .filter(line -> line.startsWith("A"))
                    .count();
            figures.put(company.figure("holders heap"), Math.max(0, liveHeap() - idle) >> 10);
            assertThat(read + lines.lines().filter(line -> line.startsWith("A")).count())
                    .isEqualTo(rows.get());
        }
    }

    /** Each account's total must be the same in all three. A program that is not on PATH is left out. */
    void balances() throws IOException {
        Path journal = company.folder.resolve("main.journal");
        try (OutputStream out = Files.newOutputStream(journal)) {
            download("/funds/main/reports/ledger?format=journal&from=" + Company.OPENING, out);
        }
        Map<String, BigDecimal> own = new TreeMap<>();
        List<Long> times = new ArrayList<>();
        for (int i = 0; i < TRIES; i++) {
            own.clear();
            times.add(Figures.millis(() -> company.operator()
                    .items("/funds/main/trial-balance?date=" + day())
                    .forEach(line -> own.merge(
                            line.get("account")
                                    .asString()
                                    .toLowerCase(Locale.ROOT)
                                    .replace('_', '-'),
                            new BigDecimal(line.get("debit").asString())
                                    .subtract(new BigDecimal(line.get("credit").asString())),
                            BigDecimal::add))));
        }
        own.values().removeIf(amount -> amount.signum() == 0);
        figures.put(company.figure("balances"), Figures.percentile(times, 50));
        for (String program : List.of("hledger", "ledger")) {
            if (Programs.onPath(program).isPresent()) {
                StringBuilder printed = new StringBuilder();
                figures.put(
                        company.figure("balances " + program),
                        Figures.millis(() -> printed.append(Programs.run(
                                0,
                                company.folder,
                                Map.of(),
                                program,
                                "-f",
                                journal.toString(),
                                "balance",
                                "--flat",
                                "--no-total",
                                "--end",
                                day().plusDays(1).toString()))));
                assertThat(totals(printed.toString())).as(program).isEqualTo(own);
            }
        }
    }

    private static Map<String, BigDecimal> totals(String printed) {
        Map<String, BigDecimal> totals = new TreeMap<>();
        Pattern.compile("(-?[\\d.]+) RUB +[a-z-]+:([a-z-]+)")
                .matcher(printed)
                .results()
                .forEach(line -> totals.merge(line.group(2), new BigDecimal(line.group(1)), BigDecimal::add));
        totals.values().removeIf(amount -> amount.signum() == 0);
        return totals;
    }

    private long copy(String query) {
        try (Connection connection = company.pool.getConnection()) {
            return connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("copy (" + query + ") to stdout csv", OutputStream.nullOutputStream());
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private void download(String address, OutputStream out) {
        try (InputStream in = open(address)) {
            in.transferTo(out);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private InputStream open(String address) throws IOException, InterruptedException {
        HttpResponse<InputStream> reply = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(company.node.url() + "/api/v1" + address))
                                .header(
                                        "Authorization",
                                        "Bearer " + company.operator().token())
                                .build(),
                        HttpResponse.BodyHandlers.ofInputStream());
        assertThat(reply.statusCode()).as(address).isEqualTo(200);
        return reply.body();
    }

    /** In bytes, after a full collection. */
    private long liveHeap() {
        String histogram = Programs.run(
                        0,
                        company.folder,
                        Map.of(),
                        Programs.ofJdk("jcmd"),
                        "" + company.node.pid(),
                        "GC.class_histogram")
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }
}
