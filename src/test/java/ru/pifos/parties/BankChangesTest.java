package ru.pifos.parties;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Payees;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.Together;
import tools.jackson.databind.JsonNode;

/** A holder with a bank account is owed 9700 for ten units. */
class BankChangesTest {
    private static final String OLD = TestFund.Accounts.of("40817810", 1);
    private static final String NEW = TestFund.Accounts.of("40817810", 2);

    private final String holder = TestFund.unique("HOLDER");
    private final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();

    @BeforeEach
    void redeem() {
        file(OLD).ok();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("A-1," + holder + ",OWNER,2021-01-11,1000,1000000").ok();
        fund.closeDay();
        fund.applications(
                        "1,REDEMPTION,2021-05-25,%s,A-1,OFFICE,10,".formatted(holder),
                        "2,REDEMPTION,2021-05-26,%s,A-1,OFFICE,10,".formatted(holder))
                .ok();
        fund.closeDay();
    }

    @Test
    void newDetailsWaitForASecondPersonAndHoldEveryUnsentPayment() {
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();
        fund.consent();
        Api senior = Pifos.user(TestFund.unique("senior"), "OPERATOR", "CONTROLLER");

        JsonNode changed = senior.send(
                        "PUT",
                        "/parties/" + holder,
                        Map.of("kind", "PERSON", "name", "Новое имя", "bankAccount", NEW, "bic", TestFund.BIC))
                .ok();
        fund.closeDay();

        assertThat(Api.row(changed, "name", "bankAccount", "bankChange/bankAccount"))
                .isEqualTo("Держатель " + OLD + " " + NEW);
        assertThat(payments()).containsExactly("HELD " + OLD, "HELD " + OLD);
        OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders").refused(409, "NOT_APPROVED");
        OPERATOR.post(fund.path + "/payment-batches").refused(409, "NOTHING_DUE");
        senior.post(request()).refused(409, "SAME_PERSON");

        CONTROLLER.post(request()).ok();
        assertThat(payments()).containsExactly("DUE " + NEW, "DUE " + NEW);
        assertThat(Api.row(OPERATOR.get("/parties/" + holder).ok(), "bankAccount", "bankChange"))
                .isEqualTo(NEW + " -");
    }

    @Test
    void aFileOnlyProposesThemAndADeclineLeavesTheOldOnes() {
        assertThat(file(NEW).counts()).containsExactly(0, 1, 0, 0);
        String first = request();
        assertThat(file(NEW).counts()).containsExactly(0, 0, 1, 0);
        file(TestFund.Accounts.of("40817810", 3)).ok();

        CONTROLLER.post(first).refused(409, "NOT_PENDING");
        assertThat(payments()).containsExactly("HELD " + OLD);
        CONTROLLER.post(request() + "/decline").ok();
        assertThat(payments()).containsExactly("DUE " + OLD);
    }

