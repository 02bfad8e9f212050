package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.MinimumPayment;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.Payments;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.SuspensionRules;

/** Turns what was paid in after formation into units, or into a return. */
@Component
class Issuing {

    private final Offers offers;
    private final OfferValuation offerValuation;
    private final Deliveries deliveries;
    private final Inclusion inclusion;
    private final Register register;
    private final Payments payments;
    private final Parties parties;
    private final DealtRows rows;

    Issuing(
            Offers offers,
            OfferValuation offerValuation,
            Deliveries deliveries,
            Inclusion inclusion,
            Register register,
            Payments payments,
            Parties parties,
            DealtRows rows) {
        this.offers = offers;
        this.offerValuation = offerValuation;
        this.deliveries = deliveries;
        this.inclusion = inclusion;
        this.register = register;
        this.payments = payments;
        this.parties = parties;
        this.rows = rows;
    }

    /** The day's investors, with their accounts, those of the accounts that have units, and the applications that have been given some today. */
    private record Holders(
            Map<String, Party> parties,
            Map<Long, List<UnitAccount>> accounts,
            Set<Long> withUnits,
            Set<String> issuedOn) {

        boolean hasPaidOn(ApplicationItem application) {
            return application.status() == ApplicationStatus.ISSUED || issuedOn.contains(application.number());
        }

        List<UnitAccount> accountsOf(String party) {
            return accounts.getOrDefault(
                    Objects.requireNonNull(parties.get(party)).id(), List.of());
        }
    }

    void issue(DealingDay day, List<Offer> ready) {
        if (ready.isEmpty()) {
            return;
        }
        Fund fund = day.fund();
        Rule<SuspensionRules.Waiting> meanwhile = day.rules().suspension().money();
        Optional<Suspension> suspension = day.suspension(ApplicationKind.PURCHASE);
        Optional<Reason> stop = fund.terminationBy(day.dealtOn())
                .map(grounds -> Reason.of("refusal.termination", grounds.groundsOn()))
                .or(() -> suspension
                        .filter(found -> meanwhile.value() == SuspensionRules.Waiting.RETURNED)
                        .map(found -> found.reason(fund).under(meanwhile)));
        if (stop.isPresent()) {
            offers.sendBack(
                    fund,
                    ready.stream()
                            .map(offer -> new Offers.Rejected(offer, List.of(stop.get()), day.dealtOn()))
                            .toList());
        } else if (suspension.isEmpty()) {
            Holders holders = holders(fund, day.last().date(), ready);
            List<Inclusion.Issued> issued = new ArrayList<>();
            List<Offers.Rejected> rejected = new ArrayList<>();
            OfferValuation.Appraiser appraiser = offerValuation.ofOffers(fund, ready);
            Map<Delivery, List<Reason>> heldUp = new LinkedHashMap<>();
            for (Offer offer : ready) {
                Pricing pricing = day.pricing(day.rules().purchase().filing(), offer.ready());
                OfferValuation.Appraised paid = appraiser.appraise(offer, delivery -> pricing.valuedOn());
                if (paid.holdUps().isEmpty()) {
                    deal(day, paid, pricing, holders, issued, rejected);
                } else {
                    offer.securities().forEach(delivery -> heldUp.put(delivery, paid.holdUps()));
                }
            }
            deliveries.holdUp(fund, heldUp);
            offers.sendBack(fund, rejected);
            rows.take(issued.stream().map(item -> item.paid().offer()).toList());
            payments.raise(
                    fund, day.charges(Money.sum(issued, item -> item.issue().markup()), payments));
            inclusion.book(fund, day.dealtOn(), issued);
        }
    }

