package ru.pifos.reports;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dayclose.Seals;
import ru.pifos.fees.Ceiling;
import ru.pifos.fees.CeilingUse;
import ru.pifos.fees.FeeReserve;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavPoint;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.valuation.ValuedLine;

/** The reports that are drawn from calculated days. */
@Component
class NavReports {
    private final ReportDays days;
    private final CeilingUse ceilings;
    private final Seals seals;
    private final ProductionCalendar calendar;

    NavReports(ReportDays days, CeilingUse ceilings, Seals seals, ProductionCalendar calendar) {
        this.days = days;
        this.ceilings = ceilings;
        this.seals = seals;
        this.calendar = calendar;
    }

    Report of(ReportKind kind, Scope scope) {
        return switch (kind) {
            case AVERAGE_NAV -> average(scope);
            case PORTFOLIO -> portfolio(scope);
            case PRICES -> prices(scope);
            case FEES -> fees(scope);
            default -> seals(scope);
        };
    }

    /** Every working day of the period, as far as NAV has been calculated. One that has no NAV of its own takes the last before it. */
    private Report average(Scope scope) {
        NavFigures last = days.last(scope).figures();
        NavigableMap<LocalDate, NavPoint> points = days.points(scope, scope.from(), last.date());
        points.put(last.date(), new NavPoint(last.date(), last.nav(), last.unitValue()));
        LocalDate end = scope.isDraft() ? last.date() : scope.through();
        WorkingDays working = calendar.days();
        ComputedRows rows = new ComputedRows(
                date("date"),
                money("nav"),
                date("nav_of"),
                number("unit_value"),
                money("nav_sum"),
                number("year_days"),
                money("average_annual_nav"));
        int first = Math.max(scope.from().getYear(), scope.fund().openingDate().getYear());
        for (int year = first; year <= end.getYear(); year++) {
            BigDecimal count = BigDecimal.valueOf(working.inYear(year).size());
            Money sum = Money.ZERO;
            for (LocalDate day : working.inYear(year).subSet(scope.fund().formedOn(), true, end, true)) {
                NavPoint point = Optional.ofNullable(points.floorEntry(day))
                        .orElseThrow(() -> Refusal.missing(List.of(Reason.of("report.noDay", day))))
                        .getValue();
                sum = sum.plus(point.nav());
                if (!day.isBefore(scope.from())) {
                    rows.add(
                            day.toEpochDay(),
                            day,
                            point.nav(),
                            point.date(),
                            point.unitValue(),
                            sum,
                            count,
                            sum.dividedBy(count));
                }
            }
        }
        return through(ReportKind.AVERAGE_NAV, scope, end, rows.grid("averageNav", "date"))
                .noting(Text.of("nav.average.formula"));
    }

    private Report portfolio(Scope scope) {
        NavStatement day = days.last(scope);
        Money assets = day.figures().assets();
        ComputedRows rows = new ComputedRows(
                        label("asset_group", ValuedLine.Group.values()),
                        message("asset"),
                        number("quantity"),
                        number("price"),
                        message("price_source"),
                        number("level"),
                        money("cost"),
                        money("fair_value").withTotal(),
                        number("share_of_assets"),
                        why(""))
                .carrying("working");
        List<ValuedLine> lines = day.lines().stream()
                .filter(ValuedLine::isAsset)
                .sorted(Comparator.comparing(ValuedLine::group))
                .toList();
        IntStream.range(0, lines.size()).forEach(i -> {
            ValuedLine line = lines.get(i);
            rows.add(
                    i,
                    line.group(),
                    line.name(),
                    line.unit().equals(Money.ROUBLE) ? null : line.quantity(),
                    line.price(),
                    line.source(),
                    line.level(),
                    line.cost(),
                    line.value(),
                    NavForms.share(line.value(), assets),
                    StoredJson.write(line.working()));
        });
        return new Report(
                ReportKind.PORTFOLIO,
                scope,
                Report.on(day.figures().date()),
                day.figures().date(),
                !scope.fund().isSealed(day.figures().date()),
                List.of(rows.grid("portfolio", "id")),
                List.of());
    }

    private Report prices(Scope scope) {
        return Report.of(
                ReportKind.PRICES,
                scope,
                scope.grid(
                        "pricesUsed",
                        """
        select d.id * 100000 + place as id, date, line ->> 'name' as asset, line ->> 'subject' as code, (line ->> 'price')::numeric as price,
               line ->> 'source' as price_source, (line ->> 'level')::numeric as level, line ->> 'working' as working
        from fund_day d left join day_version v using (fund_id, date),
             jsonb_array_elements(coalesce(case when :corrected then v.statement end, d.statement)::jsonb -> 'lines') with ordinality as each (line, place)
        where fund_id = :fund and date between :from and :through and line ->> 'price' is not null""",
                        "date",
                        date("date"),
                        code("code"),
                        message("asset"),
                        number("price"),
                        message("price_source"),
                        number("level"),
                        why("")));
    }

    /** The fees and the ceilings are the year's to date, and the bills are the period's. */
    private Report fees(Scope scope) {
        NavStatement day = days.last(scope);
        LocalDate date = day.figures().date();
        NavigableMap<LocalDate, Money> navs = new TreeMap<>();
        days.points(scope, date, date).forEach((each, point) -> navs.put(each, point.nav()));
        navs.put(date, day.figures().nav());
        ComputedRows accrued = new ComputedRows(
                        label("fee", FeeRules.Part.values()), money("accrued").withTotal(), why(""))
                .carrying("working");
        Map<FeeRules.Part, Working> workings = FeeReserve.workings(day.lines());
        workings.forEach((part, working) -> accrued.add(
                List.of(FeeRules.Part.values()).indexOf(part),
                part,
                FeeReserve.toDate(working),
                StoredJson.write(working)));
        ComputedRows against = new ComputedRows(
                        label("ceiling", Ceiling.Group.values()),
                        money("spent"),
                        money("limit"),
                        number("used_share"),
                        money("excess").withTotal(),
                        why(""))
                .carrying("working");
        ceilings.asOf(
                        scope.fund(),
                        date,
                        navs,
                        FeeReserve.toDate(Objects.requireNonNull(workings.get(FeeRules.Part.MANAGER))))
                .forEach(each -> against.add(
                        List.of(Ceiling.Group.values()).indexOf(each.group()),
                        each.group(),
                        each.used(),
                        each.limit(),
                        NavForms.share(each.used(), each.limit()),
                        each.excess(),
                        StoredJson.write(each.working())));
        return Report.of(
                        ReportKind.FEES,
                        scope,
                        accrued.grid("feesAccrued", "id"),
                        against.grid("ceilingsUsed", "id"),
                        BookReports.invoices(scope))
                .noting(Text.of("report.feesNote", date, day.figures().averageAnnualNav()));
    }

    private Report seals(Scope scope) {
        ComputedRows rows = new ComputedRows(date("date"), text("seal"), text("previous_seal"), message("outcome"));
        seals.verify(scope.fund(), days.approved(scope))
                .forEach(each -> rows.add(
                        each.date().toEpochDay(),
                        each.date(),
                        each.seal(),
                        each.previous(),
                        Text.of(each.intact() ? "report.intact" : "report.broken")));
        return Report.of(ReportKind.SEALS, scope, rows.grid("seals", "date"));
    }

    private static Report through(ReportKind kind, Scope scope, LocalDate last, Grid grid) {
        return new Report(
                kind,
                scope,
                Report.between(Collections.min(List.of(scope.from(), last)), last),
                last,
                !scope.fund().isSealed(last),
                List.of(grid),
                List.of());
    }
}
