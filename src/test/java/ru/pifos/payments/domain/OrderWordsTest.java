package ru.pifos.payments.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;

class OrderWordsTest {

    @ParameterizedTest
    @CsvSource({
        "Müller, Muller",
        "Mu\u0308ller, Muller",
        "Søren Łukasz Weiß, Soren Lukasz Weiss",
        "Андреи\u0306 Ёлкин, Андрей Ёлкин",
        "АО «Пример» № 1, АО «Пример» № 1"
    })
    void aNameIsSpeltInLettersThatTheFileHas(String name, String spelt) {
        assertThat(PaymentOrders.name(name)).isEqualTo(spelt);
    }

    @Test
    void aNameIsCutAfterItIsSpelt() {
        assertThat(PaymentOrders.name("ß".repeat(100))).isEqualTo("s".repeat(160));
    }

    @ParameterizedTest
    @CsvSource({
        "REDEMPTION, 40817, Денежная",
        "REDEMPTION, 40820, {VO57025} Денежная",
        "FINAL_COMPENSATION, 42601, {VO57025} Денежная",
        "INCOME, 40807, {VO55230} Доход",
        "RETURN, 40820, {VO51800} Возврат",
        "REFUND, 30111, {VO99020} Возврат",
        "PROPERTY, 40807, {VO30040} Оплата",
        "PROPERTY, 40802, Оплата",
        "CREDITOR, 40807, Удовлетворение"
    })
    void theAccountsClassAndTheKindGiveTheOperationCode(PaymentKind kind, String accountClass, String start) {
        assertThat(purpose(kind, accountClass, "1")).startsWith(start);
    }

    @Test
    void aLongPurposeKeepsItsCodeAndItsReference() {
        String reference = "A".repeat(64) + " / " + "B".repeat(64);

        assertThat(purpose(PaymentKind.RETURN, "40820", reference))
                .hasSize(210)
                .startsWith("{VO51800} Возврат")
                .endsWith(" " + reference + ". НДС не облагается");
    }

    private static String purpose(PaymentKind kind, String accountClass, String reference) {
        var payee = new BankDocument.Counterparty("Лицо", null, accountClass + "810000000000001", "049999777");
        return new Payment(
                        1, NewPayment.to(payee, "1", kind, reference, new Money(BigDecimal.TEN), LocalDate.EPOCH), null)
                .item()
                .purpose();
    }
}
