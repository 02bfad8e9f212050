package ru.pifos.nav;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.fees.Accrual;
import ru.pifos.fees.FeeReserve;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Effect;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Posting;
import ru.pifos.nav.domain.NavWorkings;
import ru.pifos.nav.domain.OpeningChecks;
import ru.pifos.register.Register;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.Valuation;
import ru.pifos.valuation.ValuedLine;

/** Works out the open day's NAV from the ledger. It writes nothing: its postings are made when the day is approved. */
@Service
@Transactional
public class NavCalculator {

    /** The market's results are most of a large fund's balances, and no figure rests on them. */
    private static final LedgerAccount[] READ = Stream.of(LedgerAccount.values())
            .filter(account -> account.effect().filter(Effect.MARKET::equals).isEmpty())
            .toArray(LedgerAccount[]::new);

    private final Ledger ledger;
    private final Register register;
    private final Valuation valuation;
    private final FeeReserve fees;
    private final Days days;
    private final ProductionCalendar calendar;

    NavCalculator(
            Ledger ledger,
            Register register,
            Valuation valuation,
            FeeReserve fees,
            Days days,
            ProductionCalendar calendar) {
        this.ledger = ledger;
        this.register = register;
        this.valuation = valuation;
        this.fees = fees;
        this.days = days;
        this.calendar = calendar;
    }

    public record Calculation(NavStatement statement, List<Posting> postings, Accrual accrual) {}

    /** What would stop the calculation once these postings are made. Each reason's field is the import that mends it. */
    public List<Reason> missing(Fund fund, List<Posting> pending) {
        Balances balances = ledger.balances(fund, READ).after(pending);
        return missing(fund, balances, register.total(fund), navs(fund), valuation.value(fund, balances));
    }

    public Calculation calculate(Fund fund) {
        Balances balances = ledger.balances(fund, READ);
        Calculation made = calculate(
                fund,
                balances,
                register.total(fund),
                navs(fund),
                valuation.value(fund, balances),
                days.pointBefore(fund, fund.openDay()));
        return new Calculation(
                made.statement().withChanges(changes(fund, made.postings())), made.postings(), made.accrual());
    }

    /**
     * Works an approved day out again from its closing balances, and from these days in place of the stored ones. The fund's open day is that
     * one. Its postings include those that the balances lacked, and its statement has no changes.
     */
    public Calculation again(Fund fund, Balances closing, Units units, Map<LocalDate, NavPoint> corrected) {
        Balances balances = valuation.completed(fund, closing);
        NavigableMap<LocalDate, Money> navs = new TreeMap<>(navs(fund).headMap(fund.openDay()));
        navs.replaceAll((date, nav) ->
                Optional.ofNullable(corrected.get(date)).map(NavPoint::nav).orElse(nav));
        Calculation made = calculate(
                fund,
                balances,
                units,
                navs,
                valuation.revalue(fund, balances),
                days.pointBefore(fund, fund.openDay()).map(point -> corrected.getOrDefault(point.date(), point)));
        Posting lacked = new Posting(
                fund.openDay(),
                fund.openDay(),
                Text.from(""),
                balances.plus(closing.negate()).all());
        return new Calculation(
                made.statement(),
                Stream.concat(Stream.of(lacked), made.postings().stream()).toList(),
                made.accrual());
    }

