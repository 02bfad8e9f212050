package ru.pifos.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** What is kept in memory, or left unread, for speed changes no answer. */
class ShortcutsTest {

    private static final LocalDate DAY = LocalDate.of(2021, 5, 24);

    @Test
    void keptPricesFollowAnotherNodesChangeAndARollback() {
        String code = TestFund.instrument("SHARE", "RUB");
        OPERATOR.upload("/imports/prices", "BOARDID,TRADEDATE,SECID,WAPRICE\nMAIN,%s,%s,10\n".formatted(DAY, code))
                .ok();
        assertThat(prices(code)).containsExactly("10");

        change("update price set waprice = 11 where instrument = ?", code);
        assertThat(prices(code)).containsExactly("11");

        Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            change("update price set waprice = 12 where instrument = ?", code);
            assertThat(prices(code)).containsExactly("12");
            status.setRollbackOnly();
        });
        assertThat(prices(code)).containsExactly("11");

        change("update instrument set board = 'OTHER' where code = ?", code);
        assertThat(prices(code)).isEmpty();
        change("insert into price (instrument, board, date, waprice) values (?, 'OTHER', '2021-05-24', 13)", code);
        assertThat(prices(code)).containsExactly("13");
        change("delete from price where instrument = ?", code);
        assertThat(prices(code)).isEmpty();
    }

    @Test
    void aPersonIsLookedForInsideNamesOnlyIfNoneStartsSo() {
        OPERATOR.upload("/imports/parties", """
                code,kind,name
                SOUGHT-1,PERSON,Щёголевский Юлий
                SOUGHT-10,PERSON,Фон Щеголевский Ян
                SOUGHT-2,COMPANY,Артель Щеголевский и сын
                """).ok();

        assertThat(found("щеголевск")).containsExactlyInAnyOrder("Артель Щеголевский и сын", "Щёголевский Юлий");
        assertThat(found("еголевский Я")).containsExactly("Фон Щеголевский Ян");
        assertThat(found("SOUGHT-1")).containsExactly("Щёголевский Юлий");
        assertThat(found("SOUGHT-")).hasSize(3);
    }

    @Test
    void todayListsTheTenMostPressingFundsAndOnRequestAll() {
        List<TestFund> funds = Stream.generate(() -> new TestFund(Rulebooks.yaml("template-open")).create())
                .limit(9)
                .toList();
        TestFund calculated = TestFund.running();
        calculated.calculate().ok();
        TestFund disputed = TestFund.running();
        disputed.closeDay();
        Outsiders.depository(disputed.code)
                .post(
                        disputed.path + "/days/2021-05-25/confirmation",
                        Map.of(
                                "nav",
                                "1",
                                "unitValue",
                                "1",
                                "positions",
                                List.of(Map.of("asset", TestFund.SETTLEMENT, "fairValue", "1"))))
                .ok();
        String name = TestFund.unique("watcher");
        Outsiders.withPassword(
                name,
                Map.of(
                        "roles",
                        List.of("DEPOSITORY"),
                        "funds",
                        Stream.concat(funds.stream(), Stream.of(calculated, disputed))
                                .map(fund -> fund.code)
                                .toList()));
        WebSession user = WebSession.signedIn(name);

        String some = user.get("/?lang=en").body();
        assertThat(some.split("class=\"sparkline\"", -1)).hasSize(10 + 1);
        assertThat(some)
                .contains(
                        "These are 10 of 11 funds",
                        calculated.path + "/days/" + calculated.openDay(),
                        disputed.path + "/confirmations/2021-05-25");

        String all = user.get("/?funds=all").body();
        assertThat(all.split("class=\"sparkline\"", -1)).hasSize(11 + 1);
        assertThat(all).doesNotContain("/?funds=all\"");
    }

    @Test
    void pagingThroughDeadlinesLeavesNoneOut() {
        TestFund fund = TestFund.running();
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        Pifos.jdbc().sql("""
        insert into deadline (fund_id, kind, subject, due, met_on, working)
        select d.fund_id, d.kind, 'copy ' || n, d.due - n / 3, d.due - n, d.working
        from (select * from deadline where fund_id = (select id from fund where code = ?) limit 1) d, generate_series(1, 700) n""").param(fund.code).update();
        String name = TestFund.unique("pager");
        Outsiders.withPassword(name, Map.of("roles", List.of("CONTROLLER")));
        WebSession user = WebSession.signedIn(name);

        List<String> seen = new ArrayList<>();
        Optional<String> next = Optional.of(fund.path + "/deadlines");
        while (next.isPresent()) {
            String page = user.get(next.get()).body();
            Pattern.compile("/deadlines/(\\d+)/cause").matcher(page).results().forEach(row -> seen.add(row.group(1)));
            next = Pattern.compile("rel=\"next\" href=\"([^\"]+)")
                    .matcher(page)
                    .results()
                    .map(link -> link.group(1))
                    .findFirst();
        }

        assertThat(seen)
                .hasSizeGreaterThan(700)
                .containsExactlyInAnyOrderElementsOf(Pifos.jdbc()
                        .sql("select d.id::text from deadline d join fund f on f.id = d.fund_id where f.code = ?")
                        .param(fund.code)
                        .query(String.class)
                        .list());
    }

    private static void change(String sql, String code) {
        assertThat(Pifos.jdbc().sql(sql).param(code).update()).isPositive();
    }

    private static List<String> prices(String code) {
        return Pifos.bean(MarketData.class).prices(List.of(code), DAY, DAY).stream()
                .map(price -> price.figure(Price.Figure.WAPRICE).orElseThrow().toPlainString())
                .toList();
    }

    private static List<String> found(String words) {
        return Api.rows(OPERATOR.items("/search?q=" + URLEncoder.encode(words, StandardCharsets.UTF_8)), "title");
    }
}
