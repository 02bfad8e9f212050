package ru.pifos.volume;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Actor;
import ru.pifos.common.CheckDigits;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import ru.pifos.tax.TaxRegister;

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

    /** A calculation passes over the day's plainly matched money, but not over money whose payer has turned out to be somebody else. */
    @Test
    void aCalculationSeesThatAMatchNoLongerHolds() {
        String kept = CheckDigits.completeInn("9962000001");
        String mistyped = CheckDigits.completeInn("9962000002");
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,inn\nPLAIN-1,PERSON,Первый,%s\nPLAIN-2,PERSON,Второй,%s\n"
                                .formatted(kept, mistyped))
                .ok();
        TestFund fund = TestFund.running("template-open");
        fund.applications(
                        "П-1,PURCHASE,2021-05-25,PLAIN-1,P-1,OFFICE,,", "П-2,PURCHASE,2021-05-25,PLAIN-2,P-2,OFFICE,,")
                .ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "202000", kept, "По заявке П-1")
                        .credit("2", "2021-05-25", "202000", mistyped, "По заявке П-2"))
                .ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("MATCHED", "MATCHED");

        change("update party set inn = null where code = ?", "PLAIN-2");
        fund.calculate().ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("MATCHED", "UNMATCHED");

        fund.approve().ok();
        assertThat(fund.rows("receipts", "status")).containsExactly("ISSUED", "UNMATCHED");
    }

    /** Five working days run from the later of the money and its application. */
    @Test
    void eachDayOnWhichMoneyMetItsApplicationHasADeadline() {
        TestFund fund = TestFund.running("template-open");
        fund.applications(
                        "П-1,PURCHASE,2021-05-28,FIRM,F-1,OFFICE,,",
                        "П-2,PURCHASE,2021-05-25,ANNA,NEW-1,OFFICE,,",
                        "П-3,PURCHASE,2021-05-27,BORIS,NEW-2,OFFICE,,")
                .ok();
        fund.load(Statement.transit()
                        .credit("1", "2021-05-25", "202000", TestFund.FIRM_INN, "По заявке П-1")
                        .credit("2", "2021-05-26", "202000", TestFund.ANNA_INN, "По заявке П-2"))
                .ok();

        assertThat(fund.rows("receipts", "status")).containsExactly("MATCHED", "MATCHED");
        assertThat(fund.deadlines("INCLUSION", "due")).containsExactlyInAnyOrder("2021-06-02", "2021-06-04");
    }

    /** A year's persons are found in one of three ways, by how many payments it has. */
    @ParameterizedTest
    @ValueSource(ints = {3, 3003, 100_002})
    void theTaxListNamesThoseWhoWerePaid(int payments) {
        String code = TestFund.unique("TAXED");
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name\n%s-1,PERSON,Ясенев\n%1$s-2,PERSON,Кедров\n%1$s-3,PERSON,Дубов\n%1$s-4,PERSON,Вязов\n"
                                .formatted(code))
                .ok();
        long fund = new TestFund(Rulebooks.yaml("template-open")).create().id();

        Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            status.setRollbackOnly();
            change("insert into taxpayer select id from party where code like ? || '-_'", code);
            Pifos.jdbc().sql("""
                    insert into tax_event (party_id, fund_id, date, reference, memo, pool, proceeds, result, long_result, long_proceeds, weighted_proceeds, withheld)
                    select id, ?, case name when 'Кедров' then date '2089-12-31' else date '2090-01-01' end, '', '', 'INCOME', 1, 1, 0, 0, 0, 0
                    from party, generate_series(1, ?) n where code like ? || '-_' and (name <> 'Кедров' or n = 1)""").params(fund, payments / 3, code).update();

            assertThat(Actor.operating("tax")
                            .perform(() -> Pifos.bean(TaxRegister.class).linesByName(2090, "")))
                    .extracting(line -> line.name() + " " + line.proceeds())
                    .containsExactlyInAnyOrderElementsOf(Stream.of("Вязов", "Дубов", "Ясенев")
                            .map(name -> name + " " + payments / 3 + ".00")
                            .toList());
        });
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
    void aJobSortsANewNameIntoItsIndex() {
        TestFund.person();

        Pifos.runJob("sortSearchIndexesTask");

        assertThat(Pifos.jdbc()
                        .sql("select gin_clean_pending_list('party_words')")
                        .query(Long.class)
                        .single())
                .as("pages left to sort")
                .isZero();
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
        WebSession user = Outsiders.reader(
                Stream.concat(funds.stream(), Stream.of(calculated, disputed)).toList());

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
    void todayNamesTheTroubledFundsThatItHasNoRowFor() {
        List<TestFund> funds = Stream.generate(() -> new TestFund(Rulebooks.yaml("template-open")).create())
                .limit(12)
                .toList();
        funds.forEach(fund -> fund.behindItsBack("""
        insert into breach (fund_id, rule, subject, heading, first_day, cause, cure_by, cure_deadline, notify_by, notice_deadline, working)
        values (:fund, 'RULE', '', '{}', '2021-05-24', 'MARKET', '2021-06-24', 0, '2021-05-25', 0, '{}')"""));

        String page = Outsiders.reader(funds).get("/?lang=en").body();
        funds.forEach(fund -> fund.behindItsBack("delete from breach where fund_id = :fund"));

        assertThat(page.split("class=\"sparkline\"", -1)).hasSize(10 + 1);
        assertThat(page).contains("More funds with a breach or a break: 2");
        funds.forEach(fund ->
                assertThat(page.substring(page.indexOf("id=\"funds\""))).contains("href=\"" + fund.path + "/limits\""));
    }

    /** The second fund is a week behind the first, so a day is overdue in one and still open in the other. */
    @Test
    void deadlinesArePagedInOrderWithNoneLeftOut() {
        TestFund ahead = TestFund.running();
        TestFund behind = TestFund.running();
        ahead.closeThrough("2021-05-31");

        Pifos.jdbc()
                .sql("""
        insert into deadline (fund_id, kind, subject, due, met_on, working)
        select (array[:ahead, :behind])[1 + n % 2], case when n % 7 = 0 then 'RESUMPTION' else 'INCLUSION' end, 'copy ' || n,
               date '2021-05-18' + n % 17, case when n % 5 = 0 then date '2021-05-24' end, d.working
        from (select * from deadline where fund_id = :ahead limit 1) d, generate_series(1, 1500) n""")
                .param("ahead", ahead.id())
                .param("behind", behind.id())
                .update();
        Map<String, List<String>> byStatus = Pifos.jdbc()
                .sql("""
        select d.id::text, case when met_on is not null or (kind = 'RESUMPTION' and due < open_day) then 'MET' when due < open_day then 'OVERDUE' else 'OPEN' end
        from deadline d join fund f on f.id = fund_id where f.id in (?, ?)
        order by case when met_on is not null or (kind = 'RESUMPTION' and due < open_day) then due end desc, due, d.id""")
                .params(ahead.id(), behind.id())
                .query((row, number) -> Map.entry(row.getString(2), row.getString(1)))
                .list()
                .stream()
                .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
        WebSession user = Outsiders.reader(List.of(ahead, behind));

        assertThat(byStatus.get("OVERDUE")).hasSizeGreaterThan(500);
        assertThat(byStatus.get("OPEN")).hasSizeBetween(100, 500);
        List<String> all = Stream.of("OVERDUE", "OPEN", "MET")
                .flatMap(status -> byStatus.get(status).stream())
                .toList();
        assertThat(paged(user, "/deadlines")).isEqualTo(all);
        assertThat(paged(user, "/deadlines?deadlines.status=OVERDUE")).isEqualTo(byStatus.get("OVERDUE"));
        assertThat(paged(user, "/deadlines?deadlines.status=OPEN")).isEqualTo(byStatus.get("OPEN"));
        List<String> own = Pifos.jdbc()
                .sql("select id::text from deadline where fund_id = ?")
                .param(ahead.id())
                .query(String.class)
                .list();
        assertThat(own).hasSizeGreaterThan(500);
        assertThat(paged(user, ahead.path + "/deadlines"))
                .isEqualTo(all.stream().filter(own::contains).toList());
        assertThat(user.get("/deadlines?lang=en&deadlines.status=OPEN").body())
                .contains("Rows: " + byStatus.get("OPEN").size() + "<");
        assertThat(user.get("/deadlines?lang=en").body()).contains("Rows: over 500");
    }

    @Test
    void aTrialBalanceIsTotalledAsFiltered() {
        TestFund fund = TestFund.running();
        WebSession user = Outsiders.reader(List.of(fund));
        UnaryOperator<String> foot = filter -> user.get(
                        fund.path + "/ledger/balances?lang=en&from=2021-05-01&balances.ledger_account=" + filter)
                .body()
                .replaceFirst("(?s).*<tfoot", "");

        // The fund opened with a million roubles, which is its one posting's debit and credit.
        assertThat(foot.apply("").split("1,000,000.00", -1)).hasSize(2 + 1);
        assertThat(foot.apply("CASH")).contains("1,000,000.00", "Rows: 1<");
    }

    /** The sums of approved days are kept, and those of the open day are not. */
    @Test
    void aTrialBalanceFollowsTheBooksAfterItWasShown() {
        TestFund fund = TestFund.running("template-open");
        WebSession user = Outsiders.reader(List.of(fund));
        UnaryOperator<String> cash = period -> Pattern.compile("[\\d,]+\\.\\d\\d")
                .matcher(user.get(fund.path + "/ledger/balances?lang=en&balances.ledger_account=CASH&" + period)
                        .body()
                        .replaceFirst("(?s).*<tfoot(.*)</tfoot.*", "$1"))
                .results()
                .map(MatchResult::group)
                .collect(joining(" "));
        assertThat(cash.apply("from=2021-05-01")).isEqualTo("1,000,000.00 1,000,000.00");

        fund.applications("П-1,PURCHASE,2021-05-25,FIRM,F-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "202000", TestFund.FIRM_INN, "По заявке П-1"))
                .ok();
        fund.closeDay();

        // The money joins the fund on the 26th, which is open, and then approved.
        for (int i = 0; i < 2; i++) {
            assertThat(cash.apply("from=2021-05-01")).isEqualTo("1,202,000.00 1,202,000.00");
            assertThat(cash.apply("from=2021-05-25")).isEqualTo("1,000,000.00 202,000.00 1,202,000.00");
            assertThat(cash.apply("from=2021-05-01&date=2021-05-25")).isEqualTo("1,000,000.00 1,000,000.00");
            fund.closeDay();
        }
    }

    private static List<String> paged(WebSession user, String first) {
        List<String> seen = new ArrayList<>();
        Optional<String> next = Optional.of(first);
        while (next.isPresent()) {
            String page = user.get(next.get()).body();
            Pattern.compile("/deadlines/(\\d+)/cause").matcher(page).results().forEach(row -> seen.add(row.group(1)));
            next = Pattern.compile("rel=\"next\" href=\"([^\"]+)")
                    .matcher(page)
                    .results()
                    .map(link -> link.group(1).replace("&amp;", "&"))
                    .findFirst();
        }
        return seen;
    }

    private static void change(String sql, String code) {
        assertThat(Pifos.jdbc().sql(sql).param(code).update()).isPositive();
    }

    private static List<String> prices(String code) {
        return Pifos.bean(MarketData.class).prices(code, DAY, DAY).stream()
                .map(price -> price.figure(Price.Figure.WAPRICE).orElseThrow().toPlainString())
                .toList();
    }

    private static List<String> found(String words) {
        return Api.rows(OPERATOR.items("/search?q=" + URLEncoder.encode(words, StandardCharsets.UTF_8)), "title");
    }
}
