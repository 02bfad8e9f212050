package ru.pifos.dealing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.register.EntryKind;
import ru.pifos.register.Lot;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Rulebook;

/** Turns accepted redemption applications into register entries and compensation owed. */
@Component
class Redeeming {

    private final ApplicationRepository applications;
    private final Register register;
    private final Ledger ledger;
    private final Payments payments;
    private final Parties parties;
    private final Audit audit;

    Redeeming(
            ApplicationRepository applications,
            Register register,
            Ledger ledger,
            Payments payments,
            Parties parties,
            Audit audit) {
        this.applications = applications;
        this.register = register;
        this.ledger = ledger;
        this.payments = payments;
        this.parties = parties;
        this.audit = audit;
    }

    private record Redeemed(Application application, Party holder, Redemption redemption, NewEntry entry) {}

    void redeem(DealingDay day) {
        Fund fund = day.fund();
        List<Application> waiting =
                applications.waitingRedemptions(fund.id(), day.last().date());
        if (waiting.isEmpty()) {
            return;
        }
        List<ApplicationItem> items = waiting.stream().map(Application::item).toList();
        Map<String, Party> known = parties.byCodes(items.stream()
                .flatMap(item -> Stream.of(item.party(), item.investor()))
                .collect(Collectors.toSet()));
        Map<String, UnitAccount> accounts = register.accounts(
                fund, items.stream().map(ApplicationItem::account).collect(Collectors.toSet()));
        Map<Long, List<Lot>> lots = new HashMap<>(
                register.lots(accounts.values().stream().map(UnitAccount::id).toList()));
        List<Redeemed> redeemed = new ArrayList<>();
        for (Application application : waiting) {
            ApplicationItem item = application.item();
            UnitAccount account = accounts.get(item.account());
            // The account may have been opened after the application was entered, so its holder is checked again.
            Filing filing = Intake.filing(
                    fund, item.draft(), known, account == null ? null : account.opening(), day.calendar());
            Rulebook filedUnder = Intake.rules(fund, item.draft());
            List<Reason> refusals = filing.accountRefusals(filedUnder);
            if (!refusals.isEmpty()) {
                application.refuse(filing.refusal(filedUnder, refusals));
                continue;
            }
            Pricing pricing = day.pricing(day.rules().redemption().filing(), item.date());
            Redemption redemption = Redemption.of(
                    day.rules(),
                    Text.of("redemption.subject", item.number()),
                    Objects.requireNonNull(item.units()),
                    account == null ? List.of() : lots.getOrDefault(account.id(), List.of()),
                    pricing,
                    filing.isForInsurer());
            if (account == null || !redemption.units().isPositive()) {
                application.lapse(redemption.working().gives(ApplicationStatus.LAPSED));
                continue;
            }
            lots.put(account.id(), redemption.lotsLeft());
            Working working = day.noteIfLate(redemption.working(), item.date()).gives(redemption.compensation());
            NewEntry.Deal deal = new NewEntry.Deal(
                    item.number(), pricing.unitValue(), redemption.compensation(), redemption.discount(), working);
            redeemed.add(new Redeemed(
                    application,
                    filing.applicant(),
                    redemption,
                    new NewEntry(
                            account.id(),
                            day.dealtOn(),
                            EntryKind.REDEMPTION,
                            redemption.units(),
                            new NewEntry.Debit(redemption.uses()),
                            deal)));
        }
        if (!redeemed.isEmpty()) {
            book(day, redeemed);
        }
        applications.flush();
    }

    private void book(DealingDay day, List<Redeemed> redeemed) {
        Fund fund = day.fund();
        Rulebook rules = day.rules();
        register.record(fund, redeemed.stream().map(Redeemed::entry).toList());
        List<Posting> postings = new ArrayList<>();
        List<NewPayment> due = new ArrayList<>();
        for (Redeemed item : redeemed) {
            ApplicationItem application = item.application().item();
            Redemption redemption = item.redemption();
            postings.add(new Posting(
                    day.dealtOn(),
                    day.dueOn(application.date()),
                    Text.of("redemption.subject", application.number()),
                    List.of(
                            Leg.debit(LedgerAccount.UNITS_REDEEMED, redemption.owed()),
                            Leg.credit(LedgerAccount.REDEMPTIONS_PAYABLE, redemption.compensation()),
                            Leg.credit(LedgerAccount.CHARGES_PAYABLE, redemption.discount()))));
            Deadline deadline = Deadline.of(
                    Deadline.Kind.REDEMPTION_PAYMENT,
                    application.number(),
                    day.dealtOn(),
                    rules.redemption().payWithin(),
                    day.calendar(),
                    rules.version());
            due.add(NewPayment.to(
                            item.holder(),
                            fund,
                            PaymentKind.REDEMPTION,
                            application.number(),
                            redemption.compensation(),
                            day.dealtOn())
                    .by(deadline));
        }
        due.addAll(day.charges(Money.sum(redeemed, item -> item.redemption().discount()), payments));
        ledger.post(fund, postings);
        Iterator<Long> ids = payments.raise(fund, due).iterator();
        redeemed.forEach(item -> item.application().redeemed(ids.next()));
        Units units = redeemed.stream().map(item -> item.entry().units()).reduce(Units.ZERO, Units::plus);
        audit.record(
                Action.UNITS_DEALT,
                fund.code(),
                day.dealtOn(),
                Text.of("deal.audit", EntryKind.REDEMPTION, redeemed.size(), units));
    }
}
