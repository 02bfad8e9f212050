package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BORIS_INN;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Invariants;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Staff's decisions on the transit account's money, taken back. A unit is worth 1000. */
class TakenBackReceiptsTest {
    private static final Map<String, String> WHY = Map.of("reason", "Ошибка");
    private static final Api ALONE = OPERATOR.alone();

    private final TestFund fund = TestFund.running();

    @Test
    void aMatchSaysWhenThePayerIsNotTheApplicantAndAMatchOrAReturnIsTakenBack() {
        String receipt = borisPays();
        ALONE.post(receipt + "/resolution/withdrawal", WHY).refused(409, "NOTHING_TO_TAKE_BACK");

        assertThat(ALONE.post(receipt + "/resolution", match("П-1")).refused(409, "NEEDS_CONFIRMATION"))
                .contains("The payer is not the applicant", BORIS_INN, "Анна Тестовая");
        assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED");
        OPERATOR.post(receipt + "/resolution?confirm=true", match("П-1")).ok();
        assertThat(Api.row(ALONE.post(receipt + "/resolution/withdrawal", WHY).ok(), "status"))
                .isEqualTo("UNMATCHED");

        ALONE.post(receipt + "/resolution", fields("outcome=RETURN;note=Чужие")).ok();
        assertThat(fund.paymentDeadlines("kind")).containsExactly("RETURN_PAYMENT");
        ALONE.post(receipt + "/resolution/withdrawal", WHY).ok();
        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED");
        assertThat(fund.paymentDeadlines("kind")).isEmpty();

        fund.applications("П-2,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        ALONE.post(receipt + "/resolution", match("П-2")).ok();
        fund.closeDay();
        assertThat(fund.rows("receipts", "status", "application")).containsExactly("ISSUED П-2");
    }

    @Test
    void unitsIssuedOnAWrongMatchMoveToTheRightApplicationWithASecondPerson() {
        String receipt = borisPays();
        OPERATOR.post(receipt + "/resolution?confirm=true", match("П-1")).ok();
        fund.closeDay();
        String nav = fund.navOn("2021-05-26");
        String[] issued = fund.dealt().get(0).split(" ");
        ALONE.post(receipt + "/resolution/withdrawal", WHY).refused(409, "ALREADY_DEALT");
        fund.applications("П-2,PURCHASE,2021-05-27,BORIS,B-1,OFFICE,,").ok();
        ALONE.post(receipt + "/reassignment", fields("application=П-1;reason=Ошибка"))
                .refused(422, "INVALID_INPUT");

        long request = ALONE.post(receipt + "/reassignment", fields("application=П-2;reason=Ошибка"))
                .held();
        assertThat(fund.dealt()).hasSize(1);
        CONTROLLER.post("/approvals/" + request).ok();

        assertThat(fund.rows("register/entries", "kind", "account", "units"))
                .endsWith("TRANSFER_OUT A-1 " + issued[3], "TRANSFER_IN B-1 " + issued[3]);
        assertThat(Pifos.jdbc().sql("""
                        select concat_ws(' ', number, credited_on, acquired_on, cost) from lot l join unit_account a on a.id = l.account_id
                        where fund_id = ? and number <> 'N-1' and remaining > 0 order by number""").param(fund.id()).query(String.class).list())
                .containsExactly("A-1 2021-01-11 2021-01-11 100000.00", "B-1 2021-05-26 2021-05-26 500000.00");
        assertThat(fund.rows("applications", "number", "status")).containsExactly("П-1 ACCEPTED", "П-2 ISSUED");
        assertThat(fund.navOn("2021-05-27")).isEqualTo(nav);
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void aStrangersMoneyTakenForInterestLeavesTheNavWhetherOrNotItHasMoved() {
        fund.applications("П-1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "500000", BORIS_INN, "П-1"))
                .ok();
        fund.closeDay();
        fund.load(Statement.transit().credit("2", "2021-05-26", "7000", "", "Чужие"))
                .ok();
        String resolution = fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution";
        Map<String, String> income = fields("outcome=INCOME;note=Проценты");
        String cash = fund.balance("CASH");

        ALONE.post(resolution, income).ok();
        assertThat(Api.row(ALONE.post(resolution + "/withdrawal", WHY).ok(), "status"))
                .isEqualTo("UNMATCHED");
        assertThat(List.of(fund.balance("CASH"), fund.balance("TRANSIT_OWED"), fund.balance("OTHER_INCOME")))
                .containsExactly(cash, "-7000.00", "0.00");

        ALONE.post(resolution, income).ok();
        fund.load(Statement.transit()
                        .debit("3", "2021-05-26", "7000", TestFund.MANAGER_INN, TestFund.SETTLEMENT, "Перевод"))
                .ok();
        fund.closeDay();
        CONTROLLER
                .post("/approvals/"
                        + ALONE.post(resolution + "/withdrawal", WHY).held())
                .ok();

        assertThat(fund.rows("receipts", "status")).endsWith("TO_RETURN");
        assertThat(fund.rows("payments", "kind", "amount")).endsWith("REFUND 7000.00");
        assertThat(List.of(fund.balance("DEBTS_DUE"), fund.balance("OTHER_INCOME")))
                .containsExactly("-7000.00", "0.00");
        ALONE.post(resolution + "/withdrawal", WHY).refused(409, "CANNOT_UNDO");
    }

    /** Anna has an application, and Boris, who has none, pays. */
    private String borisPays() {
        fund.applications("П-1,PURCHASE,2021-05-25,ANNA,A-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "500000", BORIS_INN, "За паи"))
                .ok();
        return fund.path + "/receipts/" + fund.lastId("receipts");
    }

    private static Map<String, String> match(String application) {
        return fields("outcome=MATCH;note=Проверено;application=" + application);
    }
}
