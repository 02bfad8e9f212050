package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.rules;

import org.junit.jupiter.api.Test;
import ru.pifos.support.TestFund;

class SuspendedPartialRedemptionTest {

    @Test
    void neitherAnEarlierGiftNorASplitChangesWhatTheListedHolderGets() {
        TestFund fund = described(rules(RVM).replace("\nunits:\n", "\nunits:\n  split: {basis: PRACTICE}\n"))
                .opening("2024-07-29")
                .with("formedOn", "2020-01-10")
                .create();
        fund.history("2023-12-29,1000000,10000", "2024-06-28,1000000,10000").ok();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("P-1," + TestFund.person() + ",OWNER,2023-11-27,100,600000")
                .ok();
        fund.closeDay();
        decide(fund, "partial-redemptions", "listDate=2024-07-31;percent=10;disclosedOn=2024-07-21");
        fund.table(
                        "suspensions",
                        "number,ground,scope,starts_on,ends_on,learned_on",
                        "1,NO_REGISTRAR,BOTH,2024-08-01,2024-08-30,2024-08-01")
                .ok();
        fund.closeDay();
        fund.table(
                        "unit-transfers",
                        "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                        "1,2024-07-30,GIFT,P-1,A-1,ANNA,OWNER,95,Дар")
                .ok();
        decide(fund, "register/splits", "date=2024-08-30;split=10;document=Решение");
        fund.closeDay();

        // A tenth of the 1000 new units, at a tenth of 10 000. The tax is 13% of 100 000 less 60 000.
        assertThat(fund.rows("register/transfers", "status")).containsExactly("REFUSED");
        assertThat(fund.rows("register/entries", "kind", "units", "amount", "tax"))
                .endsWith("PARTIAL_REDEMPTION 100.00000 100000.00 5200.00");
    }
}
