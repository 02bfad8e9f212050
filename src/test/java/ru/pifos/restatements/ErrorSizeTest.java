package ru.pifos.restatements;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;

class ErrorSizeTest {

    private static final LocalDate DAY = LocalDate.of(2021, 5, 25);

    @ParameterizedTest
    @CsvSource({
        "1001000,-1000,0,-1000.00,-1000.00,0.1,true",
        "1000999.99,-999.99,0,-999.99,-999.99,0.1,false",
        "998800,600,600,1200.00,600.00,0.12,true",
        "1000000,5000,-5000,0.00,5000.00,0.5,true",
        "100,-100,0,-100.00,-100.00,100,true"
    })
    void theLargerOfTheErrorsInNavAndInOneItemIsHeldAgainstTheCorrectNav(
            String approved, String one, String other, String inNav, String inItem, String share, boolean material) {
        ErrorSize size = size(approved, gap(DAY, "A", one), gap(DAY, "B", other));

        assertThat(size.navError()).hasToString(inNav);
        assertThat(size.itemError()).hasToString(inItem);
        assertThat(size.navShare().value()).isEqualByComparingTo(share);
        assertThat(size.material()).isEqualTo(material);
    }

    @Test
    void itIsThatOfTheWorstDay() {
        ErrorSize size =
                size("1000000", gap(DAY, "A", "10"), gap(DAY.plusDays(1), "A", "-30"), gap(DAY.plusDays(2), "A", "20"));

        assertThat(List.of(size.startsOn(), size.worstOn(), size.endsOn()))
                .containsExactly(DAY, DAY.plusDays(1), DAY.plusDays(2));
        assertThat(size.navError()).hasToString("-30.00");
    }

    @Test
    void whatCannotBeValuedIsMaterial() {
        assertThat(size("1000000", new Gap(DAY, "A", Text.from("A"), Money.ZERO, true))
                        .material())
                .isTrue();
    }

    private static ErrorSize size(String approved, Gap... gaps) {
        return ErrorSize.of(List.of(gaps), day -> Money.of(approved), day -> Percent.of("0.1"));
    }

    private static Gap gap(LocalDate day, String item, String difference) {
        return new Gap(day, item, Text.from(item), Money.of(difference), false);
    }
}
