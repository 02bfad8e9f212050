package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.Term;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationPayee;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Payee;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.register.EntryKind;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tax.IncomeTax;
import ru.pifos.tax.Remittances;

/** Books redeemed and exchanged units: their entries, their tax, and the payment of what is owed for them. */
@Component
class Compensations {

    private final Register register;
    private final Ledger ledger;
    private final Payments payments;
    private final IncomeTax incomeTax;
    private final Remittances remittances;
    private final Exchanges exchanges;
    private final Destinations destinations;
    private final Audit audit;
    private final DealtRows rows;
    private final DocumentedCosts costs;
    private final NamedAccounts namedAccounts;

    Compensations(
            Register register,
            Ledger ledger,
            Payments payments,
            IncomeTax incomeTax,
            Remittances remittances,
            Exchanges exchanges,
            Destinations destinations,
            Audit audit,
            DealtRows rows,
            DocumentedCosts costs,
            NamedAccounts namedAccounts) {
        this.namedAccounts = namedAccounts;
        this.register = register;
        this.ledger = ledger;
        this.payments = payments;
        this.incomeTax = incomeTax;
        this.remittances = remittances;
        this.exchanges = exchanges;
        this.destinations = destinations;
        this.audit = audit;
        this.rows = rows;
        this.costs = costs;
    }

    record Redeemed(
            Application application,
            Filing filing,
            UnitAccount account,
            Pricing pricing,
            Redemption redemption,
            LocalDate dueOn) {
        boolean isExchange() {
            return filing.draft().kind() == ApplicationKind.EXCHANGE;
        }
    }

    static Text subject(ApplicationItem application) {
        return Text.of(
                application.kind() == ApplicationKind.EXCHANGE ? "exchange.subject" : "redemption.subject",
                application.number());
    }

    void book(DealingDay day, List<Redeemed> redeemed, LocalDate termFrom) {
        if (redeemed.isEmpty()) {
            return;
        }
        Fund fund = day.fund();
        List<Application> applications =
                redeemed.stream().map(Redeemed::application).toList();
        rows.takeApplications(applications);
        List<Optional<IncomeTax.Taxable>> taxable = taxable(day, redeemed);
        Iterator<Money> withheld = incomeTax
                .withhold(fund, taxable.stream().flatMap(Optional::stream).toList())
                .iterator();
        Map<String, Fund> others = destinations.named(
                redeemed.stream().map(item -> item.filing().draft()).toList());
        Map<List<Object>, Payee> payees = new HashMap<>();
        BiFunction<Fund, FundAccount, Payee> fundAt = (other, account) ->
                payees.computeIfAbsent(List.of(other.id(), account), key -> payments.fundAt(other, account));
        List<Money> taxes = new ArrayList<>();
        List<NewEntry> entries = new ArrayList<>();
        List<NewPayment> due = new ArrayList<>();
        for (Redeemed item : redeemed) {
            boolean taxed = taxable.get(entries.size()).isPresent();
            Money tax = taxed ? withheld.next() : Money.ZERO;
            taxes.add(tax);
            entries.add(entry(day, item, taxed, tax));
            due.add(payment(
                    day,
                    termFrom,
                    item,
                    item.redemption().compensation().minus(tax),
                    others.get(item.filing().draft().particulars().targetFund()),
                    fundAt));
        }
        List<Long> entryIds = register.record(fund, entries);
        ledger.post(fund, redeemed.stream().map(item -> posting(day, item)).toList());
        due.addAll(day.charges(Money.sum(redeemed, item -> item.redemption().discount()), payments));
        List<Long> paymentIds = payments.raise(fund, due);
        List<Exchanges.Leaving> leaving = new ArrayList<>();
        for (int i = 0; i < redeemed.size(); i++) {
            Redeemed item = redeemed.get(i);
            item.application().redeemed(paymentIds.get(i));
            if (item.isExchange()) {
                leaving.add(new Exchanges.Leaving(
                        entryIds.get(i),
                        item,
                        Objects.requireNonNull(
                                others.get(item.filing().draft().particulars().targetFund())),
                        Objects.requireNonNull(due.get(i).dueOn())));
            }
        }
        exchanges.send(fund, leaving);
        rows.applications(applications);
        remittances.note(
                fund,
                IntStream.range(0, taxes.size())
                        .mapToObj(i -> new Remittances.Withheld(
                                paymentIds.get(i), taxes.get(i), taxable.get(i).orElse(null)))
                        .toList());
        audit.record(
                Action.UNITS_DEALT,
                fund.code(),
                day.dealtOn(),
                Text.of(
                        "deal.audit",
                        EntryKind.REDEMPTION,
                        redeemed.size(),
                        entries.stream().map(NewEntry::units).reduce(Units.ZERO, Units::plus)));
    }

