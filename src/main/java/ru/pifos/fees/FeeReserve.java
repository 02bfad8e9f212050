package ru.pifos.fees;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.rulebook.FeeRules.Part;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.valuation.ValuedLine;

/** Keeps the fee reserve in the ledger: accrues it, turns the manager's into a payable, and releases last year's. */
@Service
@Order(40)
@Transactional
public class FeeReserve implements BookingStep {

    private final Ledger ledger;
    private final Payments payments;
    private final ProductionCalendar calendar;

    FeeReserve(Ledger ledger, Payments payments, ProductionCalendar calendar) {
        this.ledger = ledger;
        this.payments = payments;
        this.calendar = calendar;
    }

    /**
     * The open day's fees, not yet posted.
     *
     * @param managerDue what becomes payable to the manager today; zero but on a month's last working day
     */
    public record Accrual(FeeYear year, List<ValuedLine> lines, List<Posting> postings, Money managerDue) {}

    /** Accrues on balances that are already valued for the day. It writes nothing. */
    public Accrual accrue(Fund fund, Balances valued, NavigableMap<LocalDate, Money> navs) {
        LocalDate day = fund.openDay();
        String year = String.valueOf(day.getYear());
        WorkingDays days = calendar.days();
        Function<Part, Money> charged = part -> fund.isOpening()
                ? fund.feesCharged().of(part)
                : valued.amount(expense(part), year).plus(valued.amount(reserve(part), year));
        Money withoutReserve = valued.netAssets()
                .minus(Money.sum(valued.on(reserve(Part.MANAGER)), Leg::amount))
                .minus(Money.sum(valued.on(reserve(Part.OTHERS)), Leg::amount));
        Money beforeFees = withoutReserve.plus(Money.sum(List.of(Part.values()), charged));
        FeeYear fees = FeeYear.through(
                day, fund.formedOn(), days, each -> fund.rulesOn(each).fees(), navs, beforeFees);

        List<ValuedLine> lines = new ArrayList<>();
        List<Posting> postings = new ArrayList<>();
        Money managerDue = Money.ZERO;
        for (Part part : Part.values()) {
            Money accrued = fees.fee(part).minus(valued.amount(expense(part), year));
            Money paidEarlier = fund.isOpening() ? charged.apply(part) : Money.ZERO;
            postings.add(Posting.on(
                    day,
                    Text.of("fees.accrualMemo", part),
                    Leg.debit(expense(part), year, accrued),
                    Leg.credit(reserve(part), year, accrued.minus(paidEarlier)),
                    Leg.credit(LedgerAccount.OPENING_CAPITAL, paidEarlier)));
            Money left = fees.fee(part).minus(charged.apply(part));
            boolean payable = part == Part.MANAGER && days.isLastOfMonth(day) && left.signum() > 0;
            Text name = payable ? Text.of("fees.monthFee") : Text.from(reserve(part));
            lines.add(ValuedLine.roubles(
                    payable ? LedgerAccount.MANAGER_FEE_PAYABLE : reserve(part),
                    year,
                    ValuedLine.Group.PAYABLES,
                    name,
                    left,
                    working(fund, name, fees, part, charged.apply(part))));
            if (payable) {
                managerDue = left;
                postings.add(Posting.on(
                        day,
                        name,
                        Leg.debit(reserve(part), year, left),
                        Leg.credit(LedgerAccount.MANAGER_FEE_PAYABLE, left)));
            }
        }
        return new Accrual(fees, lines, postings, managerDue);
    }

    /** Raises the payment of the month's fee, once the day that accrued it is approved. */
    public void oweManager(Fund fund, Money amount) {
        if (amount.signum() > 0) {
            YearMonth month = YearMonth.from(fund.openDay());
            Rulebook rules = fund.rules();
            Rule<Term> term = rules.fees().managerPaidWithin();
            Deadline deadline = Deadline.of(
                    Deadline.Kind.MANAGER_FEE_PAYMENT,
                    month.toString(),
                    term.value().unit() == Term.Unit.MONTH ? month.atEndOfMonth() : fund.openDay(),
                    term,
                    calendar.days(),
                    rules.version());
            payments.raise(
                    fund,
                    List.of(new NewPayment(
                            PaymentKind.MANAGER_FEE,
                            month.toString(),
                            payments.manager(fund),
                            amount,
                            fund.openDay(),
                            deadline)));
        }
    }

    /** What is left of an earlier year's reserve goes back to the fund on the new year's first working day. */
    @Override
    public void book(Fund fund) {
        int year = fund.openDay().getYear();
        Balances balances = ledger.balances(fund);
        ledger.post(
                fund,
                Stream.of(Part.values())
                        .flatMap(part -> balances.on(reserve(part)).stream())
                        .filter(left -> !left.subject().equals(String.valueOf(year)))
                        .map(left -> Posting.on(
                                calendar.days().inYear(year).first(),
                                Text.of("fees.releaseMemo", left.subject()),
                                left.negate(),
                                Leg.debit(LedgerAccount.RESERVE_RELEASED, left.amount())))
                        .toList());
    }

    private static Working working(Fund fund, Text name, FeeYear fees, Part part, Money charged) {
        Rulebook rules = fund.rules();
        Working.Builder working = rules.working(name, "fees.formula")
                .step("fees.workingDays", fees.workingDays(), Text.of("source.calendar"))
                .step(
                        "fees.earlierNavs",
                        fees.earlierNavs(),
                        Text.of("fees.earlierNavs.source", fees.daysCounted() - 1))
                .step("fees.beforeFees", fees.beforeFees(), Text.of("source.ledger"));
        for (Part each : Part.values()) {
            Rule<?> schedule = rules.fees().schedule(each);
            working.step(
                    Text.of("fees.rate", each),
                    new Percent(fees.terms(each).rate().movePointRight(2).stripTrailingZeros()),
                    schedule.source());
            if (fees.terms(each).fixed().signum() != 0) {
                working.step(Text.of("fees.fixed", each), fees.terms(each).fixed(), schedule.source());
            }
        }
        return working.cite(rules.fees().schedule(part).clauses())
                .step("fees.base", fees.base(), Text.of("source.practice"))
                .step("fees.toDate", fees.fee(part))
                .step("fees.charged", charged)
                .gives(fees.fee(part).minus(charged));
    }

    private static LedgerAccount reserve(Part part) {
        return part == Part.MANAGER ? LedgerAccount.MANAGER_RESERVE : LedgerAccount.OTHERS_RESERVE;
    }

    private static LedgerAccount expense(Part part) {
        return part == Part.MANAGER ? LedgerAccount.MANAGER_FEE : LedgerAccount.OTHERS_FEE;
    }
}
