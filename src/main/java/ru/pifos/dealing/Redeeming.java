package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.register.AccountLots;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Rulebook;

/** Turns accepted applications to redeem or exchange into register entries and money owed. */
@Component
class Redeeming {
    private final ApplicationRepository applications;
    private final Refusals refusals;
    private final Register register;
    private final Encumbrances encumbrances;
    private final Compensations compensations;
    private final Parties parties;
    private final Destinations destinations;

    Redeeming(
            ApplicationRepository applications,
            Refusals refusals,
            Register register,
            Encumbrances encumbrances,
            Compensations compensations,
            Parties parties,
            Destinations destinations) {
        this.applications = applications;
        this.refusals = refusals;
        this.register = register;
        this.encumbrances = encumbrances;
        this.compensations = compensations;
        this.parties = parties;
        this.destinations = destinations;
    }

    /** What will become of an application: it is refused on these grounds, is redeemed, or else lapses. */
    record Planned(
            Application application,
            List<Reason> grounds,
            Compensations.@Nullable Redeemed redeemed,
            Working working) {}

    void redeem(DealingDay day) {
        Fund fund = day.fund();
        Function<ApplicationItem, LocalDate> ready = item ->
                Windows.ready(Intake.rules(fund, item.draft()).redemption().filing(), item.date(), day.calendar());
        List<Application> waiting = new ArrayList<>();
        for (Application application :
                applications.waitingRedemptions(fund.id(), day.last().date())) {
            Optional<Working> overtaken = overtaken(day, application.item(), ready.apply(application.item()));
            if (overtaken.isPresent() && fund.isWindingUp()) {
                application.lapse(overtaken.get());
            } else if (overtaken.isEmpty()
                    && !ready.apply(application.item()).isAfter(day.last().date())) {
                waiting.add(application);
            }
        }
        applications.flush();
        // What is left once a fund winds up is owed in the first queue, whatever is suspended.
        if (!waiting.isEmpty()
                && (fund.isWindingUp()
                        || day.suspension(ApplicationKind.REDEMPTION).isEmpty())) {
            carryOut(day, plan(day, waiting, ready, null), day.dealtOn());
        }
    }

    /** Why a termination takes an application's place: it came on the day of the grounds or brought them about, or the rules stop all. */
    private static Optional<Working> overtaken(DealingDay day, ApplicationItem item, LocalDate ready) {
        Rulebook rules = day.rules();
        Rule<Boolean> stopsAll = rules.redemption().stopsOnTermination();
        return day.fund()
                .terminationBy(day.dealtOn())
                .filter(grounds -> stopsAll != null
                        || !(grounds.ground().isPresented() ? ready : item.date()).isBefore(grounds.groundsOn()))
                .map(grounds -> rules.working(Compensations.subject(item), "termination.lapsedFormula")
                        .rule(
                                "fund.groundsOn",
                                grounds.groundsOn(),
                                Objects.requireNonNullElse(
                                        stopsAll, rules.termination().grounds()))
                        .gives(ApplicationStatus.LAPSED));
    }

    /** It writes nothing. With caps, no investor redeems more than theirs. */
    List<Planned> plan(
            DealingDay day,
            List<Application> waiting,
            Function<ApplicationItem, LocalDate> ready,
            @Nullable Rule<Map<String, Units>> caps) {
        Fund fund = day.fund();
        List<ApplicationDraft> drafts =
                waiting.stream().map(application -> application.item().draft()).toList();
        Map<String, Party> known = parties.byCodes(
                drafts.stream().flatMap(ApplicationDraft::parties).collect(Collectors.toSet()));
        Map<String, UnitAccount> accounts = register.accounts(
                fund, drafts.stream().map(ApplicationDraft::account).collect(Collectors.toSet()));
        Map<Long, AccountLots> lots = new HashMap<>(
                register.lots(accounts.values().stream().map(UnitAccount::id).toList()));
        Encumbrances.InForce held = encumbrances.on(fund, accounts.keySet(), day.dealtOn());
        Map<String, Units> used = new HashMap<>();
        Function<Filing, List<Reason>> obstacles = destinations.beforeDebit(fund, drafts, day.calendar());
        List<Planned> planned = new ArrayList<>();
        for (Application application : waiting) {
            ApplicationItem item = application.item();
            UnitAccount account = accounts.get(item.account());
            // The account may have been opened after the application was entered, so its holder is checked again.
            Filing filing = Filing.of(fund, item.draft(), known, account == null ? null : account.opening());
            List<Reason> grounds = new ArrayList<>(filing.accountRefusals(Intake.rules(fund, item.draft())));
            grounds.addAll(obstacles.apply(filing));
            Pricing pricing = day.pricing(day.rules().redemption().filing(), ready.apply(item));
            Redemption redemption = Redemption.of(
                    day.rules(),
                    Compensations.subject(item),
                    filing,
                    account == null || !grounds.isEmpty()
                            ? AccountLots.NONE
                            : lots.getOrDefault(account.id(), AccountLots.NONE),
                    held,
                    pricing,
                    caps == null
                            ? null
                            : caps.with(caps.value()
                                    .getOrDefault(item.investor(), Units.ZERO)
                                    .minus(used.getOrDefault(item.investor(), Units.ZERO))));
            if (account == null || !redemption.units().isPositive()) {
                planned.add(new Planned(
                        application,
                        grounds,
                        null,
                        redemption
                                .working()
                                .reasons(grounds)
                                .gives(grounds.isEmpty() ? ApplicationStatus.LAPSED : ApplicationStatus.REFUSED)));
                continue;
            }
            lots.put(account.id(), redemption.taken().left());
            used.merge(item.investor(), redemption.units(), Units::plus);
            day.noteIfLate(redemption.working(), ready.apply(item));
            planned.add(new Planned(
                    application,
                    grounds,
                    new Compensations.Redeemed(
                            application, filing, account, pricing, redemption, day.dueOn(ready.apply(item))),
                    redemption.working().gives(redemption.compensation())));
        }
        return planned;
    }

    /** The term of payment runs from the given day. */
    void carryOut(DealingDay day, List<Planned> planned, LocalDate termFrom) {
        for (Planned each : planned) {
            if (!each.grounds().isEmpty()) {
                refusals.refuse(day.fund(), each.application(), each.grounds());
            } else if (each.redeemed() == null) {
                each.application().lapse(each.working());
            }
        }
        compensations.book(
                day,
                planned.stream()
                        .flatMap(each -> Stream.ofNullable(each.redeemed()))
                        .toList(),
                termFrom);
        applications.flush();
    }
}
