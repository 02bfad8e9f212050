package ru.pifos.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.simulation.Office.Step;
import ru.pifos.simulation.Staff.Role;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import tools.jackson.databind.JsonNode;

/** One fund's random days, given both to Pifos and to the models, and compared after each approval. The seed decides everything. */
public final class Simulation {

    /** How often each kind of event has come, so that a run can show what it covered. */
    public final Map<String, Integer> events = new TreeMap<>();

    public final String code;

    private final Office office;
    private final Terms terms;
    private final long seed;
    private final int rarity;
    private final Cast cast;
    private final Random random;
    private final String path;
    private final Staff staff;
    private final Bank bank;
    private final NavigableSet<LocalDate> workingDays = new TreeSet<>();
    private final NavModel nav;
    private final DealingModel dealing;
    private LocalDate approved;
    private LocalDate quietUntil;
    private BigDecimal price = new BigDecimal("250.00");
    private Map.Entry<LocalDate, BigDecimal> mispriced;
    private int documents;

    /** A suspension, a split or a wrong price comes on one day in so many. Each ends before the next begins. */
    public Simulation(Office office, Terms terms, long seed, LocalDate opening, int rarity) {
        this.office = office;
        this.terms = terms;
        this.seed = seed;
        this.rarity = rarity;
        random = new Random(seed * Terms.values().length + terms.ordinal());
        cast = new Cast(terms);
        code = cast.code();
        path = "/funds/" + code;
        staff = new Staff(office, code, seed);
        bank = new Bank(staff, path);
        IntStream.rangeClosed(2023, 2027)
                .forEach(year -> staff.reader()
                        .get("/calendar/" + year)
                        .ok()
                        .get("workingDays")
                        .forEach(day -> workingDays.add(LocalDate.parse(day.asString()))));
        nav = new NavModel(terms, workingDays);
        dealing = new DealingModel(terms, nav);
        quietUntil = workingDays.ceiling(opening);
        open(quietUntil);
    }

    public LocalDate approved() {
        return approved;
    }

    public void nextDay() {
        try {
            runDay();
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(
                    "%s fails after %s with -Dseed=%d: %s".formatted(terms, approved, seed, failure.getMessage()),
                    failure);
        }
    }

    private void open(LocalDate day) {
        cast.create(staff, day);
        staff.assignDepository();
        LocalDate lastYear = workingDays.lower(day.withDayOfYear(1));
        // A fixed fee stays under the ceiling on all fees.
        BigDecimal cash = amount(1_000_000_000, 1_200_000_000).add(terms.fixedYearly.multiply(BigDecimal.valueOf(15)));
        nav.history(lastYear, cash);
        staff.load(
                path + "/imports/nav-history",
                "date,nav,unit_value",
                Stream.of(lastYear, workingDays.lower(day))
                        .distinct()
                        .map(date -> date + "," + cash + ",15000")
                        .toList());

        IntStream.rangeClosed(3, Cast.HOLDERS + 1)
                .forEach(i -> dealing.units.put(
                        "A" + i,
                        i > Cast.HOLDERS
                                ? BigDecimal.valueOf(90_000)
                                : amount(1, 3_000_000).movePointLeft(3)));
        staff.load(
                path + "/imports/opening-register",
                "account,party,account_kind,credited_on,units,cost",
                dealing.units.entrySet().stream()
                        .map(held -> "%s,%s,OWNER,2023-06-01,%s,1000"
                                .formatted(
                                        held.getKey(),
                                        cast.party(
                                                Integer.parseInt(held.getKey().substring(1))),
                                        held.getValue()))
                        .toList());
        staff.load(
                path + "/imports/opening-positions",
                "asset,quantity,cost",
                List.of(Bank.SETTLEMENT + "," + cash + ",", code + ",2000000,500000000"));
        staff.load(path + "/imports/earlier-income", "date,item,amount", List.of(day + ",RENT,0"));
        nav.gain(day, cash);
        nav.buy(day, BigDecimal.valueOf(2_000_000));
        quote(day, price);
        close(day);
        compare();
    }

    private void runDay() {
        BigDecimal partial = proposePartialRedemption();
        LocalDate day = openDay();
        LocalDate next = workingDays.higher(day);
        price = NavModel.kopecks(price.multiply(amount(98, 102)).movePointLeft(2));
        quote(day, price);
        takeApplications(day);
        trade(day);
        int split = day.isAfter(quietUntil) && mispriced == null && partial == null && random.nextInt(rarity) == 0
                ? upset(day)
                : 1;
        bank.report(approved.plusDays(1), day);
        dealing.split(BigDecimal.valueOf(split));
        close(day);
        dealing.deal(day, next);
        if (partial != null) {
            dealing.redeemPartly(partial, day, next);
        }
        if (mispriced != null && (random.nextBoolean() || !terms.isDaily() || next.getYear() > day.getYear())) {
            restate(next);
        }
        compare();
        if (random.nextInt(3) == 0) {
            bank.takeOrders();
        }
    }

