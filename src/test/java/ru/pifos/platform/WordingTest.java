package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.StaticMessageSource;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;

class WordingTest {

    private final Wording english = new Wording(new StaticMessageSource(), Locale.ENGLISH);

    @Test
    void anEndlessRateIsRoundedAndSaysSo() {
        assertThat(english.of(new Percent(new BigDecimal("0.6666666666666666666667"))))
                .isEqualTo("≈0.666666666667%");
        assertThat(english.of(new Percent(new BigDecimal("0.123456789012")))).isEqualTo("0.123456789012%");
    }

    @Test
    void aReferenceThatIsADayReadsAsOne() {
        assertThat(english.of(Text.reference("2021-05-24"))).isEqualTo("24.05.2021");
        assertThat(english.of(Text.reference("2021-02-30"))).isEqualTo("2021-02-30");
        assertThat(english.of(Text.reference("24.5.21"))).isEqualTo("24.5.21");
    }
}
