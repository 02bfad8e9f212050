package ru.pifos.property;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.nav.Days;
import ru.pifos.property.domain.AppraisalLife;
import ru.pifos.property.domain.RentSchedule;
import ru.pifos.tables.ImportKind;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.Valued;
import ru.pifos.valuation.ValuedLine;

/** Values each property at its latest appraisal, and turns billed rent into income as its days pass. */
@Component
@Order(1)
class PropertyValuation implements Valued {
    private static final int APPRAISED_LEVEL = 3;
    private final Estates estates;
    private final ProductionCalendar calendar;
    private final Days days;

    PropertyValuation(Estates estates, ProductionCalendar calendar, Days days) {
        this.estates = estates;
        this.calendar = calendar;
        this.days = days;
    }

    @Override
    public Portfolio value(Fund fund, Balances balances) {
        return estates.ifAny(fund)
                .map(estate -> properties(estate, balances).plus(rents(estate, balances)))
                .orElse(Portfolio.NONE);
    }

    private Portfolio properties(Estate estate, Balances balances) {
        Fund fund = estate.fund();
        AppraisalLife life = new AppraisalLife(estate, calendar.days());
        List<ValuedLine> lines = new ArrayList<>();
        List<Reason> missing = new ArrayList<>();
        List<Text> warnings = new ArrayList<>();
        // After a restatement the books still hold the published value.
        Map<String, Money> restated = Stream.ofNullable(fund.sealedThrough())
                .flatMap(last -> days.restated(fund, last).stream())
                .flatMap(statement -> statement.lines().stream())
                .filter(line -> line.account() == LedgerAccount.PROPERTY)
                .collect(Collectors.toMap(ValuedLine::subject, ValuedLine::value));
        for (Property property : estate.held()) {
            PropertyRows.Appraisal last =
                    estate.appraisalOn(property.code(), fund.openDay()).orElse(null);
            if (last == null || life.lastDay(last).isBefore(fund.openDay())) {
                missing.add((last == null
                                ? Reason.of("property.noAppraisal", property.code())
                                : Reason.of(
                                        "property.staleAppraisal", property.code(), last.date(), life.lastDay(last)))
                        .under(estate.rules().appraisalLife())
                        .in(ImportKind.APPRAISALS.path()));
                continue;
            }
            lines.add(line(estate, property, last, life.lastDay(last)));
            if (life.isNear(life.lastDay(last))) {
                warnings.add(Text.of("property.appraisalRunsOut", property.code(), life.lastDay(last)));
            }
            Percent.change(
                            restated.getOrDefault(
                                            property.code(), balances.amount(LedgerAccount.PROPERTY, property.code()))
                                    .amount(),
                            last.appraisedValue().amount())
                    .filter(move -> !fund.isOpening()
                            && move.exceeds(fund.rules().nav().unusualMove().value()))
                    .ifPresent(move -> warnings.add(Text.of("property.largeMove", property.code(), move)));
        }
        Map<String, Money> values = lines.stream().collect(Collectors.toMap(ValuedLine::subject, ValuedLine::value));
        return new Portfolio(
                lines,
                posting(
                        fund,
                        "property.valuationMemo",
                        LedgerAccount.MARKET_RESULT,
                        balances.on(LedgerAccount.PROPERTY).stream()
                                .map(held -> held.revaluedTo(values.getOrDefault(held.subject(), Money.ZERO)))),
                missing,
                warnings);
    }

    private static ValuedLine line(Estate estate, Property property, PropertyRows.Appraisal last, LocalDate lastDay) {
        Money cost = estate.dealsOf(property.code(), false).get(0).cost();
        Working working = estate.fund()
                .rules()
                .working(property.title(), "property.valueFormula")
                .step("column.ownership", property.ownership())
                .step("column.appraiser", last.appraiser())
                .step("column.appraised_value", last.appraisedValue(), last.source())
                .rule("column.serves_through", lastDay, estate.rules().appraisalLife())
                .step("column.cost", cost)
                .gives(last.appraisedValue());
        return new ValuedLine(
                LedgerAccount.PROPERTY,
                property.code(),
                ValuedLine.Group.REAL_ESTATE,
                property.title(),
                BigDecimal.ONE,
                Leg.PIECES,
                null,
                last.appraisedValue(),
                APPRAISED_LEVEL,
                last.source(),
                cost,
                last.appraisedValue().minus(cost),
                working);
    }

    private static Portfolio rents(Estate estate, Balances balances) {
        Fund fund = estate.fund();
        List<ValuedLine> lines = new ArrayList<>();
        List<Leg> moves = new ArrayList<>(balances.on(LedgerAccount.RENT_UNEARNED).stream()
                .map(Leg::negate)
                .toList());
        for (Lease lease : estate.leases()) {
            Money unearned = new RentSchedule(estate, lease).unearned(fund.openDay());
            if (unearned.signum() != 0) {
                Text name = Text.of("valuation.line", LedgerAccount.RENT_UNEARNED, lease.number());
                lines.add(ValuedLine.roubles(
                        LedgerAccount.RENT_UNEARNED,
                        lease.number(),
                        ValuedLine.Group.PAYABLES,
                        name,
                        unearned,
                        fund.rules()
                                .working(name, "lease.unearnedFormula")
                                .step(
                                        "column.rent",
                                        new RentSchedule(estate, lease).rateOn(fund.openDay()),
                                        lease.title())
                                .gives(unearned)));
                moves.add(Leg.credit(LedgerAccount.RENT_UNEARNED, lease.number(), unearned));
            }
        }
        return new Portfolio(
                lines,
                posting(fund, "lease.earnedMemo", LedgerAccount.RENT_INCOME, moves.stream()),
                List.of(),
                List.of());
    }

    private static List<Posting> posting(Fund fund, String memo, LedgerAccount result, Stream<Leg> moves) {
        return List.of(new Posting(
                fund.openDay(),
                fund.openDay(),
                Text.of(memo),
                Balances.of(moves.flatMap(move -> Stream.of(
                                move, move.against(fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : result))))
                        .all()));
    }
}
