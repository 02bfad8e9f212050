package ru.pifos.volume;

import static java.nio.charset.StandardCharsets.UTF_8;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.core.io.ClassPathResource;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.Statements;
import ru.pifos.support.TestFund;
import ru.pifos.tables.ImportKind;
import tools.jackson.databind.JsonNode;

/**
 * An open fund, one that takes its exchanges, an exchange-traded fund and a closed one, with so many rows of every kind in {@code busy-funds.txt}.
 * They work a few days, and the SQL of each step is kept.
 */
final class BusyFunds {
    private static final LocalDate FORMED = LocalDate.of(2021, 3, 1);
    private static final List<String> CURRENCIES =
            List.of("BHD", "BWP", "CLP", "COP", "GHS", "ISK", "JOD", "KES", "KWD", "MAD");

    private static final String TARGET_ASSETS =
            "    - {rule: TARGET_ASSETS, title: {ru: Акции, en: Shares}, kind: SHARE_OF_DAYS, basis: PRACTICE, percent: 80, days: 2, outOf: 3, assets: [{kinds: [SHARE]}]}\n";

    final Map<String, List<String>> steps = new LinkedHashMap<>();
    final Set<ImportKind> loaded = EnumSet.of(ImportKind.APPLICATIONS, ImportKind.BANK_STATEMENT);
    final TestFund open = new TestFund(Rulebooks.yaml("template-open"));
    final TestFund target = new TestFund(Rulebooks.yaml("template-open"));
    final TestFund closed = ClosedFunds.described(ClosedFunds.rules(ClosedFunds.RVM));
    final TestFund listed;
    private final int rows;
    private int documents;

    BusyFunds(int rows) {
        this.rows = rows;
        this.listed = new TestFund(Rulebooks.withoutFees("sber-index")
                .replace("[IMOEX]", fill("[INDEX~]", 1, ""))
                .replaceFirst("(?m)^limits:\n  rules:\n", "$0" + TARGET_ASSETS));
        load(open, "shared");
        workOpenFund();
        workListedFund();
        workClosedFund();
    }

    List<TestFund> funds() {
        return List.of(open, target, listed, closed);
    }

    /** A line of {@code busy-funds.txt}, for one row. */
    String fill(String line, int row, String today) {
        return line.replace("{personInn}", CheckDigits.completeInn("99610%02d%03d".formatted(rows, row)))
                .replace("{companyInn}", CheckDigits.completeInn("9961%02d%03d".formatted(rows, row)))
                .replace("{currency}", CURRENCIES.get(row - 1))
                .replace("{weight}", "" + 100 / rows)
                .replace(
                        "{day}",
                        LocalDate.of(2021, 4, 5)
                                .plusWeeks((row - 1) / 5)
                                .plusDays((row - 1) % 5)
                                .toString())
                .replace(
                        "{history}",
                        (row == 1 ? FORMED : FORMED.plusWeeks(row - 1).plusDays(2)).toString())
                .replace("{laterDay}", LocalDate.of(2021, 7, 1).plusWeeks(row).toString())
                .replace("{month}", LocalDate.of(2021, 4, 1).minusMonths(row).toString())
                .replace("{settlement}", TestFund.SETTLEMENT)
                .replace("{target}", target.code)
                .replace("{today}", today)
                .replace("~", rows + "-COUNTED-")
                .replace("#", "%02d".formatted(row));
    }

    private void workOpenFund() {
        each("CURRENCY-# {currency}")
                .forEach(account -> open.brokerAccount(account.split(" ")[0], account.split(" ")[1]));
        open.with("formedOn", FORMED.toString()).create();
        target.atAccounts(TestFund.Accounts.of("40701810", 3), TestFund.Accounts.of("40701810", 4))
                .create();
        target.positions(TestFund.Accounts.of("40701810", 3) + ",1000000").ok();
        target.register("N-1,NOMINEE,NOMINEE,2021-01-11,1000,1").ok();
        target.closeDay();
        open.positions(TestFund.SETTLEMENT + "," + rows * 990_000, TestFund.BROKER + "," + rows * 10_000)
                .ok();
        load(open, "open: opening");
        open.closeDay();
        deal("25");
        load(open, "open: first day");
        close("open", open);
        deal("26");
        load(open, "open: second day");
        calculate("open", open);
        bank(open, "2021-05-27", BigDecimal.ZERO);
        approve("open", open);
        close("open", open);
        close("target", target);
        close("target", target);
    }

    private void deal(String day) {
        String date = "2021-05-" + day;
        Statement credits = new Statement(TestFund.TRANSIT, date, date, "0");
        each("%s# {personInn} П-%1$s1#".formatted(day)).stream()
                .map(line -> line.split(" "))
                .forEach(part -> credits.credit(part[0], date, "20000", part[1], "По заявке " + part[2]));
        String applications = "number,kind,date,party,account,channel,units\n"
                + String.join(
                        "\n",
                        each("П-%s1#,PURCHASE,%s,H~#,A-#,OFFICE,\nГ-%1$s1#,REDEMPTION,%2$s,H~#,A-#,OFFICE,10"
                                .formatted(day, date)));
        count(
                "open " + date + " applications",
                OPERATOR,
                api -> api.upload(open.path + "/imports/applications", applications));
        count(
                "open " + date + " statement",
                OPERATOR,
                api -> api.upload(open.path + "/imports/bank-statement", credits.bytes()));
        load(open, "open: every day");
    }

