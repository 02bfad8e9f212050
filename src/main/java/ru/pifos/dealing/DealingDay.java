package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.register.Splits;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.Rulebook;

/**
 * The open day's dealing: what was ready by the last approved day is dealt at that day's unit value.
 *
 * @param last the last approved day
 * @param dealtOn the working day after it
 */
record DealingDay(
        Fund fund,
        NavPoint last,
        LocalDate dealtOn,
        WorkingDays calendar,
        Days days,
        Splits.Done splits,
        List<Suspension> suspensions) {

    /** Whose unit value an application that is not yet dealt will get, and when. It arrives with its money. */
    static DecidedWindows.Dates expected(
            Fund fund,
            ApplicationKind kind,
            LocalDate filedOn,
            LocalDate arrived,
            DecidedWindows windows,
            WorkingDays calendar) {
        FilingRules filing = kind.filing(fund.rulesFrom(arrived));
        LocalDate pricedOn = Collections.max(List.of(
                calendar.onOrAfter(Windows.ready(filing, arrived, calendar)),
                Objects.requireNonNullElse(fund.sealedThrough(), fund.openingDate())));
        return Optional.of(filedOn)
                .filter(day -> filing.isByDecision())
                .flatMap(day -> windows.of(fund).dates(kind, day))
                .orElseGet(() -> new DecidedWindows.Dates(pricedOn, calendar.next(pricedOn)));
    }

    Rulebook rules() {
        return fund.rulesOn(dealtOn);
    }

    /** Where the price is the window's, dealing goes on as soon as a suspension ends, and needs no fresh NAV date. */
    DealingDay resumed(ApplicationKind kind) {
        return suspension(kind)
                .map(Suspension::endsOn)
                .filter(end -> end.isBefore(fund.openDay())
                        && kind.filing(rules()).pricingDay().value() == FilingRules.PricingDay.WINDOW_END)
                .map(end -> new DealingDay(fund, last, calendar.next(end), calendar, days, splits, suspensions)
                        .resumed(kind))
                .orElse(this);
    }

    Optional<Suspension> suspension(ApplicationKind kind) {
        return suspensions.stream()
                .filter(each -> each.stops(kind) && each.covers(dealtOn))
                .findFirst();
    }

    /** When something ready on this date should have been dealt: earlier than it is only if it was entered late. */
    LocalDate dueOn(LocalDate ready) {
        LocalDate valuedOn = calendar.onOrAfter(ready);
        return valuedOn.isBefore(last.date()) && waitedFor(ready).isEmpty() ? calendar.next(valuedOn) : dealtOn;
    }

    Pricing pricing(FilingRules filing, LocalDate ready) {
        LocalDate windowEnd = calendar.onOrAfter(ready);
        boolean earlier =
                filing.pricingDay().value() == FilingRules.PricingDay.WINDOW_END && windowEnd.isBefore(last.date());
        return Pricing.at(earlier ? days.pointFrom(fund, windowEnd).orElseThrow() : last, splits, dealtOn);
    }

    Working.Builder noteIfLate(Working.Builder working, LocalDate ready) {
        waitedFor(ready)
                .ifPresent(suspension -> working.step("deal.note", Text.of("deal.waited", suspension.number())));
        return dueOn(ready).isBefore(dealtOn) ? working.step("deal.note", Text.of("deal.late", dueOn(ready))) : working;
    }

    /** Markups and discounts are the manager's, and are paid to it like any other debt. */
    List<NewPayment> charges(Money amount, Payments payments) {
        return amount.signum() == 0
                ? List.of()
                : List.of(payments.toManager(fund, PaymentKind.CHARGES, dealtOn.toString(), amount, dealtOn));
    }

    private Optional<Suspension> waitedFor(LocalDate ready) {
        LocalDate usual = calendar.next(calendar.onOrAfter(ready));
        return suspensions.stream()
                .filter(each -> usual.isBefore(dealtOn) && each.covers(usual))
                .findFirst();
    }
}
