package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import tools.jackson.databind.JsonNode;

/** The list of banks, typed in or loaded from an invented ED807 directory. */
class BanksTest {

    private static final String DIRECTORY = """
            <?xml version="1.0" encoding="WINDOWS-1251"?>
            <ED807 xmlns="urn:cbr-ru:ed:v2.0" EDNo="1" EDDate="2021-05-24" EDAuthor="9900000000" InfoTypeCode="FIRR" BusinessDay="2021-05-25">
            <BICDirectoryEntry BIC="04#001"><ParticipantInfo NameP="ОТДЕЛЕНИЕ ПРИМЕРСК" Tnp="г" Nnp="Примерск" PtType="10" ParticipantStatus="PSAC"/></BICDirectoryEntry>
            <BICDirectoryEntry BIC="04#801"><ParticipantInfo NameP="АО &quot;Первый примерный&quot;" Tnp="г." Nnp="Примерск" PtType="20" ParticipantStatus="PSAC"/>
              <SWBICS SWBIC="PRIMRUMMXXX" DefaultSWBIC="1"/>
              <Accounts Account="30101810000000000800" RegulationAccountType="CRSA" AccountCBRBIC="04#001" AccountStatus="ACDL"/>
              <Accounts Account="40701810000000000009" RegulationAccountType="BANA" AccountCBRBIC="04#001" AccountStatus="ACAC"/>
              <Accounts Account="30101810000000000801" RegulationAccountType="CRSA" AccountCBRBIC="04#001" AccountStatus="ACAC"/></BICDirectoryEntry>
            <BICDirectoryEntry BIC="04#802"><ParticipantInfo NameP="Банк без лицензии" Tnp="г" Nnp="Примерск" PtType="20" ParticipantStatus="PSAC">
              <RstrList Rstr="LWRS" RstrDate="2021-05-01"/></ParticipantInfo>
              <Accounts Account="30101810000000000802" RegulationAccountType="CRSA" AccountCBRBIC="04#001" AccountStatus="ACAC"/></BICDirectoryEntry>
            <BICDirectoryEntry BIC="01#803"><ParticipantInfo NameP="УФК по Примерской области" Tnp="г" Nnp="Примерск" PtType="52" ParticipantStatus="PSAC"/>
              <Accounts Account="40102810000000000803" RegulationAccountType="UTRA" AccountCBRBIC="04#001" AccountStatus="ACAC"/></BICDirectoryEntry>
            <BICDirectoryEntry BIC="20#804"><ParticipantInfo NameP="Участник без адреса" PtType="99" ParticipantStatus="PSAC"/></BICDirectoryEntry>
            </ED807>
            """;

    @ParameterizedTest
    @CsvSource({"9801, false", "9802, true"})
    void theDirectoryLoadsAsXmlOrInItsZipAndCanBeUndone(String region, boolean zipped) throws IOException {
        byte[] file = zipped ? zip(directory(region)) : directory(region);

        JsonNode upload = OPERATOR.upload("/imports/banks", file).ok();

        assertThat(banks(region))
                .containsExactly(
                        "ОТДЕЛЕНИЕ ПРИМЕРСК г Примерск -",
                        "АО \"Первый примерный\" г. Примерск 30101810000000000801",
                        "Банк без лицензии г Примерск -",
                        "ОТДЕЛЕНИЕ ПРИМЕРСК//УФК по Примерской области г Примерск 40102810000000000803",
                        "Участник без адреса - -");
        OPERATOR.post("/uploads/" + upload.get("id") + "/undo").ok();
        assertThat(banks(region)).isEmpty();
    }

    @Test
    void aFileThatIsCutOffOrIsSomethingElseWritesNothing() throws IOException {
        byte[] xml = directory("9803");
        byte[] zip = zip(xml);

        for (byte[] file : List.of(
                Arrays.copyOf(xml, xml.length / 2),
                Arrays.copyOf(zip, zip.length / 2),
                zip("<ValCurs/>".getBytes(Charset.forName("windows-1251"))),
                "<ValCurs/>".getBytes(Charset.forName("windows-1251")))) {
            OPERATOR.upload("/imports/banks", file).refused(422, "UNREADABLE_FILE");
        }
        assertThat(banks("9803")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            49999902,Банк,г. Примерск,30101810300000000902  | leading zero
            049999902,Банк,г. Примерск,30101810400000000902 | does not agree
            049999902,Банк,г. Примерск,                     | correspondent_account
            049999902,Банк,,30101810300000000902            | city
            """)
    void aTypedBankMustBeEnoughForAnOrder(String row, String fault) {
        assertThat(OPERATOR.upload("/imports/banks", "bic,name,city,correspondent_account\n" + row + "\n")
                        .faults())
                .singleElement()
                .asString()
                .contains(fault);
    }

    private static byte[] directory(String region) {
        return DIRECTORY.replace("#", region).getBytes(Charset.forName("windows-1251"));
    }

    private static byte[] zip(byte[] xml) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("20210525_ED807_full.xml"));
            zip.write(xml);
        }
        return bytes.toByteArray();
    }

    private static List<String> banks(String region) {
        return Api.rows(
                OPERATOR.items("/records/banks").stream()
                        .filter(bank -> Api.row(bank, "bic").startsWith(region, 2))
                        .toList(),
                "name",
                "city",
                "correspondentAccount");
    }
}
