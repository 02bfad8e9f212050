package ru.pifos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ru.pifos.support.WebSession;

/** Twenty signed-in users, each of whom opens a page about once a second. */
final class PageLoad {

    static final List<String> KINDS = List.of("today", "search", "holder", "lists", "check");

    /** Pages that do more than their usual form. One user opens them. */
    static final List<String> RARE = List.of("Today with every fund", "Search inside a name");

    private static final int USERS = 20;
    private static final int ROUNDS = 10;
    private static final Duration TURN = Duration.ofSeconds(5);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
    private static final int PAGES_ALONE = 50;
    private static final int RARE_PAGES = 100;
    private static final String PASSWORD = "benchmark-password";
    private static final String MAIN = "/funds/main";

    /** The lists that grow with the holders or the days, with the rows from which a later page is chosen. */
    private static final Map<String, String> PAGED = Map.of(
            "/parties?parties",
            "party",
            MAIN + "/register?holders",
            "unit_account where fund_id = :fund",
            MAIN + "/register/entries?entries",
            "register_entry where fund_id = :fund",
            MAIN + "/applications?applications",
            "application where fund_id = :fund",
            MAIN + "/receipts?receipts",
            "receipt where fund_id = :fund",
            MAIN + "/bank?bank",
            "bank_line where fund_id = :fund",
            MAIN + "/payments?payments",
            "payment where fund_id = :fund",
            MAIN + "/trades?trades",
            "trade where fund_id = :fund",
            MAIN + "/ledger?postings",
            "ledger_leg where posting_id in (select id from ledger_posting where fund_id = :fund)",
            "/audit?audit",
            "audit_event");

    private static final String DEADLINES = "/deadlines?deadlines";

    private static final List<String> OTHERS = List.of(
            "/imports",
            "/instruments",
            "/unmatched",
            "/tax/" + Company.OPENING.getYear(),
            MAIN + "/deadlines",
            MAIN + "/nav",
            MAIN + "/ledger/balances",
            MAIN + "/ledger/card",
            MAIN + "/realised",
            MAIN + "/registrar-orders",
            MAIN + "/breaches");

    private final Company company;
    private final Random random = new Random(1);
    private final Map<String, List<Long>> times = new TreeMap<>();
    private final Map<String, List<Long>> cursors = new TreeMap<>();
    /** A ledger's period is by default the month to date, whose length would differ between the cases. */
    private final String month;

    private final List<WebSession> users = new ArrayList<>();

    private PageLoad(Company company) {
        this.company = company;
        this.month = "?from=" + Desk.ofMain(company).openDay().minusMonths(1);
        PAGED.forEach((list, rows) -> cursors.put(
                list,
                company.jdbc
                        .sql("select id from (select id from " + rows + ") r where id > 0 order by random() limit 200")
                        .param("fund", Desk.ofMain(company).id())
                        .query(Long.class)
                        .list()));
        cursors.put(
                DEADLINES,
                company.jdbc
                        .sql(
                                "select (4000000 - (due - date '0001-01-01'))::bigint * 100000000000 + id from deadline where met_on is not null order by random() limit 200")
                        .query(Long.class)
                        .list());
        for (int i = 0; i < USERS; i++) {
            String name = "user-" + i;
            company.admin()
                    .post(
                            "/users",
                            Map.of("username", name, "roles", List.of("OPERATOR", "CONTROLLER"), "password", PASSWORD));
            company.jdbc
                    .sql("update user_account set must_change_password = false where username = ?")
                    .param(name)
                    .update();
            users.add(new WebSession(company.node.url()));
            assertThat(users.get(i).signIn(name, PASSWORD, "")).isEqualTo("/");
        }
    }

