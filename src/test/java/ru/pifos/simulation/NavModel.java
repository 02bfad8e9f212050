package ru.pifos.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A fund's NAV with no ledger: all the money that ever came or went, its one share at the day's price, and the fee formula. */
final class NavModel {
    private final Terms terms;
    private final NavigableSet<LocalDate> workingDays;
    private final NavigableMap<LocalDate, BigDecimal> money = new TreeMap<>();
    private final NavigableMap<LocalDate, BigDecimal> shares = new TreeMap<>();
    private final NavigableMap<LocalDate, BigDecimal> prices = new TreeMap<>();
    private final NavigableMap<LocalDate, Day> days = new TreeMap<>();
    private final NavigableMap<Integer, BigDecimal> feesTaken = new TreeMap<>();

    record Day(BigDecimal nav, BigDecimal units, BigDecimal managerFee) {
        BigDecimal unitValue() {
            return nav.divide(units, 2, RoundingMode.HALF_UP);
        }
    }

    NavModel(Terms terms, NavigableSet<LocalDate> workingDays) {
        this.terms = terms;
        this.workingDays = workingDays;
    }

    static BigDecimal kopecks(BigDecimal roubles) {
        return roubles.setScale(2, RoundingMode.HALF_UP);
    }

    void history(LocalDate date, BigDecimal nav) {
        days.put(date, new Day(nav, BigDecimal.ONE, BigDecimal.ZERO));
    }

    void gain(LocalDate date, BigDecimal roubles) {
        money.merge(date, roubles, BigDecimal::add);
    }

    void buy(LocalDate date, BigDecimal quantity) {
        shares.merge(date, quantity, BigDecimal::add);
    }

    void quote(LocalDate date, BigDecimal price) {
        prices.put(date, price);
    }

    Day on(LocalDate date) {
        return days.get(date);
    }

    /** Each earlier year's manager's fee is gone for good. The others' reserve came back, since nobody billed it. */
    Day close(LocalDate date, BigDecimal units) {
        LocalDate newYear = date.withDayOfYear(1);
        BigDecimal gross = sum(money.headMap(date, true).values().stream())
                .add(kopecks(sum(shares.headMap(date, true).values().stream())
                        .multiply(prices.floorEntry(date).getValue())))
                .subtract(sum(feesTaken.headMap(date.getYear()).values().stream()));
        BigDecimal before = sum(workingDays.subSet(newYear, date).stream()
                .map(day -> days.floorEntry(day).getValue().nav()));
        BigDecimal inYear = BigDecimal.valueOf(
                workingDays.subSet(newYear, newYear.plusYears(1)).size());
        LocalDate month = date.withDayOfMonth(1);
        int inMonth = workingDays.subSet(month, month.plusMonths(1)).size();
        BigDecimal fixed = terms.fixedYearly
                .multiply(BigDecimal.valueOf((long) (date.getMonthValue() - 1) * inMonth
                        + workingDays.subSet(month, date.plusDays(1)).size()))
                .divide(BigDecimal.valueOf(12L * inMonth), 2, RoundingMode.HALF_UP);
        BigDecimal average = before.add(gross)
                .subtract(fixed)
                .divide(inYear.add(terms.manager).add(terms.others), 2, RoundingMode.HALF_UP);
        BigDecimal managerFee = kopecks(average.multiply(terms.manager)).add(fixed);
        days.put(
                date,
                new Day(
                        gross.subtract(managerFee).subtract(kopecks(average.multiply(terms.others))),
                        units,
                        managerFee));
        if (workingDays.higher(date).getYear() > date.getYear()) {
            feesTaken.merge(date.getYear(), managerFee, BigDecimal::max);
        }
        return days.get(date);
    }

    /** Returns what a closed year paid the manager beyond its corrected fee. If it paid less, the manager gets the rest. */
    BigDecimal recompute(LocalDate from) {
        List.copyOf(days.tailMap(from).keySet())
                .forEach(date -> close(date, days.get(date).units()));
        return sum(feesTaken.tailMap(from.getYear()).entrySet().stream()
                .map(taken -> taken.getValue()
                        .subtract(days.floorEntry(LocalDate.of(taken.getKey(), 12, 31))
                                .getValue()
                                .managerFee())
                        .max(BigDecimal.ZERO)));
    }

    static BigDecimal sum(Stream<BigDecimal> amounts) {
        return amounts.reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
