package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentMatching;

/** What one statement line can do to the books. Automatic matching and staff's decisions both come down to these. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class LineBooking {

    private final Payments payments;
    private final Receivables receivables;
    private final BookedMovements movements;
    private final Advances advances;
    private final Ledger ledger;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final ApplicationEventPublisher events;
    private final LinePostings books;

    LineBooking(
            Payments payments,
            Receivables receivables,
            BookedMovements movements,
            Advances advances,
            Ledger ledger,
            Deadlines deadlines,
            ProductionCalendar calendar,
            Audit audit,
            ApplicationEventPublisher events,
            LinePostings books) {
        this.payments = payments;
        this.receivables = receivables;
        this.movements = movements;
        this.advances = advances;
        this.ledger = ledger;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
        this.events = events;
        this.books = books;
    }

    /** Takes the whole line as a payment, or a part of one. */
    public Text pay(Fund fund, BankDocument line, long payment) {
        Payment found = payments.find(fund, payment);
        if (line.isCredit()
                || !account(fund, line).currency().equals(Money.ROUBLE)
                || (found.item().kind() == PaymentKind.RETURN)
                        != account(fund, line).isTransit()
                || (found.item().kind().liability().isEmpty()
                        && !found.item().amount().equals(line.amount()))) {
            throw Refusal.invalid(Reason.of("line.notThisPayment").in("payment"));
        }
        Paying paying = paying(fund, movements.search(fund, List.of(line)));
        Text what = paying.pay(line, List.of(new PaymentMatching.Part(found, line.amount())));
        paying.book();
        return what;
    }

    /** The search is booked with the payments. */
    Paying paying(Fund fund, BookedMovements.Search search) {
        return new Paying(fund, search);
    }

    /** Lines that are payments. Each payment knows at once, and the books take them all together. */
    final class Paying {

        private final Fund fund;
        private final WorkingDays days = calendar.days();
        private final List<LinePostings.Settled> parts = new ArrayList<>();
        private final List<Map.Entry<BankDocument, Posting>> postings = new ArrayList<>();
        private final Map<Long, LocalDate> met = new LinkedHashMap<>();
        private final List<Audit.Change> confirmed = new ArrayList<>();
        private final Map<PaymentKind, List<Long>> made = new EnumMap<>(PaymentKind.class);

        private final BookedMovements.Search search;

        private Paying(Fund fund, BookedMovements.Search search) {
            this.search = search;
            this.fund = fund;
        }

        Text pay(BankDocument line, List<PaymentMatching.Part> found) {
            List<Text> paid = new ArrayList<>();
            for (PaymentMatching.Part part : found) {
                PaymentItem before = part.payment().item();
                part.payment().confirm(line, part.amount());
                Text what = Text.of("payment.memo", before.kind(), Text.reference(before.reference()), line.number());
                paid.add(what);
                parts.add(new LinePostings.Settled(line, before.id(), null, part.amount(), null));
                before.kind()
                        .liability()
                        .ifPresent(liability -> postings.add(Map.entry(
                                line,
                                books.posting(
                                        fund,
                                        days,
                                        line,
                                        part.amount().negate(),
                                        what,
                                        Leg.debit(liability, part.amount())))));
                if (before.status() != PaymentStatus.PAID
                        && part.payment().item().status() == PaymentStatus.PAID) {
                    Optional.ofNullable(before.deadline()).ifPresent(deadline -> met.put(deadline, line.date()));
                    confirmed.add(new Audit.Change(before.reference(), what));
                    made.computeIfAbsent(before.kind(), kind -> new ArrayList<>())
                            .add(before.id());
                }
            }
            if (line.isCredit()) {
                search.confirm(line);
            }
            return Text.from(paid);
        }

        void book() {
            search.book();
            books.note(fund, parts);
            books.post(fund, postings);
            deadlines.meet(met);
            audit.recordAll(Action.PAYMENT_CONFIRMED, fund.code(), confirmed);
            made.forEach((kind, paid) -> events.publishEvent(new PaymentSettled(kind, paid, true)));
        }
    }

    /** A payment that the payee's bank sent back is owed again, and waits for new details. A return comes back as a new receipt instead. */
    public Text bounce(Fund fund, BankDocument line, long id, String why) {
        Payment payment = payments.find(fund, id);
        PaymentItem item = payment.item();
        LedgerAccount liability = item.kind()
                .liability()
                .filter(found -> line.isCredit()
                        && item.amount().equals(line.amount())
                        && account(fund, line).currency().equals(Money.ROUBLE)
                        && item.kind() != PaymentKind.RETURN)
                .orElseThrow(
                        () -> Refusal.invalid(Reason.of("line.notThisPayment").in("payment")));
        payment.bounce(why);
        books.note(
                fund,
                List.of(new LinePostings.Settled(line, id, null, line.amount().negate(), null)));
        Optional.ofNullable(item.deadline()).ifPresent(deadline -> deadlines.meet(deadline, null));
        payments.awaitDetails(fund, payment);
        events.publishEvent(new PaymentSettled(item.kind(), List.of(id), false));
        Text what = Text.of("payment.bouncedMemo", item.kind(), Text.reference(item.reference()));
        books.post(fund, line, line.amount(), what, Leg.credit(liability, line.amount()));
        return what;
    }

    /**
     * Takes a credit against claims, the earliest due first, converting at the day's rates if their currencies differ. What is left
     * over is their debtor's advance.
     *
     * @param closes whether nothing more will come on the last of them, so that any difference is a gain or a loss. A tenant's
     *     excess stays its own
     */
    public Text receive(Fund fund, BankDocument line, List<Receivable> claims, boolean closes) {
        Receiving receiving = new Receiving(fund, receivables, books);
        Text what = receive(receiving, line, claims, closes);
        receiving.book();
        return what;
    }

    Receiving receiving(Fund fund) {
        return new Receiving(fund, receivables, books);
    }

    /** Takes a credit against claims as one of many, which are booked together. */
    Text receive(Receiving receiving, BankDocument line, List<Receivable> claims, boolean closes) {
        Fund fund = receiving.fund();
        if (!line.isCredit()
                || claims.stream().anyMatch(item -> item.outstanding().signum() <= 0)) {
            throw Refusal.invalid(Reason.of("line.notThisClaim").in("receivable"));
        }
        List<Receivable> oldestFirst = claims.stream()
                .sorted(Comparator.comparing((Receivable item) -> item.claim().dueOn())
                        .thenComparing(Receivable::id))
                .toList();
        Receivable last = oldestFirst.get(claims.size() - 1);
        String currency = account(fund, line).currency();
        List<Text> received = new ArrayList<>();
        Money left = line.amount();
        for (Receivable item : oldestFirst) {
            if (left.signum() == 0) {
                throw Refusal.invalid(
                        Reason.of("line.spentBefore", item.claim().working().subject())
                                .in("receivable"));
            }
            Money owed = converted(fund, item.outstanding(), item.claim().currency(), currency, line.date());
            boolean ends = closes && item.equals(last) && !(item.claim().kind().isOfLease() && owed.isLessThan(left));
            Money part = ends ? left : Collections.min(List.of(left, owed));
            Money settled = ends || part.equals(owed)
                    ? item.outstanding()
                    : converted(fund, part, currency, item.claim().currency(), line.date());
            received.add(settle(receiving, line.part(part), item, settled, ends));
            left = left.minus(part);
        }
        if (left.signum() > 0) {
            Claim claim = last.claim();
            if (!claims.stream()
                    .allMatch(item -> item.claim().debtor().equals(claim.debtor())
                            && item.claim().currency().equals(currency))) {
                throw Refusal.invalid(Reason.of(
                                "line.moreThanClaim", line.amount().minus(left).amount(), currency)
                        .in("closes"));
            }
            // An advance's VAT depends on which claims are still open.
            receiving.book();
            received.add(advance(
                    fund, line.part(left), claim.debtor(), claim.kind().isOfLease() ? Claim.Kind.RENT : claim.kind()));
        }
        return received.size() == 1 ? received.get(0) : Text.from(received);
    }

    /** Takes a credit as a party's advance, which is for rent if it is a tenant paying roubles. A debit is the return of one. */
    public Text advance(Fund fund, BankDocument line, String party) {
        if (line.isCredit()) {
            boolean rent = account(fund, line).takesOrders()
                    && advances.room(fund, party, line.date()).isPresent();
            return advance(fund, line, party, rent ? Claim.Kind.RENT : Claim.Kind.OTHER);
        }
        Text what = Text.of("advance.returnedMemo", line.number());
        List<Leg> legs = new ArrayList<>(advances.giveBack(fund, line, party));
        // Each part is rounded by itself.
        legs.add(Leg.debit(
                LedgerAccount.CURRENCY_RESULT,
                ledger.legs(fund)
                        .roubles(line.amount().amount(), account(fund, line).currency(), line.date())
                        .minus(Money.sum(legs, Leg::amount))));
        books.post(fund, line, line.signedAmount(), what, legs.toArray(Leg[]::new));
        return what;
    }

    /** The unpaid refund of a credit that was somebody else's money. Of identical lines' refunds, it is the one that has gone least far. */
    public Optional<PaymentItem> refundOf(Fund fund, BankDocument line) {
        return payments.unpaid(fund).stream()
                .filter(item -> item.kind() == PaymentKind.REFUND
                        && item.reference().equals(line.number())
                        && item.amount().equals(line.amount())
                        && item.arisenOn().equals(line.date()))
                .min(Comparator.comparing(PaymentItem::status));
    }

    private Text advance(Fund fund, BankDocument line, String party, Claim.Kind kind) {
        Text what = Text.of("advance.receivedMemo", line.amount().amount(), line.number());
        books.post(
                fund,
                line,
                line.amount(),
                what,
                advances.receive(fund, line, party, kind).toArray(Leg[]::new));
        return what;
    }

    private Money converted(Fund fund, Money amount, String from, String to, LocalDate day) {
        Legs legs = ledger.legs(fund);
        return from.equals(to)
                ? amount
                : amount.times(legs.requireRate(from, day)).dividedBy(legs.requireRate(to, day));
    }

    /** Books a line, or a part of one, that takes this much off a claim in the claim's own currency. */
    private Text settle(Receiving receiving, BankDocument line, Receivable receivable, Money settled, boolean closes) {
        Fund fund = receiving.fund();
        Claim claim = receivable.claim();
        Legs legs = ledger.legs(fund);
        String currency = account(fund, line).currency();
        Leg cleared = legs.of(
                LedgerAccount.RECEIVABLES,
                claim.reference(),
                claim.currency(),
                settled.amount().negate(),
                line.date());
        Money difference =
                legs.roubles(line.amount().amount(), currency, line.date()).plus(cleared.amount());
        Text what = Text.of("claim.receivedMemo", claim.working().subject(), line.number());
        receiving.add(
                line,
                receivable,
                legs.roubles(line.amount().amount(), currency, line.date()),
                settled,
                closes,
                books.posting(
                        fund,
                        calendar.days(),
                        line,
                        line.amount(),
                        what,
                        cleared,
                        Leg.credit(
                                currency.equals(claim.currency())
                                        ? LedgerAccount.OTHER_INCOME
                                        : LedgerAccount.CURRENCY_RESULT,
                                difference)));
        return what;
    }

    /** Books the whole line against one account, in roubles. */
    public Text against(Fund fund, BankDocument line, LedgerAccount account, String subject, Text memo) {
        books.post(
                fund,
                line,
                line.signedAmount(),
                memo,
                Leg.credit(account, subject, roubles(fund, line, line.signedAmount())));
        return memo;
    }

    /** An amount in the line's currency, at the rate of its day. */
    public Money roubles(Fund fund, BankDocument line, Money amount) {
        return amount.times(ledger.legs(fund).requireRate(account(fund, line).currency(), line.date()));
    }

    private static FundAccount account(Fund fund, BankDocument line) {
        return fund.account(line.account()).orElseThrow();
    }
}
