package ru.pifos.payments.domain;

import java.nio.charset.Charset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import ru.pifos.common.Spelling;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.TreasurySettings;

/** Writes payments as 1CClientBankExchange orders. A purpose names the reference, by which the debit is matched. */
public final class PaymentOrders {

    private static final int LONGEST_NAME = 160;

    private PaymentOrders() {}

    /**
     * The file's bytes, in windows-1251.
     *
     * @param payer the fund at the account with this number
     */
    public static byte[] write(
            List<PaymentItem> payments,
            Function<String, BankDocument.Counterparty> payer,
            TreasurySettings treasury,
            ZonedDateTime now) {
        String date = Spelling.DOTTED_DATE.format(now);
        Map<String, BankDocument.Counterparty> payers = payments.stream()
                .map(PaymentItem::account)
                .distinct()
                .collect(Collectors.toMap(account -> account, payer, (one, other) -> one, TreeMap::new));
        List<String> lines = new ArrayList<>(List.of(
                "1CClientBankExchange",
                "ВерсияФормата=1.03",
                "Кодировка=Windows",
                "Отправитель=Pifos",
                "Получатель=",
                "ДатаСоздания=" + date,
                "ВремяСоздания="
                        + DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).format(now),
                "ДатаНачала=" + date,
                "ДатаКонца=" + date));
        payers.keySet().forEach(account -> lines.add("РасчСчет=" + account));
        lines.add("Документ=Платежное поручение");
        for (PaymentItem payment : payments) {
            lines.addAll(List.of(
                    "СекцияДокумент=Платежное поручение",
                    "Номер=" + payment.order(),
                    "Дата=" + date,
                    "Сумма=" + payment.outstanding()));
            lines.addAll(side("Плательщик", Objects.requireNonNull(payers.get(payment.account()))));
            lines.addAll(side("Получатель", payment.payee()));
            if (treasury.account().equals(payment.payee().account())) {
                lines.addAll(budgetFields(treasury));
            }
            lines.addAll(List.of(
                    "ВидОплаты=01", "Очередность=5", "НазначениеПлатежа=" + purpose(payment), "КонецДокумента"));
        }
        lines.add("КонецФайла");
        // Tidying takes any line break out of a name, where it would start a field of its own.
        return lines.stream()
                .map(Spelling::tidy)
                .collect(Collectors.joining("\r\n", "", "\r\n"))
                .getBytes(Charset.forName("windows-1251"));
    }

    public static String purpose(PaymentItem payment) {
        String what = switch (payment.kind()) {
            case TRANSFER -> "Перевод денежных средств на счёт фонда, основание ";
            case PLACEMENT -> "Перечисление денежных средств по договору № ";
            case RETURN -> "Возврат денежных средств, переданных в оплату паёв по документу № ";
            case REDEMPTION -> "Денежная компенсация за погашенные паи по заявке № ";
            case PARTIAL_REDEMPTION -> "Денежная компенсация при частичном погашении паёв ";
            case PROPERTY -> "Оплата недвижимости по договору № ";
            case LEASE_DEPOSIT -> "Возврат обеспечительного платежа по договору аренды № ";
            case VAT -> "ЕНП. НДС за ";
            case EXCHANGE -> "Передача имущества при обмене паёв по заявке № ";
            case INCOME -> "Доход по инвестиционным паям, выплата ";
            case WITHHELD_TAX -> "ЕНП. НДФЛ, удержанный ";
            case CHARGES -> "Надбавки и скидки по операциям с паями за ";
            case MANAGER_FEE -> "Вознаграждение управляющей компании за ";
            case PROVIDER_FEE, EXPENSE, TAX -> "Оплата по счёту № ";
            case TRADE -> "Оплата ценных бумаг по сделке № ";
            case REPAYMENT -> "Погашение задолженности по договору № ";
            case CREDITOR -> "Удовлетворение требования кредитора № ";
            case LIQUIDATOR_FEE -> "Вознаграждение за прекращение фонда по распределению от ";
            case FINAL_COMPENSATION -> "Денежная компенсация при прекращении фонда ";
            case REFUND -> "Возврат ошибочно поступивших средств по документу № ";
        };
        return (payment.toNotary() ? "В депозит нотариуса. " : "")
                + what
                + payment.reference()
                + (payment.vat().signum() > 0
                        ? ". В том числе НДС " + payment.vat()
                        : payment.kind() == PaymentKind.VAT ? "" : ". НДС не облагается");
    }

    /** What an order for the single tax payment must carry. */
    private static List<String> budgetFields(TreasurySettings treasury) {
        return List.of(
                "ПолучательКорсчет=" + treasury.correspondent(),
                "СтатусСоставителя=01",
                "ПлательщикКПП=0",
                "ПолучательКПП=" + treasury.kpp(),
                "ПоказательКБК=" + treasury.budgetCode(),
                "ОКАТО=0",
                "ПоказательОснования=0",
                "ПоказательПериода=0",
                "ПоказательНомера=0",
                "ПоказательДаты=0",
                "Код=0");
    }

    private static List<String> side(String role, BankDocument.Counterparty party) {
        String name = party.name().substring(0, Math.min(party.name().length(), LONGEST_NAME));
        return List.of(
                role + "Счет=" + party.account(),
                role + "=" + name,
                role + "ИНН=" + Objects.requireNonNullElse(party.inn(), "0"),
                role + "1=" + name,
                role + "РасчСчет=" + party.account(),
                role + "БИК=" + party.bic());
    }
}
