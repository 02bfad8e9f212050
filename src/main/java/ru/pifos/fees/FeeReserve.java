package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivables;
import ru.pifos.rulebook.FeeRules.Part;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.valuation.ValuedLine;

/** Keeps the fee reserve in the ledger: accrues it, and turns the manager's into a payable. */
@Service
@Order(40)
@Transactional
public class FeeReserve implements BookingStep {

    /** Starts the reference of a fee that the manager was paid and had not earned. */
    public static final String OVERCHARGED = "FEE ";

    /** The step of a working that gives the last day of fees, when termination is settled on a later one. */
    public static final String NONE_AFTER = "termination.noFeeAfter";

    private final Ledger ledger;
    private final Payments payments;
    private final ProductionCalendar calendar;
    private final FeeSchedules schedules;
    private final YearEnds yearEnds;
    private final ReserveRelease release;
    private final Receivables receivables;

    FeeReserve(
            Ledger ledger,
            Payments payments,
            ProductionCalendar calendar,
            FeeSchedules schedules,
            YearEnds yearEnds,
            ReserveRelease release,
            Receivables receivables) {
        this.ledger = ledger;
        this.payments = payments;
        this.calendar = calendar;
        this.schedules = schedules;
        this.yearEnds = yearEnds;
        this.release = release;
        this.receivables = receivables;
    }

    /** The first day of the earliest year whose NAVs the open day's fees need: its own, or that of grounds for termination which were recorded late. */
    public static LocalDate firstDayNeeded(Fund fund) {
        return FeeSchedules.groundsInClosedYear(fund).orElse(fund.openDay()).withDayOfYear(1);
    }

    /** Accrues on balances that are already valued for the day. It writes nothing. */
    public Accrual accrue(
            Fund fund, Balances booked, Balances revalued, NavigableMap<LocalDate, Money> navs, Units units) {
        List<Posting> carried = Stream.concat(
                        schedules.unearnedInClosedYears(fund, revalued, navs).stream(),
                        FeeSchedules.lateGrounds(fund).isPresent() ? release.takenBack(fund).stream() : Stream.empty())
                .toList();
        Balances valued = revalued.after(carried);
        LocalDate day = fund.openDay();
        String year = String.valueOf(day.getYear());
        WorkingDays days = calendar.days();
        Function<Part, Money> charged = part -> valued.amount(expense(part), year)
                .plus(valued.amount(reserve(part), year))
                .plus(fund.isOpening() ? fund.feesCharged().of(part) : Money.ZERO);
        Money beforeFees = withoutReserve(valued).plus(Money.sum(List.of(Part.values()), charged));
        YearToDate toDate = new YearToDate(day, fund.formedOn(), days, navs, beforeFees);
        FeeYear atCeiling = FeeSchedules.atCeiling(fund, toDate, valued);
        FeeYear.Terms contracted = fund.isWindingUp() ? atCeiling.others() : schedules.contracted(fund, toDate);
        YearEnd end = yearEnds.solve(
                fund,
                toDate,
                units,
                valued.amount(LedgerAccount.INCOME_DISTRIBUTED, "")
                        .minus(booked.amount(LedgerAccount.INCOME_DISTRIBUTED, "")),
                more -> withOthers(atCeiling.plus(more), contracted, charged.apply(Part.OTHERS)));
        FeeYear fees = end.fees();
        Accrual accrual = new Accrual(fees);
        accrual.postings().addAll(carried);
        for (Part part : Part.values()) {
            Money accrued = fees.fee(part).minus(valued.amount(expense(part), year));
            Money paidEarlier = fund.isOpening() ? fund.feesCharged().of(part) : Money.ZERO;
            accrual.postings()
                    .add(Posting.on(
                            day,
                            Text.of("fees.accrualMemo", part),
                            Leg.debit(expense(part), year, accrued),
                            Leg.credit(reserve(part), year, accrued.minus(paidEarlier)),
                            Leg.credit(LedgerAccount.OPENING_CAPITAL, paidEarlier)));
            Text othersBy = fees.others().equals(atCeiling.others())
                    ? null
                    : Text.of(fees.others().equals(contracted) ? "fees.byContracts" : "fees.byInvoices");
            state(
                    fund,
                    part,
                    fees.fee(part).minus(charged.apply(part)),
                    name -> working(fund, name, fees, part, charged.apply(part), othersBy),
                    accrual);
        }
        yearEnds.book(fund, end, days, accrual);
        return accrual;
    }

