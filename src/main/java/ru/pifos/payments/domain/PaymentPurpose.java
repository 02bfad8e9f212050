package ru.pifos.payments.domain;

import java.util.Optional;
import ru.pifos.common.Money;
import ru.pifos.parties.AccountClasses;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;

/** Words the purpose of a payment's order. It names the reference, by which the debit is matched. */
public final class PaymentPurpose {

    private static final int LONGEST = 210;

    private PaymentPurpose() {}

    /** The purpose. Where it would outgrow its field, the words are cut and the code, the reference and the VAT stay. */
    public static String of(PaymentItem payment) {
        String start = operationCode(payment).map(code -> "{VO" + code + "} ").orElse("")
                + (payment.toNotary() ? "В депозит нотариуса. " : "");
        String end = " " + OrderText.of(payment.reference()) + vat(payment);
        String words = OrderText.cut(words(payment.kind()), Math.max(0, LONGEST - start.length() - end.length()));
        return OrderText.cut(start + words + end, LONGEST);
    }

    /** Whether it goes to a non-resident's account, which makes it a currency operation although it is in roubles. */
    public static boolean isCurrencyOperation(PaymentItem payment) {
        String account = payment.payee().account();
        return account != null && AccountClasses.isNonResident(account);
    }

    /** The code of the currency operation: the one that staff gave, or else for a non-resident the usual one for the payment's kind. */
    public static Optional<String> operationCode(PaymentItem payment) {
        return Optional.ofNullable(payment.codes().operationCode())
                .or(() -> usualCode(payment.kind()).filter(code -> isCurrencyOperation(payment)));
    }

    /** By annex 1 to the Bank of Russia's Instruction 181-I. None where only the deal itself tells the code. */
    private static Optional<String> usualCode(PaymentKind kind) {
        return Optional.ofNullable(
                switch (kind) {
                    // A trustee pays the settlor of the trust.
                    case REDEMPTION, PARTIAL_REDEMPTION, FINAL_COMPENSATION -> "57025";
                    case INCOME -> "55230";
                    // Money received for securities goes back.
                    case RETURN -> "51800";
                    // Securities of a resident issuer.
                    case TRADE -> "52210";
                    // Real estate in Russia.
                    case PROPERTY -> "30040";
                    // Services already rendered.
                    case PROVIDER_FEE, EXPENSE -> "21200";
                    // Money received under a lease goes back.
                    case LEASE_DEPOSIT, OVERPAYMENT -> "20800";
                    case REPAYMENT -> "42015";
                    case TAX_REFUND -> "70800";
                    case REFUND -> "99020";
                    default -> null;
                });
    }

    private static String words(PaymentKind kind) {
        return switch (kind) {
            case TRANSFER -> "Перевод денежных средств на счёт фонда, основание";
            case PLACEMENT -> "Перечисление денежных средств по договору №";
            case RETURN -> "Возврат денежных средств, переданных в оплату паёв по документу №";
            case REDEMPTION -> "Денежная компенсация за погашенные паи по заявке №";
            case PARTIAL_REDEMPTION -> "Денежная компенсация при частичном погашении паёв";
            case PROPERTY -> "Оплата недвижимости по договору №";
            case LEASE_DEPOSIT -> "Возврат обеспечительного платежа по договору аренды №";
            case VAT -> "ЕНП. НДС за";
            case EXCHANGE -> "Передача имущества при обмене паёв по заявке №";
            case INCOME -> "Доход по инвестиционным паям, выплата";
            case WITHHELD_TAX -> "ЕНП. НДФЛ, удержанный";
            case TAX_REFUND -> "Возврат излишне удержанного НДФЛ по заявлению";
            case CHARGES -> "Надбавки и скидки по операциям с паями за";
            case MANAGER_FEE -> "Вознаграждение управляющей компании за";
            case PROVIDER_FEE, EXPENSE -> "Оплата по счёту №";
            case TAX -> "Уплата налога (сбора) по документу №";
            case TRADE -> "Оплата ценных бумаг по сделке №";
            case REPAYMENT -> "Погашение задолженности по договору №";
            case CREDITOR -> "Удовлетворение требования кредитора №";
            case LIQUIDATOR_FEE -> "Вознаграждение за прекращение фонда по распределению от";
            case FINAL_COMPENSATION -> "Денежная компенсация при прекращении фонда";
            case OVERPAYMENT -> "Возврат аванса (переплаты), основание";
            case REFUND -> "Возврат ошибочно поступивших средств по документу №";
        };
    }

    /** An order for the rest of a payment holds that share of its VAT. */
    private static String vat(PaymentItem payment) {
        if (payment.vat().signum() == 0) {
            return payment.kind() == PaymentKind.VAT ? "" : ". НДС не облагается";
        }
        Money part = payment.orderAmount();
        return ". В том числе НДС "
                + (part.signum() == 0
                        ? payment.vat()
                        : payment.vat()
                                .times(part.amount())
                                .dividedBy(payment.amount().amount()));
    }
}
