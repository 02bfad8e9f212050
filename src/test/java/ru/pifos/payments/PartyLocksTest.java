package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.Together;

/** A change of a party waits only for the funds that it concerns, and no payment slips past it. */
class PartyLocksTest {
    private static final String OLD = TestFund.Accounts.of("40702810", 601);
    private static final String NEW = TestFund.Accounts.of("40702810", 602);

    private final Somebody firm = Somebody.company("Прежняя", OLD);

    @Test
    void aChangeThatWaitsForOneFundHoldsNoOtherAndMissesNoPayment() throws SQLException {
        TestFund idle = TestFund.running();
        TestFund busy = TestFund.running();
        new Queue(idle).bill("1", firm, "BANKING", "100", "0");
        new Queue(busy).bill("1", firm, "BANKING", "100", "0");

        Together.interrupted(
                        Together.busy(busy),
                        () -> firm.load("Прежняя", NEW, TestFund.BIC),
                        () -> new Queue(idle).bill("2", firm, "BANKING", "200", "0"))
                .ok();

        assertThat(payees(idle)).containsExactly("HELD " + OLD, "HELD " + OLD);
        assertThat(payees(busy)).containsExactly("HELD " + OLD);
    }

    @Test
    void aPaymentWhosePayeeWasReadBeforeTheChangeFollowsIt() throws SQLException {
        TestFund fund = withHolder();
        fund.closeDay();
        fund.applications(
                        "1,REDEMPTION,2021-05-25,%s,A-1,OFFICE,10,".formatted(firm.code()),
                        "2,REDEMPTION,2021-05-26,%s,A-1,OFFICE,10,".formatted(firm.code()))
                .ok();
        // A day's approval has read its payees, and raised nothing, when it comes to debit the units.
        String units = "select from register_total where fund_id = " + fund.id() + " for update";

        fund.calculate().ok();
        Together.interrupted(units, fund::approve, () -> {
                    firm.load("Новая", NEW, TestFund.BIC).ok();
                    firm.approveDetails();
                })
                .ok();
        assertThat(payees(fund)).containsExactly("DUE " + NEW);
        assertThat(fund.rows("payments", "payee/name")).contains("Новая").doesNotContain("Прежняя");

        ClosedFunds.payAll(fund, "2021-05-26");
        fund.calculate().ok();
        Together.interrupted(
                        units,
                        fund::approve,
                        () -> firm.load("Новая", OLD, TestFund.BIC).ok())
                .ok();
        assertThat(payees(fund)).containsExactly("PAID " + NEW, "HELD " + NEW);
    }

    @Test
    void aNameThatComesDuringAFundsFirstApprovalNeedsASecondPerson() throws SQLException {
        TestFund fund = withHolder();
        fund.calculate().ok();

        Together.behind(
                        "select from approval where fund = '" + fund.code + "' and status = 'PENDING' for update",
                        fund::approve,
                        () -> firm.load("Новая", OLD, TestFund.BIC))
                .forEach(Api.Reply::ok);

        assertThat(Api.row(OPERATOR.get("/parties/" + firm.code()).ok(), "name", "nameChange/name"))
                .isEqualTo("Прежняя Новая");
    }

    @Test
    void aConsentThatWaitsFollowsItsBatch() {
        TestFund fund = TestFund.running();
        Queue queue = new Queue(fund);
        queue.bill("1", firm, "BANKING", "100", "0");
        String coded = queue.bill("2", Somebody.company("Вторая", NEW), "BANKING", "20", "0");
        Somebody last = Somebody.company("Третья", NEW);
        queue.bill("3", last, "BANKING", "3", "0");
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();

        firm.change("bankAccount", NEW);
        assertThat(fund.rows("consents", "status", "amount")).containsExactly("LAPSED 123.00", "PENDING 23.00");

        OPERATOR.post(coded + "/codes", Map.of("operationCode", "21100")).ok();
        assertThat(fund.rows("consents?status=PENDING", "amount")).containsExactly("3.00");

        last.change("bankAccount", OLD);
        assertThat(fund.rows("consents?status=PENDING", "amount")).isEmpty();
    }

    private TestFund withHolder() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("A-1," + firm.code() + ",OWNER,2015-01-12,1000,1000000").ok();
        return fund;
    }

    private static List<String> payees(TestFund fund) {
        return fund.rows("payments", "status", "payee/account");
    }
}
