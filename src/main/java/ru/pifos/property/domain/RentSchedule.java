package ru.pifos.property.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.property.Estate;
import ru.pifos.property.Lease;
import ru.pifos.property.PropertyRows;

/**
 * A lease's rent, for the days on which the fund holds the property. A month's rent is r2(Σ each day's monthly rate / the
 * month's days). The rate is indexed on each anniversary of the lease's start, half up, unless an agreed change falls on that day.
 */
public final class RentSchedule {
    private final Estate estate;
    private final Lease lease;
    private final NavigableMap<LocalDate, Money> rates = new TreeMap<>();
    private final LocalDate first;
    private final LocalDate last;

    public RentSchedule(Estate estate, Lease lease) {
        this.estate = estate;
        this.lease = lease;
        this.last = estate.soldOn(lease.property())
                .map(sold -> sold.minusDays(1))
                .filter(lease.endsOn()::isAfter)
                .orElse(lease.endsOn());
        this.first = Collections.max(
                List.of(lease.startsOn(), estate.heldFrom(lease.property()).orElse(last.plusDays(1))));
        rates.put(lease.startsOn(), lease.rent());
        estate.changes().stream()
                .filter(change -> change.lease().equals(lease.number()))
                .forEach(change -> rates.put(change.startsOn(), change.rent()));
        Percent indexation = lease.indexation();
        for (int year = 1;
                indexation != null && !lease.startsOn().plusYears(year).isAfter(last);
                year++) {
            LocalDate anniversary = lease.startsOn().plusYears(year);
            rates.putIfAbsent(anniversary, rateOn(anniversary).times(BigDecimal.ONE.add(indexation.fraction())));
        }
    }

    /**
     * One month's rent.
     *
     * @param arisesOn the first day of the month in which it is paid
     * @param paidEarlier whether it was paid before the fund came to Pifos
     */
    public record Bill(
            String reference,
            LocalDate month,
            LocalDate arisesOn,
            LocalDate dueOn,
            Money rent,
            Money vat,
            boolean paidEarlier,
            Working working) {
        public Money amount() {
            return rent.plus(vat);
        }
    }

    public Lease lease() {
        return lease;
    }

    /** The fund's first day as landlord. It is after the last one while the property is not the fund's. */
    public LocalDate firstDay() {
        return first;
    }

    public LocalDate lastDay() {
        return last;
    }

    public Money rateOn(LocalDate day) {
        return Objects.requireNonNull(rates.floorEntry(Collections.max(List.of(day, lease.startsOn()))))
                .getValue();
    }

    /** Those that arise by a day, or were paid ahead before the fund's opening. Months that were over and paid before the fund's opening are left out. */
    public List<Bill> bills(LocalDate through) {
        LocalDate known = Collections.min(
                List.of(estate.fund().booksFrom(), Objects.requireNonNullElse(lease.unpaidFrom(), LocalDate.MAX)));
        return first.isAfter(last)
                ? List.of()
                : Stream.iterate(
                                YearMonth.from(Collections.max(List.of(first, known))),
                                month -> !month.atDay(1).isAfter(last)
                                        && (!arises(month).isAfter(through) || isPrepaid(month)),
                                month -> month.plusMonths(1))
                        .map(this::bill)
                        .toList();
    }

    /** What has been billed by the end of a day for the days after it. */
    public Money unearned(LocalDate day) {
        return Money.sum(bills(day), bill -> bill.rent().minus(earned(YearMonth.from(bill.month()), day)));
    }

    /** The fraction that is VAT in the rent of a day's month. */
    public BigDecimal vatShareOn(LocalDate day) {
        BigDecimal rate = vatRate(YearMonth.from(day)).fraction();
        return rate.divide(BigDecimal.ONE.add(rate), MathContext.DECIMAL128);
    }

    /** The first day of the month that a claim is for, if it is this lease's rent. */
    public Optional<LocalDate> monthOf(String reference) {
        return Spelling.isoDate(reference.replaceFirst("^RENT (\\S+) " + Pattern.quote(lease.number()) + "$", "$1-01"));
    }

    private Percent vatRate(YearMonth month) {
        return lease.withVat() == Answer.NO
                ? Percent.ZERO
                : estate.vatRates().stream()
                        .filter(row -> !row.startsOn().isAfter(month.atDay(1)))
                        .map(PropertyRows.VatRate::vatRate)
                        .reduce((earlier, later) -> later)
                        .orElseThrow(() -> Refusal.missing(List.of(Reason.of("lease.noVatRate", month.atDay(1)))));
    }

    /** Whether the lease says that the tenant had paid for this month when the fund came to Pifos, even if it was not yet due. */
    private boolean isPrepaid(YearMonth month) {
        return estate.fund().isBroughtIn()
                && !lease.signedOn().isAfter(estate.fund().openingDate())
                && lease.unpaidFrom() != null
                && month.isBefore(YearMonth.from(lease.unpaidFrom()));
    }

    private Money earned(YearMonth month, LocalDate through) {
        return Money.sum(days(month).filter(day -> !day.isAfter(through)).toList(), this::rateOn)
                .dividedBy(BigDecimal.valueOf(month.lengthOfMonth()));
    }

    private Stream<LocalDate> days(YearMonth month) {
        return month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .filter(day -> !day.isBefore(first) && !day.isAfter(last));
    }

    private LocalDate arises(YearMonth month) {
        return Collections.max(List.of(
                paidIn(month).atDay(1),
                Collections.min(List.of(lease.signedOn(), first)),
                estate.heldFrom(lease.property()).orElse(first)));
    }

    private YearMonth paidIn(YearMonth month) {
        return month.minusMonths(lease.inAdvance() ? 1 : 0);
    }

    private Bill bill(YearMonth month) {
        Fund fund = estate.fund();
        Money rent = earned(month, last);
        Percent rate = vatRate(month);

        Money vat = rent.times(rate.fraction());
        LocalDate agreed =
                paidIn(month).atDay(Math.min(lease.payDay(), paidIn(month).lengthOfMonth()));
        LocalDate due = agreed.isBefore(arises(month)) ? Collections.max(List.of(first, arises(month))) : agreed;
        Working.Builder working = fund.rules()
                .working(
                        Text.of(
                                "lease.bill",
                                lease.number(),
                                DateTimeFormatter.ofPattern("MM.yyyy", Locale.ROOT)
                                        .format(month)),
                        "lease.formula");
        days(month)
                .collect(Collectors.groupingBy(this::rateOn, LinkedHashMap::new, Collectors.counting()))
                .forEach((monthly, count) ->
                        working.step(Text.of("lease.days", count, month.lengthOfMonth()), monthly, lease.title()));
        working.step("lease.rentWithoutVat", rent).step(Text.of("lease.vatAt", rate), vat, null);
        boolean unpaid = lease.unpaidFrom() != null && !month.isBefore(YearMonth.from(lease.unpaidFrom()));
        return new Bill(
                "RENT " + month + " " + lease.number(),
                month.atDay(1),
                arises(month),
                due,
                rent,
                vat,
                isPrepaid(month) || (fund.isBroughtIn() && !due.isAfter(fund.openingDate()) && !unpaid),
                working.gives(rent.plus(vat)));
    }
}
