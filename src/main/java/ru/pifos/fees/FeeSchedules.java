package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.FeeRules.Part;

/** Gives the terms on which each part of the fee accrues, by the rules' ceiling or by contracts, and ends them at the grounds for termination. */
@Component
class FeeSchedules {

    private final ProductionCalendar calendar;
    private final ProviderContracts contracts;

    FeeSchedules(ProductionCalendar calendar, ProviderContracts contracts) {
        this.calendar = calendar;
        this.contracts = contracts;
    }

    /** Fees end with the grounds for termination, though they may be recorded late, and a closed fund's NAV date may come after them. */
    private static FeeYear.Terms terms(
            Fund fund, YearToDate year, BiFunction<LocalDate, Money, FeeRules.Rate> schedule) {
        Optional<LocalDate> late = lateGrounds(fund);
        if (late.isPresent()) {
            return year.earnedBy(late.get(), schedule);
        }
        Termination end = fund.termination();
        return year.terms((day, size) -> end != null && day.isAfter(end.settledOn())
                ? new FeeRules.Rate(null, null, Percent.ZERO, Money.ZERO)
                : schedule.apply(day, size));
    }

    /** The day of grounds that were recorded after it was approved, until the day that settles them is. */
    static Optional<LocalDate> lateGrounds(Fund fund) {
        return Optional.ofNullable(fund.termination())
                .filter(end -> !fund.isWindingUp() && end.groundsOn().isBefore(end.settledOn()))
                .map(Termination::groundsOn)
                .filter(fund.openDay()::isAfter);
    }

    static Optional<LocalDate> groundsInClosedYear(Fund fund) {
        return lateGrounds(fund)
                .filter(day -> day.getYear() < fund.openDay().getYear() && !day.isBefore(fund.openingDate()));
    }

    /** What closed years charged for days after the grounds. It counts as drawn on this year's reserve, which has earned nothing. */
    List<Posting> unearnedInClosedYears(Fund fund, Balances balances, NavigableMap<LocalDate, Money> navs) {
        LocalDate grounds = groundsInClosedYear(fund).orElse(null);
        if (grounds == null) {
            return List.of();
        }
        WorkingDays days = calendar.days();
        YearToDate closed =
                new YearToDate(days.inYear(grounds.getYear()).last(), fund.formedOn(), days, navs, Money.ZERO);
        Money byContracts = contracted(fund, closed).fixed();
        List<Posting> postings = new ArrayList<>();
        for (Part part : Part.values()) {
            Money earned = atCeiling(fund, closed, part).fixed();
            earned = part == Part.OTHERS && byContracts.isLessThan(earned) ? byContracts : earned;
            for (int year = grounds.getYear(); year < fund.openDay().getYear(); year++) {
                Money unearned = balances.amount(FeeReserve.expense(part), String.valueOf(year))
                        .minus(year == grounds.getYear() ? earned : Money.ZERO);
                postings.add(Posting.on(
                        fund.openDay(),
                        Text.of("fees.unearnedMemo", part, grounds),
                        Leg.debit(
                                FeeReserve.reserve(part),
                                String.valueOf(fund.openDay().getYear()),
                                unearned),
                        Leg.credit(FeeReserve.expense(part), String.valueOf(year), unearned)));
            }
        }
        return postings;
    }

    private static FeeYear.Terms atCeiling(Fund fund, YearToDate toDate, Part part) {
        return terms(
                fund,
                toDate,
                (each, size) -> FeeRules.Rate.in(fund.feeRulesOn(each).fees().schedule(part), each, size));
    }

    /** Once a fund winds up, what was accrued stands still. */
    static FeeYear atCeiling(Fund fund, YearToDate toDate, Balances valued) {
        Function<Part, FeeYear.Terms> booked = part -> new FeeYear.Terms(
                BigDecimal.ZERO,
                valued.amount(
                        FeeReserve.expense(part), String.valueOf(toDate.day().getYear())));
        return FeeYear.at(
                toDate, toDate.ownSize(), fund.isWindingUp() ? booked : part -> atCeiling(fund, toDate, part));
    }

    FeeYear.Terms contracted(Fund fund, YearToDate toDate) {
        Function<LocalDate, Optional<FeeRules.Rate>> agreed = contracts.rates(fund);
        return terms(
                fund,
                toDate,
                (each, size) -> agreed.apply(each)
                        .orElseGet(() ->
                                FeeRules.Rate.in(fund.feeRulesOn(each).fees().others(), each, size)));
    }
}
