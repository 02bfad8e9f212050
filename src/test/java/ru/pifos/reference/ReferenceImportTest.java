package ru.pifos.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.rulebook.Grade;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

class ReferenceImportTest {
    private final String index = TestFund.unique("IX");

    @Test
    void theExchangesRepliesGiveMembersAndValuesAndAChangedRowIsUpdated() {
        assertThat(OPERATOR.upload("/imports/index-members", """
                {"analytics": {"columns": ["indexid", "tradedate", "ticker", "secids", "weight"], "data": [["%s", "2021-03-19", "A", "A", 60.5], ["%1$s", "2021-03-19", "B", "B", 39.5]]}}""".formatted(index))
                        .counts())
                .containsExactly(2, 0, 0, 0);
        String history = "{\"history\": {\"columns\": [\"SECID\", \"TRADEDATE\", \"CLOSE\"], \"data\": [[\"" + index
                + "\", \"2021-05-24\", %s]]}}";
        OPERATOR.upload("/imports/index-values", history.formatted("3650.10")).ok();
        assertThat(OPERATOR.upload("/imports/index-values", "Индекс;Дата;Значение\n" + index + ";24.05.2021;3 650,1\n")
                        .counts())
                .containsExactly(0, 0, 1, 0);
        assertThat(OPERATOR.upload("/imports/index-values", history.formatted("3651"))
                        .counts())
                .containsExactly(0, 1, 0, 0);
        assertThat(Api.rows(OPERATOR.items("/records/index-values"), "index", "indexValue"))
                .contains(index + " 3651");
    }

    @Test
    void aCorrectedListOfMembersIsOfferedInPlaceOfTheFirst() {
        String header = "index,date,instrument,weight\n";
        OPERATOR.upload("/imports/index-members", header + "*,2021-03-19,A,60\n*,2021-03-19,B,40\n".replace("*", index))
                .ok();
        String corrected = header + "*,2021-03-19,A,60\n*,2021-03-19,C,40\n".replace("*", index);

        OPERATOR.upload("/imports/index-members", corrected).refused(409, "REPLACEMENT_OFFERED");
        OPERATOR.upload("/imports/index-members?replace=true", corrected).ok();

        assertThat(Api.rows(OPERATOR.items("/records/index-members"), "index", "instrument"))
                .filteredOn(row -> row.startsWith(index + " "))
                .containsExactly(index + " A", index + " C");
    }

    @Test
    void aPartyMayHaveTwoTiesFromOneDay() {
        String party = TestFund.person();
        for (String tie : List.of("PARTICIPANT", "MANAGED")) {
            assertThat(TestFund.shared(
                                    "affiliates", party, "party,manager,starts_on,tie", "*,MANAGER,2021-01-11," + tie)
                            .counts())
                    .containsExactly(1, 0, 0, 0);
        }
    }

    @Test
    void eachFaultIsNamed() {
        assertThat(TestFund.shared(
                                "ratings",
                                "",
                                "rated,agency,date,rating",
                                "NOBODY,ACRA,2021-01-01,A",
                                "FIRM,ACRA,2021-01-01,E+")
                        .faults())
                .containsExactly(
                        "2 rated No party, instrument or currency has the code NOBODY.",
                        "3 rating “E+” is not a rating such as BBB+(RU), ruA- or NR.");
        assertThat(TestFund.shared("party-profiles", "", "party,date,country", "FIRM,2021-01-01,Россия")
                        .faults())
                .singleElement()
                .asString()
                .startsWith("2 country");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"ruBBB-;BBB-", "A+(RU);A+", "bb.ru;BB", "AA|ru|;AA", "Baa1;BBB+", "ВВ− (RU);BB-"})
    void aRatingIsReadWhateverMarksItsAgencyAdds(String written, String grade) {
        assertThat(Grade.parse(written)).get().hasToString(grade);
    }
}