    private void takeApplications(LocalDate day) {
        List<LocalDate> dates = terms.dealing == Terms.Dealing.ANY_DAY
                        && dealing.suspended.stream().noneMatch(each -> !each.isBefore(approved))
                ? approved.plusDays(1).datesUntil(day.plusDays(1)).toList()
                : List.copyOf(workingDays.subSet(approved, false, day, true));
        List<String> rows = new ArrayList<>();
        for (int i : random.ints(random.nextInt(terms.isDaily() ? 5 : 12), 0, dates.size())
                .sorted()
                .toArray()) {
            LocalDate date = dates.get(i);
            int holder = 1 + random.nextInt(Cast.HOLDERS);
            String account = "A" + holder;
            String application = "З-%05d".formatted(++documents);
            BigDecimal paid = terms.minimum(false)
                    .multiply(random.nextBoolean() ? amount(0, 2) : amount(1, 9))
                    .add(amount(1, 2));
            if (random.nextInt(10) == 0) {
                bank.credit(Bank.TRANSIT, date, paid, cast.inn(0), "Без заявки");
                dealing.payWithNoApplication(paid);
                note("money with no application");
            } else if (random.nextBoolean() || dealing.held(account).signum() == 0) {
                rows.add(String.join(
                        ",", application, "PURCHASE", date.toString(), cast.party(holder), account, "OFFICE,"));
                bank.credit(Bank.TRANSIT, date, paid, cast.inn(holder), "По заявке " + application);
                dealing.pay(date, account, paid);
                note("purchase");
            } else {
                BigDecimal units = dealing.held(account)
                        .multiply(amount(1, 120))
                        .movePointLeft(2)
                        .setScale(5, RoundingMode.UP);
                rows.add(String.join(
                        ",",
                        application,
                        "REDEMPTION",
                        date.toString(),
                        cast.party(holder),
                        account,
                        "OFFICE",
                        units.toPlainString()));
                dealing.redeem(date, account, units);
                note("redemption");
            }
        }
        staff.load(path + "/imports/applications", "number,kind,date,party,account,channel,units", rows);
    }

    private void trade(LocalDate day) {
        if (random.nextInt(3) == 0) {
            BigDecimal quantity = BigDecimal.valueOf(1 + random.nextInt(5000));
            BigDecimal amount = NavModel.kopecks(
                    quantity.multiply(price).multiply(amount(99, 101)).movePointLeft(2));
            BigDecimal commission = amount(0, 50);
            boolean buy = random.nextBoolean();
            staff.load(
                    path + "/imports/trades",
                    "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account",
                    List.of("%d,%s,%s,%s,%s,%s,%s,%s,%s"
                            .formatted(
                                    ++documents,
                                    day,
                                    workingDays.higher(day),
                                    buy ? "BUY" : "SELL",
                                    code,
                                    quantity,
                                    amount,
                                    commission,
                                    Bank.SETTLEMENT)));
            nav.buy(day, buy ? quantity : quantity.negate());
            nav.gain(day, (buy ? amount.negate() : amount).subtract(commission));
            note("trade");
        }
    }

    /** Returns what each unit becomes at the day's end. The three kinds take turns. */
    private int upset(LocalDate day) {
        int turn = terms.isDaily() ? (events.merge("upset", 1, Integer::sum) + terms.ordinal()) % 3 : 0;
        quietUntil = day;
        if (turn == 1) {
            List<LocalDate> days = workingDays.tailSet(day, false).stream()
                    .limit(1 + random.nextInt(2))
                    .toList();
            quietUntil = workingDays.higher(days.get(days.size() - 1));
            staff.load(
                    path + "/imports/suspensions",
                    "number,ground,scope,starts_on,ends_on",
                    List.of("%d,REGISTRAR_CHANGE,BOTH,%s,%s"
                            .formatted(++documents, days.get(0), days.get(days.size() - 1))));
            dealing.suspended.addAll(days);
            note("suspension");
        } else if (turn == 2 && nav.on(approved).unitValue().longValue() > 100) {
            int factor = 2 + random.nextInt(2);
            staff.approve(staff.post(
                            Role.OPERATOR,
                            path + "/register/splits",
                            Map.of("date", day.toString(), "split", factor, "document", ++documents))
                    .get("id"));
            note("split");
            return factor;
        } else {
            mispriced = Map.entry(day, price);
            quote(
                    day,
                    NavModel.kopecks(price.multiply(random.nextBoolean() ? amount(85, 95) : amount(105, 115))
                            .movePointLeft(2)));
        }
        return 1;
    }

