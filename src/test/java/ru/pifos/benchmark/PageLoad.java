package ru.pifos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ru.pifos.support.WebSession;

/** Twenty signed-in users, each of whom opens a page about once a second. */
final class PageLoad {

    static final List<String> KINDS = List.of("today", "search", "holder", "lists", "check");

    /** Pages that do more than their usual form. One user opens them. */
    static final List<String> RARE = List.of("Today with every fund", "Search inside a name");

    private static final int USERS = 20;
    private static final int PAGES_EACH = 18;
    private static final int RARE_PAGES = 30;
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
    private final Figures figures;
    private final Map<String, List<Long>> cursors = new TreeMap<>();
    /** A ledger's period is by default the month to date, whose length would differ between the cases. */
    private final String month;

    private final List<WebSession> users = new ArrayList<>();

    PageLoad(Company company, Figures figures) {
        this.company = company;
        this.figures = figures;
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

    /** Each kind is first opened by one user alone, until the code is warm. The last of those times are kept, by address. */
    void run() {
        Random random = new Random(1);
        for (String kind : KINDS) {
            int rounds = kind.equals("lists") ? 3 : 1;
            Map<String, List<Long>> alone = new TreeMap<>();
            for (int i = 0; i < 200 * rounds; i++) {
                String address = address(kind, random);
                alone.computeIfAbsent(
                                kind.equals("lists") ? address.replaceFirst("\\?.*", "") : kind,
                                key -> new ArrayList<>())
                        .add(open(users.get(0), address));
            }
            alone.forEach((page, times) -> figures.put(
                    company.figure("alone " + page),
                    Figures.percentile(times.subList(times.size() / 2, times.size()), 50)));
            List<Long> times = users.stream()
                    .map(user -> CompletableFuture.supplyAsync(
                            () -> browse(user, kind, PAGES_EACH * rounds), task -> new Thread(task).start()))
                    .toList()
                    .stream()
                    .flatMap(user -> user.join().stream())
                    .toList();
            figures.put(company.figure(kind), Figures.percentile(times, 95));
        }
        openRarely(RARE.get(0), () -> "/?funds=all");
        openRarely(
                RARE.get(1),
                () -> "/search?q="
                        + URLEncoder.encode(
                                Holders.surname(random.nextInt(company.size.accounts()))
                                        .substring(2),
                                StandardCharsets.UTF_8));
    }

    private void openRarely(String name, Supplier<String> address) {
        figures.put(
                company.figure(name),
                Figures.percentile(
                        Stream.generate(address)
                                .limit(RARE_PAGES)
                                .map(each -> open(users.get(0), each))
                                .toList(),
                        50));
    }

    private List<Long> browse(WebSession user, String kind, int pages) {
        Random random = new Random(users.indexOf(user));
        random.nextLong();
        List<Long> times = new ArrayList<>();
        for (int i = 0; i < pages; i++) {
            LockSupport.parkNanos(random.nextLong(2_000_000_000));
            times.add(open(user, address(kind, random)));
        }
        return times;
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
