package ru.pifos.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The valid numbers are those that the Bank of Russia and Sberbank publish as their own. */
class CheckDigitsTest {

    @ParameterizedTest
    @CsvSource({
        "7702235133,true",
        "7707083893,true",
        "7707083894,false",
        "500100732259,true",
        "500100732258,false",
        "500100732269,false",
        "770708389,false",
        "77070838AB,false"
    })
    void inn(String inn, boolean valid) {
        assertThat(CheckDigits.isInn(inn)).isEqualTo(valid);
    }

    @ParameterizedTest
    @CsvSource({
        "1027700132195,true",
        "1037700013020,true",
        "1027700132196,false",
        "304500116000157,true",
        "304500116000158,false",
        "10277001321,false"
    })
    void ogrn(String ogrn, boolean valid) {
        assertThat(CheckDigits.isOgrn(ogrn)).isEqualTo(valid);
    }

    @Test
    void anAccountIsCheckedAgainstItsBank() {
        // A correspondent account is kept at the Bank of Russia's own office, whose BIC ends in 000.
        assertThat(CheckDigits.isAccount("30101810400000000225", "044525000")).isTrue();
        assertThat(CheckDigits.isAccount("30101810400000000225", "044525225")).isFalse();
        assertThat(CheckDigits.isAccount("3010181040000000022", "044525000")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "03100643000000018500, 017003983, true",
        "03212643000000017300, 004525988, true",
        "03100810000000018500, 017003983, false",
        "0310064300000001850,  017003983, false",
        "03100643000000018500, 044525225, false",
        "40102810445370000059, 017003983, false"
    })
    void aTreasuryAccountHasARuleOfItsOwn(String account, String bic, boolean valid) {
        assertThat(CheckDigits.isAccount(account, bic)).isEqualTo(valid);
    }

    @ParameterizedTest
    @CsvSource({
        "30101810400000000225, 044525225, true",
        "30101810500000000674, 046577674, true",
        "30101810400000000225, 046577674, false",
        "40102810445370000059, 017003983, true",
        "03100643000000018500, 017003983, false"
    })
    void aCorrespondentAccountIsCheckedAgainstItsRegion(String account, String bic, boolean valid) {
        assertThat(CheckDigits.isCorrespondentAccount(account, bic)).isEqualTo(valid);
    }

    @Test
    void anyOneWrongDigitInAnAccountIsCaught() {
        String account = "30101810400000000225";
        for (int place = 0; place < account.length(); place++) {
            for (int shift = 1; shift < 10; shift++) {
                String mistyped = account.substring(0, place)
                        + (account.charAt(place) - '0' + shift) % 10
                        + account.substring(place + 1);
                assertThat(CheckDigits.isAccount(mistyped, "044525000"))
                        .as(mistyped)
                        .isFalse();
            }
        }
    }
}