    /** A nominee that is paid in place of its client is paid gross. */
    private List<Optional<IncomeTax.Taxable>> taxable(DealingDay day, List<Redeemed> redeemed) {
        List<String> forClients = redeemed.stream()
                .map(item -> item.filing().draft())
                .filter(draft -> draft.beneficiary() != null)
                .map(ApplicationDraft::number)
                .toList();
        Map<String, List<DocumentedCost>> documents = costs.of(day.fund(), forClients);
        Set<String> declined = namedAccounts.declinedClients(day.fund(), forClients);
        return redeemed.stream()
                .map(item -> {
                    String number = item.filing().draft().number();
                    return item.redemption()
                            .taxable(item.filing(), day.dealtOn(), documents.getOrDefault(number, List.of()))
                            .filter(payment -> !declined.contains(number));
                })
                .toList();
    }

    private static Posting posting(DealingDay day, Redeemed item) {
        Redemption redemption = item.redemption();
        return new Posting(
                day.dealtOn(),
                item.dueOn(),
                subject(item.application().item()),
                List.of(
                        Leg.debit(LedgerAccount.UNITS_REDEEMED, redemption.owed()),
                        Leg.credit(LedgerAccount.REDEMPTIONS_PAYABLE, redemption.compensation()),
                        Leg.credit(LedgerAccount.CHARGES_PAYABLE, redemption.discount())));
    }

    private static NewEntry entry(DealingDay day, Redeemed item, boolean taxed, Money tax) {
        Redemption redemption = item.redemption();
        if (taxed) {
            redemption
                    .working()
                    .step("tax.withheld", tax, Text.of("tax.seeRegister"))
                    .step("redemption.net", redemption.compensation().minus(tax));
        }
        return NewEntry.debit(
                item.account().id(),
                day.dealtOn(),
                item.isExchange() ? EntryKind.EXCHANGE_OUT : EntryKind.REDEMPTION,
                redemption.taken().uses(),
                new NewEntry.Deal(
                        item.filing().draft().number(),
                        item.pricing().valuedOn(),
                        item.pricing().unitValue(),
                        redemption.compensation(),
                        redemption.discount(),
                        item.isExchange() ? null : tax,
                        redemption.working().gives(redemption.compensation())));
    }

    /** To the holder, to the account that the application names, or to the other fund. */
    private NewPayment payment(
            DealingDay day,
            LocalDate termFrom,
            Redeemed item,
            Money amount,
            @Nullable Fund other,
            BiFunction<Fund, FundAccount, Payee> fundAt) {
        ApplicationDraft draft = item.filing().draft();
        Rulebook rules = day.rules();
        String from = day.fund().settlementAccount().number();
        if (other != null && item.isExchange()) {
            Rule<Term> term = Objects.requireNonNull(
                            Intake.rules(day.fund(), draft).exchange())
                    .transferWithin();
            return NewPayment.to(
                            fundAt.apply(other, other.settlementAccount()),
                            from,
                            PaymentKind.EXCHANGE,
                            draft.number(),
                            amount,
                            day.dealtOn())
                    .by(Deadline.of(
                            Deadline.Kind.EXCHANGE_TRANSFER,
                            draft.number(),
                            day.dealtOn(),
                            term,
                            day.calendar(),
                            rules.version()));
        }
        Deadline deadline = Deadline.of(
                Deadline.Kind.REDEMPTION_PAYMENT,
                draft.number(),
                termFrom,
                rules.redemption().payWithin(),
                day.calendar(),
                rules.version());
        if (other != null) {
            // The purpose names both applications, so that each fund's statement is matched.
            return NewPayment.to(
                            fundAt.apply(
                                    other,
                                    other.openAccounts().stream()
                                            .filter(FundAccount::isTransit)
                                            .findFirst()
                                            .orElseThrow()),
                            from,
                            PaymentKind.REDEMPTION,
                            draft.number() + " / " + draft.particulars().targetApplication(),
                            amount,
                            day.dealtOn())
                    .by(deadline);
        }
        return NewPayment.to(
                        ApplicationPayee.of(item.filing()).payee(),
                        from,
                        PaymentKind.REDEMPTION,
                        draft.number(),
                        amount,
                        day.dealtOn())
                .by(deadline);
    }
}
