package ru.pifos.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statements;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import ru.pifos.tables.ImportKind;

/** Two sets of funds do the same things, one with 2 rows of each kind and one with 10. A statement per row shows as a difference. */
class StatementsTest {

    private static final int MOST_PER_PAGE = 100;

    /** Its checklist and forecast look at every kind of row that the fund has. */
    private static final int MOST_FOR_THE_OPEN_DAY = 140;

    private static final int MOST_PER_REQUEST_OF_A_DAY = 550;
    private static final int MOST_REPEATS = 10;

    /** The kinds of file that need no rows in {@code busy-funds.txt}. */
    private static final Set<ImportKind> KINDS_LEFT_OUT = EnumSet.of(
            // Every test's funds share these rows, so there cannot be few for one and many for another.
            ImportKind.CALENDAR,
            ImportKind.BANKS,
            ImportKind.YIELD_CURVE,
            ImportKind.INTEREST_RATES,
            ImportKind.VAT_RATES,
            ImportKind.TAX_RATES,
            // These need a year's tax that was overpaid, and a fund that is terminating.
            ImportKind.TAX_REFUNDS,
            ImportKind.CREDITOR_CLAIMS);

    /** The tables with a {@code fund_id} that need not grow with these funds. */
    private static final Set<String> TABLES_LEFT_OUT = Set.of(String.join(
                    " ",
                    // A row or a few for a fund, a day or a statement.
                    "fund_role rulebook_version register_total public_fund trade_stamps error_review fund_day nav_date",
                    "sealed_accounts confirmation bank_statement payment_batch draft_checks publication parallel_run",
                    // A row for each decision, which is proposed and approved by itself.
                    "amendment distribution liquidation meeting_count partial_redemption register_block round unit_split",
                    "restatement restated_day named_account attachment withdrawn_attachment",
                    // Filled by other tables' triggers, and by a reader of the feed.
                    "changed_input unseen_change late_fact day_error day_error_gap feed_waiting feed_event",
                    // Of the kinds of file that are left out.
                    "tax_refund creditor_claims")
            .split(" "));

    private static final BusyFunds FEW = new BusyFunds(2);
    private static final BusyFunds MANY = new BusyFunds(10);

    @Test
    void theFundsHaveRowsOfEveryKind() {
        List<String> tables = Pifos.jdbc()
                .sql(
                        "select relname from pg_class c join pg_attribute on attrelid = c.oid where relkind = 'r' and attname = 'fund_id'")
                .query(String.class)
                .list();
        assertThat(EnumSet.complementOf(EnumSet.copyOf(MANY.loaded)))
                .containsExactlyInAnyOrderElementsOf(KINDS_LEFT_OUT);
        assertThat(tables)
                .filteredOn(table -> rows(MANY, table) < rows(FEW, table) + 8)
                .isSubsetOf(TABLES_LEFT_OUT);
    }

    @Test
    void aDaySendsNoStatementPerRow() {
        assertThat(MANY.open.rows("register/entries", "kind"))
                .contains("ISSUE", "REDEMPTION", "EXCHANGE_OUT", "TRANSFER_OUT");
        assertThat(List.of(MANY.target, MANY.listed, MANY.closed))
                .allSatisfy(fund -> assertThat(fund.dealt()).hasSize(10));
        assertThat(MANY.steps.keySet()).allSatisfy(step -> {
            assertThat(excess(MANY.steps.get(step), FEW.steps.get(step)))
                    .as(step)
                    .isEmpty();
            assertThat(MANY.steps.get(step).size()).as(step).isBetween(10, MOST_PER_REQUEST_OF_A_DAY);
        });
    }

    @Test
    void norDoesAPage() {
        String name = TestFund.unique("counted");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR", "CONTROLLER")));
        WebSession user = WebSession.signedIn(name);
        List<String> pages = Stream.concat(
                        Stream.concat(routes(), tables()).distinct(),
                        Stream.of(
                                "/funds/{code}/days/{approved}",
                                "/funds/{code}/days/{open}",
                                "/parties/{holder}",
                                "/tax/2021/{holder}",
                                "/funds/{code}/applications/{application}",
                                "/funds/{code}/receipts/{receipt}",
                                "/funds/{code}/payments/{payment}",
                                "/funds/{code}/rounds/{round}",
                                "/funds/{code}/meetings/{meeting}",
                                "/search?q={code}",
                                "/funds/{code}/what-if?side=BUY&quantity=1&amount=100&account=BROKER-1&instrument=S~#"))
                .toList();
        List<String> faults = new ArrayList<>();
        for (String page : pages) {
            if (!page.contains("{")) {
                // The pages that are not a fund's show every test's rows.
                List<String> sent = open(user, page);
                note(faults, page, sent, counted(sent), MOST_REPEATS);
                continue;
            }
            for (Function<BusyFunds, TestFund> fund : List.<Function<BusyFunds, TestFund>>of(
                    funds -> funds.open, funds -> funds.closed, funds -> funds.listed)) {
                List<String> few = open(user, address(FEW, fund.apply(FEW), page));
                List<String> many = open(user, address(MANY, fund.apply(MANY), page));
                note(faults, page, many, excess(many, few), 1);
            }
        }
        assertThat(pages).hasSizeGreaterThan(70);
        assertThat(faults).isEmpty();
    }

    private static void note(List<String> faults, String page, List<String> sent, Map<String, Long> odd, int allowed) {
        odd.values().removeIf(times -> times <= allowed);
        if (!odd.isEmpty() || sent.size() > (page.endsWith("{open}") ? MOST_FOR_THE_OPEN_DAY : MOST_PER_PAGE)) {
            faults.add(page + " sent " + sent.size() + ", among them " + odd);
        }
    }

    private static long rows(BusyFunds funds, String table) {
        return Pifos.jdbc()
                .sql("select count(*) from " + table
                        + " t join fund f on f.id = t.fund_id where f.code = any(?::text[])")
                .param(funds.funds().stream().map(fund -> fund.code).toArray(String[]::new))
                .query(Long.class)
                .single();
    }

    private static String address(BusyFunds funds, TestFund fund, String page) {
        return Pattern.compile("\\{(\\w+)}").matcher(funds.fill(page, 1, "")).replaceAll(word -> switch (word.group(
                1)) {
            case "code" -> fund.code;
            case "open" -> fund.openDay();
            case "approved" -> fund.rows("nav", "date").get(1);
            case "holder" ->
                OPERATOR.get(funds.fill("/parties/H~#", 1, "")).ok().get("id").asString();
            default -> fund.rows(word.group(1) + "s", "id").stream().findFirst().orElse("0");
        });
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

    /** The list of each kind of file's rows. */
    private static Stream<String> tables() {
        return Stream.of(ImportKind.values())
                .flatMap(kind -> kind.list().map(list -> (kind.isForFund() ? "/funds/{code}" : "") + list).stream());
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
                // Hibernate reads the collections of one fund and of several by two forms of one statement.
                .map(sql -> sql.replace(" = any (?)", "=?"))
                .collect(Collectors.groupingBy(sql -> sql, TreeMap::new, Collectors.counting()));
    }
}
