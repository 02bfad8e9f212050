package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.MinimumPayment;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Sql;
import ru.pifos.register.EntryKind;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.PurchaseRules;

/** Turns matched money into units, or into a return. */
@Component
class Issuing {

    private final ApplicationRepository applications;
    private final Returns returns;
    private final Register register;
    private final Ledger ledger;
    private final Payments payments;
    private final Parties parties;
    private final Audit audit;

    Issuing(
            ApplicationRepository applications,
            Returns returns,
            Register register,
            Ledger ledger,
            Payments payments,
            Parties parties,
            Audit audit) {
        this.applications = applications;
        this.returns = returns;
        this.register = register;
        this.ledger = ledger;
        this.payments = payments;
        this.parties = parties;
        this.audit = audit;
    }

    /** A receipt with its application. */
    record Paid(Receipt receipt, Application application) {

        /** The later of the two dates. */
        LocalDate ready() {
            return Collections.max(
                    List.of(receipt.item().date(), application.item().date()));
        }
    }

    private record Issued(Paid paid, NewEntry entry, Money amount, Money markup) {}

    /** Sends back the money of refused applications and closed windows, and returns the rest that is ready by the open day. */
    List<Paid> sortOut(Fund fund, List<Receipt> receipts, WorkingDays calendar) {
        List<Receipt> matched = receipts.stream()
                .filter(receipt -> receipt.item().application() != null)
                .toList();
        if (matched.isEmpty()) {
            return List.of();
        }
        Map<String, Application> byNumber = applications
                .withNumbers(
                        fund.id(),
                        Sql.array(matched.stream()
                                .map(receipt ->
                                        Objects.requireNonNull(receipt.item().application()))
                                .toList()))
                .stream()
                .collect(Collectors.toMap(application -> application.item().number(), application -> application));
        List<Paid> included = new ArrayList<>();
        List<Returns.Return> returned = new ArrayList<>();
        for (Receipt receipt : matched) {
            Paid paid = new Paid(
                    receipt, Objects.requireNonNull(byNumber.get(receipt.item().application())));
            if (!paid.ready().isAfter(fund.openDay())) {
                groundForReturn(fund, paid)
                        .ifPresentOrElse(
                                reason -> returned.add(
                                        new Returns.Return(receipt, List.of(reason), calendar.onOrAfter(paid.ready()))),
                                () -> included.add(paid));
            }
        }
        returns.order(fund, returned);
        return included;
    }

    void issue(DealingDay day, List<Paid> ready) {
        if (ready.isEmpty()) {
            return;
        }
        Fund fund = day.fund();
        List<ApplicationItem> items =
                ready.stream().map(paid -> paid.application().item()).toList();
        Map<String, Party> known = parties.byCodes(items.stream()
                .flatMap(item -> Stream.of(item.party(), item.investor()))
                .collect(Collectors.toSet()));
        List<UnitAccount> accounts =
                register.accountsOf(fund, known.values().stream().map(Party::id).toList());
        Map<String, UnitAccount> byNumber =
                accounts.stream().collect(Collectors.toMap(UnitAccount::number, account -> account));
        Set<Long> withUnits = withUnits(day, accounts);
        Map<Long, List<UnitAccount>> byHolder = accounts.stream().collect(Collectors.groupingBy(UnitAccount::party));
        List<Issued> issued = new ArrayList<>();
        List<Returns.Return> returned = new ArrayList<>();
        for (Paid paid : ready) {
            ApplicationItem application = paid.application().item();
            ReceiptItem receipt = paid.receipt().item();
            long applicant =
                    Objects.requireNonNull(known.get(application.party())).id();
            UnitAccount account = byNumber.get(application.account());
            MinimumPayment minimum = MinimumPayment.of(
                    Intake.rules(fund, application.draft()).purchase(),
                    Objects.requireNonNull(known.get(application.investor())),
                    application.channel(),
                    application.status() == ApplicationStatus.ISSUED,
                    MinimumPayment.accountsThatCount(application.draft(), byHolder.getOrDefault(applicant, List.of()))
                            .anyMatch(held -> withUnits.contains(held.id())));
            Pricing pricing = day.pricing(day.rules().purchase().filing(), paid.ready());
            Issue issue =
                    Issue.of(day.rules(), Text.of("issue.subject", application.number()), receipt.amount(), pricing);
            List<Reason> grounds =
                    new ArrayList<>(minimum.check(receipt.amount()).stream().toList());
            if (account == null || account.party() != applicant) {
                grounds.add(Reason.of("refusal.otherAccount", application.account()));
            } else if (grounds.isEmpty() && issue.units().isPositive()) {
                Working working = day.noteIfLate(
                                issue.working().rule("issue.minimum", minimum.amount(), minimum.rule()), paid.ready())
                        .gives(issue.units());
                NewEntry.Deal deal = new NewEntry.Deal(
                        application.number(), pricing.unitValue(), receipt.amount(), issue.markup(), working);
                issued.add(new Issued(
                        paid,
                        new NewEntry(
                                account.id(),
                                day.dealtOn(),
                                EntryKind.ISSUE,
                                issue.units(),
                                new NewEntry.Credit(day.dealtOn(), receipt.amount()),
                                deal),
                        receipt.amount(),
                        issue.markup()));
                paid.application().issued();
                withUnits.add(account.id());
                continue;
            }
            returned.add(new Returns.Return(
                    paid.receipt(),
                    grounds.isEmpty() ? List.of(Reason.of("return.noUnits")) : grounds,
                    day.calendar().onOrAfter(paid.ready())));
        }
        returns.order(fund, returned);
        book(day, issued);
    }