    /**
     * Gives what is left of a part's reserve its line. The manager's becomes a payable at a month's end and on termination. If termination
     * finds it paid for days after the grounds, it owes that back.
     */
    private void state(Fund fund, Part part, Money left, Function<Text, Working> working, Accrual accrual) {
        LocalDate day = fund.openDay();
        String year = String.valueOf(day.getYear());
        boolean settles = part == Part.MANAGER && fund.settlesTermination();
        if (left.signum() > 0
                && (settles || (part == Part.MANAGER && calendar.days().isLastOfMonth(day)))) {
            Text name = Text.of("fees.monthFee");
            accrual.lines()
                    .add(ValuedLine.roubles(
                            LedgerAccount.MANAGER_FEE_PAYABLE,
                            year,
                            ValuedLine.Group.PAYABLES,
                            name,
                            left,
                            working.apply(name)));
            accrual.payments().add(monthsFee(fund, left));
            accrual.postings()
                    .add(Posting.on(
                            day,
                            name,
                            Leg.debit(reserve(part), year, left),
                            Leg.credit(LedgerAccount.MANAGER_FEE_PAYABLE, left)));
        } else if (left.signum() < 0 && settles) {
            Text name = Text.of("fees.overcharged");
            Claim claim = new Claim(
                    OVERCHARGED + year,
                    Claim.Kind.MANAGER,
                    fund.manager(),
                    Money.ROUBLE,
                    left.negate(),
                    day,
                    fund.rules().fees().managerPaidWithin().value().after(day, calendar.days()),
                    fund.rules().working(name, "fees.overchargedFormula").gives(left.negate()));
            accrual.claim(claim, working.apply(name), reserve(part), year);
        } else {
            Text name = Text.from(reserve(part));
            accrual.lines()
                    .add(ValuedLine.roubles(
                            reserve(part), year, ValuedLine.Group.PAYABLES, name, left, working.apply(name)));
        }
    }

    /** Whether a balance is a part of the fund's account with its manager, which the fee formula sets and no valuation does. */
    public static boolean isWithManager(LedgerAccount account, String subject) {
        return account == LedgerAccount.MANAGER_RESERVE
                || account == LedgerAccount.MANAGER_FEE_PAYABLE
                || (account == LedgerAccount.RECEIVABLES
                        && (subject.startsWith(OVERCHARGED) || subject.startsWith(Ceiling.EXCESS)));
    }

    /** Each part's working among a statement's lines. */
    public static Map<Part, Working> workings(List<ValuedLine> lines) {
        return lines.stream()
                .filter(line -> line.working().formula().value().equals("fees.formula"))
                .collect(Collectors.toMap(
                        line -> line.account() == LedgerAccount.OTHERS_RESERVE ? Part.OTHERS : Part.MANAGER,
                        ValuedLine::working,
                        (one, other) -> one,
                        () -> new EnumMap<>(Part.class)));
    }

    /** Whether a statement's fees have the step {@link #NONE_AFTER}. */
    public static boolean statesEnd(List<ValuedLine> lines) {
        return workings(lines).values().stream()
                .flatMap(working -> working.steps().stream())
                .anyMatch(step -> step.label().value().equals(NONE_AFTER));
    }

    /** The year's fee that such a working gives. */
    public static Money toDate(Working working) {
        return working.steps().stream()
                .filter(step -> step.label().value().equals("fees.toDate"))
                .findFirst()
                .map(step -> Money.of(step.value().value()))
                .orElseThrow();
    }

    /** Raises the day's payments and claims, once it is approved. */
    public void settle(Fund fund, Accrual accrual) {
        payments.raise(fund, accrual.payments());
        receivables.record(fund, accrual.claims());
    }

    /** Other providers accrue by their contracts, but no faster than the ceiling, and never less than they have billed. */
    private static FeeYear withOthers(FeeYear atCeiling, FeeYear.Terms contracted, Money billed) {
        FeeYear lower = Collections.min(
                List.of(atCeiling, atCeiling.withOthers(contracted)),
                Comparator.comparing(year -> year.fee(Part.OTHERS)));
        return billed.signum() > 0 && lower.fee(Part.OTHERS).isLessThan(billed)
                ? lower.withOthers(new FeeYear.Terms(BigDecimal.ZERO, billed))
                : lower;
    }

