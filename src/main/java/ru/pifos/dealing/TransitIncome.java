package ru.pifos.dealing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;

/**
 * Shares interest on the transit account among the payments that earned it, by amount × days there since the interest before. The
 * share of returned money goes to its payer, and that of included money to the fund.
 */
@Component
class TransitIncome {

    private final JdbcClient jdbc;
    private final ReceiptRepository receipts;
    private final Inclusion inclusion;
    private final Payments payments;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    TransitIncome(
            JdbcClient jdbc,
            ReceiptRepository receipts,
            Inclusion inclusion,
            Payments payments,
            Ledger ledger,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.receipts = receipts;
        this.inclusion = inclusion;
        this.payments = payments;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    private record Earner(
            String reference,
            ReceiptStatus status,
            @Nullable Long payment,
            BigDecimal weight) {}

    void share(Fund fund, Receipt income, Working.Builder working) {
        ReceiptItem item = income.item();
        List<Earner> earners = earners(fund, income);
        List<String> undecided = earners.stream()
                .filter(each -> each.payment() == null && each.status() != ReceiptStatus.ISSUED)
                .map(Earner::reference)
                .toList();
        if (item.date().isAfter(fund.openDay()) || earners.isEmpty() || !undecided.isEmpty()) {
            throw Refusal.invalid((undecided.isEmpty()
                            ? Reason.of("income.notEarned")
                            : Reason.of(
                                    "income.undecided",
                                    undecided.stream().limit(10).toList()))
                    .in("outcome"));
        }
        BigDecimal whole = earners.stream().map(Earner::weight).reduce(BigDecimal.ZERO, BigDecimal::add);
        List<NewPayment> due = new ArrayList<>();
        BigDecimal passed = BigDecimal.ZERO;
        for (Earner earner :
                earners.stream().filter(each -> each.payment() != null).toList()) {
            // Rounding the running total makes the shares add up.
            Money before = part(item.amount(), passed, whole);
            passed = passed.add(earner.weight());
            Money share = part(item.amount(), passed, whole).minus(before);
            working.step(Text.of("income.share", earner.reference(), Text.trimmed(earner.weight())), share, null);
            if (share.signum() > 0) {
                due.add(back(fund, income, earner, share));
            }
        }
        payments.raise(fund, due);
        Money kept = item.amount().minus(part(item.amount(), passed, whole));
        if (kept.signum() > 0) {
            ledger.post(
                    fund,
                    List.of(Posting.on(
                            fund.openDay(),
                            Text.of("income.transitMemo", item.reference()),
                            Stream.concat(
                                            inclusion
                                                    .intoFund(
                                                            fund,
                                                            income.account(),
                                                            kept,
                                                            item.reference(),
                                                            fund.openDay())
                                                    .stream(),
                                            Stream.of(Leg.credit(LedgerAccount.OTHER_INCOME, kept)))
                                    .toArray(Leg[]::new))));
        }
        income.close(
                ReceiptStatus.INCOME,
                working.step("income.toFund", kept)
                        .step("column.basis", Text.of("income.sharing"), Text.of("source.practice"))
                        .cite(fund.rules().purchase().returns().clauses())
                        .gives(ReceiptStatus.INCOME));
    }

    /** To where the payment itself goes. */
    private NewPayment back(Fund fund, Receipt income, Earner earner, Money share) {
        String reference = earner.reference() + " / " + income.item().reference();
        LocalDate day = income.item().date();
        return NewPayment.to(
                        payments.payeeOf(fund, Objects.requireNonNull(earner.payment())),
                        income.account(),
                        PaymentKind.RETURN,
                        reference,
                        share,
                        day)
                .by(Deadline.of(
                        Deadline.Kind.RETURN_PAYMENT,
                        reference,
                        day,
                        fund.rules().purchase().returnWithin(),
                        calendar.days(),
                        fund.rules().version()));
    }

    private List<Earner> earners(Fund fund, Receipt income) {
        receipts.flush();
        return jdbc.sql("""
                select * from (
                    select r.id, r.reference, r.status, r.payment_id, r.amount * (least(e.date, p.paid_on, :day) - greatest(r.date,
                        (select max(date) from receipt where fund_id = :fund and account = :account and status = 'INCOME' and date < :day))) as weight
                    from receipt r left join register_entry e on e.id = r.entry_id left join payment p on p.id = r.payment_id
                    where r.fund_id = :fund and r.account = :account and r.id <> :income and r.status not in ('INCOME', 'SETTLED_EARLIER')) held
                where weight > 0 order by id""")
                .param("fund", fund.id())
                .param("account", income.account())
                .param("day", income.item().date())
                .param("income", income.item().id())
                .query((row, number) -> new Earner(
                        row.getString("reference"),
                        ReceiptStatus.valueOf(row.getString("status")),
                        row.getObject("payment_id", Long.class),
                        row.getBigDecimal("weight")))
                .list();
    }

    private static Money part(Money income, BigDecimal weight, BigDecimal whole) {
        return Money.rounded(income.amount().multiply(weight).divide(whole, MathContext.DECIMAL128));
    }
}
