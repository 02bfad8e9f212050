package ru.pifos.support;

import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.CheckDigits;

/** What the tests of closed funds share: their parties, and their tables in short. */
public final class ClosedFunds {
    public static final String SAVVINSKIE = "savvinskie-palaty";
    public static final String RVM = "rvm-megapolis";
    public static final String TENANT_INN = CheckDigits.completeInn("998000021");
    public static final String SELLER_INN = CheckDigits.completeInn("998000022");
    private static final AtomicInteger DOCUMENTS = new AtomicInteger();

    static {
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,inn\nTENANT,COMPANY,Арендатор для тестов,%s\nSELLER,COMPANY,Продавец для тестов,%s\nVALUER,COMPANY,Оценщик для тестов,\n"
                                .formatted(TENANT_INN, SELLER_INN))
                .ok();
    }

    private ClosedFunds() {}

    /** With no fees of any kind, and the tests' bank in place of the one that the rules name. */
    public static String rules(String code) {
        return Rulebooks.withoutFees(code)
                .replace("lastYear: 2023", "lastYear: 2020")
                .replace("7707083893", TestFund.BANK_INN);
    }

    public static TestFund described(String rules) {
        return new TestFund(rules).role("APPRAISER", "VALUER");
    }

    /** With 24 May 2021 approved, and 1000 units at 10 000: Anna has 500, Boris 300 and the firm 200. */
    public static TestFund running(String code) {
        TestFund fund = withHolders(described(rules(code)));
        fund.closeDay();
        return fund;
    }

    public static TestFund withHolders(TestFund described) {
        TestFund fund = described.create();
        fund.positions(TestFund.SETTLEMENT + ",10000000").ok();
        fund.register(
                        "A-1,ANNA,OWNER,2019-01-10,500,9000000",
                        "B-1,BORIS,OWNER,2019-01-10,300,9000000",
                        "F-1,FIRM,OWNER,2019-01-10,200,1")
                .ok();
        return fund;
    }

    /** One row of a table, as "column=value" with semicolons between. A later value replaces an earlier one. */
    public static Api.Reply enter(TestFund fund, String kind, String row) {
        return OPERATOR.post(fund.path + "/records/" + kind, fields(row));
    }

    public static Map<String, String> fields(String row) {
        return Stream.of(row.split(";"))
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0].strip(), pair -> pair[1], (one, other) -> other));
    }

    public static void building(TestFund fund, String code, String more) {
        enter(
                        fund,
                        "properties",
                        "code=" + code
                                + ";kind=BUILDING;address=Адрес;cadastralNumber=77:01:0001001:1;area=1200;usefulArea=1000;"
                                + more)
                .ok();
    }

    public static Api.Reply appraise(TestFund fund, String... rows) {
        return fund.table(
                "appraisals",
                "appraiser,document,property,date,appraised_value,market_rent",
                Stream.of(rows)
                        .map(row -> "VALUER,Отчёт," + row + (row.split(",").length == 3 ? "," : ""))
                        .toArray(String[]::new));
    }

    /** Proposes something, has it approved, and returns its id. */
    public static String decide(TestFund fund, String list, String terms) {
        String id = OPERATOR.post(fund.path + "/" + list, fields(terms))
                .ok()
                .get("id")
                .asString();
        CONTROLLER.post("/approvals/" + id).ok();
        return id;
    }

    /** Money on the transit account, each "application,date,amount,payer's INN". */
    public static void pay(TestFund fund, String... payments) {
        Statement statement = new Statement(TestFund.TRANSIT, "2021-05-01", "2022-12-31", "0");
        Stream.of(payments)
                .map(payment -> payment.split(","))
                .forEach(part -> statement.credit(
                        "" + DOCUMENTS.incrementAndGet(), part[1], part[2], part[3], "По заявке " + part[0]));
        fund.load(statement).ok();
    }

    public static void receive(TestFund fund, String date, String amount, String inn) {
        fund.load(new Statement(TestFund.SETTLEMENT, date, date, "0")
                        .credit("" + DOCUMENTS.incrementAndGet(), date, amount, inn, "Оплата"))
                .ok();
    }

    /** The bank makes every payment of the settlement account that has arisen by this day. */
    public static void payAll(TestFund fund, String date) {
        Statement statement = new Statement(TestFund.SETTLEMENT, date, date, "99000000000");
        OPERATOR.items(fund.path + "/payments").stream()
                .filter(item -> Api.row(item, "account").equals(TestFund.SETTLEMENT)
                        && !Api.row(item, "status").matches("PAID|CANCELLED")
                        && Api.row(item, "arisenOn").compareTo(date) <= 0)
                .forEach(item -> statement.debit(
                        "Д" + DOCUMENTS.incrementAndGet(),
                        date,
                        Api.row(item, "amount"),
                        Api.row(item, "payee/inn"),
                        "1",
                        Api.row(item, "reference")));
        fund.load(statement).ok();
    }

    /** Calls an absentee meeting on an amendment, and returns its address. */
    public static String convene(TestFund fund, String decidedOn, String ballotsBy) {
        enter(
                        fund,
                        "meetings",
                        "number=1;convener=MANAGER;format=ABSENTEE;postalAddress=а/я 7;materials=В офисе;chair=Председателев;secretary=Секретарёва;decidedOn="
                                + decidedOn + ";ballotsBy=" + ballotsBy)
                .ok();
        enter(fund, "agenda", "meeting=1;question=1;topic=AMENDMENT;wording=Утвердить изменения № 5")
                .ok();
        return "meetings/" + fund.lastId("meetings");
    }

    /** Signed ballots, each "party,received on,for,against". */
    public static Api.Reply vote(TestFund fund, String... rows) {
        return fund.table(
                "ballots",
                "meeting,number,signed,party,received_on,voted_for,voted_against",
                IntStream.range(0, rows.length)
                        .mapToObj(i -> "1," + (i + 1) + ",YES," + rows[i])
                        .toArray(String[]::new));
    }
}