    private Calculation calculate(
            Fund fund,
            Balances balances,
            Units units,
            NavigableMap<LocalDate, Money> navs,
            Portfolio portfolio,
            Optional<NavPoint> previous) {
        List<Reason> missing = missing(fund, balances, units, navs, portfolio);
        if (!missing.isEmpty()) {
            throw Refusal.missing(missing);
        }
        portfolio.refuseTooLarge(fund.openDay());
        Balances valued = balances.after(portfolio.revaluation());
        Accrual accrual = fees.accrue(fund, balances, valued, navs, units);
        List<Posting> postings = Stream.concat(portfolio.revaluation().stream(), accrual.postings().stream())
                .toList();
        Money nav = valued.after(accrual.postings()).netAssets();
        List<ValuedLine> lines = Stream.concat(portfolio.lines().stream(), accrual.lines().stream())
                .toList();
        Money assets = Money.sum(lines.stream().filter(ValuedLine::isAsset).toList(), ValuedLine::value);
        Money liabilities = Money.sum(lines, ValuedLine::value).minus(assets);
        if (!nav.equals(accrual.year().nav()) || !nav.equals(assets.minus(liabilities))) {
            throw new IllegalStateException(
                    "The ledger, the lines and the fee formula disagree on NAV of " + fund.code());
        }
        Portfolio.refuseTooLarge(
                fund.openDay(),
                Stream.of(
                        Map.entry(Text.of("figure.assets"), assets),
                        Map.entry(Text.of("figure.liabilities"), liabilities)));
        NavFigures figures = new NavFigures(
                fund.openDay(),
                assets,
                liabilities,
                nav,
                accrual.year().averageNav(),
                units,
                unitValue(fund, nav, units, previous));

        List<Text> warnings = new ArrayList<>(warnings(fund, figures, navs, previous));
        warnings.addAll(portfolio.warnings());
        NavWorkings workings = new NavWorkings(fund.rules(), figures);
        return new Calculation(
                new NavStatement(
                        figures,
                        lines,
                        List.of(),
                        workings.nav(lines),
                        workings.unitValue(),
                        workings.average(accrual.year()),
                        warnings),
                postings,
                accrual);
    }

    private List<Reason> missing(
            Fund fund, Balances balances, Units units, NavigableMap<LocalDate, Money> navs, Portfolio portfolio) {
        List<Reason> missing = new ArrayList<>(
                fund.isOpening() ? OpeningChecks.missing(fund, units, balances, navs, calendar.days()) : List.of());
        missing.addAll(portfolio.missing());
        return missing;
    }

    /** The NAVs of the year that the fees are counted over, and the last one before them. */
    private NavigableMap<LocalDate, Money> navs(Fund fund) {
        LocalDate newYear = FeeReserve.firstDayNeeded(fund);
        return Stream.concat(days.pointBefore(fund, newYear).stream(), days.series(fund, newYear).stream())
                .collect(Collectors.toMap(NavPoint::date, NavPoint::nav, (one, other) -> one, TreeMap::new));
    }

    /** With every unit redeemed there is nothing to divide by, and the last value stands. */
    private static BigDecimal unitValue(Fund fund, Money nav, Units units, Optional<NavPoint> previous) {
        return units.isPositive()
                ? fund.rules().nav().unitValueOf(nav, units)
                : previous.orElseThrow().unitValue();
    }

    private List<NavStatement.Change> changes(Fund fund, List<Posting> postings) {
        if (fund.sealedThrough() == null) {
            return List.of();
        }
        // The open day books a restatement's correction, which is no change from the corrected day.
        return NavStatement.Change.between(
                days.correction(fund, fund.sealedThrough()),
                NavStatement.Change.in(
                        ledger.movements(fund, fund.sealedThrough().plusDays(1), fund.openDay())
                                .after(postings)));
    }

    private List<Text> warnings(
            Fund fund, NavFigures figures, NavigableMap<LocalDate, Money> navs, Optional<NavPoint> previous) {
        List<Text> warnings = new ArrayList<>();
        previous.map(point -> days.inUnitsOf(fund, point, fund.openDay()))
                .flatMap(before -> Percent.change(before, figures.unitValue()))
                .filter(move -> move.exceeds(fund.rules().nav().unusualMove().value()))
                .ifPresent(move -> warnings.add(Text.of("nav.largeMove", move)));
        if (!figures.units().isPositive()) {
            warnings.add(Text.of("nav.noUnits"));
        } else if (figures.unitValue().signum() <= 0) {
            warnings.add(Text.of("nav.notPositive"));
        }
        if (fund.isOpening()) {
            List<LocalDate> gaps = OpeningChecks.navDatesBefore(fund, calendar.days()).stream()
                    .filter(day -> !navs.containsKey(day))
                    .toList();
            if (!gaps.isEmpty()) {
                warnings.add(Text.of("nav.historyGaps", gaps.size(), gaps.get(0)));
            }
        }
        return warnings;
    }
}
