package ru.pifos.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.Statements;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** Two funds do the same things, one with 2 rows of each kind and one with 30. A query per row shows as a difference. */
class StatementsTest {

    private static final int MOST_PER_PAGE = 100;
    private static final int MOST_PER_REQUEST_OF_A_DAY = 400;
    private static final int MOST_REPEATS = 10;

    private static final Busy FEW = new Busy(2);
    private static final Busy MANY = new Busy(30);

    @Test
    void aDaySendsNoStatementPerRow() {
        assertThat(MANY.fund.dealt()).hasSize(2 * 2 * 30);
        assertThat(MANY.fund.rows("applications", "status"))
                .filteredOn("PAID"::equals)
                .hasSize(30);
        assertThat(MANY.day.keySet()).hasSize(10).allSatisfy(step -> {
            assertThat(excess(MANY.day.get(step), FEW.day.get(step))).as(step).isEmpty();
            assertThat(MANY.day.get(step).size()).as(step).isBetween(10, MOST_PER_REQUEST_OF_A_DAY);
        });
    }

    @Test
    void norDoesAPage() {
        String name = TestFund.unique("counted");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR", "CONTROLLER")));
        WebSession user = WebSession.signedIn(name);
        List<String> pages = Stream.concat(
                        routes(),
                        Stream.of(
                                "/funds/{code}/days/2021-05-26",
                                "/funds/{code}/days/2021-05-27",
                                "/parties/{holder}",
                                "/tax/2021/{holder}",
                                "/funds/{code}/applications/{application}",
                                "/funds/{code}/receipts/{receipt}",
                                "/funds/{code}/payments/{payment}",
                                "/search?q={code}",
                                "/funds/{code}/what-if?side=BUY&quantity=1&amount=100&account=BROKER-1&instrument={share}"))
                .toList();
        List<String> faults = new ArrayList<>();
        for (String page : pages) {
            List<String> few = page.contains("{") ? open(user, FEW.address(page)) : null;
            List<String> many = open(user, MANY.address(page));
            // The pages that are not a fund's show every test's rows.
            Map<String, Long> odd = few == null ? counted(many) : excess(many, few);
            odd.values().removeIf(times -> times <= (few == null ? MOST_REPEATS : 1));
            if (!odd.isEmpty() || many.size() > MOST_PER_PAGE) {
                faults.add(page + " sent " + many.size() + ", among them " + odd);
            }
        }
        assertThat(pages).hasSizeGreaterThan(70);
        assertThat(faults).isEmpty();
    }

    /** Every page that needs no more than a fund's code. */
    private static Stream<String> routes() {
        return Pifos.bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .entrySet()
                .stream()
                .filter(each -> each.getValue().getBeanType().getPackageName().matches("ru.pifos.*web")
                        && each.getKey().getMethodsCondition().getMethods().contains(RequestMethod.GET))
                .flatMap(each -> each.getKey().getPatternValues().stream())
                .filter(path -> !path.replace("{code}", "").matches(".*[{.].*"))
                .sorted();
    }

    private static List<String> open(WebSession user, String address) {
        return Statements.of(
                key -> assertThat(user.with(Statements.HEADER, key).get(address).statusCode())
                        .as(address)
                        .isLessThan(500));
    }

    /** The statements that were sent more often in the first list, with by how much. */
    private static Map<String, Long> excess(List<String> sent, List<String> other) {
        Map<String, Long> more = counted(sent);
        counted(other).forEach((sql, times) -> more.merge(sql, -times, Long::sum));
        more.values().removeIf(times -> times <= 0);
        return more;
    }

    private static Map<String, Long> counted(List<String> sent) {
        return sent.stream()
                .map(sql -> sql.replaceAll("\\d+", "0").replaceAll("\\?(, ?\\?)+", "?"))
                .collect(Collectors.groupingBy(sql -> sql, TreeMap::new, Collectors.counting()));
    }

    /** So many holders and shares, and on each of two days so many purchases, redemptions and trades. The bank's debits come a day ahead. */
    private static final class Busy {

        final TestFund fund = new TestFund(Rulebooks.yaml("template-open")).create();
        final Map<String, List<String>> day = new LinkedHashMap<>();
        private final int rows;