    /** Whether any of these would get units. Securities are taken to be worth the minimum. */
    boolean wouldIssue(Fund fund, List<Offer> ready) {
        Holders holders = holders(fund, fund.openDay(), ready);
        return Offer.together(
                        ready,
                        offer -> fund.rules().purchase().filing().window().value() == FilingRules.Window.ANY_DAY
                                ? offer
                                : offer.application())
                .stream()
                .anyMatch(offer -> {
                    ApplicationItem application = offer.application().item();
                    return !offer.securities().isEmpty()
                            || minimum(Intake.rules(fund, application.draft()).purchase(), application, holders)
                                    .check(offer.cash())
                                    .isEmpty();
                });
    }

    private static MinimumPayment minimum(PurchaseRules rules, ApplicationItem application, Holders holders) {
        return MinimumPayment.of(
                rules,
                Objects.requireNonNull(holders.parties().get(application.investor())),
                application.channel(),
                holders.hasPaidOn(application),
                MinimumPayment.accountsThatCount(application.draft(), holders.accountsOf(application.party()))
                        .anyMatch(held -> holders.withUnits().contains(held.id())));
    }

    private void deal(
            DealingDay day,
            OfferValuation.Appraised paid,
            Pricing pricing,
            Holders holders,
            List<Inclusion.Issued> issued,
            List<Offers.Rejected> rejected) {
        Offer offer = paid.offer();
        ApplicationItem application = offer.application().item();
        PurchaseRules rules = Intake.rules(day.fund(), application.draft()).purchase();
        boolean paidBefore = holders.hasPaidOn(application);
        List<UnitAccount> own = holders.accountsOf(application.party());
        MinimumPayment minimum = minimum(rules, application, holders);
        Issue issue = Issue.of(day.rules(), Text.of("issue.subject", application.number()), paid.payment(), pricing);
        Optional<UnitAccount> account = own.stream()
                .filter(each -> each.number().equals(application.account()))
                .findFirst();
        List<Reason> grounds =
                new ArrayList<>(minimum.check(paid.amount()).stream().toList());
        if (paidBefore
                && !application.standsUnder(rules)
                && rules.filing().window().value() == FilingRules.Window.ANY_DAY) {
            grounds.add(Reason.of("return.usedUp", application.number()).under(rules.laterPayments()));
        }
        if (account.isEmpty()) {
            grounds.add(Reason.of("refusal.otherAccount", application.account()));
        } else if (grounds.isEmpty() && issue.units().isPositive()) {
            issue.working().rule("issue.minimum", minimum.amount(), minimum.rule());
            boolean inKind = !offer.securities().isEmpty();
            if (!inKind) {
                day.noteIfLate(issue.working(), offer.ready());
            }
            issued.add(new Inclusion.Issued(
                    paid,
                    Money.ZERO,
                    account.get().id(),
                    pricing.valuedOn(),
                    pricing.unitValue(),
                    issue,
                    inKind ? day.dealtOn() : day.dueOn(offer.ready())));
            holders.issuedOn().add(application.number());
            holders.withUnits().add(account.get().id());
            return;
        }
        rejected.add(new Offers.Rejected(
                offer,
                grounds.isEmpty() ? List.of(Reason.of("return.noUnits")) : grounds,
                day.calendar().onOrAfter(offer.ready())));
    }

    /** An account emptied earlier today still counts as having units, so that a late statement is judged like a timely one. */
    private Holders holders(Fund fund, LocalDate lastApproved, List<Offer> ready) {
        Map<String, Party> known = parties.byCodes(ready.stream()
                .flatMap(offer -> offer.application().item().draft().parties())
                .collect(Collectors.toSet()));
        List<UnitAccount> accounts =
                register.accountsOf(fund, known.values().stream().map(Party::id).toList());
        Set<Long> withUnits = new HashSet<>(register.debitedAfter(fund, lastApproved));
        accounts.stream()
                .filter(account -> account.units().isPositive())
                .forEach(account -> withUnits.add(account.id()));
        return new Holders(
                known,
                accounts.stream().collect(Collectors.groupingBy(UnitAccount::party)),
                withUnits,
                new HashSet<>());
    }
}
