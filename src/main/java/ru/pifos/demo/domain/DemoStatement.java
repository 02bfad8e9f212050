package ru.pifos.demo.domain;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import ru.pifos.common.Money;
import ru.pifos.common.Spelling;
import ru.pifos.payments.BankDocument;
import ru.pifos.tables.SourceFile;

/** Writes the invented bank's statements in the format that a real one exports. */
public final class DemoStatement {

    private final List<String> lines =
            new ArrayList<>(List.of("1CClientBankExchange", "ВерсияФормата=1.03", "Кодировка=Windows"));

    public record Document(
            String number,
            LocalDate date,
            Money amount,
            BankDocument.Counterparty payer,
            BankDocument.Counterparty payee,
            String purpose) {}

    public static BankDocument.Counterparty fundAt(String account) {
        return new BankDocument.Counterparty(Cast.MANAGER.name() + " Д.У.", Cast.MANAGER.inn(), account, Cast.BIC);
    }

    public static BankDocument.Counterparty party(Cast.Member member) {
        return new BankDocument.Counterparty(member.name(), member.inn(), member.account(), Cast.BIC);
    }

    public static String purposeFor(String application) {
        return "Оплата инвестиционных паёв по заявке № " + application + ". НДС не облагается";
    }

    public DemoStatement account(String number) {
        lines.add("РасчСчет=" + number);
        return this;
    }

    /** Adds an account's balance section, and returns its closing balance. */
    public Money balances(String account, LocalDate day, Money opening, List<Document> documents) {
        Money in = Money.sum(
                documents.stream()
                        .filter(document -> account.equals(document.payee().account()))
                        .toList(),
                Document::amount);
        Money out = Money.sum(
                documents.stream()
                        .filter(document -> account.equals(document.payer().account()))
                        .toList(),
                Document::amount);
        Money closing = opening.plus(in).minus(out);
        lines.addAll(List.of(
                "СекцияРасчСчет",
                "ДатаНачала=" + Spelling.DOTTED_DATE.format(day),
                "ДатаКонца=" + Spelling.DOTTED_DATE.format(day),
                "РасчСчет=" + account,
                "НачальныйОстаток=" + opening,
                "ВсегоПоступило=" + in,
                "ВсегоСписано=" + out,
                "КонечныйОстаток=" + closing,
                "КонецРасчСчет"));
        return closing;
    }

    public SourceFile file(String name, List<Document> documents) {
        for (Document document : documents) {
            String date = Spelling.DOTTED_DATE.format(document.date());
            lines.addAll(List.of(
                    "СекцияДокумент=Платежное поручение",
                    "Номер=" + document.number(),
                    "Дата=" + date,
                    "Сумма=" + document.amount(),
                    "ДатаСписано=" + date,
                    "ДатаПоступило=" + date));
            party("Плательщик", document.payer());
            party("Получатель", document.payee());
            lines.addAll(List.of("НазначениеПлатежа=" + document.purpose(), "КонецДокумента"));
        }
        lines.add("КонецФайла");
        return new SourceFile(name + ".txt", String.join("\r\n", lines).getBytes(Charset.forName("windows-1251")));
    }

    private void party(String role, BankDocument.Counterparty party) {
        lines.addAll(List.of(
                role + "=" + party.name(),
                role + "ИНН=" + Objects.toString(party.inn(), ""),
                role + "Счет=" + Objects.toString(party.account(), ""),
                role + "БИК=" + Objects.toString(party.bic(), "")));
    }
}
