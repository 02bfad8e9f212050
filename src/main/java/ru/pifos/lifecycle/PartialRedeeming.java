package ru.pifos.lifecycle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.register.AccountLots;
import ru.pifos.register.EntryKind;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Owners;
import ru.pifos.register.Portion;
import ru.pifos.register.Register;
import ru.pifos.register.Splits;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.PartialRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tax.Gain;
import ru.pifos.tax.IncomeTax;
import ru.pifos.tax.Remittances;

/** Carries out a partial redemption on the first working day after its list that is not suspended, once the list's NAV is approved. */
@Service
@Order(9)
@Transactional
class PartialRedeeming implements BookingStep {
    private final PartialRedemptions decisions;
    private final Owners owners;
    private final Register register;
    private final Parties parties;
    private final Days days;
    private final Suspensions suspensions;
    private final IncomeTax incomeTax;
    private final Remittances remittances;
    private final Payments payments;
    private final Ledger ledger;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Splits splits;

    PartialRedeeming(
            PartialRedemptions decisions,
            Owners owners,
            Register register,
            Parties parties,
            Days days,
            Suspensions suspensions,
            IncomeTax incomeTax,
            Remittances remittances,
            Payments payments,
            Ledger ledger,
            ProductionCalendar calendar,
            Audit audit,
            Splits splits) {
        this.decisions = decisions;
        this.owners = owners;
        this.register = register;
        this.parties = parties;
        this.days = days;
        this.suspensions = suspensions;
        this.incomeTax = incomeTax;
        this.remittances = remittances;
        this.payments = payments;
        this.ledger = ledger;
        this.calendar = calendar;
        this.audit = audit;
        this.splits = splits;
    }

    private record Part(
            Owners.Owner owner,
            Party holder,
            String reference,
            Units units,
            Money amount,
            AccountLots.Taken taken,
            List<Gain.Sold> sold) {
        boolean isTaxed() {
            return holder.isPerson() && owner.kind() == UnitAccount.Kind.OWNER;
        }
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        if (fund.type() != FundType.CLOSED || fund.sealedThrough() == null) {
            return;
        }
        WorkingDays workingDays = calendar.days();
        for (PartialRedemption decision : decisions.all(fund)) {
            LocalDate list = decision.terms().listDate();
            if (decision.isAhead() && fund.isSealed(list)) {
                Optional<NavPoint> price = days.pointFrom(fund, list)
                        .filter(point ->
                                point.date().equals(list) && point.unitValue().signum() > 0);
                Stream.iterate(
                                workingDays.next(fund.sealedThrough()),
                                day -> !day.isAfter(fund.openDay()),
                                workingDays::next)
                        .filter(day -> suspensions.on(fund, day).stream()
                                .noneMatch(each -> each.stops(ApplicationKind.REDEMPTION)))
                        .findFirst()
                        .ifPresent(day -> {
                            Optional<NavPoint> valid = price.filter(
                                    point -> fund.terminationBy(day).isEmpty());
                            valid.ifPresent(point -> redeem(fund, decision, point, day));
                            decisions.conclude(fund, decision, day, valid.isEmpty());
                        });
            }
        }
    }

    private static IncomeTax.@Nullable Taxable taxable(Part part, LocalDate day, Text title) {
        return part.isTaxed()
                ? new IncomeTax.Taxable(
                        part.holder(), day, "PARTIAL " + part.reference(), title, part.amount(), part.sold(), null)
                : null;
    }

    private record Totals(int entries, Units units, Money amount) {

        Totals plus(List<Part> parts) {
            return new Totals(
                    entries + parts.size(),
                    parts.stream().map(Part::units).reduce(units, Units::plus),
                    amount.plus(Money.sum(parts, Part::amount)));
        }
    }

    private void redeem(Fund fund, PartialRedemption decision, NavPoint price, LocalDate day) {
        incomeTax.holdAll(fund);
        AtomicReference<Totals> running = new AtomicReference<>(new Totals(0, Units.ZERO, Money.ZERO));
        Slices.<Owners.Owner>forEach(
                slice -> owners.forEach(fund, decision.terms().listDate(), slice), listed -> {
                    List<Part> parts = parts(fund, listed, decision.terms(), price);
                    redeem(fund, decision, parts, price, day);
                    running.updateAndGet(totals -> totals.plus(parts));
                });
        Totals totals = Objects.requireNonNull(running.get());
        ledger.post(fund, List.of(owed(day, decision.terms().title(), totals.amount())));
        audit.record(
                Action.UNITS_DEALT,
                fund.code(),
                day,
                Text.of("deal.audit", EntryKind.PARTIAL_REDEMPTION, totals.entries(), totals.units()));
    }

