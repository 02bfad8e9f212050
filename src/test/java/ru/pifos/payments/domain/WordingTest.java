package ru.pifos.payments.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;

class WordingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ООО «Ёлка» |            | 049999777 | По заявке 1    | false
            ооо  ЕЛКА  |            |           | ПО  ЗАЯВКЕ №1. | false
            —          |            |           | ''             | false
            ИНН 9980000000 ООО Елка//Москва | | | По заявке 1    | false
            Общество с ограниченной ответственностью Ёлка | | | По заявке 1 | false
            ООО «Ёлка» |            | 049999777 | По заявке 12   | true
            ООО «Ёлка Плюс» |       | 049999777 | По заявке 1    | true
            ООО «Ёлка» |            | 049999778 | По заявке 1    | true
            ООО «Ёлка» | 9980000000 | 049999777 | По заявке 1    | true
            """)
    void onlyOtherFactsCorrectADocument(String name, String inn, String bic, String purpose, boolean corrects) {
        assertThat(Wording.corrects(
                        credit(name, inn, bic, purpose), credit("ООО «Ёлка»", null, "049999777", "По заявке 1")))
                .isEqualTo(corrects);
    }

    @ParameterizedTest
    @CsvSource({"140,210", "210,140"})
    void aPurposeThatIsCutShortIsTheSame(int given, int stored) {
        String purpose = "Оплата инвестиционных паёв. ".repeat(8);

        assertThat(Wording.corrects(
                        credit("—", null, null, purpose.substring(0, given)),
                        credit("—", null, null, purpose.substring(0, stored))))
                .isFalse();
    }

    private static BankDocument credit(String name, String inn, String bic, String purpose) {
        return new BankDocument(
                "1",
                LocalDate.of(2021, 5, 25),
                BankDocument.Direction.CREDIT,
                Money.of("1"),
                "1",
                new BankDocument.Counterparty(name, inn, "2", bic),
                purpose);
    }
}
