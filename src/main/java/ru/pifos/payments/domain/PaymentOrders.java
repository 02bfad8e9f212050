package ru.pifos.payments.domain;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import ru.pifos.common.Spelling;
import ru.pifos.payments.Bank;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.BudgetFields;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentOrder;

/** Writes payment orders as a 1CClientBankExchange file. */
public final class PaymentOrders {

    private static final int LONGEST_NAME = 160;
    private static final int LAST_NUMBER = 999_999;

    private PaymentOrders() {}

    /** The number of a fund's order, given how many it has had with this one. It has six digits at most, so 1 follows 999999. */
    public static int number(int count) {
        return (count - 1) % LAST_NUMBER + 1;
    }

    /** Writes the file, in windows-1251. No order may lack anything. */
    public static void write(List<PaymentOrder> orders, ZonedDateTime now, OutputStream out) throws IOException {
        String date = Spelling.DOTTED_DATE.format(now);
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
        orders.stream()
                .map(order -> "РасчСчет=" + order.payment().account())
                .distinct()
                .sorted()
                .forEach(lines::add);
        lines.add("Документ=Платежное поручение");
        for (PaymentOrder order : orders) {
            PaymentItem payment = order.payment();
            lines.addAll(List.of(
                    "СекцияДокумент=Платежное поручение",
                    "Номер=" + payment.order(),
                    "Дата=" + date,
                    "Сумма=" + payment.orderAmount()));
            lines.addAll(side("Плательщик", order.payer()));
            lines.addAll(side("Получатель", order.payee()));
            if (order.budget() != null) {
                lines.addAll(budget(order.budget()));
            }
            lines.addAll(List.of(
                    "ВидОплаты=01", "Очередность=5", "НазначениеПлатежа=" + payment.purpose(), "КонецДокумента"));
            flush(lines, out);
        }
        lines.add("КонецФайла");
        flush(lines, out);
    }

    private static void flush(List<String> lines, OutputStream out) throws IOException {
        out.write((String.join("\r\n", lines) + "\r\n").getBytes(OrderText.CHARSET));
        lines.clear();
    }

    /** A name as an order spells it. */
    public static String name(String name) {
        return OrderText.cut(OrderText.of(name), LONGEST_NAME).strip();
    }

    private static List<String> budget(BudgetFields budget) {
        return List.of(
                "СтатусСоставителя=" + budget.payerStatus(),
                "ПоказательКБК=" + budget.kbk(),
                // The format keeps the old name of this field.
                "ОКАТО=" + budget.oktmo(),
                "ПоказательОснования=" + budget.basisCode(),
                "ПоказательПериода=" + budget.taxPeriod(),
                "ПоказательНомера=" + budget.basisNumber(),
                "ПоказательДаты="
                        + (budget.basisDate() == null
                                ? BudgetFields.NONE
                                : Spelling.DOTTED_DATE.format(budget.basisDate())),
                "Код=" + budget.uin());
    }

    private static List<String> side(String role, PaymentOrder.Side side) {
        BankDocument.Counterparty party = side.details();
        Bank bank = Objects.requireNonNull(side.bank());
        String name = side.name();
        String account = OrderText.of(Objects.requireNonNull(party.account()));
        return List.of(
                role + "Счет=" + account,
                role + "=" + name,
                role + "ИНН=" + OrderText.of(Objects.requireNonNullElse(party.inn(), "0")),
                role + "КПП=" + Objects.requireNonNullElse(side.kpp(), ""),
                role + "1=" + name,
                role + "РасчСчет=" + account,
                role + "Банк1=" + name(bank.name()),
                role + "Банк2=" + name(Objects.requireNonNull(bank.city())),
                role + "БИК=" + bank.bic(),
                role + "Корсчет=" + OrderText.of(Objects.requireNonNullElse(bank.correspondentAccount(), "")));
    }
}
