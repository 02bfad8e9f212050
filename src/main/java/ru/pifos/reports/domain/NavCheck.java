package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.fees.FeeReserve;
import ru.pifos.fees.FeeYear;
import ru.pifos.fees.YearToDate;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.valuation.ValuedLine;

/** Works one day's NAV out again: each line from its quantity and price, the totals from the lines and from the ledger, and the fees from the rulebook. */
final class NavCheck {
    private final Replayed books;
    private final NavFigures figures;
    private final NavStatement statement;
    private final Balances opening;
    private final LocalDate day;

    NavCheck(Replayed books, Pack.SealedDay sealed, Balances opening) {
        this.books = books;
        this.figures = sealed.figures();
        this.statement = StoredJson.read(sealed.statement(), NavStatement.class);
        this.opening = opening;
        this.day = figures.date();
    }

    void check() {
        statement
                .lines()
                .forEach(line -> Differs.in((line.account() + " " + line.subject()).strip(), () -> line(line)));
        books.balances().all().stream()
                .filter(leg -> isCounted(leg.account()) && leg.quantity().signum() != 0)
                .filter(leg -> statement.lines().stream()
                        .noneMatch(line -> line.account() == leg.account()
                                && line.subject().equals(leg.subject())))
                .filter(leg -> leg.amount().signum() != 0)
                .findFirst()
                .ifPresent(leg -> {
                    throw new Differs("the ledger holds " + leg.subject() + ", and the statement does not");
                });
        Money assets =
                Money.sum(statement.lines().stream().filter(ValuedLine::isAsset).toList(), ValuedLine::value);
        Money liabilities = Money.sum(statement.lines(), ValuedLine::value).minus(assets);
        Differs.unless(figures.assets(), assets, "the sum of the assets");
        Differs.unless(figures.liabilities(), liabilities, "the sum of the liabilities");
        Differs.unless(figures.nav(), assets.minus(liabilities), "NAV, by its lines,");
        Differs.unless(figures.nav(), books.balances().netAssets(), "NAV, by the ledger,");
        Differs.unless(figures.units(), books.units(), "the number of units");
        if (figures.units().isPositive()) {
            Differs.unless(
                    figures.unitValue(),
                    books.rulesOn(day).nav().unitValueOf(figures.nav(), figures.units()),
                    "the unit value");
        }
        fees();
    }

    private static boolean isCounted(LedgerAccount account) {
        return account == LedgerAccount.SECURITIES || account == LedgerAccount.CASH;
    }

    private void line(ValuedLine line) {
        Steps steps = new Steps(line.working());
        BigDecimal price = line.price();
        if (isCounted(line.account())) {
            Differs.unless(line.quantity(), books.balances().quantity(line.account(), line.subject()), "the quantity");
        }
        if (line.account() == LedgerAccount.CASH && !steps.has("valuation.writeDown")) {
            Differs.unless(
                    line.isAsset() ? line.value() : line.value().negate(),
                    books.balances().amount(line.account(), line.subject()),
                    "the value, by the ledger,");
        }
        if (line.account() == LedgerAccount.SECURITIES) {
            Differs.unless(line.isAsset() ? line.value() : line.value().negate(), security(line, steps), "the value");
        } else if (line.account() == LedgerAccount.PROPERTY) {
            Differs.unless(line.value(), books.balances().amount(line.account(), line.subject()), "the value");
        } else if (price != null) {
            Differs.unless(
                    line.value(),
                    Money.rounded(line.quantity().multiply(price))
                            .minus(new Money(steps.figure("valuation.writeDown").orElse(BigDecimal.ZERO))),
                    "the value");
        }
    }

    private static Money security(ValuedLine line, Steps steps) {
        BigDecimal worth = line.quantity().multiply(Objects.requireNonNull(line.price()));
        if (line.working().formula().value().equals("valuation.formula.margined")) {
            return Money.ZERO;
        }
        if (!steps.has("column.facevalue")) {
            return Money.rounded(
                    worth.multiply(steps.figure("column.multiplier").orElse(BigDecimal.ONE))
                            .multiply(steps.figure("valuation.rate").orElse(BigDecimal.ONE)));
        }
        // Across a record date the principal that goes with the coupon is taken as it is stated.
        Money clean = steps.has("valuation.entitled")
                ? new Money(steps.figure("valuation.cleanValue").orElseThrow())
                : Money.rounded(worth.multiply(steps.figure("column.facevalue").orElseThrow())
                        .movePointLeft(2)
                        .multiply(steps.rateAfter("column.facevalue")));
        return clean.plus(Money.rounded(steps.figure("valuation.entitled")
                .orElse(line.quantity())
                .multiply(steps.figure("valuation.couponEach").orElseThrow())
                .multiply(steps.rateAfter("valuation.couponEach"))));
    }

