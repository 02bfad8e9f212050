package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

/** Anna has 100 units, worth 1000 each, and 25 May is open. Her redemptions lose 3%. */
class PromisedUnitsTest {

    private final TestFund fund = TestFund.running();

    @ParameterizedTest
    @CsvSource({"2021-05-26,2021-05-25,41,REFUSED", "2021-05-26,2021-05-25,40,DONE", "2021-05-27,2021-05-26,41,REFUSED"
    })
    void anEarlyDateDoesNotLetAGiftTakeThem(String applied, String given, String units, String status) {
        fund.closeDay();
        redeem(applied, "60");
        give(given, units);
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("register/transfers", "status")).containsExactly(status);
        assertThat(fund.dealt()).last().asString().contains("60.00000 58200.00");
    }

    @ParameterizedTest
    @CsvSource({"true,41,REFUSED", "false,41,REFUSED", "false,40,DONE"})
    void aGiftThatWaitsForItsDayLeavesThemWhicheverWasEnteredFirst(boolean appliedFirst, String units, String status) {
        if (appliedFirst) {
            redeem("2021-05-27", "60");
        }
        give("2021-05-26", units);
        if (!appliedFirst) {
            redeem("2021-05-27", "60");
        }
        fund.closeDay();
        assertThat(checklist().contains("Refused transfers")).isEqualTo(status.equals("REFUSED"));
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("register/transfers", "status")).containsExactly(status);
        assertThat(fund.dealt()).last().asString().contains("60.00000 58200.00");
    }

    @ParameterizedTest
    @CsvSource({"40,false", "41,true"})
    void theApproverSeesAnApplicationWhoseUnitsHadAlreadyGone(String units, boolean shown) {
        give("2021-05-25", units);
        redeem("2021-05-25", "60");

        assertThat(checklist().contains("will get only the free ones: 1.")).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "2021-05-27,41,2021-05-25,,422",
        "2021-05-25,41,2021-05-28,,422",
        "2021-05-25,,2021-05-28,,422",
        "2021-05-27,41,2021-05-25,2021-05-28,422",
        "2021-05-27,41,2021-05-25,2021-05-27,200",
        "2021-05-27,40,2021-05-25,,200"
    })
    void aPledgeIsRefusedIfItMayHoldThemWhenTheyAreDealt(
            String applied, String units, String from, String through, int status) {
        redeem(applied, "60");

        assertThat(fund.table(
                                "encumbrances",
                                "number,account,kind,units,starts_on,ends_on,party,ground",
                                "1,A-1,PLEDGE,%s,%s,%s,BANK,Договор"
                                        .formatted(Objects.toString(units, ""), from, Objects.toString(through, "")))
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aPledgeAddsUpWithOneThatStartsLater() {
        redeem("2021-05-28", "60");
        hold("1,A-1,PLEDGE,30,2021-05-28").ok();

        assertThat(hold("2,A-1,PLEDGE,11,2021-05-25").faults().get(0)).contains("cannot be pledged");
    }

    @ParameterizedTest
    @CsvSource({"41,REFUSED", "40,DONE"})
    void theyAreCountedInTheNewUnitsOnceASplitIsCarriedOut(String units, String status) {
        redeem("2021-05-25", "60");
        decide(fund, "register/splits", "date=2021-05-25;split=10;document=Решение");
        fund.calculate().ok();
        give("2021-05-25", units);
        fund.closeDay();

        assertThat(fund.rows("register/transfers", "status")).containsExactly(status);
        assertThat(fund.dealt()).last().asString().contains("600.00000 58200.00");
    }

    @Test
    void aGiftDatedBeforeAPledgeDoesNotTakeItsUnits() {
        hold("1,A-1,PLEDGE,60,2021-05-27").ok();
        give("2021-05-25", "41");

        assertThat(fund.rows("register/transfers", "status")).containsExactly("REFUSED");
    }

    @Test
    void theyCannotBePledgedThoughACourtCanArrestThem() {
        redeem("2021-05-25", "60");

        assertThat(hold("1,A-1,PLEDGE,41,2021-05-25").faults().get(0)).contains("cannot be pledged");
        hold("1,A-1,PLEDGE,40,2021-05-25").ok();
        hold("2,A-1,ARREST,10,2021-05-25").ok();
        assertThat(hold("1,A-1,PLEDGE,40,2021-05-25").counts()).containsExactly(0, 0, 1, 0);
        fund.closeDay();
        assertThat(fund.dealt()).last().asString().contains("50.00000 48500.00");
    }

    @Test
    void rowsThatShareANumberDoNotOverwriteOneAnother() {
        hold("1,A-1,PLEDGE,10,2021-05-25").ok();
        hold("1,A-1,ARREST,20,2021-05-25").ok();
        hold("1,N-1,ARREST,30,2021-05-25").ok();
        assertThat(fund.rows("records/encumbrances", "units")).containsExactly("10.00000", "20.00000", "30.00000");

        give("2021-05-27", "1");
        assertThat(transfer("1,2021-05-27,TRANSFER,N-1,N-2,NOMINEE,NOMINEE,5").faults())
                .hasSize(1);

        fund.table(
                        "nominee-clients",
                        "date,unit_account,party,units,depo_account",
                        "2021-05-25,N-1,BORIS,5,Д-1",
                        "2021-05-25,N-1,BORIS,5,Д-2")
                .ok();
        assertThat(fund.rows("records/nominee-clients", "units")).hasSize(2);
    }

    private String checklist() {
        return OPERATOR.get(fund.path + "/checklist").text();
    }

    private void redeem(String date, String units) {
        fund.applications("1,REDEMPTION," + date + ",ANNA,A-1,OFFICE," + units + ",")
                .ok();
    }

    private void give(String date, String units) {
        transfer("1," + date + ",GIFT,A-1,B-1,BORIS,OWNER," + units).ok();
    }

    private Api.Reply transfer(String row) {
        return fund.table(
                "unit-transfers",
                "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                row + ",Договор");
    }

    private Api.Reply hold(String row) {
        return fund.table("encumbrances", "number,account,kind,units,starts_on,party,ground", row + ",BANK,Договор");
    }
}
