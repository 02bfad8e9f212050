package ru.pifos.support;

import java.math.BigDecimal;
import java.nio.charset.Charset;

/** Builds a bank statement for one account, with totals that add up. */
public final class Statement {

    private final String account;
    private final String from;
    private final String through;
    private final BigDecimal opening;
    private final StringBuilder documents = new StringBuilder();
    private BigDecimal credits = BigDecimal.ZERO;
    private BigDecimal debits = BigDecimal.ZERO;

    public Statement(String account, String from, String through, String opening) {
        this.account = account;
        this.from = from;
        this.through = through;
        this.opening = new BigDecimal(opening);
    }

    public static Statement transit() {
        return new Statement(TestFund.TRANSIT, "2021-05-01", "2021-06-30", "0");
    }

    public static Statement settlement() {
        return new Statement(TestFund.SETTLEMENT, "2021-05-25", "2021-06-30", "1000000");
    }

    public Statement credit(String number, String date, String amount, String payerInn, String purpose) {
        return credit(number, date, amount, payerInn, "40817810000000000001", purpose);
    }

    public Statement credit(
            String number, String date, String amount, String payerInn, String payerAccount, String purpose) {
        credits = credits.add(new BigDecimal(amount));
        return document(
                number,
                date,
                amount,
                purpose,
                "ДатаПоступило=" + russian(date),
                "ПолучательСчет=" + account,
                "Плательщик=Плательщик",
                "ПлательщикИНН=" + payerInn,
                "ПлательщикСчет=" + payerAccount);
    }

    public Statement debit(
            String number, String date, String amount, String payeeInn, String payeeAccount, String purpose) {
        debits = debits.add(new BigDecimal(amount));
        return document(
                number,
                date,
                amount,
                purpose,
                "ДатаСписано=" + russian(date),
                "ПлательщикСчет=" + account,
                "Получатель=Получатель",
                "ПолучательИНН=" + payeeInn,
                "ПолучательСчет=" + payeeAccount);
    }

    public String text() {
        return String.join(
                "\r\n",
                "1CClientBankExchange",
                "ВерсияФормата=1.03",
                "Кодировка=Windows",
                "РасчСчет=" + account,
                "СекцияРасчСчет",
                "ДатаНачала=" + russian(from),
                "ДатаКонца=" + russian(through),
                "РасчСчет=" + account,
                "НачальныйОстаток=" + opening,
                "ВсегоПоступило=" + credits,
                "ВсегоСписано=" + debits,
                "КонечныйОстаток=" + opening.add(credits).subtract(debits),
                "КонецРасчСчет",
                documents + "КонецФайла",
                "");
    }

    public byte[] bytes() {
        return text().getBytes(Charset.forName("windows-1251"));
    }

    private Statement document(String number, String date, String amount, String purpose, String... sides) {
        documents.append(String.join(
                "\r\n",
                "СекцияДокумент=Платежное поручение",
                "Номер=" + number,
                "Дата=" + russian(date),
                "Сумма=" + amount,
                String.join("\r\n", sides),
                "НазначениеПлатежа=" + purpose,
                "КонецДокумента",
                ""));
        return this;
    }

    private static String russian(String date) {
        return date.substring(8) + "." + date.substring(5, 7) + "." + date.substring(0, 4);
    }
}
