package ru.pifos.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.RowCallbackHandler;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import tools.jackson.databind.JsonNode;

/** Works an open fund's days over the API, as its staff and its bank would. Its holders are the company's first ones. */
record Desk(Company company, String code, int accounts, int positions) {

    static final int APPLICATIONS = 200;
    static final int TRADES = 50;

    /** A day's files, made before any clock runs. */
    record Files(LocalDate day, List<Map.Entry<String, byte[]>> byKind) {}

    static Desk ofMain(Company company) {
        return new Desk(company, "main", company.size.accounts(), company.size.positions());
    }

    String path() {
        return "/funds/" + code;
    }

    long id() {
        return company.jdbc
                .sql("select id from fund where code = ?")
                .param(code)
                .query(Long.class)
                .single();
    }

    LocalDate openDay() {
        return company.jdbc
                .sql("select open_day from fund where code = ?")
                .param(code)
                .query(LocalDate.class)
                .single();
    }

    int approvedDays() {
        return company.jdbc
                .sql("select count(*) from fund_day where fund_id = ? and seal is not null")
                .param(id())
                .query(Integer.class)
                .single();
    }

    /** A unit is worth about a thousand roubles, and a twentieth of the fund is cash. */
    void create() {
        company.createFund(code, Rulebooks.yaml("template-open"), Company.OPENING, Company.OPENING);
        long worth = accounts * 30_000L;
        long pieces = worth * 95 / 100 / positions / 100;
        company.operator()
                .upload(
                        path() + "/imports/opening-positions",
                        IntStream.range(0, positions)
                                .mapToObj(i -> "S" + i + "," + pieces + "," + pieces * 95)
                                .collect(joining(
                                        "\n",
                                        "asset,quantity,cost\n" + Company.SETTLEMENT + "," + worth / 25 + ",\n"
                                                + Company.BROKER + "," + worth / 100 + ",\n",
                                        "\n")))
                .ok();
    }

    /** With its register, and its opening day approved. */
    void open() {
        create();
        company.operator()
                .upload(path() + "/imports/opening-register", Holders.register(0, accounts, 3))
                .ok();
        close(openDay());
    }

    /** Ordinary days, until so many are approved. */
    void workThrough(int days) {
        for (int day = approvedDays() + 1; day <= days; day++) {
            long millis = ordinaryDay();
            if (day % 50 == 0) {
                System.out.println(company.figure("day " + day + " took " + millis + " ms"));
            }
        }
    }

    /** Seven applications in ten buy, and are paid on the day. The bank has carried out every payment that was due. */
    Files files(int applications, int trades) {
        LocalDate day = openDay();
        Random random = new Random(day.toEpochDay() + code.hashCode());
        Statement transit = statement(Company.TRANSIT, day);
        Statement settlement = statement(Company.SETTLEMENT, day);
        StringBuilder filed = new StringBuilder("number,kind,date,party,account,channel,units\n");
        String today = DateTimeFormatter.ofPattern("yyMMdd").format(day);
        int first = random.nextInt(accounts);
        for (int i = 0; i < applications; i++) {
            int holder = (int) ((first + i * 7919L) % accounts);
            boolean buys = i % 10 < 7;
            String number = (buys ? "П-" : "Г-") + today + (100_000 + i);
            filed.append(String.join(
                            ",",
                            number,
                            buys ? "PURCHASE" : "REDEMPTION",
                            day.toString(),
                            Holders.code(holder),
                            Holders.account(holder),
                            "OFFICE",
                            buys ? "" : 24 + random.nextInt(5) + "." + (10 + random.nextInt(90))))
                    .append('\n');
            if (buys) {
                transit.credit(
                        "" + (i + 1),
                        day.toString(),
                        10_000 + random.nextInt(3000) + ".00",
                        Holders.inn(holder),
                        Holders.bankAccount(holder),
                        "Оплата паёв по заявке " + number);
            }
        }
        pay(day, transit, settlement);
        return new Files(
                day,
                List.of(
                        file("applications", filed.toString()),
                        Map.entry("bank-statement", transit.bytes()),
                        Map.entry("bank-statement", settlement.bytes()),
                        file("trades", trades(day, today, trades, random))));
    }

    void load(Files files) {
        files.byKind().forEach(file -> {
            JsonNode report = company.operator()
                    .upload(path() + "/imports/" + file.getKey(), file.getValue())
                    .ok();
            assertThat(report.get("refused").asInt()).as(report::toString).isZero();
        });
    }

    void close(LocalDate day) {
        company.operator().post(path() + "/days/" + day + "/calculation").ok();
        company.controller().post(path() + "/days/" + day + "/approval").ok();
    }

    /** Returns the time of the files, the calculation and the approval. */
    long work(int applications, int trades) {
        Files files = files(applications, trades);
        return Figures.millis(() -> {
            load(files);
            close(files.day());
        });
    }

    long ordinaryDay() {
        return work(APPLICATIONS, TRADES);
    }

    /** A measurement of work that was not done would mean nothing. */
    void checkAllMatched() {
        assertThat(company.jdbc.sql("""
                select (select count(*) from bank_line where fund_id = :fund and status = 'UNMATCHED')
                     + (select count(*) from receipt where fund_id = :fund and status not in ('MATCHED', 'ISSUED'))""").param("fund", id()).query(Long.class).single())
                .isZero();
    }

    private String trades(LocalDate day, String today, int count, Random random) {
        StringBuilder file = new StringBuilder(
                "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account\n");
        for (int i = 0; i < count; i++) {
            int share = random.nextInt(positions);
            int pieces = 10 + random.nextInt(90);
            file.append(String.join(
                            ",",
                            "С-" + today + "-" + i,
                            day.toString(),
                            WorkingDays.shipped().next(day).toString(),
                            i % 2 == 0 ? "BUY" : "SELL",
                            "S" + share,
                            "" + pieces,
                            Company.price(share, day)
                                    .multiply(BigDecimal.valueOf(pieces))
                                    .toPlainString(),
                            "1.50",
                            Company.BROKER))
                    .append('\n');
        }
        return file.toString();
    }

    private void pay(LocalDate day, Statement transit, Statement settlement) {
        company.jdbc
                .sql("select * from payment where fund_id = ? and not debit_seen and arisen_on <= ? order by id")
                .params(id(), day)
                .query((RowCallbackHandler) row -> {
                    String number = "Д" + Math.abs(row.getLong("id"));
                    String amount = row.getString("amount");
                    boolean fromTransit = row.getString("account").equals(Company.TRANSIT);
                    (fromTransit ? transit : settlement)
                            .debit(
                                    number,
                                    day.toString(),
                                    amount,
                                    row.getString("payee_inn"),
                                    row.getString("payee_account"),
                                    "Выплата " + row.getString("reference"));
                    if (row.getString("kind").equals("TRANSFER")) {
                        settlement.credit(
                                number,
                                day.toString(),
                                amount,
                                Company.MANAGER_INN,
                                Company.TRANSIT,
                                "Включение в фонд");
                    }
                });
    }

    private Statement statement(String account, LocalDate day) {
        return new Statement(
                account,
                day.toString(),
                day.toString(),
                company.jdbc
                        .sql(
                                "select closing::text from bank_statement where fund_id = ? and account = ? order by date_from desc limit 1")
                        .params(id(), account)
                        .query(String.class)
                        .optional()
                        .orElse(account.equals(Company.TRANSIT) ? "0" : "" + accounts * 30_000L / 25));
    }

    private static Map.Entry<String, byte[]> file(String kind, String text) {
        return Map.entry(kind, text.getBytes(StandardCharsets.UTF_8));
    }
}
