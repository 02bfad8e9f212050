package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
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
import ru.pifos.rulebook.RedemptionRules;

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
            Parties parties, Destinations destinations) {
        this.applications = applications;
        this.refusals = refusals;
        this.register = register;
        this.encumbrances = encumbrances;
        this.compensations = compensations;
        this.parties = parties;
        this.destinations = destinations;
    }

    void redeem(DealingDay day) {
        Fund fund = day.fund();
        RedemptionRules rules = day.rules().redemption();
        if (day.suspension(ApplicationKind.REDEMPTION).isPresent()
                || (rules.stopsOnTermination() != null
                        && fund.terminationBy(day.dealtOn()).isPresent())) {
            return;
        }
        Function<ApplicationItem, LocalDate> ready = item ->
                Windows.ready(Intake.rules(fund, item.draft()).redemption().filing(), item.date(), day.calendar());
        List<Application> waiting = applications
                .waitingRedemptions(fund.id(), day.last().date())
                .stream()
                .filter(application ->
                        !ready.apply(application.item()).isAfter(day.last().date()))
                .toList();
        if (waiting.isEmpty()) {
            return;
        }
        List<ApplicationDraft> drafts =
                waiting.stream().map(application -> application.item().draft()).toList();
        Map<String, Party> known = parties.byCodes(
                drafts.stream().flatMap(ApplicationDraft::parties).collect(Collectors.toSet()));
        Map<String, UnitAccount> accounts = register.accounts(
                fund, drafts.stream().map(ApplicationDraft::account).collect(Collectors.toSet()));
        Map<Long, AccountLots> lots = new HashMap<>(
                register.lots(accounts.values().stream().map(UnitAccount::id).toList()));
        Encumbrances.InForce held = encumbrances.on(fund, accounts.keySet(), day.dealtOn());
        List<Compensations.Redeemed> redeemed = new ArrayList<>();
        for (Application application : waiting) {
            ApplicationItem item = application.item();
            UnitAccount account = accounts.get(item.account());
            // The account may have been opened after the application was entered, so its holder is checked again.
            Filing filing = Filing.of(fund, item.draft(), known, account == null ? null : account.opening());
            List<Reason> grounds = new ArrayList<>(filing.accountRefusals(Intake.rules(fund, item.draft())));
            grounds.addAll(destinations.beforeDebit(fund, filing, day.calendar()));
            if (!grounds.isEmpty()) {
                refusals.refuse(fund, application, grounds);
                continue;
            }
            Pricing pricing = day.pricing(rules.filing(), ready.apply(item));
            Redemption redemption = Redemption.of(
                    day.rules(),
                    Compensations.subject(item),
                    filing,
                    account == null ? AccountLots.NONE : lots.getOrDefault(account.id(), AccountLots.NONE),
                    held,
                    pricing);
            if (account == null || !redemption.units().isPositive()) {
                application.lapse(redemption.working().gives(ApplicationStatus.LAPSED));
                continue;
            }
            lots.put(account.id(), redemption.taken().left());
            day.noteIfLate(redemption.working(), ready.apply(item));
            redeemed.add(new Compensations.Redeemed(
                    application, filing, account, pricing, redemption, day.dueOn(ready.apply(item))));
        }
        compensations.book(day, redeemed);
        applications.flush();
    }
}
