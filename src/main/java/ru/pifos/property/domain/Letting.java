package ru.pifos.property.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.property.Estate;
import ru.pifos.property.Lease;
import ru.pifos.property.Property;
import ru.pifos.property.PropertyCheck;
import ru.pifos.rulebook.PropertyRules;

/** The occupancy test of one property, with the exception for a new building. Each adds its figures to the working. */
public record Letting(Estate estate, Property property, WorkingDays calendar, Working.Builder working) {
    public record Result(PropertyCheck.Outcome outcome, Text note) {}

    public Result test() {
        Rule<PropertyRules.Occupancy> rule = estate.rules().occupancy();
        int year = estate.fund().openDay().getYear() - 1;
        working.rule("column.threshold", rule.value().percent(), rule);
        Optional<BigDecimal> share = share(year);
        share.ifPresent(found ->
                working.step(Text.of("letting.share", year), new Percent(found.setScale(2, RoundingMode.DOWN)), null));
        Optional<Text> note = share.map(found -> Text.of(
                "import.field", Text.of("letting.share", year), new Percent(found.setScale(2, RoundingMode.DOWN))));
        if (share.filter(found -> found.compareTo(rule.value().percent().value()) >= 0)
                .isPresent()) {
            return new Result(PropertyCheck.Outcome.OK, note.orElseThrow());
        }
        if (isExcepted()) {
            return new Result(PropertyCheck.Outcome.OK, Text.of("letting.excepted"));
        }
        return note.map(found -> new Result(PropertyCheck.Outcome.BREACHED, found))
                .orElse(new Result(PropertyCheck.Outcome.UNCHECKED, Text.of("letting.unknown", year)));
    }

    /** In percent: as staff entered it, or from the leases where the books cover the whole year. */
    private Optional<BigDecimal> share(int year) {
        LocalDate start = LocalDate.of(year, 1, 1);
        return estate.occupancy().stream()
                .filter(row -> row.property().equals(property.code()) && row.year() == year)
                .findFirst()
                .map(row -> row.share().value())
                .or(() -> Optional.ofNullable(property.usefulArea())
                        .filter(area -> estate.holds(property.code(), start)
                                && !estate.fund().booksFrom().isAfter(start))
                        .map(area -> start.datesUntil(start.plusYears(1))
                                .map(day -> estate.letOn(property.code(), day))
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .movePointRight(2)
                                .divide(
                                        area.multiply(BigDecimal.valueOf(start.lengthOfYear())),
                                        MathContext.DECIMAL128)));
    }

    private boolean isExcepted() {
        Rule<PropertyRules.NewBuilding> rule = estate.rules().newBuildings();
        if (rule == null
                || !rule.value().kinds().contains(property.kind())
                || property.commissionedOn() == null
                || property.usefulArea() == null) {
            return false;
        }
        PropertyRules.NewBuilding terms = rule.value();
        LocalDate day = estate.fund().openDay();
        LocalDate included = estate.heldFrom(property.code()).orElseThrow();
        Function<Lease, Money> rent = lease -> new RentSchedule(estate, lease).rateOn(day);
        List<Lease> leases = estate.leasesOf(property.code()).stream()
                .filter(lease -> lease.runsOn(day)
                        && lease.firm()
                        && !lease.endsOn().plusDays(1).isBefore(lease.startsOn().plusMonths(terms.months()))
                        && !lease.securityDeposit()
                                .plus(lease.guarantee())
                                .isLessThan(rent.apply(lease).times(BigDecimal.valueOf(terms.securedMonths()))))
                .toList();
        BigDecimal area = leases.stream().map(Lease::area).reduce(BigDecimal.ZERO, BigDecimal::add);
        Money paid = Money.sum(leases, rent);
        Optional<Money> market = estate.appraisalsOf(property.code()).stream()
                .filter(each ->
                        !new AppraisalLife(estate, calendar).lastDay(each).isBefore(included)
                                && !each.date().isAfter(day))
                .flatMap(each -> Stream.ofNullable(each.marketRent()))
                .findFirst();
        boolean fresh = !property.commissionedOn().isBefore(included.minusMonths(terms.months()));
        working.rule("letting.fresh", fresh, rule)
                .step("letting.firmArea", Text.of("letting.of", area, property.usefulArea()))
                .step(
                        "letting.firmRent",
                        Text.of("letting.of", paid, market.map(Text::from).orElse(Text.of("common.none"))));
        return fresh
                && area.compareTo(property.usefulArea().multiply(terms.area().fraction())) >= 0
                && market.filter(found -> paid.amount()
                                        .compareTo(found.amount()
                                                .multiply(terms.rent().fraction()))
                                >= 0)
                        .isPresent();
    }
}
