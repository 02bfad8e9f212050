package ru.pifos.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.valuation.ValuedLine;

/** It holds on any date and for any length: {@code -Dtoday=2031-01-09 -Ddays=250}. */
class DemoBooksTest {

    @Test
    void theBooksShowEachKindOfAsset() {
        assertThat(inAllFunds("trial-balance?from=2020-01-01", "account"))
                .contains(
                        "DEPOSITS",
                        "REPO_RECEIVABLE",
                        "REPO_PAYABLE",
                        "LOANS",
                        "ADVANCES",
                        "ADVANCES_RECEIVED",
                        "VARIATION_MARGIN",
                        "WRITE_DOWNS",
                        "REALISED_RESULT",
                        "COUPON_INCOME",
                        "DIVIDEND_INCOME",
                        "INTEREST_INCOME",
                        "EXPENSES");
        assertThat(DemoFund.ALL.stream().flatMap(fund -> {
                    List<String> days = Api.rows(OPERATOR.items("/funds/" + fund.code() + "/nav"), "date");
                    return OPERATOR.get("/funds/" + fund.code() + "/days/" + days.get(days.size() - 1))
                            .ok()
                            .at("/statement/lines")
                            .valueStream()
                            .map(line -> Api.row(line, "group"));
                }))
                .containsAll(
                        Stream.of(ValuedLine.Group.values()).map(Enum::name).toList());
    }

    @Test
    void oneBankChargeIsAllThatWaitsToBeClassified() {
        assertThat(inAllFunds("bank-lines", "status", "document/amount"))
                .filteredOn(line -> line.startsWith("UNMATCHED"))
                .containsExactly("UNMATCHED 1900.00");
    }

    @Test
    void theLedgerNamesAClaimInWords() {
        assertThat(new String(
                        OPERATOR.file("/funds/demo-offices/reports/trial-balance?format=csv", "ru")
                                .body(),
                        StandardCharsets.UTF_8))
                .contains("Аренда 20")
                .doesNotContain("RENT");
    }

    @Test
    void noTransferOfUnitsIsRefused() {
        assertThat(inAllFunds("register/transfers", "status")).containsOnly("DONE");
        assertThat(inAllFunds("register/inheritances", "status")).containsOnly("DONE");
    }

    @Test
    void workWaitsToday() {
        assertThat(OPERATOR.items("/approvals").stream().map(each -> Api.row(each, "kind", "fund")))
                .contains("DAY demo-index");
        assertThat(OPERATOR.items("/funds/demo-metals/receipts"))
                .anyMatch(each -> Api.row(each, "status").equals("UNMATCHED"));
        assertThat(inAllFunds("deadlines?status=OPEN", "kind")).contains("MEETING_HELD");
        assertThat(Api.rows(OPERATOR.items("/funds/demo-offices/payments"), "kind", "status"))
                .contains("INCOME DUE");
    }

    @Test
    void theOnlyBreachesAreTheTwoThatWerePlanned() {
        assertThat(inAllFunds("breaches", "rule", "subject", "closedOn"))
                .containsExactly("ONE_ENTITY Э-DMAU -", "DEAL_LOAN contract:КР-1 -");
        assertThat(Pifos.jdbc()
                        .sql(
                                "select distinct rule from limit_result r join fund f on f.id = r.fund_id where f.code like 'demo-%' and status = 'UNCHECKED'")
                        .query(String.class)
                        .list())
                .isEmpty();
    }

    @Test
    void theStaffHaveKeptTheirDeadlines() {
        assertThat(inAllFunds("deadlines", "status", "kind", "due"))
                .filteredOn(each -> each.startsWith("OVERDUE") || each.startsWith("MET_LATE"))
                .isEmpty();
    }

    private static List<String> inAllFunds(String list, String... fields) {
        return DemoFund.ALL.stream()
                .flatMap(fund -> Api.rows(OPERATOR.items("/funds/" + fund.code() + "/" + list), fields).stream())
                .toList();
    }
}