    private void restate(LocalDate next) {
        LocalDate from = mispriced.getKey();
        quote(from, mispriced.getValue());
        JsonNode made = staff.post(
                Role.OPERATOR, path + "/restatements", Map.of("startsOn", from.toString(), "reason", "Неверная цена"));
        staff.approve(made.get("approvalId"));
        BigDecimal loss = nav.recompute(from).add(dealing.lossSince(from));
        assertThat(new BigDecimal(Api.row(made, "toFund")))
                .as("the fund's loss")
                .isEqualByComparingTo(loss);
        nav.gain(next, loss);
        if (loss.signum() > 0) {
            bank.credit(Bank.SETTLEMENT, openDay(), loss, cast.inn(0), "Возмещение");
        }
        quietUntil = approved;
        mispriced = null;
        note("restatement");
    }

    /** For a list that falls by the open day, which it then becomes. */
    private BigDecimal proposePartialRedemption() {
        LocalDate day = openDay();
        return terms.lists().stream()
                .flatMap(list -> Stream.of(list.atYear(approved.getYear()), list.atYear(day.getYear())))
                .filter(list -> workingDays.ceiling(list).isAfter(approved)
                        && !workingDays.ceiling(list).isAfter(day))
                .findFirst()
                .map(list -> {
                    BigDecimal percent = amount(1, 10);
                    staff.approve(staff.post(
                                    Role.OPERATOR,
                                    path + "/partial-redemptions",
                                    Map.of(
                                            "listDate",
                                            list.toString(),
                                            "percent",
                                            percent.toPlainString(),
                                            "disclosedOn",
                                            list.minusDays(10).toString()))
                            .get("id"));
                    note("partial redemption");
                    return percent;
                })
                .orElse(null);
    }

    private void close(LocalDate day) {
        staff.write(Step.CALCULATION, Role.OPERATOR, api -> api.post(path + "/days/" + day + "/calculation"))
                .ok();
        Staff.done(
                staff.write(Step.APPROVAL, Role.CONTROLLER, api -> api.post(path + "/days/" + day + "/approval")),
                "DAY_APPROVED");
        approved = day;
        nav.close(day, dealing.total());
        NavModel.Day expected = nav.on(day);
        assertThat(Api.row(
                        staff.reader().get(path + "/days/" + day).ok(),
                        "figures/nav",
                        "figures/units",
                        "figures/unitValue"))
                .as("NAV, units and unit value")
                .isEqualTo(expected.nav() + " " + expected.units().setScale(5) + " " + expected.unitValue());
        note("day");
    }

    private void compare() {
        JdbcClient jdbc = office.jdbc();
        Invariants.check(jdbc, code);
        assertThat(jdbc.sql(
                                "select number || ' ' || units from unit_account a join fund f on f.id = fund_id where f.code = ? and units > 0")
                        .param(code)
                        .query(String.class)
                        .list())
                .containsExactlyInAnyOrderElementsOf(dealing.units.entrySet().stream()
                        .filter(held -> held.getValue().signum() > 0)
                        .map(held -> held.getKey() + " " + held.getValue().setScale(5))
                        .toList());
        Function<String, BigDecimal> received = statuses -> jdbc.sql(
                        "select coalesce(sum(amount), 0) from receipt r join fund f on f.id = fund_id where f.code = ? and r.status ~ ?")
                .params(code, statuses)
                .query(BigDecimal.class)
                .single();
        assertThat(Stream.of("ISSUED", "RETURN", "MATCHED").map(received))
                .as("money issued, returned and waiting")
                .usingElementComparator(BigDecimal::compareTo)
                .containsExactlyElementsOf(dealing.received());
        assertThat(jdbc.sql(
                                "select coalesce(sum(amount), 0) from ledger_balance b join fund f on f.id = fund_id where f.code = ? and account = 'TRANSIT_CASH'")
                        .param(code)
                        .query(BigDecimal.class)
                        .single())
                .as("the transit account")
                .isEqualByComparingTo(received.apply("TO_RETURN|MATCHED"));
    }

    private void quote(LocalDate day, BigDecimal quoted) {
        staff.load(
                "/imports/prices",
                "SECID,BOARDID,NUMTRADES,VALUE,TRADEDATE,LEGALCLOSEPRICE",
                List.of("%s,MAIN,50,900000,%s,%s".formatted(code, day, quoted)));
        nav.quote(day, quoted);
    }

    private LocalDate openDay() {
        return LocalDate.parse(Api.row(staff.reader().get(path).ok(), "openDay"));
    }

    private BigDecimal amount(long least, long most) {
        return BigDecimal.valueOf(random.nextLong(least * 100, most * 100), 2);
    }

    private void note(String event) {
        events.merge(event, 1, Integer::sum);
    }
}
