package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.funds.FeesCharged;
import ru.pifos.funds.FundDraft;
import ru.pifos.rulebook.FundType;
import ru.pifos.tables.SourceFile;

/** An invented interval fund that is still being formed, under the template of its type. */
public record DemoNewFund(LocalDate today, WorkingDays calendar) {

    public static final DemoFund FUND =
            new DemoFund(6, "demo-new", "ИПИФ «Демо — Новый»", "template-interval", 0, 1000, List.of());

    private static final List<Integer> PAYMENTS = List.of(2_500_000, 1_200_000, 3_400_000, 30_000);

    public FundDraft draft() {
        FundDraft usual = FUND.draft(today, FundType.INTERVAL, new FeesCharged(Money.ZERO, Money.ZERO), null);
        return new FundDraft(
                usual.code(),
                usual.name(),
                usual.rulebook(),
                null,
                calendar.minus(today, 20),
                null,
                null,
                usual.roles(),
                usual.accounts(),
                usual.feesChargedThisYear());
    }

    public SourceFile applications() {
        Csv table = new Csv(FUND.code() + "-applications", "number;kind;date;party;account;channel");
        IntStream.range(0, PAYMENTS.size())
                .forEach(i -> table.row(
                        number(i), "PURCHASE", day(i), Cast.HOLDERS.get(i).code(), "ЛС-6000" + (i + 1), "OFFICE"));
        return table.file();
    }

    public SourceFile statement() {
        return new DemoStatement()
                .account(FUND.transit())
                .file(
                        FUND.code(),
                        IntStream.range(0, PAYMENTS.size())
                                .mapToObj(i -> new DemoStatement.Document(
                                        String.valueOf(100 + i),
                                        day(i),
                                        new Money(BigDecimal.valueOf(PAYMENTS.get(i))),
                                        DemoStatement.party(Cast.HOLDERS.get(i)),
                                        DemoStatement.fundAt(FUND.transit()),
                                        DemoStatement.purposeFor(number(i))))
                                .toList());
    }

    private LocalDate day(int payment) {
        return calendar.minus(today, 8 - 2 * payment);
    }

    private static String number(int payment) {
        return "П-60000" + (payment + 1);
    }
}