    /** An account emptied earlier today still counts, so that a late statement is judged like a timely one. */
    private Set<Long> withUnits(DealingDay day, List<UnitAccount> accounts) {
        Set<Long> ids =
                new HashSet<>(register.debitedAfter(day.fund(), day.last().date()));
        accounts.stream().filter(account -> account.units().isPositive()).forEach(account -> ids.add(account.id()));
        return ids;
    }

    private static Optional<Reason> groundForReturn(Fund fund, Paid paid) {
        ApplicationItem application = paid.application().item();
        PurchaseRules rules = Intake.rules(fund, application.draft()).purchase();
        if (application.status() == ApplicationStatus.REFUSED) {
            return Optional.of(Reason.of("return.refused", application.number())
                    .under(rules.filing().refusal()));
        }
        boolean late =
                !rules.laterPayments().value() && paid.receipt().item().date().isAfter(application.date());
        return late
                ? Optional.of(Reason.of("return.windowClosed", application.number(), application.date())
                        .under(rules.laterPayments()))
                : Optional.empty();
    }

    /** The day's dealt money goes from the transit account to the settlement account in one transfer. */
    private void book(DealingDay day, List<Issued> issued) {
        if (issued.isEmpty()) {
            return;
        }
        Fund fund = day.fund();
        Iterator<Long> entries = register.record(
                        fund, issued.stream().map(Issued::entry).toList())
                .iterator();
        issued.forEach(item -> item.paid().receipt().issued(entries.next()));
        FundAccount settlement = fund.settlementAccount();
        List<NewPayment> due = new ArrayList<>(day.charges(Money.sum(issued, Issued::markup), payments));
        List<Posting> postings = new ArrayList<>();
        issued.stream()
                .collect(Collectors.groupingBy(
                        item -> item.paid().receipt().account(), TreeMap::new, Collectors.toList()))
                .forEach((transit, items) -> {
                    Money total = Money.sum(items, Issued::amount);
                    Money markups = Money.sum(items, Issued::markup);
                    LocalDate dueOn = items.stream()
                            .map(item -> day.dueOn(item.paid().ready()))
                            .min(Comparator.naturalOrder())
                            .orElseThrow();
                    postings.add(new Posting(
                            day.dealtOn(),
                            dueOn,
                            Text.of("issue.memo", items.size()),
                            List.of(
                                    Leg.debit(LedgerAccount.CASH, settlement.number(), total),
                                    Leg.credit(LedgerAccount.UNITS_ISSUED, total.minus(markups)),
                                    Leg.credit(LedgerAccount.CHARGES_PAYABLE, markups),
                                    Leg.debit(LedgerAccount.TRANSIT_OWED, total),
                                    Leg.credit(LedgerAccount.TRANSIT_CASH, transit, total))));
                    due.add(NewPayment.to(
                            payments.fundAt(fund, settlement),
                            transit,
                            PaymentKind.TRANSFER,
                            day.dealtOn().toString(),
                            total,
                            day.dealtOn()));
                });
        ledger.post(fund, postings);
        payments.raise(fund, due);
        Units units = issued.stream().map(item -> item.entry().units()).reduce(Units.ZERO, Units::plus);
        audit.record(
                Action.UNITS_DEALT,
                fund.code(),
                day.dealtOn(),
                Text.of("deal.audit", EntryKind.ISSUE, issued.size(), units));
    }
}
