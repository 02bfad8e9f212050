package ru.pifos.tax;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.tax.TaxedFunds.NO_DISCOUNT;

import java.util.List;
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

/** Each fund here opens on 3 March 2025 at 1000 a unit, and redeems all of one person's lots on the next day. */
class IncomeTaxTest {

    private final String person = TestFund.person();

    @Test
    void theBaseRunsOverAllFundsAndPassesIntoTheHigherRate() {
        assertThat(tax(redeemed("2024-01-10,3000,1000000"))).isEqualTo("260000.00");
        assertThat(tax(redeemed("2024-01-10,2000,1000000"))).isEqualTo("142000.00");
        assertThat(year("proceeds", "base", "tax", "withheld")).isEqualTo("5000000.00 3000000.00 402000.00 402000.00");
    }

    @ParameterizedTest
    @CsvSource({"2024-01-10,99998.30,30001.00", "2024-01-10,99998.34,30000.00", "2019-01-10,100000,30000.00"})
    void aNonResidentPaysThirtyPercentAndGetsNoDeduction(String bought, String cost, String tax) {
        OPERATOR.upload("/imports/parties", "code,kind,name,non_resident\n" + person + ",PERSON,Нерезидент,да\n")
                .ok();

        assertThat(tax(redeemed(bought + ",200," + cost))).isEqualTo(tax);
    }

    @Test
    void theDeductionHasItsCeiling() {
        TestFund fund = redeemed("2020-01-10,30000,20000000", "2022-01-10,10000,5000000");

        assertThat(year("deduction", "base")).isEqualTo("13500000.00 1500000.00");
        assertThat(tax(fund)).isEqualTo("195000.00");
        assertThat(OPERATOR.pdf("/tax/2025/" + person + "/register.pdf"))
                .contains(
                        "Налоговый регистр за 2025 год",
                        "Коэффициент срока владения 4,5",
                        "Партия от 10.01.2022, паёв: 10 000,00000",
                        "стоимость 5 000 000,00 ₽");
    }

    @ParameterizedTest
    @CsvSource({"2022-03-03,0.00", "2022-03-04,5200.00", "2014-01-01,0.00", "2013-12-31,5200.00"})
    void theDeductionNeedsMoreThanThreeYearsFrom2014On(String bought, String tax) {
        assertThat(tax(redeemed(bought + ",100,60000"))).isEqualTo(tax);
    }

    @Test
    void aLaterLossShowsAsARefundDue() {
        redeemed("2024-01-10,100,60000");

        assertThat(tax(redeemed("2024-01-10,100,130000"))).isEqualTo("0.00");
        assertThat(year("base", "tax", "withheld", "refundDue")).isEqualTo("10000.00 1300.00 5200.00 3900.00");
    }

    @ParameterizedTest
    @CsvSource({"TRADED,-30000,0,1300.00", "OTHER,-30000,0,5200.00", "OTHER,2400000,312000,6000.00"})
    void whatWasPaidBeforeTheOpeningCountsInItsOwnPool(String pool, String result, String withheld, String tax) {
        TestFund fund = opened(NO_DISCOUNT, "OWNER", "2024-01-10,100,60000");
        fund.table(
                        "earlier-tax",
                        "party,date,pool,proceeds,result,withheld",
                        String.join(",", person, "2025-03-03", pool, "3000000", result, withheld))
                .ok();
        fund.closeDay();

        assertThat(tax(fund)).isEqualTo(tax);
    }

    @Test
    void thePreviewEstimatesTheTaxAndRecordsNone() {
        TestFund fund = new TestFund(NO_DISCOUNT).opening("2025-03-03").create();
        fund.positions(TestFund.SETTLEMENT + ",100000").ok();
        fund.register("P-1," + person + ",OWNER,2024-01-10,100,60000").ok();
        fund.closeDay();

        assertThat(Api.row(
                        OPERATOR.post(
                                        fund.path + "/applications/preview",
                                        Map.of(
                                                "number",
                                                "2",
                                                "kind",
                                                "REDEMPTION",
                                                "date",
                                                "2025-03-04",
                                                "party",
                                                person,
                                                "account",
                                                "P-1",
                                                "channel",
                                                "OFFICE",
                                                "units",
                                                "50"))
                                .ok(),
                        "tax/result"))
                .isEqualTo("2,600.00 ₽");
        assertThat(OPERATOR.items("/tax/2025/" + person)).isEmpty();
    }

    @Test
    void aTrusteeIsPaidGross() {
        TestFund fund = opened(NO_DISCOUNT, "TRUSTEE", "2024-01-10,100,1");
        fund.closeDay();

        assertThat(tax(fund)).isEqualTo("0.00");
        assertThat(OPERATOR.items("/tax/2025/" + person)).isEmpty();
    }

    @Test
    void theHolderIsPaidNetOfTheDiscountAndTheTaxWhichIsThenRemitted() {
        TestFund fund = opened(Rulebooks.withoutFees("raiffeisen-metals"), "OWNER", "2024-01-10,100,60000");
        fund.closeDay();
        fund.load(new Statement(TestFund.SETTLEMENT, "2025-03-04", "2025-03-05", "101000")
                        .debit("1", "2025-03-05", "92190", "", "1", "По заявке Г-1"))
                .ok();

        // 13% of 97 000 − 60 000.
        assertThat(Api.row(fund.closeThrough("2025-03-05"), "liabilities", "nav"))
                .isEqualTo("7810.00 1000.00");
        assertThat(fund.rows("payments", "kind", "amount", "due"))
                .contains("REDEMPTION 92190.00 2025-03-18", "WITHHELD_TAX 4810.00 2025-03-28");
        assertThat(List.of(fund.balance("REDEMPTIONS_PAYABLE"), fund.balance("TAX_PAYABLE")))
                .containsExactly("0.00", "-4810.00");
        Pifos.user(TestFund.unique("auditor"), "AUDITOR").get("/tax/2025").refused(403, "FORBIDDEN");
    }

    private TestFund redeemed(String... lots) {
        TestFund fund = opened(NO_DISCOUNT, "OWNER", lots);
        fund.closeDay();
        return fund;
    }

    /** Each lot is "date,units,cost". The nominee keeps one unit, and the fund goes on however much is redeemed. */
    private TestFund opened(String rulebook, String accountKind, String... lots) {
        TestFund fund = new TestFund(rulebook.replace("MOST_PRESENTED, ", ""))
                .opening("2025-03-03")
                .create();
        long units = Stream.of(lots)
                .mapToLong(lot -> Long.parseLong(lot.split(",")[1]))
                .sum();
        fund.positions(TestFund.SETTLEMENT + "," + (units + 1) * 1000).ok();
        fund.register(Stream.concat(
                                Stream.of("N-1,NOMINEE,NOMINEE,2024-01-10,1,1"),
                                Stream.of(lots).map(lot -> String.join(",", "P-1", person, accountKind, lot)))
                        .toArray(String[]::new))
                .ok();
        fund.applications("Г-1,REDEMPTION,2025-03-03," + person + ",P-1,OFFICE," + units + ",")
                .ok();
        return fund;
    }

    private static String tax(TestFund fund) {
        List<String> taxes = fund.rows("register/entries", "tax");
        return taxes.get(taxes.size() - 1);
    }

    private String year(String... fields) {
        return TaxedFunds.year(2025, person, fields);
    }
}
