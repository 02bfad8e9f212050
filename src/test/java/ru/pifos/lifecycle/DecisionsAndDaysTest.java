package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Packs;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

/** What holds up a decision's day, and what does not. Each fund has 31 January 2024 approved, and 29 February open. */
class DecisionsAndDaysTest {
    /** It is priced on 21 February. */
    private static final String ROUND =
            "kind=ADDITIONAL;number=1;decidedOn=2024-02-05;disclosedOn=2024-02-06;startsOn=2024-02-07;units=1;holdersPayBy=2024-03-15;othersPayBy=2024-03-15";

    private static final String INVOICES = "number,supplier,date,item,amount,vat";
    private static final String TRANSFER =
            "fromAccount=" + TestFund.SETTLEMENT + ";toAccount=" + TestFund.BROKER + ";amount=5;";

    @Test
    void aListDayWaitsForTheRequestToTakeItsRedemptionBack() {
        TestFund fund = opened();
        fund.closeDay();
        String id = Api.row(
                OPERATOR.post(
                                fund.path + "/partial-redemptions",
                                fields("listDate=2024-03-20;disclosedOn=2024-03-01;percent=20"))
                        .ok(),
                "id");
        String decision = fund.path + "/partial-redemptions/" + id;
        remove(decision).refused(409, "NOT_APPROVED");
        CONTROLLER.post("/approvals/" + id).ok();
        fund.calculate().ok();
        long request = remove(decision).held();

        assertThat(fund.approve().refused(409, "TAKE_BACK_WAITS")).contains("request " + request, "20%");
        assertThat(fund.rows("checklist", "state", "findings"))
                .anyMatch(check -> check.startsWith("MISSING") && check.contains("request " + request));
        assertThat(fund.dealt()).isEmpty();

        OPERATOR.post("/approvals/" + request + "/withdrawal", Map.of()).ok();
        fund.approve().ok();
        assertThat(fund.dealt()).hasSize(3);
        assertThat(remove(decision).refused(409, "HAS_TAKEN_EFFECT")).doesNotContain("waits");
    }

    @Test
    void onlyTheDayThatPricesARoundWaitsForTheRequestToTakeItBack() {
        TestFund fund = opened();
        long request = remove(fund.path + "/rounds/" + decide(fund, "rounds", ROUND + ";startsOn=2024-02-26"))
                .held();
        assertThat(Api.row(fund.closeDay(), "date", "warnings"))
                .startsWith("2024-02-29")
                .contains("wait for a second person, and are not in the calculation: 1");

        fund.calculate().ok();
        assertThat(fund.approve().refused(409, "TAKE_BACK_WAITS")).contains("request " + request);

        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(fund.openDay()).isEqualTo("2024-03-29");
    }

    /** The deposit earns 3 660 000 × 10% / 366 = 1 000 a day, from 1 February. */
    @Test
    void reversedEntriesBarNoEarlierNavDateAndAreSealedWithTheirOwnPeriod() {
        TestFund fund = unopened();
        fund.positions(TestFund.SETTLEMENT + ",6340000").ok();
        fund.table(
                        "contracts",
                        "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate",
                        "1,DEPOSIT,BANK," + TestFund.SETTLEMENT + ",2024-01-31,2024-10-01,3660000,10")
                .ok();
        fund.closeDay();
        for (String date : List.of("2024-02-28", "2024-01-31")) {
            fund.table("invoices", INVOICES, "1,FIRM," + date + ",BANKING,12,2").ok();
            removeLast(fund, "invoices");
        }
        OPERATOR.post("/uploads/"
                        + fund.table("invoices", INVOICES, "2,FIRM,2024-02-27,BANKING,12,2")
                                .ok()
                                .get("id") + "/undo")
                .ok();
        enter(fund, "transfers", TRANSFER + "number=1;date=2024-02-26").ok();
        removeLast(fund, "transfers");
        enter(fund, "transfers", TRANSFER + "number=2;date=2024-02-28").ok();
        enter(fund, "transfers", TRANSFER + "number=2;date=2024-02-08").ok();
        fund.calculate().ok();

        decide(fund, "rounds", ROUND);

        assertThat(Api.row(fund.closeDay(), "date", "nav")).isEqualTo("2024-02-21 10021000.00");
        assertThat(Api.row(fund.closeDay(), "date", "nav")).isEqualTo("2024-02-29 10029000.00");
        holdsTogether(fund);
    }

    @Test
    void entriesThatStandAreNamedUntilTheyAreRemoved() {
        TestFund fund = opened();
        fund.table("invoices", INVOICES, "GONE-1,FIRM,2024-02-27,BANKING,12,2").ok();
        removeLast(fund, "invoices");
        fund.table("invoices", INVOICES, "EARLY-1,FIRM,2024-02-21,BANKING,100,0", "BILL-1,FIRM,2024-02-27,BANKING,12,2")
                .ok();
        enter(fund, "transfers", TRANSFER + "number=THERE;date=2024-02-26").ok();
        enter(
                        fund,
                        "transfers",
                        TRANSFER + "number=BACK;date=2024-02-26;fromAccount=" + TestFund.BROKER + ";toAccount="
                                + TestFund.SETTLEMENT)
                .ok();
        enter(
                        fund,
                        "cash-movements",
                        "account=" + TestFund.SETTLEMENT
                                + ";date=2024-02-28;direction=CREDIT;amount=555;number=77;purpose=Проценты")
                .ok();
        String line = fund.path + "/bank-lines/" + fund.lastId("bank-lines");
        OPERATOR.post(line + "/classification", Map.of("kind", "INTEREST")).ok();
        assertThat(refusal(fund))
                .contains("entries of 28.02.2024", "BILL-1", "THERE", "BACK")
                .doesNotContain("GONE-1", "EARLY-1");

        OPERATOR.post(line + "/withdrawal", Map.of("reason", "Ошибка")).ok();
        removeLast(fund, "invoices");
        assertThat(refusal(fund))
                .contains("entries of 26.02.2024", "THERE", "BACK")
                .doesNotContain("BILL-1");

        removeLast(fund, "transfers");
        removeLast(fund, "transfers");
        decide(fund, "rounds", ROUND);
        assertThat(Api.row(fund.closeDay(), "date", "nav")).isEqualTo("2024-02-21 9999900.00");
        assertThat(Api.row(fund.closeDay(), "date", "nav")).isEqualTo("2024-02-29 9999900.00");
        holdsTogether(fund);
    }

    private static void holdsTogether(TestFund fund) {
        for (String day : List.of("2024-02-21", "2024-02-29")) {
            assertThat(Api.row(
                            OPERATOR.get(fund.path + "/days/" + day + "/seal").ok(), "intact"))
                    .isEqualTo("true");
        }
        Packs.holdsTogether(fund.path);
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    private static String refusal(TestFund fund) {
        return OPERATOR.post(fund.path + "/rounds", fields(ROUND)).refused(422, "INVALID_INPUT");
    }

    private static void removeLast(TestFund fund, String kind) {
        OPERATOR.send("DELETE", fund.path + "/records/" + kind + "/" + fund.lastId("records/" + kind), Map.of())
                .ok();
    }

    private static Api.Reply remove(String address) {
        return OPERATOR.alone().send("DELETE", address, Map.of());
    }

    private static TestFund unopened() {
        TestFund fund =
                withHolders(described(rules(SAVVINSKIE)).opening("2024-01-31").with("formedOn", "2020-01-10"));
        fund.history("2023-12-29,10000000,10000").ok();
        return fund;
    }

    private static TestFund opened() {
        TestFund fund = unopened();
        fund.closeDay();
        return fund;
    }
}
