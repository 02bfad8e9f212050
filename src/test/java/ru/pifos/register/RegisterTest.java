package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class RegisterTest {

    private final String giver = TestFund.person();
    private final String taker = TestFund.person();

    /** A hundred units of 2017 that cost 30 000 are redeemed for 100 000, less the 3% of a new account. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TRANSFER    | ,       | 0.00
            GIFT        | ,       | 8710.00
            INHERITANCE | ,       | 8710.00
            SALE        | 90000,  | 910.00
            """)
    void aTransferRestartsTheDiscountAndKeepsWhatTaxLawKeeps(String kind, String cost, String tax) {
        TestFund fund = fund();
        String receiver = kind.equals("TRANSFER") ? giver : taker;
        transfer(fund, kind + ",G-1,NEW," + receiver + ",OWNER,100," + cost).ok();
        fund.applications("1,REDEMPTION,2021-05-25," + receiver + ",NEW,OFFICE,100,")
                .ok();
        fund.closeDay();

        assertThat(fund.rows("register/entries", "kind", "account", "amount", "tax"))
                .endsWith("TRANSFER_OUT G-1 - -", "TRANSFER_IN NEW - -", "REDEMPTION NEW 97000.00 " + tax);
    }

    @Test
    void theDiscountTakesTheLotCreditedFirstAndTaxTheOneAcquiredFirst() {
        TestFund fund = fund();
        transfer(fund, "TRANSFER,N-1,T-1," + taker + ",OWNER,10,5000,2019-02-01")
                .ok();
        fund.applications(
                        "1,REDEMPTION,2021-05-25," + taker + ",T-1,OFFICE,10,",
                        "2,REDEMPTION,2021-05-26," + taker + ",T-1,OFFICE,10,")
                .ok();
        fund.closeThrough("2021-05-26");

        // The account's own lot is in its third year, at 1%, and cost 9000. 13% of 4900 is 637; of 4900 + 700, 728.
        assertThat(fund.rows("register/entries", "amount", "tax")).endsWith("9900.00 637.00", "9700.00 91.00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GIFT,G-1,NEW,BORIS,OWNER,100.00001,,      | holds 100.00000 units
            GIFT,NONE,NEW,BORIS,OWNER,1,,             | no account NONE
            GIFT,G-1,T-1,BORIS,OWNER,1,,              | T-1
            GIFT,G-1,NEW,DEPOSITORY,OWNER,1,,         | Депозитарий для тестов
            TRANSFER,G-1,NEW,BORIS,OWNER,1,,          | different owners
            TRANSFER,N-1,NEW,BORIS,OWNER,1,,          | documented cost is needed
            """)
    void aTransferThatCannotBeMadeIsRefusedAndCanBeCorrected(String row, String reason) {
        TestFund fund = fund();
        transfer(fund, row).ok();
        assertThat(Api.row(OPERATOR.items(fund.path + "/register/transfers").get(0), "status"))
                .isEqualTo("REFUSED");
        assertThat(OPERATOR.items(fund.path + "/register/transfers")
                        .get(0)
                        .at("/working/steps")
                        .toString())
                .contains(reason);

        transfer(fund, "INHERITANCE,G-1,DEPOSIT,FIRM,NOTARY,1,,").ok();
        assertThat(fund.rows("register/balances", "account", "units")).contains("DEPOSIT 1.00000", "G-1 99.00000");
        assertThat(transfer(fund, row).faults()).hasSize(1);
        fund.applications("1,REDEMPTION,2021-05-25,FIRM,DEPOSIT,OFFICE,1,").ok();
        assertThat(fund.rows("applications", "status")).containsExactly("REFUSED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PLEDGE,60,2021-05-25,           | 40.00000
            ARREST,,2021-05-26,             |
            BLOCK,,2021-05-20,2021-05-25    | 100.00000
            BLOCK,,2021-05-27,              | 100.00000
            """)
    void onlyFreeUnitsAreRedeemed(String encumbrance, String redeemed) {
        TestFund fund = fund();
        encumber(fund, encumbrance);
        fund.applications("1,REDEMPTION,2021-05-25," + giver + ",G-1,OFFICE,100,")
                .ok();
        fund.closeDay();

        assertThat(fund.dealt())
                .map(entry -> entry.split(" ")[3])
                .containsExactlyElementsOf(Stream.ofNullable(redeemed).toList());
    }

    @Test
    void aSplitKeepsLotsAndScalesOpenApplicationsAndPledges() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("G-1," + giver + ",OWNER,2019-01-10,3.12345,1000", "N-1,NOMINEE,NOMINEE,2021-01-11,996.87655,1")
                .ok();
        fund.closeDay();
        encumber(fund, "PLEDGE,1,2021-05-25,");
        fund.applications(
                        "1,REDEMPTION,2021-05-25," + giver + ",G-1,OFFICE,2,",
                        "2,REDEMPTION,2021-05-26," + giver + ",G-1,OFFICE,100,")
                .ok();
        CONTROLLER
                .post("/approvals/" + split(fund, "2021-05-25").ok().get("id"))
                .ok();
        fund.calculate().ok();
        // A statement that comes after the split is still priced at the value before it.
        fund.applications("3,PURCHASE,2021-05-24,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-24", "20000", TestFund.BORIS_INN, "заявка 3"))
                .ok();

        JsonNode day = fund.closeDay();
        fund.closeDay();

        assertThat(Api.row(day, "units", "unitValue")).isEqualTo("102000.00000 10.00");
        assertThat(Api.row(day, "warnings")).doesNotContain("99");
        assertThat(fund.rows("register/balances?date=2021-05-25", "account", "units"))
                .contains("G-1 312.34500", "B-1 2000.00000");
        // The lot is in its third year, at 1%. 200 of its 312.345 units cost 640.32, and 13% of 1339.68 is 174.
        assertThat(fund.rows("register/entries", "units", "amount", "tax"))
                .endsWith("200.00000 1980.00 174.00", "12.34500 122.22 11.00");
        assertThat(OPERATOR.get(fund.path + "/days/2021-05-25/seal")
                        .ok()
                        .get("intact")
                        .asBoolean())
                .isTrue();
        split(fund, "2021-05-26").refused(422, "INVALID_INPUT");
        assertThat(split(TestFund.running("rvm-megapolis"), "2021-05-31").refused(422, "INVALID_INPUT"))
                .contains("do not provide for a split");
    }

    @Test
    void statementsNoticesAndOrdersShowTheEntries() {
        TestFund fund = fund();
        encumber(fund, "PLEDGE,5,2021-05-25,");
        fund.applications(
                        "Г-1,REDEMPTION,2021-05-25," + taker + ",T-1,OFFICE,4,",
                        "Г-2,REDEMPTION,2021-05-25," + giver + ",G-1,OFFICE,30,")
                .ok();
        fund.closeDay();
        String register = fund.path + "/register";

        assertThat(OPERATOR.pdf(register + "/statement.pdf?account=G-1&from=2021-05-25"))
                .contains(
                        "Лицо " + giver,
                        "Паёв на начало периода 100,00000",
                        "Паёв на конец периода 70,00000",
                        "Залог № 1 с 25.05.2021, паёв: 5,00000",
                        "26.05.2021 Погашение Заявка № Г-2 −30,00000 1 000,00 30 000,00 ₽ 70,00000");
        assertThat(OPERATOR.pdf(register + "/entries/" + fund.lastId("register/entries") + "/notice.pdf"))
                .contains("Заявка № Г-2", "после операции 70,00000");
        assertThat(OPERATOR.pdf(register + "/orders/2021-05-26/REDEMPTION.pdf"))
                .contains("о погашении паёв от 26.05.2021", "Итого 34,00000 33 960,00 ₽");
        OPERATOR.get(register + "/orders/2021-05-26/ISSUE.pdf").refused(404, "NOT_FOUND");
        OPERATOR.get(register + "/statement.pdf?account=G-1&to=2021-05-27").refused(422, "INVALID_INPUT");
        Pifos.user(TestFund.unique("auditor"), "AUDITOR")
                .get(register + "/statement.pdf?account=G-1")
                .refused(403, "FORBIDDEN");
    }

    @Test
    void nothingSaysThatAHolderHadNoUnitsBeforeTheBooksBegin() {
        TestFund fund = fund();

        assertThat(OPERATOR.pdf(fund.path + "/register/statement.pdf?account=G-1&from=2021-01-01"))
                .contains("Учёт начат с остатков на конец 24.05.2021", "Паёв на начало учёта 100,00000")
                .doesNotContain("01.01.2021", "на начало периода");
        assertThat(Stream.of(
                        "register/balances",
                        "trial-balance",
                        "account-card",
                        "reports/holders",
                        "reports/register-journal"))
                .allSatisfy(list -> assertThat(OPERATOR.get(fund.path + "/" + list + "?date=2021-05-21")
                                .refused(422, "INVALID_INPUT"))
                        .contains("begin on 24.05.2021"));
        assertThat(fund.rows("register/balances?date=2021-05-24", "account")).hasSize(3);
    }

    @Test
    void theRegistrarsFileIsHeldAgainstTheBooksOfItsDay() {
        TestFund fund = fund();
        OPERATOR.get(fund.path + "/register/differences").refused(404, "NOT_FOUND");
        fund.applications("1,REDEMPTION,2021-05-25,NOMINEE,N-1,OFFICE,90,").ok();
        fund.closeDay();
        fund.table(
                        "registrar-balances",
                        "date,account,units",
                        "2021-05-25,N-1,890",
                        "2021-05-25,G-1,100.00001",
                        "2021-05-25,X-1,10")
                .ok();

        assertThat(fund.rows("register/differences", "unitAccount", "books", "reported"))
                .containsExactly("G-1 100.00000 100.00001", "T-1 10.00000 0.00000", "X-1 0.00000 10.00000");
        assertThat(Api.row(fund.calculate().ok(), "warnings"))
                .contains("The registrar’s balances of 25.05.2021 differ from the books. Accounts: 3.");
    }

    private TestFund fund() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register(
                        "G-1," + giver + ",OWNER,2017-01-10,100,30000",
                        "T-1," + taker + ",OWNER,2019-04-01,10,9000",
                        "N-1,NOMINEE,NOMINEE,2021-01-11,890,1")
                .ok();
        fund.closeDay();
        return fund;
    }

    private static Api.Reply transfer(TestFund fund, String row) {
        return fund.table(
                "unit-transfers",
                "number,date,ground,kind,from_account,to_account,party,account_kind,units,cost,acquired_on",
                "Р-1,2021-05-25,Договор," + row);
    }

    private static void encumber(TestFund fund, String row) {
        fund.table(
                        "encumbrances",
                        "number,account,party,ground,kind,units,starts_on,ends_on",
                        "1,G-1,BANK,Договор," + row)
                .ok();
    }

    private static Api.Reply split(TestFund fund, String date) {
        return OPERATOR.post(
                fund.path + "/register/splits", Map.of("date", date, "split", "100", "document", "Решение 3"));
    }
}