    private static Money withoutReserve(Balances valued) {
        return valued.netAssets()
                .minus(Money.sum(
                        Stream.of(Part.values())
                                .flatMap(part -> valued.on(reserve(part)).stream())
                                .toList(),
                        Leg::amount));
    }

    private NewPayment monthsFee(Fund fund, Money amount) {
        YearMonth month = YearMonth.from(fund.openDay());
        Rulebook rules = fund.rules();
        Rule<Term> term = rules.fees().managerPaidWithin();
        NewPayment fee = payments.toManager(fund, PaymentKind.MANAGER_FEE, month.toString(), amount, fund.openDay());
        // The last one waits for its queue, and not for a day.
        return fund.settlesTermination()
                ? fee
                : fee.by(Deadline.of(
                        Deadline.Kind.MANAGER_FEE_PAYMENT,
                        month.toString(),
                        term.value().unit() == Term.Unit.MONTH ? month.atEndOfMonth() : fund.openDay(),
                        term,
                        calendar.days(),
                        rules.version()));
    }

    /** What a manager earned through the last approved day is its own, when another has taken the fund over since. */
    @Override
    public void book(Fund fund) {
        LocalDate last = fund.sealedThrough();
        if (last == null || fund.asOf(last).manager().equals(fund.manager())) {
            return;
        }
        String year = String.valueOf(last.getYear());
        Money earned = ledger.balances(fund)
                .amount(LedgerAccount.MANAGER_RESERVE, year)
                .negate();
        if (earned.signum() > 0) {
            ledger.post(
                    fund,
                    List.of(Posting.on(
                            calendar.days().next(last),
                            Text.of("fees.handOverMemo", last),
                            Leg.debit(LedgerAccount.MANAGER_RESERVE, year, earned),
                            Leg.credit(LedgerAccount.MANAGER_FEE_PAYABLE, earned))));
            payments.raise(fund, List.of(monthsFee(fund.asOf(last), earned)));
        }
    }

    private static Working working(
            Fund fund, Text name, FeeYear fees, Part part, Money charged, @Nullable Text othersBy) {
        Rulebook rules = fund.rules();
        Working.Builder working = rules.working(name, "fees.formula")
                .step("fees.workingDays", fees.workingDays(), Text.of("source.calendar"))
                .step(
                        "fees.earlierNavs",
                        fees.earlierNavs(),
                        Text.of("fees.earlierNavs.source", fees.daysCounted() - 1))
                .step("fees.beforeFees", fees.beforeFees(), Text.of("source.ledger"));
        for (Part each : Part.values()) {
            Text source = Optional.ofNullable(fund.termination())
                    .filter(grounds -> fund.isWindingUp())
                    .map(grounds -> Text.of("fees.stopped", grounds.settledOn()))
                    .orElse(
                            each == Part.OTHERS && othersBy != null
                                    ? othersBy
                                    : rules.fees().schedule(each).source());
            working.step(Text.of("fees.rate", each), fees.terms(each).percent(), source);
            if (fees.terms(each).fixed().signum() != 0) {
                working.step(Text.of("fees.fixed", each), fees.terms(each).fixed(), source);
            }
        }
        FeeSchedules.lateGrounds(fund).ifPresent(day -> working.step("fees.through", day));
        Optional.ofNullable(fund.termination())
                .map(Termination::settledOn)
                .filter(day -> fund.settlesTermination() && day.isBefore(fund.openDay()))
                .ifPresent(day -> working.step(NONE_AFTER, day));
        return working.cite(rules.fees().schedule(part).clauses())
                .step("fees.base", fees.base(), Text.of("source.practice"))
                .step("fees.toDate", fees.fee(part))
                .step(Text.of("fees.charged"), charged, charged.signum() < 0 ? Text.of("fees.kept") : null)
                .gives(fees.fee(part).minus(charged));
    }

    static LedgerAccount reserve(Part part) {
        return part == Part.MANAGER ? LedgerAccount.MANAGER_RESERVE : LedgerAccount.OTHERS_RESERVE;
    }

    static LedgerAccount expense(Part part) {
        return part == Part.MANAGER ? LedgerAccount.MANAGER_FEE : LedgerAccount.OTHERS_FEE;
    }
}