    private void redeem(Fund fund, PartialRedemption decision, List<Part> parts, NavPoint price, LocalDate day) {
        WorkingDays workingDays = calendar.days();
        PartialRules rules = decision.rules(fund);
        Rulebook rulebook = fund.rulesFrom(price.date());
        Text title = decision.terms().title();
        BigDecimal unitValue = unitValue(price, split(fund, price));
        Iterator<Money> withheld = incomeTax
                .withhold(
                        fund,
                        parts.stream()
                                .flatMap(part -> Stream.ofNullable(taxable(part, day, title)))
                                .toList())
                .iterator();
        List<NewEntry> entries = new ArrayList<>();
        List<NewPayment> due = new ArrayList<>();
        List<Money> taxes = new ArrayList<>();
        List<Part> paid = new ArrayList<>();
        for (Part part : parts) {
            Money tax = part.isTaxed() ? withheld.next() : Money.ZERO;
            Working working = rulebook.working(title, "partial.entryFormula")
                    .step("round.listed", part.owner().units())
                    .rule("column.share", decision.terms().percent(), rules.most())
                    .step("column.units", part.units())
                    .rule("column.unit_value", price.unitValue(), rules.price())
                    .step("tax.withheld", tax)
                    .gives(part.amount());
            entries.add(NewEntry.debit(
                    part.owner().accountId(),
                    day,
                    EntryKind.PARTIAL_REDEMPTION,
                    part.taken().uses(),
                    new NewEntry.Deal(
                            decision.terms().reference(),
                            price.date(),
                            unitValue,
                            part.amount(),
                            Money.ZERO,
                            tax,
                            working)));
            if (part.amount().signum() > 0) {
                taxes.add(tax);
                paid.add(part);
                due.add(NewPayment.to(
                                part.holder(),
                                fund,
                                PaymentKind.PARTIAL_REDEMPTION,
                                part.reference(),
                                part.amount().minus(tax),
                                day)
                        .unaddressedIf(part.owner().kind() == UnitAccount.Kind.UNIDENTIFIED)
                        .by(Deadline.of(
                                Deadline.Kind.REDEMPTION_PAYMENT,
                                part.reference(),
                                day,
                                rules.payWithin(),
                                workingDays,
                                rulebook.version())));
            }
        }
        register.record(fund, entries);

        List<Long> ids = payments.raise(fund, due);
        remittances.note(
                fund,
                IntStream.range(0, ids.size())
                        .mapToObj(i ->
                                new Remittances.Withheld(ids.get(i), taxes.get(i), taxable(paid.get(i), day, title)))
                        .toList());
    }

    /** Pledged and arrested units are redeemed with the rest, since the ratio is the same for everyone. */
    private List<Part> parts(Fund fund, List<Owners.Owner> listed, PartialRedemption.Terms terms, NavPoint price) {
        int decimals = fund.rulesFrom(price.date()).units().decimals().value();
        BigDecimal split = split(fund, price);
        List<Owners.Owner> list = listed.stream()
                .filter(owner -> terms.of(owner.units(), decimals).isPositive())
                .toList();
        Map<Long, AccountLots> lots =
                register.lots(list.stream().map(Owners.Owner::accountId).toList());
        Map<String, Party> holders =
                parties.byCodes(list.stream().map(Owners.Owner::party).collect(Collectors.toSet()));
        return list.stream()
                .map(owner -> {
                    Units due = terms.of(owner.units(), decimals);
                    Units units = new Units(due.at(split));
                    AccountLots.Taken taken =
                            Objects.requireNonNull(lots.get(owner.accountId())).take(units);
                    return new Part(
                            owner,
                            Objects.requireNonNull(holders.get(owner.party())),
                            terms.reference() + " " + owner.account(),
                            units,
                            Money.rounded(due.at(price.unitValue())),
                            taken,
                            sold(taken, price.unitValue(), split));
                })
                .toList();
    }

    /** What a listed unit has become, if the units were split while the redemption was suspended. */
    private BigDecimal split(Fund fund, NavPoint price) {
        return splits.done(fund).since(price.date().plusDays(1));
    }

    private static BigDecimal unitValue(NavPoint price, BigDecimal split) {
        return price.unitValue().divide(split, MathContext.DECIMAL128);
    }

    /** Rounding the running total makes the lots' proceeds add up to the compensation. */
    private static List<Gain.Sold> sold(AccountLots.Taken taken, BigDecimal listedValue, BigDecimal split) {
        List<Gain.Sold> sold = new ArrayList<>();
        Units passed = Units.ZERO;
        Money before = Money.ZERO;
        for (Portion lot : taken.portions()) {
            passed = passed.plus(lot.units());
            Money through = Money.rounded(passed.at(listedValue).divide(split, MathContext.DECIMAL128));
            sold.add(new Gain.Sold(lot.acquiredOn(), lot.units(), through.minus(before), lot.cost()));
            before = through;
        }
        return sold;
    }

    private static Posting owed(LocalDate day, Text title, Money total) {
        return Posting.on(
                day,
                title,
                Leg.debit(LedgerAccount.UNITS_REDEEMED, total),
                Leg.credit(LedgerAccount.REDEMPTIONS_PAYABLE, total));
    }
}
