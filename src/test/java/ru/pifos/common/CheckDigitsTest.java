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
