package ru.pifos.register;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** The dead holder has two lots of 100 units, which cost 20 000 and 80 000. A unit is worth 1000. */
class InheritanceTest {

    private static final String LIST = "register/inheritances";

    private final String son = TestFund.person();
    private final String daughter = TestFund.person();
    private final TestFund fund = fund();

    @ParameterizedTest
    @ValueSource(strings = {"file", "api", "transfers"})
    void heirsOfEqualHalvesGetEqualLotsAndPayEqualTax(String way) {
        switch (way) {
            case "file" -> heirs("2021-05-25", "1/2", "50%").ok();
            case "api" ->
                OPERATOR.post(fund.path + "/" + LIST, body("2021-05-25", "1/2", "0.5"))
                        .ok();
            default ->
                fund.table(
                                "unit-transfers",
                                "number,date,kind,from_account,to_account,party,account_kind,units,ground",
                                "1,2021-05-25,INHERITANCE,D-1,S-1," + son + ",OWNER,100,Свидетельство",
                                "2,2021-05-25,INHERITANCE,D-1,S-2," + daughter + ",OWNER,100,Свидетельство")
                        .ok();
        }
        fund.applications(
                        "1,REDEMPTION,2021-05-25," + son + ",S-1,OFFICE,100,",
                        "2,REDEMPTION,2021-05-25," + daughter + ",S-2,OFFICE,100,")
                .ok();
        fund.closeDay();

        // 13% of 97 000, after the discount of a new account, less 50 000.
        assertThat(fund.rows("register/entries", "account", "amount", "tax"))
                .endsWith("S-1 97000.00 6110.00", "S-2 97000.00 6110.00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/2    | 1/3        | add up to 5/6
            33.33% | 66.66%     | add up to 9999/10000
            1/2    | 01.02.2021 | is not a share
            1/1    | 0          | is not a share
            50     | 50         | is not a share
            1/2    | 1/0        | is not a share
            """)
    void sharesThatAreNotTheWholeAreRefused(String first, String second, String fault) {
        assertThat(heirs("2021-05-25", first, second).faults().get(0)).contains(fault);
        assertThat(fund.rows(LIST, "number")).isEmpty();
    }

    @Test
    void onlyAFileGetsAdviceOnItsCells() {
        assertThat(heirs("2021-05-25", "1/2", "half").faults().get(0)).contains("spreadsheet");
        assertThat(OPERATOR.post(fund.path + "/" + LIST, body("2021-05-25", "1/2", "half"))
                        .text())
                .contains("is not a share")
                .doesNotContain("spreadsheet");
    }

    @Test
    void itIsCorrectedAsAWholeUntilItsDayAndNeverMadeTwice() {
        heirs("2021-05-26", "1/2", "1/2").ok();
        assertThat(heirs("2021-05-26", "1/4", "3/4").counts()).containsExactly(0, 1, 0, 0);
        OPERATOR.post(fund.path + "/" + LIST, body("2021-05-26", "1/2", "1/2")).refused(409, "ALREADY_EXISTS");
        String address = fund.path + "/" + LIST + "/" + fund.lastId(LIST);
        OPERATOR.post(address + "/correction", body("2021-05-26", "1/3", "2/3")).ok();
        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("register/balances", "account", "units"))
                .containsExactly("N-1 800.00000", "S-1 66.66666", "S-2 133.33334");
        assertThat(heirs("2021-05-26", "1/3", "2/3").counts()).containsExactly(0, 0, 1, 0);
        assertThat(heirs("2021-05-26", "1/2", "1/2").faults()).hasSize(1);
        OPERATOR.send("DELETE", address, Map.of()).refused(409, "ALREADY_DEALT");
    }

    @Test
    void noHeirGetsAnythingWhileSomeUnitsMustStay() {
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,D-1,OFFICE,10,").ok();
        heirs("2021-05-25", "1/2", "1/2").ok();

        assertThat(fund.rows(LIST, "status")).containsExactly("REFUSED");
        assertThat(fund.rows("register/balances", "account")).containsExactly("D-1", "N-1");
        OPERATOR.send("DELETE", fund.path + "/" + LIST + "/" + fund.lastId(LIST), Map.of())
                .ok();
        assertThat(fund.rows(LIST, "status")).isEmpty();
    }

    private Api.Reply heirs(String date, String first, String second) {
        return fund.table(
                "inheritances",
                "number,date,from_account,ground,party,to_account,share",
                "Н-1," + date + ",D-1,Свидетельство," + son + ",S-1," + first,
                "Н-1," + date + ",D-1,Свидетельство," + daughter + ",S-2," + second);
    }

    private Map<String, Object> body(String date, String first, String second) {
        List<Map<String, String>> heirs = Stream.of(List.of(son, "S-1", first), List.of(daughter, "S-2", second))
                .map(heir -> Map.of("party", heir.get(0), "toAccount", heir.get(1), "share", heir.get(2)))
                .toList();
        return Map.of("number", "Н-1", "date", date, "fromAccount", "D-1", "ground", "Свидетельство", "heirs", heirs);
    }

    private static TestFund fund() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register(
                        "D-1,ANNA,OWNER,2017-01-10,100,20000",
                        "D-1,ANNA,OWNER,2020-01-10,100,80000",
                        "N-1,NOMINEE,NOMINEE,2021-01-11,800,1")
                .ok();
        fund.closeDay();
        return fund;
    }
}
