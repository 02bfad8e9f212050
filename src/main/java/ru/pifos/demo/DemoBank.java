package ru.pifos.demo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ru.pifos.common.Money;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoStatement;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.tables.SourceFile;

/** Plays one fund's bank: each day it reports the investors' money, and the fund's payments that it has made. */
final class DemoBank {

    /** The invented clerk pays in this many calendar days, except the day's transfer, which goes at once. */
    private static final int DAYS_TO_PAY = 4;

    private final DemoFund fund;
    private final Map<String, Money> balances = new TreeMap<>();

    DemoBank(DemoFund fund) {
        this.fund = fund;
        balances.put(fund.settlement(), fund.cash());
        balances.put(fund.transit(), Money.ZERO);
    }

    SourceFile statement(LocalDate day, List<DemoStatement.Document> credits, List<Payments.Item> payments) {
        List<DemoStatement.Document> documents = new ArrayList<>(credits);
        payments.stream()
                .filter(payment -> payment.status() == Payments.Status.DUE
                        && (payment.kind() == PaymentKind.TRANSFER
                                || !payment.arisenOn().plusDays(DAYS_TO_PAY).isAfter(day)))
                .forEach(payment -> documents.add(new DemoStatement.Document(
                        String.valueOf(1000 + payment.id()),
                        day,
                        payment.amount(),
                        DemoStatement.fundAt(payment.kind().isFromTransit() ? fund.transit() : fund.settlement()),
                        payment.payee(),
                        purpose(payment))));
        DemoStatement statement = new DemoStatement();
        balances.keySet().forEach(statement::account);
        balances.replaceAll((account, opening) -> statement.balances(account, day, opening, documents));
        return statement.file(fund.code() + "-" + day, documents);
    }

    private static String purpose(Payments.Item payment) {
        return switch (payment.kind()) {
            case TRANSFER -> "Включение денежных средств в состав фонда";
            case RETURN -> "Возврат денежных средств по документу № " + payment.reference();
            case REDEMPTION -> "Компенсация за погашенные паи по заявке № " + payment.reference();
            default -> "Перечисление управляющей компании за " + payment.reference();
        };
    }
}