    private void workListedFund() {
        listed.with("formedOn", FORMED.toString())
                .create()
                .positions(TestFund.SETTLEMENT + "," + rows * 1_000_000)
                .ok();
        load(listed, "listed: opening");
        listed.closeDay();
        load(listed, "listed: first day");
        close("listed", listed);
        close("listed", listed);
    }

    /** Its days are 31 May, 15 June, which prices a round, and 30 June. */
    private void workClosedFund() {
        closed.create().positions(TestFund.SETTLEMENT + "," + rows * 10_000_000).ok();
        load(closed, "closed: opening");
        closed.closeDay();
        String allotment = closed.path + "/rounds/"
                + ClosedFunds.decide(
                        closed,
                        "rounds",
                        "kind=ADDITIONAL;number=1;decidedOn=2021-05-25;disclosedOn=2021-05-25;startsOn=2021-06-01;holdersPayBy=2021-06-16;othersPayBy=2021-06-17;units="
                                + rows * 200)
                + "/allotment";
        load(closed, "closed: first day");
        close("closed", closed);
        load(closed, "closed: second day");
        ClosedFunds.pay(closed, each("П-#,2021-06-03,3100000,{personInn}").toArray(String[]::new));
        // Each tenant pays a rouble too much, which is its advance until the next month's rent.
        bank(closed, "2021-06-03", BigDecimal.ONE);
        calculate("closed", closed);
        approve("closed", closed);
        count("closed allotment's preview", OPERATOR, api -> api.get(allotment));
        Api.Reply proposed =
                count("closed allotment", OPERATOR, api -> api.post(allotment, Map.of("date", "2021-06-18")));
        count(
                "closed allotment's approval",
                CONTROLLER,
                api -> api.post("/approvals/" + proposed.ok().get("id").asString()));
        close("closed", closed);
    }

    /** A statement of a day to come, on which the fund pays what it owes and is paid each claim in roubles. */
    private void bank(TestFund fund, String date, BigDecimal overpaid) {
        Statement statement = new Statement(TestFund.SETTLEMENT, date, date, "99000000000");
        for (JsonNode payment : OPERATOR.items(fund.path + "/payments")) {
            if (Api.row(payment, "account").equals(TestFund.SETTLEMENT)
                    && !Api.row(payment, "payee/inn").equals("-")) {
                statement.debit(
                        "" + ++documents,
                        date,
                        Api.row(payment, "amount"),
                        Api.row(payment, "payee/inn"),
                        "1",
                        Api.row(payment, "reference"));
            }
        }
        Map<String, String> inns = each("E~# {companyInn}").stream()
                .collect(Collectors.toMap(line -> line.split(" ")[0], line -> line.split(" ")[1]));
        for (JsonNode claim : OPERATOR.items(fund.path + "/receivables")) {
            String inn = inns.get(Api.row(claim, "debtor"));
            if (inn != null) {
                statement.credit(
                        "" + ++documents,
                        date,
                        new BigDecimal(Api.row(claim, "amount")).add(overpaid).toPlainString(),
                        inn,
                        "Оплата");
            }
        }
        fund.load(statement).ok();
    }

    private void close(String name, TestFund fund) {
        calculate(name, fund);
        approve(name, fund);
    }

    private void calculate(String name, TestFund fund) {
        String day = fund.openDay();
        count(name + " " + day + " checklist", OPERATOR, api -> api.get(fund.path + "/checklist"));
        count(
                name + " " + day + " calculation",
                OPERATOR,
                api -> api.post(fund.path + "/days/" + day + "/calculation"));
    }

    private void approve(String name, TestFund fund) {
        String day = fund.openDay();
        count(name + " " + day + " approval", CONTROLLER, api -> api.post(fund.path + "/days/" + day + "/approval"));
    }

    private Api.Reply count(String step, Api user, Function<Api, Api.Reply> request) {
        List<Api.Reply> reply = new ArrayList<>();
        steps.put(step, Statements.of(key -> reply.add(request.apply(user.with(Statements.HEADER, key)))));
        reply.get(0).ok();
        return reply.get(0);
    }

    private void load(TestFund fund, String section) {
        String today = section.equals("open: every day") ? fund.openDay() : "";
        for (String table : section(section).split("\n(?! )")) {
            List<String> lines = table.lines().map(String::strip).toList();
            String[] head = lines.get(0).split(" ");
            ImportKind kind = ImportKind.at(head[0]);
            String file = IntStream.rangeClosed(1, rows)
                    .mapToObj(row -> fill(String.join("\n", lines.subList(1, lines.size())), row, today))
                    .collect(Collectors.joining("\n", head[1] + "\n", "\n"));
            OPERATOR.upload((kind.isForFund() ? fund.path : "") + "/imports/" + head[0] + "?confirm=true", file)
                    .ok();
            loaded.add(kind);
        }
    }

    private List<String> each(String line) {
        return IntStream.rangeClosed(1, rows)
                .mapToObj(row -> fill(line, row, ""))
                .toList();
    }

    private static String section(String name) {
        try {
            String all = new ClassPathResource("volume/busy-funds.txt").getContentAsString(UTF_8);
            return all.split("\\[" + name + "]\n")[1].split("\n\n")[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
