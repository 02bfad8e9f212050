package ru.pifos.dealing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.register.EntryKind;
import ru.pifos.register.NewEntry;
import ru.pifos.register.PaidInKind;
import ru.pifos.register.Portion;
import ru.pifos.register.Register;

/** Brings what was paid in into the fund, and makes its register entries. */
@Component
class Inclusion {

    private final Register register;
    private final Ledger ledger;
    private final Payments payments;
    private final Deliveries deliveries;
    private final Audit audit;
    private final DealtRows rows;
    private final DocumentedCosts costs;

    Inclusion(
            Register register,
            Ledger ledger,
            Payments payments,
            Deliveries deliveries,
            Audit audit,
            DealtRows rows,
            DocumentedCosts costs) {
        this.register = register;
        this.ledger = ledger;
        this.payments = payments;
        this.deliveries = deliveries;
        this.audit = audit;
        this.rows = rows;
        this.costs = costs;
    }

    /** It was due on an earlier day only if it came late. The worth of its real estate is posted by whoever keeps that. */
    record Issued(
            OfferValuation.Appraised paid,
            Money property,
            long account,
            @Nullable LocalDate valuedOn,
            BigDecimal unitValue,
            Issue issue,
            LocalDate dueOn) {}

    void book(Fund fund, LocalDate day, List<Issued> issued) {
        if (issued.isEmpty()) {
            return;
        }
        List<Offer> offers = issued.stream().map(item -> item.paid().offer()).toList();
        rows.take(offers);
        Iterator<Long> entries = register.record(
                        fund, issued.stream().map(item -> entry(item, day)).toList())
                .iterator();
        List<Posting> postings = new ArrayList<>();
        Map<String, List<Map.Entry<Issued, Receipt>>> byTransit = new TreeMap<>();
        List<PaidInKind.Issue> inKinds = new ArrayList<>();
        for (Issued item : issued) {
            long entry = entries.next();
            item.paid().offer().application().issued();
            Money inKind =
                    Money.sum(item.paid().lines(), OfferValuation.Line::worth).plus(item.property());
            if (inKind.signum() > 0) {
                inKinds.add(new PaidInKind.Issue(
                        entry, item.paid().offer().application().item().number(), inKind));
            }
            for (Receipt receipt : item.paid().offer().money()) {
                receipt.issued(entry);
                byTransit
                        .computeIfAbsent(receipt.account(), account -> new ArrayList<>())
                        .add(Map.entry(item, receipt));
            }
            if (!item.paid().lines().isEmpty()) {
                postings.add(securities(item, day));
            }
        }
        deliveries.include(
                fund,
                issued.stream().flatMap(item -> item.paid().lines().stream()).toList(),
                day);
        costs.issuedInKind(fund, inKinds);
        rows.applications(offers.stream().map(Offer::application).toList());
        rows.receipts(offers.stream().flatMap(offer -> offer.money().stream()).toList());
        byTransit.forEach((transit, items) -> postings.add(transfer(fund, day, transit, items)));
        ledger.post(fund, postings);
        audit.record(
                Action.UNITS_DEALT,
                fund.code(),
                day,
                Text.of(
                        "deal.audit",
                        EntryKind.ISSUE,
                        issued.size(),
                        issued.stream().map(item -> item.issue().units()).reduce(Units.ZERO, Units::plus)));
    }

    /** Moves money from a transit account to the settlement account, and orders the transfer. */
    List<Leg> intoFund(Fund fund, String transit, Money amount, String reference, LocalDate day) {
        FundAccount settlement = fund.settlementAccount();
        payments.raise(
                fund,
                List.of(NewPayment.to(
                        payments.fundAt(fund, settlement), transit, PaymentKind.TRANSFER, reference, amount, day)));
        return List.of(
                Leg.debit(LedgerAccount.CASH, settlement.number(), amount),
                Leg.debit(LedgerAccount.TRANSIT_OWED, amount),
                Leg.credit(LedgerAccount.TRANSIT_CASH, transit, amount));
    }

    /** The day's dealt money goes in one transfer. Where securities came with it, their posting bears the markup. */
    private Posting transfer(Fund fund, LocalDate day, String transit, List<Map.Entry<Issued, Receipt>> items) {
        Money total = Money.sum(items, item -> item.getValue().item().amount());
        Money markups = Money.sum(
                items.stream()
                        .map(Map.Entry::getKey)
                        .distinct()
                        .filter(item -> item.paid().lines().isEmpty()
                                && item.paid().offer().money().get(0).account().equals(transit))
                        .toList(),
                item -> item.issue().markup());
        return new Posting(
                day,
                items.stream()
                        .map(item -> item.getKey().dueOn())
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                Text.of("issue.memo", items.size()),
                Stream.concat(intoFund(fund, transit, total, day.toString(), day).stream(), capital(total, markups))
                        .toList());
    }

    private static Posting securities(Issued item, LocalDate day) {
        List<OfferValuation.Line> lines = item.paid().lines();
        return new Posting(
                day,
                day,
                Text.of(
                        "issue.subject",
                        item.paid().offer().application().item().number()),
                Stream.concat(
                                lines.stream()
                                        .map(line -> new Leg(
                                                LedgerAccount.SECURITIES,
                                                line.delivery().instrument(),
                                                Leg.PIECES,
                                                line.delivery().quantity(),
                                                line.worth())),
                                capital(
                                        Money.sum(lines, OfferValuation.Line::worth),
                                        item.issue().markup()))
                        .toList());
    }

    private static Stream<Leg> capital(Money paid, Money markup) {
        return Stream.of(
                Leg.credit(LedgerAccount.UNITS_ISSUED, paid.minus(markup)),
                Leg.credit(LedgerAccount.CHARGES_PAYABLE, markup));
    }

    private static NewEntry entry(Issued item, LocalDate day) {
        Issue issue = item.issue();
        Money amount = item.paid().amount().plus(item.property());
        return NewEntry.credit(
                item.account(),
                day,
                EntryKind.ISSUE,
                List.of(Portion.bought(day, issue.units(), amount)),
                new NewEntry.Deal(
                        item.paid().offer().application().item().number(),
                        item.valuedOn(),
                        item.unitValue(),
                        amount,
                        issue.markup(),
                        null,
                        issue.working().gives(issue.units())));
    }
}
