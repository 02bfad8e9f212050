package ru.pifos.dealing;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class ApplicationsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raiffeisen-metals | PURCHASE,2021-05-29,BORIS,B-1,POST,,                | ACCEPTED
            raiffeisen-metals | PURCHASE,2021-05-25,BORIS,B-1,EMAIL,,               | REFUSED 47,48,49
            raiffeisen-metals | PURCHASE,2021-05-25,DEPOSITORY,D-1,OFFICE,,         | REFUSED 37,49
            raiffeisen-metals | PURCHASE,2021-05-25,DEPOSITORY,D-1,FAX,,            | REFUSED 47,48,49,37
            raiffeisen-metals | PURCHASE,2021-05-25,DEPOSITORY,D-1,OFFICE,,BORIS    | ACCEPTED
            raiffeisen-metals | PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEPOSITORY  | REFUSED 37,49
            raiffeisen-metals | REDEMPTION,2021-05-25,ANNA,A-1,COURIER,1,           | REFUSED 66,68,70
            raiffeisen-metals | REDEMPTION,2021-05-25,BORIS,A-1,OFFICE,1,           | REFUSED 66,68,70
            raiffeisen-metals | REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,INSURER     | REFUSED 66,68,70
            raiffeisen-metals | REDEMPTION,2021-05-21,ANNA,A-1,OFFICE,1,            | REFUSED 70
            sber-index        | PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,DEALER      | ACCEPTED
            sber-index        | PURCHASE,2021-05-25,NOMINEE,N-1,OFFICE,,FIRM        | REFUSED 55,60
            sber-index        | PURCHASE,2021-05-29,NOMINEE,N-1,OFFICE,,DEALER      | REFUSED 57,60
            sber-index        | PURCHASE,2021-05-25,NOMINEE,N-1,EDOCUMENT,,DEALER   | REFUSED 52,58,60
            sber-index        | REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,            | REFUSED 79,83
            rencap-high-yield | PURCHASE,2021-05-25,NOMINEE,N-1,EDOCUMENT,,DEALER   | ACCEPTED
            rencap-high-yield | PURCHASE,2021-05-25,DEALER,D-1,EDOCUMENT,,          | REFUSED 59.1,60
            savvinskie-palaty | PURCHASE,2021-05-25,FIRM,F-1,OFFICE,,               | REFUSED 73,74,57
            rvm-megapolis     | REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1,            | REFUSED 94,97,98
            """)
    void isAcceptedOrRefusedByClause(String rulebook, String application, String outcome) {
        TestFund fund = new TestFund(Rulebooks.yaml(rulebook)).create().withMillion();

        fund.applications("1," + application).ok();

        assertThat(fund.rows("applications", "status", "clauses")).containsExactly(outcome);
    }

    @Test
    void loadingAgainAddsNothingAndAChangedRowIsAFault() {
        TestFund fund = TestFund.running();
        String first = "1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,";
        String refused = "2,PURCHASE,2021-05-25,BORIS,B-1,FAX,,";

        assertThat(fund.applications(first, refused).counts()).containsExactly(1, 0, 0, 1);
        assertThat(fund.applications(refused, first, "3,REDEMPTION,2021-05-26,ANNA,A-1,OFFICE,2,")
                        .counts())
                .containsExactly(1, 0, 2, 0);
        assertThat(fund.applications("4,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,", first.replace("OFFICE", "AGENT"))
                        .faults())
                .containsExactly("3 number Application no. 1 is already filed with other details.");
        assertThat(fund.rows("applications", "number")).containsExactly("1", "2", "3");
    }

    @Test
    void aNumberIsTheSameOneAsASpreadsheetSavesIt() {
        TestFund fund = TestFund.running();
        String rest = ",REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,2,";

        assertThat(fund.applications("101" + rest, "4 417" + rest).counts()).containsExactly(2, 0, 0, 0);
        assertThat(fund.applications("101.0" + rest, "4417" + rest).counts()).containsExactly(0, 0, 2, 0);
        assertThat(fund.rows("applications", "number")).containsExactly("101", "4417");
    }

    @Test
    void aFileWithFaultsNamesEachAndStoresNothing() {
        TestFund fund = TestFund.running();

        List<String> faults = fund.applications(
                        "1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,",
                        "2,PURCHASE,2021-05-25,NOBODY,B-2,OFFICE,,",
                        "3,REDEMPTION,2021-05-32,ANNA,A-1,PIGEON,1.123456,",
                        "4,REDEMPTION,2045-05-25,ANNA,A-1,OFFICE,1,",
                        "5,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,,")
                .faults();

        assertThat(faults)
                .map(fault -> fault.replaceFirst("^(\\S+ \\S+) .*", "$1"))
                .containsExactly("3 party", "4 date", "4 channel", "4 units", "5 date", "6 units");
        assertThat(fund.rows("applications", "number")).isEmpty();
    }

    @Test
    void thePreviewGivesWhatDealingThenDoes() {
        TestFund fund = TestFund.running();
        Map<String, String> application = Map.of(
                "number",
                "1",
                "kind",
                "REDEMPTION",
                "date",
                "2021-05-29",
                "party",
                "ANNA",
                "account",
                "A-1",
                "channel",
                "OFFICE",
                "units",
                "150");

        JsonNode preview =
                OPERATOR.post(fund.path + "/applications/preview", application).ok();
        assertThat(Api.row(preview, "pricingDay", "dealingDay", "estimate/result"))
                .isEqualTo("2021-05-31 2021-06-01 97,000.00 ₽");
        assertThat(fund.rows("applications", "number")).isEmpty();

        OPERATOR.post(fund.path + "/applications", application).ok();
        OPERATOR.post(fund.path + "/applications", application).ok();
        fund.closeThrough("2021-05-31");
        assertThat(fund.dealt()).containsExactly("2021-06-01 REDEMPTION 1 100.00000 97000.00 3000.00");
    }
}
