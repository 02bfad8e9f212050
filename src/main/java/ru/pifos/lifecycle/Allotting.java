package ru.pifos.lifecycle;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.DecidedDealing;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.Fund;
import ru.pifos.lifecycle.domain.Allocation;
import ru.pifos.lifecycle.domain.Bidding;
import ru.pifos.meetings.Voters;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.property.Contributions;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Register;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** Works out how a round would be settled on a day. It writes nothing. */
@Component
class Allotting {
    private final Rounds rounds;
    private final DecidedDealing dealing;
    private final Contributions contributions;
    private final Suspensions suspensions;
    private final Encumbrances encumbrances;
    private final Register register;
    private final Parties parties;
    private final Days days;
    private final Remedies remedies;
    private final ProductionCalendar calendar;

    Allotting(
            Rounds rounds,
            DecidedDealing dealing,
            Contributions contributions,
            Suspensions suspensions,
            Encumbrances encumbrances,
            Register register,
            Parties parties,
            Days days,
            Remedies remedies,
            ProductionCalendar calendar) {
        this.rounds = rounds;
        this.dealing = dealing;
        this.contributions = contributions;
        this.suspensions = suspensions;
        this.encumbrances = encumbrances;
        this.register = register;
        this.parties = parties;
        this.days = days;
        this.remedies = remedies;
        this.calendar = calendar;
    }

    /** The allotment, with the real estate that was handed over for it: what may be included, and what may not. */
    record Plan(
            Allotment allotment,
            List<Contributions.Offered> fit,
            List<Contributions.Offered> unfit,
            DecidedDealing.@Nullable Redemptions redemptions) {}

    /** If its own day was skipped under a suspension, the first NAV after it stands in. */
    Optional<NavPoint> price(Fund fund, Round round) {
        return days.pointFrom(fund, round.schedule().pricedOn())
                .filter(point -> point.unitValue().signum() > 0);
    }

    Plan plan(Fund fund, Round round, LocalDate date) {
        Round.Schedule schedule = round.schedule();
        NavPoint price = price(fund, round)
                .orElseThrow(() -> Refusal.conflict("NOT_PRICED", Reason.of("round.notPriced", schedule.pricedOn())));
        RoundRules rules = round.rules(fund);
        DecidedDealing.Redemptions window = window(fund, round, price, date);
        List<DecidedDealing.Redeemed> redeemed = window == null ? List.of() : dealing.preview(fund, window);
        Units gone = redeemed.stream().map(DecidedDealing.Redeemed::units).reduce(Units.ZERO, Units::plus);
        Optional<Reason> terminating =
                fund.terminationBy(date).map(grounds -> Reason.of("refusal.termination", grounds.groundsOn()));
        Units offered = terminating.isPresent()
                ? Units.ZERO
                : window == null ? Objects.requireNonNull(round.terms().units()) : gone;
        Rule<RoundRules.Queues> queues = window == null ? rules.additionalQueues() : rules.replacementQueues();
        Voters holders = rounds.holders(fund, round);
        Allocation allocation = allocation(round.rulebook(fund), holders, offered, queues.value());
        Bidding bidding = new Bidding(round.rulebook(fund), round, queues, allocation, price);

        Map<String, ApplicationItem> filed = purchases(fund, schedule);
        List<Contributions.Offered> handed = handed(fund, date, filed.keySet());
        Set<String> listed = allocation.holdings().keySet();
        Predicate<String> holds = number ->
                listed.contains(Objects.requireNonNull(filed.get(number)).investor());
        Function<Contributions.Offered, List<Reason>> objections =
                each -> objections(round, each, holds.test(each.application()));
        List<Contributions.Offered> fit =
                handed.stream().filter(each -> objections.apply(each).isEmpty()).toList();
        List<Bidding.Paid> payments = payments(fund, date, filed.values(), fit);
        List<Allotment.Line> lines = bidding.lines(payments);

        Units issued = lines.stream().map(Allotment.Line::units).reduce(Units.ZERO, Units::plus);
        Units after = register.total(fund).minus(gone).plus(issued);
        List<Reason> holdUps = holdUps(fund, round, date, payments.stream().allMatch(bidding::isPaidUp));
        fit.forEach(each -> holdUps.addAll(each.holdUps()));
        Working.Builder working = round.rulebook(fund)
                .working(Text.of("round.unitsAfter"), "round.afterFormula")
                .step("column.date", date)
                .step("column.unit_value", price.unitValue())
                .step("round.unitsBefore", register.total(fund))
                .step("round.redeemed", gone)
                .rule("round.offered", offered, queues)
                .step("round.issued", issued)
                .reasons(terminating.stream().toList())
                .reasons(undisclosed(holders))
                .reasons(handed.stream()
                        .flatMap(each -> objections.apply(each).stream())
                        .toList())
                .rule("rule.rounds.unitsIssued", rules.unitsIssued().value(), rules.unitsIssued());
        if (window == null) {
            working.rule("round.ceilingLeft", ceilingLeft(fund, round, issued), rules.ceiling());
        }
        Working remedy = round.terms().kind() == RoundTerms.Kind.REMEDY
                ? remedies.owed(fund, round, date, gone, Money.sum(redeemed, DecidedDealing.Redeemed::amount), holdUps)
                : null;
        return new Plan(
                new Allotment(
                        date,
                        price.unitValue(),
                        redeemed,
                        lines,
                        issued,
                        after,
                        holdUps.stream().map(Reason::sentence).toList(),
                        working.gives(after),
                        remedy),
                fit,
                handed.stream().filter(each -> !fit.contains(each)).toList(),
                window);
    }

