package ru.pifos.parties;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class PartiesTest {

    private static final String HEADER = "code,kind,name,inn,ogrn,bank_account,bic\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            COMPANY,Имя,7707083894,,,                         | inn The check digits of INN
            PERSON,Имя,7707083893,,,                          | inn The INN 7707083893 must have 12 digits
            COMPANY,Имя,274062111,,,                          | inn The INN 274062111 seems to have lost its leading zero
            COMPANY,Имя,,1027700132196,,                      | ogrn The OGRN
            COMPANY,Имя,,,30101810400000000226,044525000      | bank_account The account
            COMPANY,Имя,,,30101810400000000225,44525000       | bic The BIC
            COMPANY,Имя,,,30101810400000000225,               | bic A value is required
            """)
    void aWrongCheckDigitIsAFaultOfTheFile(String row, String fault) {
        assertThat(OPERATOR.upload("/imports/parties", HEADER + "X," + row + "\n")
                        .faults())
                .singleElement()
                .asString()
                .startsWith("2 " + fault);
    }

    @ParameterizedTest
    @CsvSource({"COMPANY, 27401001, leading zero", "PERSON, 997101001, has no KPP"})
    void aKppIsAnOrganisationsAndHasNinePlaces(String kind, String kpp, String fault) {
        assertThat(OPERATOR.upload("/imports/parties", "code,kind,name,kpp\nBAD,%s,Имя,%s\n".formatted(kind, kpp))
                        .faults())
                .singleElement()
                .asString()
                .contains(fault);
    }

    @Test
    void whatTheApiGivesCanBeSentBackWhole() {
        String code = TestFund.unique("P");
        OPERATOR.upload(
                        "/imports/parties",
                        "code,kind,name,kpp,id_name,id_number,id_issued_on,id_issuer\n" + code
                                + ",COMPANY,Имя,9971AB001,Свидетельство,77 1,2015-06-01,Инспекция\n")
                .ok();

        JsonNode saved = OPERATOR.send(
                        "PUT",
                        "/parties/" + code,
                        OPERATOR.get("/parties/" + code).ok())
                .ok();

        assertThat(Api.row(saved, "kpp", "identity/idNumber")).isEqualTo("9971AB001 77 1");
    }

    @Test
    void aFileUpdatesAPartyAndErasesNothing() {
        String code = TestFund.unique("P");
        OPERATOR.upload(
                        "/imports/parties",
                        HEADER + code + ",COMPANY,Старое имя,7707083893,1027700132195,30101810400000000225,044525000\n")
                .ok();

        assertThat(OPERATOR.upload("/imports/parties", "Код;Вид;Наименование\n" + code + ";ЮЛ;Ёлочка и партнёры\n")
                        .counts())
                .containsExactly(0, 1, 0, 0);

        assertThat(Api.rows(OPERATOR.items("/parties"), "code", "name", "inn", "bankAccount"))
                .contains(code + " Ёлочка и партнёры 7707083893 30101810400000000225");
        assertThat(Api.rows(
                        OPERATOR.items("/search?q=" + URLEncoder.encode("ЕЛОЧКА", StandardCharsets.UTF_8)),
                        "kind",
                        "title"))
                .containsExactly("PARTY Ёлочка и партнёры");
    }
}
