package ru.pifos.tax;

import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.TreasurySettings;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;

/**
 * Sends withheld income tax on to the budget. Tax is withheld on the day that its holder is paid, so it joins the queue
 * when a statement shows that payment.
 */
@Service
@Order(35)
@Transactional
public class Remittances implements BookingStep {
    private static final int LAST_EARLY_DAY = 22;

    private final JdbcClient jdbc;
    private final Payments payments;
    private final TreasurySettings treasury;
    private final ProductionCalendar calendar;
    private final Ledger ledger;
    private final Reassessments reassessments;
    private final Audit audit;

    Remittances(
            JdbcClient jdbc,
            Payments payments,
            TreasurySettings treasury,
            ProductionCalendar calendar,
            Ledger ledger,
            Reassessments reassessments,
            Audit audit) {
        this.audit = audit;
        this.jdbc = jdbc;
        this.payments = payments;
        this.treasury = treasury;
        this.calendar = calendar;
        this.ledger = ledger;
        this.reassessments = reassessments;
    }

    /**
     * Tax kept back from a payment. Until its holder is paid, it stays in the liability that the payment clears.
     *
     * @param basis what the tax was worked out on, or any one part of that; none if no person's year includes the payment
     */
    public record Withheld(long payment, Money tax, IncomeTax.@Nullable Taxable basis) {}

    public void note(Fund fund, List<Withheld> withheld) {
        BulkInsert.into(
                        "withholding",
                        withheld.stream()
                                .filter(each -> each.tax().signum() > 0 || each.basis() != null)
                                .toList())
                .column("fund_id", "bigint", each -> fund.id())
                .column("payment_id", "bigint", Withheld::payment)
                .column("tax", "numeric", Withheld::tax)
                .column(
                        "reference",
                        "text",
                        each -> each.basis() == null ? null : each.basis().reference())
                .column(
                        "taxed_on",
                        "date",
                        each -> each.basis() == null ? null : each.basis().date())
                .column(
                        "by_staff",
                        "boolean",
                        each -> each.basis() != null && each.basis().fixed() != null)
                .run(jdbc);
    }

    /** Tax that is queued for the budget, with the day on which it was withheld if that was kept. */
    public record Remitted(Money tax, @Nullable LocalDate withheldOn, PaymentKind kind, String reference) {}

    /**
     * Forgets the tax of a payment that is cancelled. If the payment was made and came back, its tax is taken out of the remittance that
     * waits in the queue. Once that is on its way to the budget, the cancellation is refused.
     */
    public void drop(Fund fund, long payment) {
        jdbc.sql(
                        "select w.tax, w.withheld_on, p.kind, p.reference from withholding w join payment p on p.id = w.payment_id where p.id = ? and w.remitted and w.tax > 0")
                .param(payment)
                .query(Records.of(Remitted.class))
                .optional()
                .filter(remitted -> !recall(fund, remitted))
                .ifPresent(gone -> {
                    throw Refusal.conflict(
                            "TAX_REMITTED", Reason.of("tax.alreadyRemitted", gone.reference(), gone.tax()));
                });
        jdbc.sql("delete from withholding where payment_id = ?").param(payment).update();
    }

    /** Takes tax out of the remittance that waits in the queue, back into what its payment's holder is owed. Says whether one was there. */
    boolean recall(Fund fund, Remitted remitted) {
        Optional<Long> remittance = jdbc.sql("""
                select id from payment where fund_id = :fund and kind = 'WITHHELD_TAX' and status in ('DUE', 'NO_DETAILS', 'HELD') and not debit_seen
                and amount - paid >= :tax and arisen_on = coalesce(cast(:day as date), arisen_on) order by id limit 1""")
                .param("fund", fund.id())
                .param("tax", remitted.tax().amount())
                .param("day", remitted.withheldOn())
                .query((row, number) -> row.getLong(1))
                .optional();
        if (remittance.isEmpty()) {
            return false;
        }
        Text memo = Text.of("tax.recalledMemo", remitted.kind(), remitted.reference(), remitted.tax());
        audit.record(
                Action.PAYMENT_CHANGED,
                fund.code(),
                payments.reduce(fund, remittance.get(), remitted.tax()).reference(),
                memo);
        ledger.post(
                fund,
                List.of(Posting.of(
                        fund,
                        calendar.days(),
                        fund.openDay(),
                        memo,
                        Leg.debit(LedgerAccount.TAX_PAYABLE, remitted.tax()),
                        Leg.credit(remitted.kind().liability().orElseThrow(), remitted.tax()))));
        return true;
    }

    /**
     * Tax withheld on the 1st to the 22nd is due by the 28th; later, by the 5th of the next month; and on 23 to 31
     * December, by the year's last working day (Tax Code, article 226).
     */
    public static LocalDate dueFor(LocalDate withheldOn, WorkingDays calendar) {
        if (withheldOn.getDayOfMonth() <= LAST_EARLY_DAY) {
            return calendar.onOrAfter(withheldOn.withDayOfMonth(28));
        }
        return withheldOn.getMonth() == Month.DECEMBER
                ? calendar.inYear(withheldOn.getYear()).last()
                : calendar.onOrAfter(withheldOn.plusMonths(1).withDayOfMonth(5));
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public boolean followsStatement() {
        return true;
    }

    /** The tax withheld on one day from payments of one kind. */
    public record Day(LocalDate paidOn, PaymentKind kind, Money tax) {}

    @Override
    public void book(Fund fund) {
        reassessments.followYearOfPayment(fund);
        List<Day> days =
                jdbc.sql("""
                with sent as (
                    update withholding w set remitted = true, withheld_on = p.paid_on from payment p
                    where w.fund_id = ? and not w.remitted and p.id = w.payment_id and p.status = 'PAID'
                    returning p.paid_on, p.kind, w.tax)
                select paid_on, kind, sum(tax) as tax from sent group by paid_on, kind having sum(tax) > 0 order by paid_on, kind""").param(fund.id()).query(Records.of(Day.class)).list();
        ledger.post(
                fund,
                days.stream()
                        .map(day -> Posting.of(
                                fund,
                                calendar.days(),
                                day.paidOn(),
                                Text.of("tax.withheldMemo", day.kind()),
                                Leg.debit(day.kind().liability().orElseThrow(), day.tax()),
                                Leg.credit(LedgerAccount.TAX_PAYABLE, day.tax())))
                        .toList());
        payments.raise(fund, days.stream().map(day -> remittance(fund, day)).toList());
    }

    private NewPayment remittance(Fund fund, Day day) {
        String reference = day.paidOn().toString();
        LocalDate due = dueFor(day.paidOn(), calendar.days());
        Working working = fund.rules()
                .working(
                        Text.of("deadline.subject", Deadline.Kind.TAX_REMITTANCE, day.paidOn()),
                        "tax.remittanceFormula")
                .step("tax.withheldOn", day.paidOn())
                .step("tax.withheld", day.tax())
                .gives(due);
        return NewPayment.to(
                        treasury.payee(),
                        fund.settlementAccount().number(),
                        PaymentKind.WITHHELD_TAX,
                        reference,
                        day.tax(),
                        day.paidOn())
                .by(new Deadline(Deadline.Kind.TAX_REMITTANCE, reference, due, working));
    }
}