    private List<Bidding.Paid> payments(
            Fund fund, LocalDate date, Collection<ApplicationItem> filed, List<Contributions.Offered> fit) {
        Map<String, Money> cash = dealing.paid(fund, date);
        Map<String, Party> investors =
                parties.byCodes(filed.stream().map(ApplicationItem::investor).toList());
        return filed.stream()
                .map(item -> new Bidding.Paid(
                        item,
                        Objects.requireNonNull(investors.get(item.investor())).isPerson(),
                        cash.getOrDefault(item.number(), Money.ZERO),
                        Money.sum(
                                fit.stream()
                                        .filter(each -> each.application().equals(item.number()))
                                        .toList(),
                                Contributions.Offered::worth)))
                .toList();
    }

    private static List<Reason> objections(Round round, Contributions.Offered property, boolean holder) {
        List<Reason> reasons = new ArrayList<>(property.objections());
        if (!round.terms().takesProperty()) {
            reasons.add(Reason.of("return.moneyOnly"));
        } else if (property.date().isAfter(round.payBy(holder))) {
            reasons.add(Reason.of("return.windowClosed", property.application(), round.payBy(holder)));
        }
        return reasons;
    }

    private List<Reason> holdUps(Fund fund, Round round, LocalDate date, boolean paidUp) {
        List<Reason> reasons = new ArrayList<>();
        if (fund.isSealed(date)
                || date.isAfter(fund.openDay())
                || !calendar.days().isWorking(date)) {
            reasons.add(Reason.of("round.badDay", Objects.requireNonNull(fund.sealedThrough()), fund.openDay()));
        }
        if (!paidUp && !date.isAfter(round.schedule().paidBy())) {
            reasons.add(Reason.of("round.stillPaying", round.schedule().paidBy())
                    .under(round.rulebook(fund).purchase().laterPayments()));
        }
        suspensions.on(fund, date).stream()
                .filter(each ->
                        each.stops(ApplicationKind.PURCHASE) || round.schedule().redeemFrom() != null)
                .forEach(each -> reasons.add(each.reason(fund)));
        if (encumbrances.isBlocked(fund, date)) {
            reasons.add(Reason.of("round.blocked"));
        }
        return reasons;
    }

    private DecidedDealing.@Nullable Redemptions window(Fund fund, Round round, NavPoint price, LocalDate date) {
        Round.Schedule schedule = round.schedule();
        return schedule.redeemFrom() == null
                ? null
                : new DecidedDealing.Redemptions(
                        schedule.redeemFrom(),
                        Objects.requireNonNull(schedule.redeemThrough()),
                        price,
                        date,
                        // Applications that have brought a termination about give way to it.
                        fund.termination() != null
                                        && fund.termination().ground().isPresented()
                                ? fund.rules().termination().presented().with(Map.of())
                                : rounds.leavers(fund, round));
    }

    private List<Contributions.Offered> handed(Fund fund, LocalDate date, Set<String> applications) {
        return contributions.waiting(fund, date).stream()
                .filter(each -> applications.contains(each.application()))
                .toList();
    }

    private Units ceilingLeft(Fund fund, Round round, Units issued) {
        return rounds.available(fund, round.rules(fund))
                .plus(Objects.requireNonNull(round.terms().units()))
                .minus(issued);
    }

    private Map<String, ApplicationItem> purchases(Fund fund, Round.Schedule schedule) {
        return dealing.accepted(fund, ApplicationKind.PURCHASE, schedule.buyFrom(), schedule.pricedOn()).stream()
                .collect(Collectors.toMap(ApplicationItem::number, item -> item));
    }

    private static List<Reason> undisclosed(Voters holders) {
        return holders.undisclosed().isPositive()
                ? List.of(Reason.of("round.undisclosed", holders.undisclosed()))
                : List.of();
    }

    private static Allocation allocation(Rulebook rulebook, Voters holders, Units offered, RoundRules.Queues queues) {
        return new Allocation(
                offered,
                holders.holdings(),
                holders.total(),
                queues,
                rulebook.units().decimals().value());
    }
}
