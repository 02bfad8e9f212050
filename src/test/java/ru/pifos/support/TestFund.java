package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.common.CheckDigits;
import ru.pifos.funds.TestBanks;
import tools.jackson.databind.JsonNode;

/** A fund of a test's own, driven through the API. Its parties are shared with the other tests' funds. */
public final class TestFund {

    public static final String BIC = "049999777";
    public static final String SETTLEMENT = Accounts.of("40701810", 1);
    public static final String TRANSIT = Accounts.of("40701810", 2);
    public static final String BROKER = "BROKER-1";

    public static final String MANAGER_INN = CheckDigits.completeInn("998000001");
    public static final String BANK_INN = CheckDigits.completeInn("998000003");
    public static final String ANNA_INN = CheckDigits.completeInn("9980000011");
    public static final String BORIS_INN = CheckDigits.completeInn("9980000012");
    public static final String FIRM_INN = CheckDigits.completeInn("998000013");
    public static final String DEALER_INN = CheckDigits.completeInn("998000014");

    private static final String NOT_PAYMENTS =
            "BREACH.*|INCLUSION|REDEMPTION|FORMATION.*|SUSPENSION|RESUMPTION|ROUND_WINDOW|TERM_END|DISCLOSURE";
    private static final AtomicInteger COUNT = new AtomicInteger();

    static {
        OPERATOR.upload("/imports/parties", """
                code,kind,name,inn,insurer
                MANAGER,COMPANY,Управляющая компания для тестов,%s,
                DEPOSITORY,COMPANY,Депозитарий для тестов,,
                BANK,COMPANY,Банк для тестов,%s,
                ANNA,PERSON,Анна Тестовая,%s,
                BORIS,PERSON,Борис Тестовый,%s,
                FIRM,COMPANY,Фирма для тестов,%s,
                DEALER,COMPANY,Уполномоченное лицо для тестов,%s,
                NOMINEE,COMPANY,Номинальный держатель для тестов,,
                INSURER,COMPANY,Страховщик для тестов,,true
                """.formatted(
                                MANAGER_INN, BANK_INN, ANNA_INN, BORIS_INN, FIRM_INN, DEALER_INN))
                .ok();
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,kpp\nMANAGER,COMPANY,Управляющая компания для тестов,998001001\n")
                .ok();
        OPERATOR.upload("/imports/banks", """
                bic,name,city,correspondent_account
                049999777,Банк для тестов,г. Примерск,30101810700000000777
                017003983,Казначейство для тестов,г. Примерск,40102810445370000059
                """).ok();
    }

    public final String code = unique("fund");
    public final String path = "/funds/" + code;
    /** Its own bank's, since the test funds share their accounts' numbers and no two funds may share an account. */
    public final String bic = TestBanks.next();

    private final Map<String, Object> body = new HashMap<>();
    private final List<Map<String, String>> accounts = new ArrayList<>();

    private final List<Map<String, String>> roles = new ArrayList<>();

