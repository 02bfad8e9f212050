package ru.pifos.fees;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** Two different contracts or bills never replace one another, and a corrected one never counts twice. */
class CostKeysTest {
    private final TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals"))
            .role("REGISTRAR", "FIRM")
            .create()
            .withMillion();

    @Test
    void twoProvidersMayUseOneNumber() {
        contracts("1,DEPOSITORY,2021-01-01,,0.25").ok();
        contracts("1,FIRM,2021-01-01,,0.1").ok();

        // 14.17 at 0.35% in all.
        assertThat(fund.navOn("2021-05-24")).isEqualTo("999888.67");
    }

    @Test
    void aContractMayBeRenewedUnderItsNumberButNotRunTwice() {
        contracts("1,DEPOSITORY,2020-01-01,2020-12-31,0.2", "1,DEPOSITORY,2021-02-01,,0.3")
                .ok();
        contracts("1,DEPOSITORY,2021-01-01,,0.3").ok();

        assertThat(contracts("1,DEPOSITORY,2022-01-01,,0.3").refused(422, "INVALID_INPUT"))
                .contains("overlap");
        assertThat(fund.rows("records/provider-contracts", "startsOn")).containsExactly("2020-01-01", "2021-01-01");
    }

    @Test
    void aSupplierMayStartItsNumbersAgainEachYear() {
        invoices("1,BANK,2021-06-01,100", "1,FIRM,2021-06-01,100").ok();
        invoices("1,BANK,2022-06-01,100").ok();

        assertThat(fund.rows("records/invoices", "supplier")).containsExactly("BANK", "FIRM", "BANK");
    }

    @Test
    void aBillWhoseDateIsCorrectedAcrossNewYearIsTakenOnlyOnceTheFirstIsVoid() {
        invoices("90,BANK,2021-12-30,100").ok();

        assertThat(invoices("90,BANK,2022-01-10,100").text()).contains("is on record with the date");

        invoices("90,BANK,2021-12-30,0").ok();
        invoices("90,BANK,2022-01-10,100").ok();
        assertThat(fund.rows("records/invoices", "amount")).containsExactly("0.00", "100.00");
    }

    @Test
    void anotherMonthsBillUnderTheSameNumberDoesNotReplaceTheFirst() {
        invoices("1,BANK,2021-06-01,100").ok();

        assertThat(invoices("1,BANK,2021-07-01,250").refused(422, "INVALID_INPUT"))
                .contains("another invoice");
        assertThat(fund.rows("records/invoices", "amount")).containsExactly("100.00");
    }

    private Api.Reply contracts(String... rows) {
        return fund.table(
                "provider-contracts",
                "number,provider,starts_on,ends_on,percent,yearly",
                String.join(",0\n", rows) + ",0");
    }

    private Api.Reply invoices(String... rows) {
        return fund.table(
                "invoices", "number,supplier,date,amount,item,vat", String.join(",BANKING,0\n", rows) + ",BANKING,0");
    }
}