    @Test
    void theirFileCanBeUndoneUntilTheyAreApproved() {
        OPERATOR.post("/uploads/" + file(NEW).ok().get("id") + "/undo").ok();
        assertThat(payments()).containsExactly("DUE " + OLD);

        JsonNode again = file(NEW).ok();
        CONTROLLER.post(request()).ok();
        assertThat(OPERATOR.post("/uploads/" + again.get("id") + "/undo").status())
                .isEqualTo(409);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPaymentWhoseDebitIsUndoneFollowsThemToo(boolean approved) {
        JsonNode debit = fund.load(Statement.settlement()
                        .debit(
                                "1",
                                "2021-05-26",
                                Api.row(
                                        OPERATOR.items(fund.path + "/payments").stream()
                                                .filter(item ->
                                                        Api.row(item, "kind").equals("REDEMPTION"))
                                                .findFirst()
                                                .orElseThrow(),
                                        "amount"),
                                "0",
                                OLD,
                                "По заявке 1"))
                .ok();
        file(NEW).ok();
        if (approved) {
            CONTROLLER.post(request()).ok();
        }
        assertThat(payments()).containsExactly("PAID " + OLD);

        OPERATOR.post("/uploads/" + debit.get("id") + "/undo").ok();

        assertThat(payments()).containsExactly(approved ? "DUE " + NEW : "HELD " + OLD);
    }

    @Test
    void detailsGivenOnOnePaymentAreNoWayRound() {
        String payment = fund.path + "/payments/" + fund.rows("payments", "id").get(0);
        JsonNode held = OPERATOR.post(
                        payment + "/details", Map.of("bankAccount", NEW, "bic", TestFund.BIC, "date", "2021-05-26"))
                .ok();
        assertThat(payments()).containsExactly("HELD " + OLD);

        file(TestFund.Accounts.of("40817810", 3)).ok();
        CONTROLLER
                .post("/approvals/" + Api.row(held, "proposal/approvalId") + "/decline")
                .ok();
        assertThat(payments()).containsExactly("HELD " + OLD);
        CONTROLLER.post(request() + "/decline").ok();
        assertThat(payments()).containsExactly("DUE " + OLD);

        Payees.give(payment, NEW, "2021-05-26");
        assertThat(payments()).containsExactly("DUE " + NEW);
    }

    @Test
    void aRejectedOrderIsHeldTooAndTakesTheNewDetails() {
        String batch = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + batch).ok();
        fund.consent();
        OPERATOR.post(fund.path + "/payment-batches/" + batch + "/orders");
        String payment = fund.path + "/payments/" + fund.rows("payments", "id").get(0);
        OPERATOR.post(payment + "/rejection", Map.of("reason", "Счёт закрыт")).ok();
        file(NEW).ok();

        OPERATOR.post(payment + "/details", Map.of("bankAccount", OLD, "bic", TestFund.BIC, "date", "2021-05-26"))
                .refused(409, "WRONG_PAYMENT_STATUS");
        CONTROLLER.post(request()).ok();
        assertThat(payments()).containsExactly("DUE " + NEW);
    }

    @Test
    void aPaymentThatIsRaisedWhileTheyAreProposedOrApprovedFollowsThem() throws SQLException {
        ClosedFunds.payAll(fund, "2021-05-26");
        fund.calculate().ok();
        // The day's approval has raised its payment, unseen, when it comes to wait here.
        String lock = "select from approval where fund = '" + fund.code + "' and status = 'PENDING' for share";
        Together.behind(lock, fund::approve, () -> file(NEW)).forEach(Api.Reply::ok);
        assertThat(payments()).endsWith("HELD " + OLD);

        fund.applications("3,REDEMPTION,2021-05-27,%s,A-1,OFFICE,10,".formatted(holder))
                .ok();
        fund.calculate().ok();
        String request = request();
        Together.behind(lock, fund::approve, () -> CONTROLLER.post(request)).forEach(Api.Reply::ok);
        assertThat(payments()).containsExactly("PAID " + OLD, "DUE " + NEW, "DUE " + NEW);
    }

    @Test
    void oneEditorsProposalIsNotReplacedByAnothersUnseen() {
        Api editor =
                OPERATOR.with("If-Match", OPERATOR.get("/parties/" + holder).header("ETag"));
        file(NEW).ok();

        editor.send("PUT", "/parties/" + holder, Map.of("kind", "PERSON", "name", "Держатель"))
                .refused(412, "CHANGED_MEANWHILE");
    }

    private Api.Reply file(String account) {
        return OPERATOR.upload(
                "/imports/parties",
                "code,kind,name,bank_account,bic\n%s,PERSON,Держатель,%s,%s\n"
                        .formatted(holder, account, TestFund.BIC));
    }

    private String request() {
        return "/approvals/" + Api.row(OPERATOR.get("/parties/" + holder).ok(), "bankChange/approvalId");
    }

    private List<String> payments() {
        return fund.rows("payments", "kind", "status", "payee/account").stream()
                .filter(row -> row.startsWith("REDEMPTION "))
                .map(row -> row.substring(11))
                .toList();
    }
}