    /** Account numbers with a valid check digit. */
    public static final class Accounts {
        public static String of(String prefix, int number) {
            return IntStream.range(0, 10)
                    .mapToObj(key -> prefix + key + "%011d".formatted(number))
                    .filter(account -> CheckDigits.isAccount(account, BIC))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Described but not yet created. It is formed on its opening day, 24 May 2021, and so needs no history. */
    public TestFund(String rulebookText) {
        body.putAll(Map.of(
                "code",
                code,
                "name",
                "Фонд " + code,
                "rulebookText",
                rulebookText,
                "formedOn",
                "2021-05-24",
                "openingDate",
                "2021-05-24",
                "accounts",
                accounts));
        body.put("roles", roles);
        role("MANAGER", "MANAGER").role("DEPOSITORY", "DEPOSITORY").role("AUTHORISED_PERSON", "DEALER");
        account(SETTLEMENT, "SETTLEMENT", "RUB").account(TRANSIT, "TRANSIT", "RUB");
        brokerAccount(BROKER, "RUB");
    }

    /** An open fund with no fees and a unit value of exactly 1000.00, with 24 May approved and 25 May open. */
    public static TestFund running() {
        return running("raiffeisen-metals");
    }

    public static TestFund running(String rulebook) {
        TestFund fund = new TestFund(Rulebooks.withoutFees(rulebook)).create().withMillion();
        fund.closeDay();
        return fund;
    }

    /** Like {@link #running()}, but with these positions besides, each "asset,quantity,cost". */
    public static TestFund holding(String... positions) {
        return new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create().opened(positions);
    }

    public TestFund opened(String... positions) {
        withMillion()
                .table(
                        "opening-positions",
                        "asset,quantity,cost",
                        Stream.concat(Stream.of(BROKER + ",0,"), Stream.of(positions))
                                .toArray(String[]::new))
                .ok();
        closeDay();
        return this;
    }

    /** Loads a table that all funds share, writing the instrument's code for each {@code *}. */
    public static Api.Reply shared(String kind, String instrument, String header, String... rows) {
        return OPERATOR.upload(
                "/imports/" + kind, header + "\n" + String.join("\n", rows).replace("*", instrument) + "\n");
    }

    /** Prices on an active market, each "date,price". A bond's face is 1000. */
    public static void quote(String instrument, String... prices) {
        shared(
                        "prices",
                        instrument,
                        "SECID,BOARDID,NUMTRADES,VALUE,FACEVALUE,TRADEDATE,LEGALCLOSEPRICE",
                        Stream.of(prices)
                                .map(price -> "*,MAIN,50,900000,1000," + price)
                                .toArray(String[]::new))
                .ok();
    }

    /** Approves days through this one, and returns its NAV. */
    public String navOn(String date) {
        return closeThrough(date).get("nav").asString();
    }

    /** An account's balance in roubles over all its subjects, a debit being positive. */
    public String balance(String account) {
        return OPERATOR.items(path + "/trial-balance").stream()
                .filter(line -> line.get("account").asString().equals(account))
                .map(line -> new BigDecimal(line.get("debit").asString())
                        .subtract(new BigDecimal(line.get("credit").asString())))
                .reduce(new BigDecimal("0.00"), BigDecimal::add)
                .toPlainString();
    }

    /** A day's statement lines, each as the given fields. */
    public List<String> lines(String date, String... fields) {
        return Api.rows(
                OPERATOR.get(path + "/days/" + date)
                        .ok()
                        .at("/statement/lines")
                        .valueStream()
                        .toList(),
                fields);
    }

    /** The id of the last item of one of the fund's lists. */
    public String lastId(String list) {
        List<String> ids = rows(list, "id");
        return ids.get(ids.size() - 1);
    }

    public static String unique(String prefix) {
        return prefix + COUNT.incrementAndGet();
    }

    /** Adds an instrument of a test's own, since prices are shared by all funds. */
    public static String instrument(String kind, String currency) {
        String code = unique("T" + kind.charAt(0));
        OPERATOR.post(
                        "/instruments",
                        Map.of(
                                "code",
                                code,
                                "kind",
                                kind,
                                "name",
                                code,
                                "issuer",
                                "FIRM",
                                "board",
                                "MAIN",
                                "currency",
                                currency))
                .ok();
        return code;
    }

    /** Adds a person of a test's own, since tax runs over all funds, and returns the code. */
    public static String person() {
        String code = unique("PERSON");
        OPERATOR.post("/parties", Map.of("code", code, "kind", "PERSON", "name", "Лицо " + code))
                .ok();
        return code;
    }

    /** A new fund with no fees, whose rules were registered on 11 May 2021. */
    public static TestFund registered(String rulebookText) {
        return new TestFund(rulebookText)
                .with("formedOn", null)
                .with("openingDate", null)
                .with("registeredOn", "2021-05-11")
                .create();
    }

    /** Takes a step with its questions answered, and returns the progress after it, or the refusal. */
    public Api.Reply formation(String step, String date) {
        Api.Reply reply = OPERATOR.post(path + "/formation/steps?confirm=true", Map.of("step", step, "date", date));
        return reply.status() < 300 ? OPERATOR.get(path + "/formation") : reply;
    }

    public TestFund opening(String date) {
        return with("formedOn", date).with("openingDate", date);
    }

    /** Gives it bank accounts whose numbers differ from every other test fund's. */
    public TestFund atAccounts(String settlement, String transit) {
        accounts.clear();
        return account(settlement, "SETTLEMENT", "RUB").account(transit, "TRANSIT", "RUB");
    }

    public TestFund with(String field, Object value) {
        body.put(field, value);
        return this;
    }

    public TestFund role(String role, String party) {
        roles.add(Map.of("role", role, "party", party));
        return this;
    }

    public TestFund account(String number, String kind, String currency) {
        accounts.add(Map.of("number", number, "bic", bic, "kind", kind, "currency", currency, "holder", "BANK"));
        return this;
    }

    public void brokerAccount(String number, String currency) {
        accounts.add(Map.of("number", number, "kind", "BROKER", "currency", currency, "holder", "BANK"));
    }

    public Api.Reply tryCreate() {
        return OPERATOR.post("/funds", body);
    }

    public TestFund create() {
        tryCreate().ok();
        return this;
    }

    /** A million roubles, and a thousand units: 100 of Anna's on A-1 and 900 of the nominee's on N-1. */
    public TestFund withMillion() {
        positions(SETTLEMENT + ",1000000").ok();
        register("A-1,ANNA,OWNER,2021-01-11,100,100000", "N-1,NOMINEE,NOMINEE,2021-01-11,900,810000")
                .ok();
        return this;
    }

    public Api.Reply register(String... rows) {
        return table("opening-register", "account,party,account_kind,credited_on,units,cost", rows);
    }

    public Api.Reply positions(String... rows) {
        return table("opening-positions", "asset,quantity", rows);
    }

    public Api.Reply history(String... rows) {
        return table("nav-history", "date,nav,unit_value", rows);
    }

    public Api.Reply applications(String... rows) {
        return table("applications", "number,kind,date,party,account,channel,units,beneficiary", rows);
    }

    public Api.Reply trades(String... rows) {
        return table(
                "trades", "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account", rows);
    }

    /** Tests give a period's documents a few at a time. Those that its stored statement lacks are added as a list without balances. */
    public Api.Reply load(Statement statement) {
        String address = path + "/imports/bank-statement";
        Api.Reply reply = OPERATOR.upload(address, statement.bytes());
        return reply.status() == 409 && reply.text().contains("REPLACEMENT_OFFERED")
                ? OPERATOR.upload(
                        address + "?replace=false",
                        statement.text().replaceFirst("(?s)СекцияРасчСчет.*КонецРасчСчет", ""))
                : reply;
    }

    public String openDay() {
        return OPERATOR.get(path).ok().get("openDay").asString();
    }

    public Api.Reply calculate() {
        return OPERATOR.post(path + "/days/" + openDay() + "/calculation");
    }

    public Api.Reply approve() {
        return CONTROLLER.post(path + "/days/" + openDay() + "/approval");
    }

    /** Calculates and approves the open day, and returns its figures. */
    public JsonNode closeDay() {
        calculate().ok();
        return approve().ok();
    }

    public JsonNode closeThrough(String date) {
        JsonNode day = closeDay();
        return day.get("date").asString().compareTo(date) < 0 ? closeThrough(date) : day;
    }

    /** A list of the fund's, each item as the given fields. */
    public List<String> rows(String list, String... fields) {
        return Api.rows(OPERATOR.items(path + "/" + list), fields);
    }

    /** The deadlines other than those that come with any breach, deal or notice. */
    public List<String> paymentDeadlines(String... fields) {
        return deadlines("(?!(" + NOT_PAYMENTS + ")$).*", fields);
    }

    /** The deadlines whose kind matches a pattern. */
    public List<String> deadlines(String kinds, String... fields) {
        return Api.rows(
                OPERATOR.items(path + "/deadlines").stream()
                        .filter(item -> Api.row(item, "kind").matches(kinds))
                        .toList(),
                fields);
    }

    /** The entries other than the opening ones. */
    public List<String> dealt() {
        return rows("register/entries", "date", "kind", "application", "units", "amount", "charge").stream()
                .filter(entry -> !entry.contains("OPENING"))
                .toList();
    }

    public long id() {
        return Pifos.jdbc()
                .sql("select id from fund where code = ?")
                .param(code)
                .query(Long.class)
                .single();
    }

    public Api.Reply table(String kind, String header, String... rows) {
        return OPERATOR.upload(path + "/imports/" + kind, header + "\n" + String.join("\n", rows) + "\n");
    }

    /** A new user of the fund's own depository. */
    public Api depository() {
        return Outsiders.depository(code);
    }

    /** The depository grants all that waits, on the open day. */
    public void consent() {
        Api depository = depository();
        rows("consents?status=PENDING", "id")
                .forEach(id -> depository
                        .post(path + "/consents/" + id + "/answer", Map.of("outcome", "GRANTED", "date", openDay()))
                        .ok());
    }

    /** Changes the fund's rows past every guard, as someone with the database's password could. Parameter: {@code fund}. */
    public void behindItsBack(String sql) {
        long id = id();
        Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            Pifos.jdbc().sql("set local session_replication_role = replica").update();
            assertThat(Pifos.jdbc().sql(sql).param("fund", id).update()).isPositive();
        });
    }
}