    private void fees() {
        String year = String.valueOf(day.getYear());
        Money manager = books.balances().amount(LedgerAccount.MANAGER_FEE, year);
        Money others = books.balances().amount(LedgerAccount.OTHERS_FEE, year);
        Money beforeFees = figures.nav().plus(manager).plus(others);
        NavigableMap<LocalDate, Money> navs = new TreeMap<>();
        books.pointsBefore(day).forEach((date, point) -> navs.put(date, point.nav()));
        YearToDate toDate = new YearToDate(
                day,
                books.basis().formedOn(),
                WorkingDays.shipped().with(books.basis().workingDays()),
                navs,
                beforeFees);
        Differs.unless(figures.averageAnnualNav(), toDate.averageWith(figures.nav()), "the average annual NAV");
        FeeYear.Terms managers = books.isWindingUp() || statesStop()
                ? new FeeYear.Terms(BigDecimal.ZERO, opening.amount(LedgerAccount.MANAGER_FEE, year))
                : byRules(toDate, FeeRules.Part.MANAGER);
        FeeYear solved = new FeeYear(
                toDate.workingDays(),
                toDate.counted().size(),
                toDate.earlierNavs(),
                beforeFees,
                managers,
                othersTerms(toDate));
        Differs.unless(manager, solved.fee(FeeRules.Part.MANAGER), "the manager's fee for the year");
        Differs.unless(others, solved.fee(FeeRules.Part.OTHERS), "the other providers' fee for the year");
    }

    /** Grounds for termination that were later withdrawn are known only from the sealed working. */
    private boolean statesStop() {
        return steps(FeeRules.Part.MANAGER)
                .step(Text.of("fees.rate", FeeRules.Part.MANAGER))
                .map(Working.Step::source)
                .filter(source -> source.value().equals("fees.stopped"))
                .isPresent();
    }

    private Steps steps(FeeRules.Part part) {
        return new Steps(
                Objects.requireNonNull(FeeReserve.workings(statement.lines()).get(part)));
    }

    /** Where contracts or bills set them in place of the rulebook's ceiling, they are those that the sealed working states. */
    private FeeYear.Terms othersTerms(YearToDate toDate) {
        Steps steps = steps(FeeRules.Part.OTHERS);
        Working.Step rate =
                steps.step(Text.of("fees.rate", FeeRules.Part.OTHERS)).orElseThrow();
        if (!Set.of("fees.byContracts", "fees.byInvoices", "fees.stopped")
                .contains(Objects.requireNonNull(rate.source()).value())) {
            return byRules(toDate, FeeRules.Part.OTHERS);
        }
        return new FeeYear.Terms(
                new BigDecimal(rate.value().value()).movePointLeft(2),
                steps.step(Text.of("fees.fixed", FeeRules.Part.OTHERS))
                        .map(step -> Money.of(step.value().value()))
                        .orElse(Money.ZERO));
    }

    private FeeYear.Terms byRules(YearToDate toDate, FeeRules.Part part) {
        BiFunction<LocalDate, Money, FeeRules.Rate> schedule = (each, size) ->
                FeeRules.Rate.in(books.feeRulesOn(each, day).fees().schedule(part), each, size);
        LocalDate last = steps(part)
                .step(Text.of(FeeReserve.NONE_AFTER))
                .map(step -> LocalDate.parse(step.value().value()))
                .orElse(Objects.requireNonNullElse(books.basis().feesThrough(), day));
        // Grounds for termination that were recorded late end the fees before the day that settles them.
        return steps(part)
                .step(Text.of("fees.through"))
                .map(step -> toDate.earnedBy(LocalDate.parse(step.value().value()), schedule))
                .orElseGet(() -> toDate.terms((each, size) -> each.isAfter(last)
                        ? new FeeRules.Rate(null, null, Percent.ZERO, Money.ZERO)
                        : schedule.apply(each, size)));
    }
}
