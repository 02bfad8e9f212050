package ru.pifos.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.tax.Remittances;

class PayoutsTest {
    private static final String HEADER = "number,party,date,amount,withheld,due_on";

    @Test
    void incomeLowersNavAndItsTaxIsRemittedOnceTheHolderIsPaid() {
        TestFund fund = TestFund.running();
        fund.table("payouts", HEADER, "Q1,ANNA,2021-05-25,900,117,2021-06-10").ok();
        fund.calculate().ok();
        assertThat(fund.table("payouts", HEADER, "Q1,BORIS,2021-05-25,900,117,2021-06-10")
                        .faults())
                .singleElement()
                .asString()
                .contains("no account");
        assertThat(fund.table("payouts", HEADER, "Q1,ANNA,2021-05-25,1000,130,2021-06-10")
                        .counts())
                .containsExactly(0, 1, 0, 0);
        assertThat(fund.navOn("2021-05-25")).isEqualTo("999000.00");

        assertThat(fund.rows("payments", "kind", "amount", "due"))
                .containsExactly("INCOME 783.00 2021-06-10", "INCOME 870.00 2021-06-10");

        Statement statement =
                Statement.settlement().debit("1", "2021-05-26", "870.00", TestFund.ANNA_INN, "1", "Доход Q1");
        fund.load(statement).ok();
        fund.closeDay();
        assertThat(fund.rows("payments", "kind", "amount", "due", "status"))
                .containsExactly(
                        "INCOME 783.00 2021-06-10 CANCELLED",
                        "INCOME 870.00 2021-06-10 PAID",
                        "WITHHELD_TAX 130.00 2021-06-07 DUE");

        assertThat(fund.table("payouts", HEADER, "Q1,ANNA,2021-05-25,0,0,2021-06-10")
                        .faults())
                .hasSize(1);
        String batch =
                OPERATOR.post(fund.path + "/payment-batches").ok().get("id").asString();
        CONTROLLER.post("/approvals/" + batch).ok();
        fund.consent();
        assertThat(OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders")
                        .text())
                .contains("=130.00\r\n", "=18201061201010000510\r\n");
        fund.load(statement.debit("1", "2021-05-27", "130.00", "7727406020", "03100643000000018500", "ЕНП"))
                .ok();
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("999000.00 0.00");
    }

    @Test
    void taxThatStaffLeaveOutIsWorkedOutAndFollowsACorrection() {
        String person = TestFund.person();
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .create()
                .withMillion();
        fund.register("P-1," + person + ",OWNER,2021-01-11,1,1000").ok();
        fund.closeDay();
        fund.table(
                        "payouts",
                        HEADER,
                        "Q1," + person + ",2021-05-25,9000,,2021-06-10",
                        "Q1,NOMINEE,2021-05-25,500,,2021-06-10")
                .ok();
        fund.calculate().ok();
        fund.table("payouts", HEADER, "Q1," + person + ",2021-05-25,1005,,2021-06-10")
                .ok();
        fund.closeDay();
        // 13% of 1005 is 130.65.
        assertThat(fund.rows("payments", "amount", "status"))
                .containsExactly("7830.00 CANCELLED", "500.00 NO_DETAILS", "874.00 NO_DETAILS");
        assertThat(Api.rows(OPERATOR.items("/tax/2021"), "party", "base", "withheld"))
                .contains(person + " 1005.00 131.00");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-03-01,2025-03-28",
        "2025-03-22,2025-03-28",
        "2025-03-23,2025-04-07",
        "2025-12-22,2025-12-29",
        "2025-12-23,2025-12-30"
    })
    void taxIsDueByTheCodesDates(LocalDate withheld, LocalDate due) {
        assertThat(Remittances.dueFor(withheld, WorkingDays.shipped())).isEqualTo(due);
    }
}
