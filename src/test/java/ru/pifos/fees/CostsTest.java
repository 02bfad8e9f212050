package ru.pifos.fees;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

class CostsTest {

    @Test
    void anExpenseOnTheListIsTheFundsAndAnyOtherIsTheManagers() {
        TestFund fund = TestFund.running("sber-index");
        invoices(
                        fund,
                        "1,FIRM,2021-05-25,INDEX_LICENCE,1200,200",
                        "2,FIRM,2021-05-25,OTHER,700,0",
                        "3,FIRM,2021-05-26,TAXES,50,0")
                .ok();

        assertThat(fund.rows("records/invoices", "status")).containsExactly("FUND", "MANAGER", "WAITING");
        assertThat(fund.navOn("2021-05-25")).isEqualTo("998800.00");
        assertThat(fund.rows("payments", "kind", "amount", "vat"))
                .containsExactly("EXPENSE 1200.00 200.00", "TAX 50.00 0.00");
        assertThat(Api.row(
                        OPERATOR.get(fund.path + "/invoices/"
                                        + fund.rows("records/invoices", "id").get(1) + "/working")
                                .ok(),
                        "clauses"))
                .isEqualTo("99,100,101");
    }

    @ParameterizedTest
    @CsvSource({"0.35,0,999888.67", "2,0,999860.35", "0.35,10,999888.67", "0.35,100,999802.85"})
    void providersAccrueByContractUnderTheCeilingAndNeverLessThanTheyBill(String percent, int billed, String nav) {
        // The manager's 2.4% of a 247th of NAV, and 14.17 by contract, 42.50 at the ceiling, or the 100 billed.
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
        fund.table(
                        "provider-contracts",
                        "number,provider,starts_on,percent,yearly",
                        "1,DEPOSITORY,2021-01-01," + percent + ",0")
                .ok();
        if (billed > 0) {
            invoices(fund, "1,DEPOSITORY,2021-05-24,PROVIDER_FEE," + billed + ",0")
                    .ok();
        }

        assertThat(fund.navOn("2021-05-24")).isEqualTo(nav);
    }

    @Test
    void excessOverTheCeilingsIsOwedByTheManagerAtTheYearsEndAndOnlyOnce() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .with("formedOn", "2021-12-29")
                .with("openingDate", "2021-12-29")
                .create()
                .withMillion();
        invoices(
                        fund,
                        "1,FIRM,2021-12-29,OTHER,120,20",
                        "2,BANK,2021-12-29,BANKING,60,0",
                        "3,FIRM,2021-12-29,TAXES,500,0")
                .ok();
        assertThat(fund.navOn("2021-12-29")).isEqualTo("999320.00");
        // Average NAV is 4045.83 so far, and 8091.66 if one more day is like it.
        assertThat(fund.rows("ceilings", "group", "toDate/used", "toDate/limit", "forecast/used", "forecast/limit"))
                .contains("OTHER_EXPENSES 100.00 4.05 200.00 8.09");

        // On an average of 8092.11 the fund bears 48.55 of the 160 that count, and of that 8.09 of "other".
        assertThat(fund.navOn("2021-12-30")).isEqualTo("999431.45");
        assertThat(fund.rows("receivables", "debtor", "amount")).containsExactly("MANAGER 91.91", "MANAGER 19.54");
        assertThat(fund.navOn("2022-01-10")).isEqualTo("999431.45");
    }

    @Test
    void theShareOfGainFollowsTheClausesFormula() {
        List<GainPoint> year = List.of(
                point("100000", "41000", "0"), point("103000", "40000", "0"), point("101000", "38000", "20000000"));

        assertThat(GainPoint.gainOver(year)).isEqualTo(Money.of("64000000"));
        assertThat(GainPoint.gainOver(List.of(year.get(1), year.get(2)))).isEqualTo(Money.ZERO);
    }

    @ParameterizedTest
    @CsvSource({"2023-11-30,2023-12-29,9068077.00", "2024-11-29,2024-12-28,0.00"})
    void theShareOfGainIsTakenThrough2023(String formed, String yearsEnd, String share) {
        TestFund fund = new TestFund(Rulebooks.yaml("rvm-megapolis"))
                .with("formedOn", formed)
                .with("openingDate", yearsEnd)
                .create()
                .withMillion();
        fund.history(formed + ",1000000000,1000000").ok();
        fund.positions(TestFund.SETTLEMENT + ",1100000000").ok();
        fund.closeDay();

        // In 2023 fees reach the 10% ceiling, which leaves a unit value of 1 090 680.77.
        assertThat(fund.balance("GAIN_FEE")).isEqualTo(share);
    }

    @Test
    void withAnAverageNavOf1200MillionTheFundBears120MillionOfAllFees() {
        Money nav = Money.of("1200000000");
        YearToDate year = new YearToDate(
                LocalDate.of(2024, 12, 28),
                LocalDate.of(2020, 1, 10),
                Pifos.bean(ProductionCalendar.class).days(),
                new TreeMap<>(Map.of(LocalDate.of(2023, 12, 29), nav)),
                nav);
        Rulebook rules = Rulebooks.of("rvm-megapolis");

        List<Ceiling> ceilings = Ceiling.all(
                day -> rules, year, nav, Money.of("140000000"), Map.of(ExpenseItem.PROVIDER_FEE, Money.of("6000000")));

        // 0.42% is 5 040 000.
        assertThat(ceilings.stream().map(ceiling -> ceiling.excess().toString()))
                .containsExactly("960000.00", "25040000.00", "0.00", "0.00");
        assertThat(Money.of("146000000").minus(Ceiling.excessOf(ceilings))).isEqualTo(Money.of("120000000"));
    }

    @Test
    void theTrialBalanceAndAnAccountsCardCoverAnyPeriod() {
        TestFund fund = TestFund.running();
        invoices(fund, "1,FIRM,2021-05-25,COURT,100,0", "2,FIRM,2021-05-26,COURT,30,0", "3,FIRM,2021-05-27,COURT,7,0")
                .ok();
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows(
                        "trial-balance?from=2021-05-26&date=2021-05-26",
                        "account",
                        "opening",
                        "debitTurnover",
                        "creditTurnover",
                        "debit",
                        "credit"))
                .contains("EXPENSES 100.00 30.00 0.00 130.00 0.00", "SUPPLIERS_PAYABLE -100.00 0.00 30.00 0.00 130.00");
        assertThat(fund.rows("account-card?account=EXPENSES&from=2021-05-26", "date", "debit", "balance"))
                .containsExactly("2021-05-26 30.00 130.00", "2021-05-27 7.00 137.00");
        OPERATOR.get(fund.path + "/trial-balance?from=2021-05-27&date=2021-05-26")
                .refused(422, "INVALID_INPUT");
    }

    private static GainPoint point(String unitValue, String units, String income) {
        return new GainPoint(LocalDate.EPOCH, new BigDecimal(unitValue), new BigDecimal(units), Money.of(income));
    }

    private static Api.Reply invoices(TestFund fund, String... rows) {
        return fund.table("invoices", "number,supplier,date,item,amount,vat", rows);
    }
}
