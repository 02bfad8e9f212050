package ru.pifos.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

/** The fund has 14% in one share, 76% in federal bonds, and 10% at the bank. */
class BreachesTest {
    private final String share = Cases.share();
    private final TestFund fund = Cases.fund(
            "raiffeisen-metals",
            share + ",140000",
            Cases.security("BOND", Cases.party("FEDERAL_GOVERNMENT")) + ",760000");

    @BeforeEach
    void open() {
        fund.closeDay();
    }

    @Test
    void aTradesBreachIsShownToTheApproverRecordedNotifiedAndClosedByASale() {
        trade("1,2021-05-25,2021-05-25,BUY,%s,20000,20000,0,%s");
        assertThat(Api.row(fund.calculate().ok(), "warnings"))
                .contains("Breached: One legal entity", "16.00% against 15%");
        assertThat(fund.rows("breaches", "id")).isEmpty();
        fund.approve().ok();
        assertThat(fund.rows("breaches", "firstDay", "cause", "cureBy", "notifyBy", "status", "clauses"))
                .containsExactly("2021-05-25 TRADE 2021-06-01 2021-05-26 OPEN 23");
        assertThat(fund.rows("trades", "flagged")).containsExactly("true");

        String breach = fund.path + "/breaches/" + fund.lastId("breaches");
        OPERATOR.post(breach + "/notes", Map.of("note", "Продаём")).ok();
        OPERATOR.post(breach + "/notice", Map.of("date", "2021-05-24", "document", "№ 1"))
                .refused(422, "INVALID_INPUT");
        OPERATOR.post(breach + "/notice", Map.of("date", "2021-05-26", "document", "№ 1"))
                .ok();
        CONTROLLER.post(breach + "/closing", Map.of("note", "Хватит")).refused(409, "CANNOT_CLOSE");
        trade("2,2021-05-27,2021-05-27,SELL,%s,10000,10000,0,%s");
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("breaches", "firstDay", "closedOn", "status"))
                .containsExactly("2021-05-25 2021-05-27 CLOSED");
        assertThat(fund.deadlines("BREACH.*", "kind", "status"))
                .containsExactly("BREACH_CURE MET", "BREACH_NOTICE MET");
        assertThat(Api.rows(OPERATOR.items(breach + "/notes"), "username", "note"))
                .containsExactly("test-operator Продаём");
        assertThat(fund.rows(
                        "limits/ONE_ENTITY/history?subject="
                                + fund.rows("breaches", "subject").get(0),
                        "share"))
                .containsExactly("14.00", "16.00", "16.00", "15.00");
    }

    @Test
    void aPurchaseThatBreachesOnlyOnceItIsPaidForIsStillTheCause() {
        // 151 000 of 1 011 000 is 14.94%, and of a million 15.1%.
        trade("1,2021-05-25,2021-05-26,BUY,%s,11000,11000,0,%s");
        fund.closeThrough("2021-05-26");
        assertThat(fund.rows("breaches", "firstDay", "cause")).containsExactly("2021-05-26 TRADE");
        assertThat(fund.rows("trades", "flagged")).containsExactly("true");
    }

    @Test
    void aMarketBreachHasAMonthWhateverElseWasTradedAndThenIsOverdue() {
        TestFund.quote(
                share,
                LocalDate.of(2021, 5, 25)
                        .datesUntil(LocalDate.of(2021, 6, 26))
                        .map(day -> day + ",1.2")
                        .toArray(String[]::new));
        trade("1,2021-05-25,2021-05-25,SELL,%s,100,120,0,%s");
        fund.closeThrough("2021-06-24");
        assertThat(fund.rows("breaches", "cause", "cureBy", "status")).containsExactly("MARKET 2021-06-25 OPEN");
        fund.closeDay();
        assertThat(fund.rows("breaches", "status")).containsExactly("OVERDUE");
    }

    @Test
    void aForbiddenDealsBreachStaysUntilAControllerClosesItOrACorrectionClearsIt() {
        String row = "%s,2021-05-25,2021-05-25,SELL," + share + ",10,10,0,BROKER-1,%s,,";
        fund.table("trades", Cases.OFF_EXCHANGE, row.formatted(1, "FIRM"), row.formatted(2, "FIRM"))
                .ok();
        fund.closeThrough("2021-05-26");
        String breach = fund.path + "/breaches/" + fund.lastId("breaches") + "/closing";
        OPERATOR.post(breach, Map.of("note", "Согласие получено")).refused(403, "FORBIDDEN");
        CONTROLLER.post(breach, Map.of("note", "Согласие получено")).ok();
        assertThat(fund.rows("breaches", "subject", "status")).containsExactly("trade:1 OPEN", "trade:2 CLOSED");

        fund.table("trades", Cases.OFF_EXCHANGE, row.formatted(1, "")).ok();
        fund.closeDay();
        assertThat(fund.rows("breaches", "status")).containsExactly("CLOSED", "CLOSED");
        assertThat(fund.rows("trades", "flagged")).containsExactly("false", "true");
    }

    @Test
    void referenceDataThatChangesADraftsFindingsMakesItStaleAndLeavesApprovedDaysAlone() {
        fund.calculate().ok();
        Cases.profiled(share, "exchange=NONE");
        fund.approve().refused(409, "DRAFT_STALE");
        assertThat(fund.rows("limits?date=2021-05-24", "rule", "status")).contains("ALLOWED_ASSETS OK");
        assertThatThrownBy(() -> Pifos.jdbc()
                        .sql("delete from limit_result where fund_id = ?")
                        .param(fund.id())
                        .update())
                .rootCause()
                .hasMessageContaining("a day that is open");

        String row = Api.rows(OPERATOR.items("/records/instrument-profiles"), "instrument", "id").stream()
                .filter(each -> each.startsWith(share + " "))
                .findFirst()
                .orElseThrow()
                .split(" ")[1];
        CONTROLLER
                .send("DELETE", "/records/instrument-profiles/" + row, Map.of())
                .refused(403, "FORBIDDEN");
        assertThat(OPERATOR.send("DELETE", "/records/instrument-profiles/" + row, Map.of())
                        .status())
                .isEqualTo(204);
        fund.approve().ok();
    }

    private void trade(String row) {
        fund.trades(row.formatted(share, TestFund.SETTLEMENT)).ok();
    }
}
