package ru.pifos.tax;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;

/**
 * Pays back income tax that was over-withheld, out of the tax that the fund is next to send to the budget (Tax Code, article 231).
 *
 * <p>A refund never moves NAV. Until later tax has made it good, the manager as tax agent owes the fund its amount.
 */
@Service
@Order(37)
@Transactional
public class TaxRefunds implements BookingStep {

    private static final String REFERENCE = "TAX_REFUND ";
    private static final String NOT_DUE = "TAX_NOT_DUE ";
    private static final int MONTHS_TO_REFUND = 3;

    private final JdbcClient jdbc;
    private final IncomeTax incomeTax;
    private final TaxYears years;
    private final Parties parties;
    private final Orders orders;
    private final Payments payments;
    private final Receivables receivables;
    private final Ledger ledger;
    private final ProductionCalendar calendar;
    private final Audit audit;

    TaxRefunds(
            JdbcClient jdbc,
            IncomeTax incomeTax,
            TaxYears years,
            Parties parties,
            Orders orders,
            Payments payments,
            Receivables receivables,
            Ledger ledger,
            ProductionCalendar calendar,
            Audit audit) {
        this.audit = audit;
        this.jdbc = jdbc;
        this.incomeTax = incomeTax;
        this.years = years;
        this.parties = parties;
        this.orders = orders;
        this.payments = payments;
        this.receivables = receivables;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    /** The claim for a refund that is paid, with what is left of it. */
    public record Owed(long id, String reference, String number, LocalDate paidOn, Money amount) {}

    /** The working of a refund, which one of nothing lacks. It leaves out the person's year, which spans other funds. */
    public List<Working> why(Fund fund, long id) {
        return jdbc
                .sql("select * from tax_refund where fund_id = ? and id = ? and amount > 0")
                .params(fund.id(), id)
                .query(Records.of(TaxRefund.class))
                .list()
                .stream()
                .map(refund -> claim(fund, refund).working())
                .toList();
    }

    /** A fund refunds no more than the person's year has in excess, nor than it has itself withheld, on payments that are made. */
    List<Reason> check(Fund fund, TaxRefund refund) {
        Party person = parties.require(refund.party(), "party");
        Money excess = years.of(person, refund.year()).refundDue();
        Money own = new Money(jdbc.sql(
                        "select coalesce(sum(withheld), 0) from tax_fact t where party_id = any(?::bigint[]) and fund_id = ? and extract(year from date) = ? and "
                                + TaxYears.MADE)
                .param(Sql.array(years.withDuplicates(List.of(person.id()))))
                .params(fund.id(), refund.year())
                .query(BigDecimal.class)
                .single());
        if (excess.isLessThan(refund.amount())) {
            return List.of(Reason.of("taxRefund.overExcess", refund.party(), refund.year(), excess)
                    .in("amount"));
        }
        Money refundable = years.refundable(person, refund.year());
        if (refundable.isLessThan(refund.amount())) {
            return List.of(Reason.of("taxRefund.notYetPaid", refund.party(), refund.year(), refundable)
                    .in("amount"));
        }
        return refund.amount().signum() > 0 && own.isLessThan(refund.amount())
                ? List.of(Reason.of("taxRefund.overFund", refund.party(), refund.year(), own)
                        .in("amount"))
                : List.of();
    }

    /** Takes refunds off their persons' years at once, so that none is granted twice, and queues those whose day has come. */
    void grant(Fund fund, List<TaxRefund> refunds) {
        List<TaxRefund> granted =
                refunds.stream().filter(each -> each.amount().signum() > 0).toList();
        incomeTax.hold(parties.idsByCodes(granted.stream().map(TaxRefund::party).toList())
                .values());
        for (TaxRefund refund : granted) {
            Refusal.ifAny(check(fund, refund));
            Party person = parties.require(refund.party(), "party");
            TaxYear year = years.of(person, refund.year());
            Working working = year.addTo(fund.rules().working(refund.title(), "taxRefund.formula"))
                    .step("tax.withheldBefore", year.withheld())
                    .step("column.refund_due", year.refundDue())
                    .gives(refund.amount());
            incomeTax.write(
                    fund,
                    List.of(new IncomeTax.Event(
                            person.id(),
                            Collections.min(List.of(refund.date(), LocalDate.of(refund.year(), 12, 31))),
                            reference(refund),
                            refund.title(),
                            Gain.income(Collections.min(year.pools().keySet()), Money.ZERO),
                            refund.amount().negate(),
                            working)));
        }
        book(fund);
    }

    /** Takes a refund back so that it is granted afresh, unless its money is on its way or has been made good. */
    boolean reopen(Fund fund, TaxRefund stored) {
        List<Receivable> claims = receivables.named(fund, List.of(reference(stored)));
        if (claims.stream().anyMatch(claim -> claim.settled().signum() > 0)
                || !orders.withdraw(fund, ImportKind.TAX_REFUNDS, stored.key())) {
            return false;
        }
        claims.forEach(claim -> state(fund, claim.claim().withdrawn()));
        jdbc.sql("update tax_refund set payment_id = null where fund_id = ? and key = ?")
                .params(fund.id(), stored.key())
                .update();
        incomeTax.takeOut(fund, List.of(reference(stored)));
        return true;
    }

    /**
     * Gives back to what is owed on a redemption the tax that the budget was sent and was not due. As with a refund, the manager owes the fund
     * that much until later tax has made it good.
     */
    void claimBack(Fund fund, String application, Money tax) {
        LocalDate due = fund.openDay().plusMonths(MONTHS_TO_REFUND);
        Claim claim = new Claim(
                NOT_DUE + application,
                Claim.Kind.OTHER,
                fund.manager(),
                Money.ROUBLE,
                tax,
                fund.openDay(),
                due,
                fund.rules()
                        .working(Text.of("tax.notDue", application), "tax.notDueFormula")
                        .step("tax.withheld", tax)
                        .step("column.due_on", due)
                        .gives(tax));
        receivables.state(fund, List.of(new Receivables.Stated(claim, LedgerAccount.REDEMPTIONS_PAYABLE, "")));
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public boolean followsStatement() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        for (TaxRefund refund : jdbc.sql(
                        "select * from tax_refund where fund_id = ? and payment_id is null and amount > 0 and date <= ? order by id")
                .params(fund.id(), fund.openDay())
                .query(Records.of(TaxRefund.class))
                .list()) {
            state(fund, claim(fund, refund));
            NewPayment payment = NewPayment.to(
                            parties.require(refund.party(), "party"),
                            fund,
                            PaymentKind.TAX_REFUND,
                            refund.number(),
                            refund.amount(),
                            refund.date())
                    .by(refund.dueOn());
            jdbc.sql("update tax_refund set payment_id = ? where fund_id = ? and key = ?")
                    .params(
                            orders.raise(fund, ImportKind.TAX_REFUNDS, refund.key(), payment)
                                    .orElseThrow(),
                            fund.id(),
                            refund.key())
                    .update();
        }
        jdbc.sql("""
                select r.id, r.reference, t.number, p.paid_on, r.amount - r.settled as amount
                from tax_refund t join payment p on p.id = t.payment_id join receivable r on r.fund_id = t.fund_id and r.reference = ? || t.key
                where t.fund_id = ? and p.status = 'PAID' and r.settled < r.amount
                union all
                select id, reference, substr(reference, ?), arisen_on, amount - settled from receivable
                where fund_id = ? and settled <> amount and settled < amount and reference ^@ ?
                order by id""")
                .params(REFERENCE, fund.id(), NOT_DUE.length() + 1, fund.id(), NOT_DUE)
                .query(Records.of(Owed.class))
                .list()
                .forEach(owed -> setOff(fund, owed));
    }

    /** Makes a paid refund good out of the withheld tax that waits in the queue, the earliest first. */
    private void setOff(Fund fund, Owed owed) {
        Money left = owed.amount();
        for (PaymentItem remittance : jdbc
                .sql(
                        "select id from payment where fund_id = ? and kind = 'WITHHELD_TAX' and status = 'DUE' and not debit_seen order by id")
                .param(fund.id())
                .query((row, number) -> row.getLong(1))
                .list()
                .stream()
                .map(id -> payments.get(fund, id))
                .toList()) {
            Money part = Collections.min(List.of(left, remittance.outstanding()));
            if (part.signum() > 0) {
                Text memo = Text.of("taxRefund.setOff", owed.number(), part);
                payments.reduce(fund, remittance.id(), part);
                receivables.setOff(receivables.get(fund, owed.id()), part);
                ledger.post(
                        fund,
                        List.of(Posting.of(
                                fund,
                                calendar.days(),
                                Collections.max(List.of(owed.paidOn(), remittance.arisenOn())),
                                memo,
                                Leg.debit(LedgerAccount.TAX_PAYABLE, part),
                                Leg.credit(LedgerAccount.RECEIVABLES, owed.reference(), part))));
                audit.record(Action.PAYMENT_CHANGED, fund.code(), remittance.reference(), memo);
                left = left.minus(part);
            }
        }
    }

    private Claim claim(Fund fund, TaxRefund refund) {
        return new Claim(
                reference(refund),
                Claim.Kind.OTHER,
                fund.manager(),
                Money.ROUBLE,
                refund.amount(),
                refund.date(),
                refund.dueOn(),
                fund.rules()
                        .working(refund.title(), "taxRefund.formula")
                        .step("column.party", refund.party())
                        .step("column.date", refund.date())
                        .step("column.due_on", refund.dueOn())
                        .gives(refund.amount()));
    }

    private void state(Fund fund, Claim claim) {
        receivables.state(fund, List.of(new Receivables.Stated(claim, LedgerAccount.TAX_PAYABLE, "")));
    }

    private static String reference(TaxRefund refund) {
        return REFERENCE + refund.key();
    }
}