        Busy(int rows) {
            this.rows = rows;
            OPERATOR.upload(
                            "/imports/parties",
                            "code,kind,name,inn\n"
                                    + lines(i -> "%s,PERSON,Лицо %1$s,%s\n%s,COMPANY,Эмитент %3$s,"
                                            .formatted(code("H", i), inn(i), code("E", i))))
                    .ok();
            OPERATOR.upload(
                            "/imports/instruments",
                            "code,kind,name,issuer,board,currency\n"
                                    + lines(i -> "%s,SHARE,%1$s,%s,MAIN,RUB".formatted(code("S", i), code("E", i))))
                    .ok();
            OPERATOR.upload(
                            "/imports/prices",
                            "SECID,BOARDID,NUMTRADES,VALUE,TRADEDATE,LEGALCLOSEPRICE\n"
                                    + lines(i -> code("S", i) + ",MAIN,50,900000,2021-05-24,100"))
                    .ok();
            fund.positions(TestFund.SETTLEMENT + "," + rows * 99_000, lines(i -> code("S", i) + ",10"))
                    .ok();
            fund.register(lines(i -> "A-" + i + "," + code("H", i) + ",OWNER,2019-01-11,100,50000"))
                    .ok();
            fund.closeDay();
            work("2021-05-25");
            Statement debits = new Statement(TestFund.SETTLEMENT, "2021-05-26", "2021-05-27", "" + rows * 99_000);
            OPERATOR.items(fund.path + "/payments").stream()
                    .filter(item -> Api.row(item, "kind").equals("REDEMPTION"))
                    .forEach(item -> debits.debit(
                            Api.row(item, "id"),
                            "2021-05-27",
                            Api.row(item, "amount"),
                            Api.row(item, "payee/inn"),
                            "1",
                            Api.row(item, "reference")));
            fund.load(debits).ok();
            work("2021-05-26");
        }

        String address(String page) {
            return Pattern.compile("\\{(application|receipt|payment)}")
                    .matcher(page)
                    .replaceAll(table -> fund.rows(table.group(1) + "s", "id").get(0))
                    .replace("{code}", fund.code)
                    .replace("{share}", code("S", 0))
                    .replace(
                            "{holder}",
                            Pifos.jdbc()
                                    .sql("select id::text from party where code = ?")
                                    .param(code("H", 0))
                                    .query(String.class)
                                    .single());
        }

        private void work(String date) {
            String today = date.substring(8);
            Statement credits = new Statement(TestFund.TRANSIT, date, date, "0");
            IntStream.range(0, rows)
                    .forEach(i -> credits.credit(today + i, date, "20000", inn(i), "По заявке П-" + today + (100 + i)));
            count(
                    date + " applications",
                    OPERATOR,
                    api -> api.upload(
                            fund.path + "/imports/applications",
                            "number,kind,date,party,account,channel,units\n"
                                    + lines(i ->
                                            "П-%s,PURCHASE,%s,%s,A-%d,OFFICE,\nГ-%1$s,REDEMPTION,%2$s,%3$s,A-%4$d,OFFICE,10"
                                                    .formatted(today + (100 + i), date, code("H", i), i))));
            count(
                    date + " statement",
                    OPERATOR,
                    api -> api.upload(fund.path + "/imports/bank-statement", credits.bytes()));
            fund.trades(lines(i -> "%s-%d,%s,%3$s,SELL,%s,1,100,1,%s"
                            .formatted(today, i, date, code("S", i), TestFund.BROKER)))
                    .ok();
            count(date + " checklist", OPERATOR, api -> api.get(fund.path + "/checklist"));
            count(date + " calculation", OPERATOR, api -> api.post(fund.path + "/days/" + date + "/calculation"));
            count(date + " approval", CONTROLLER, api -> api.post(fund.path + "/days/" + date + "/approval"));
        }

        private void count(String step, Api user, Function<Api, Api.Reply> request) {
            day.put(
                    step,
                    Statements.of(key ->
                            request.apply(user.with(Statements.HEADER, key)).ok()));
        }

        private String code(String kind, int number) {
            return kind + rows + "-COUNTED-" + number;
        }

        private String inn(int number) {
            return CheckDigits.completeInn("99610%02d%03d".formatted(rows, number));
        }

        private String lines(IntFunction<String> line) {
            return IntStream.range(0, rows).mapToObj(line).collect(Collectors.joining("\n"));
        }
    }
}