    /** The companies take short turns at each kind of page, round after round, so that a slow minute falls on all alike. */
    static void inTurns(List<Company> companies, Figures figures) {
        List<PageLoad> loads = companies.stream().map(PageLoad::new).toList();
        companies.forEach(Company::rest);
        Runnable round = () -> Stream.concat(KINDS.stream(), Stream.of("lists"))
                .forEach(kind -> loads.forEach(load -> load.together(kind)));
        // These only warm the code, and open the connections that twenty users need.
        KINDS.forEach(kind -> inTurns(loads, ROUNDS / 2, load -> load.alone(kind)));
        inTurns(loads, RARE_PAGES / 2, PageLoad::rare);
        round.run();
        loads.forEach(load -> load.times.clear());

        for (int i = 0; i < ROUNDS; i++) {
            round.run();
        }
        loads.forEach(load -> load.report(figures, 95));
        inTurns(loads, 2 * ROUNDS, load -> load.alone("lists"));
        inTurns(loads, RARE_PAGES, PageLoad::rare);
        loads.forEach(load -> load.report(figures, 50));
    }

    private static void inTurns(List<PageLoad> loads, int turns, Consumer<PageLoad> turn) {
        for (int i = 0; i < turns; i++) {
            loads.forEach(turn);
        }
    }

    private void report(Figures figures, int percentile) {
        times.forEach((page, each) -> figures.put(company.figure(page), Figures.percentile(each, percentile)));
        times.clear();
    }

    private List<Long> timesOf(String page) {
        return times.computeIfAbsent(page, key -> new ArrayList<>());
    }

    private void alone(String kind) {
        for (int i = 0; i < PAGES_ALONE; i++) {
            String address = address(kind, random);
            timesOf("alone " + address.replaceFirst("\\?.*", "")).add(open(users.get(0), address));
        }
    }

    private void together(String kind) {
        List<CompletableFuture<List<Long>>> browsing = new ArrayList<>();
        for (WebSession user : users) {
            Random own = new Random(random.nextLong());
            browsing.add(
                    CompletableFuture.supplyAsync(() -> browse(user, kind, own), task -> new Thread(task).start()));
        }
        browsing.forEach(user -> timesOf(kind).addAll(user.join()));
    }

    private void rare() {
        timesOf(RARE.get(0)).add(open(users.get(0), "/?funds=all"));
        String piece = Holders.surname(random.nextInt(company.size.accounts())).substring(2);
        timesOf(RARE.get(1)).add(open(users.get(0), "/search?q=" + URLEncoder.encode(piece, StandardCharsets.UTF_8)));
    }

    private List<Long> browse(WebSession user, String kind, Random own) {
        List<Long> waited = new ArrayList<>();
        long end = System.nanoTime() + TURN.toNanos();
        while (true) {
            long pause = own.nextLong(LONGEST_PAUSE.toNanos());
            if (System.nanoTime() + pause > end) {
                return waited;
            }
            LockSupport.parkNanos(pause);
            waited.add(open(user, address(kind, own)));
        }
    }

    private static long open(WebSession user, String address) {
        return Figures.millis(
                () -> assertThat(user.send("GET", address, WebSession.FORM, "").statusCode())
                        .as(address)
                        .isEqualTo(200));
    }

    private String address(String kind, Random random) {
        int holder = random.nextInt(company.size.accounts());
        return switch (kind) {
            case "today" -> "/";
            case "search" ->
                "/search?q="
                        + URLEncoder.encode(
                                any(
                                        List.of(
                                                Holders.surname(holder),
                                                Holders.name(holder),
                                                Holders.inn(holder),
                                                Holders.account(holder)),
                                        random),
                                StandardCharsets.UTF_8);
            case "holder" -> "/parties/" + any(cursors.get("/parties?parties"), random);
            case "check" ->
                MAIN + "/what-if?side=BUY&quantity=1000&amount=100000&account=" + Company.BROKER + "&instrument=S"
                        + random.nextInt(company.size.positions());
            default -> {
                String list = any(
                        Stream.concat(cursors.keySet().stream(), OTHERS.stream())
                                .toList(),
                        random);
                yield !cursors.containsKey(list)
                        ? list + (list.contains("/ledger/") ? month : "")
                        : list + ".after=" + (random.nextBoolean() ? "" : any(cursors.get(list), random));
            }
        };
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
