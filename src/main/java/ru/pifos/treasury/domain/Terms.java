package ru.pifos.treasury.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.ContractEnd;

/** A contract's money over its life. Interest runs from the day after it starts through the day it ends, and is rounded once a period. */
public record Terms(Contract contract, @Nullable ContractEnd early) {

    /** Money on a day, as the lender sees it: the first is negative. */
    public record Flow(LocalDate date, Money principal, Money interest) {
        public Money total() {
            return principal.plus(interest);
        }
    }

    public LocalDate endsOn() {
        return early == null ? contract.endsOn() : early.endedOn();
    }

    /** The start, each month's interest, and the end. */
    public List<Flow> flows() {
        List<Flow> flows = new ArrayList<>(
                List.of(new Flow(contract.startsOn(), contract.amount().negate(), Money.ZERO)));
        LocalDate from = contract.startsOn();
        for (LocalDate date : interestDates()) {
            flows.add(new Flow(date, Money.ZERO, interest(from, date, contract.annualRate())));
            from = date;
        }
        Money last = early == null || early.earlyRate() == null
                ? interest(from, endsOn(), contract.annualRate())
                : interest(contract.startsOn(), endsOn(), early.earlyRate()).minus(Money.sum(flows, Flow::interest));
        flows.add(new Flow(endsOn(), contract.amount(), last));
        return flows;
    }

    public boolean runsOn(LocalDate day) {
        return !day.isBefore(contract.startsOn()) && day.isBefore(endsOn());
    }

    /** The day after which the interest not yet due on this day has run. */
    public LocalDate periodStart(LocalDate day) {
        return interestDates().stream()
                .filter(date -> !date.isAfter(day))
                .reduce(contract.startsOn(), (earlier, later) -> later);
    }

    public Money accruedOn(LocalDate day) {
        return runsOn(day) ? interest(periodStart(day), day, contract.annualRate()) : Money.ZERO;
    }

    /** Principal and interest that are not yet due at the end of a day. */
    public Money carriedOn(LocalDate day) {
        return runsOn(day) ? contract.amount().plus(accruedOn(day)) : Money.ZERO;
    }

    /** Starts a working with these terms. */
    public Working.Builder working(Rulebook rules, Text subject) {
        Working.Builder working = rules.working(subject, "contract.formula")
                .step("contract.principal", contract.amount().amount())
                .step("column.annual_rate", contract.annualRate())
                .step("column.starts_on", contract.startsOn())
                .step("column.ends_on", contract.endsOn());
        Optional.ofNullable(early).ifPresent(end -> working.step("column.ended_on", end.endedOn()));
        Optional.ofNullable(early)
                .map(ContractEnd::earlyRate)
                .ifPresent(rate -> working.step("column.early_rate", rate));
        return working;
    }

    private List<LocalDate> interestDates() {
        return contract.interestPaid() == Contract.Interest.AT_END
                ? List.of()
                : IntStream.iterate(1, months -> months + 1)
                        .mapToObj(contract.startsOn()::plusMonths)
                        .takeWhile(date -> date.isBefore(contract.endsOn()) && !date.isAfter(endsOn()))
                        .toList();
    }

    private Money interest(LocalDate after, LocalDate through, Percent rate) {
        // Each day counts 366 or 365 parts of 365 × 366, so that nothing is divided before the one rounding.
        long parts = after.plusDays(1)
                .datesUntil(through.plusDays(1))
                .mapToLong(day -> day.isLeapYear() ? 365 : 366)
                .sum();
        return new Money(contract.amount()
                .amount()
                .multiply(rate.fraction())
                .multiply(BigDecimal.valueOf(parts))
                .divide(BigDecimal.valueOf(365L * 366), 2, RoundingMode.HALF_UP));
    }
}
