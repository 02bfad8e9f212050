package ru.pifos.payments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankStatements.LineStatus;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.DuePayments;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentMatching;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Sql;

/** Matches the statement lines whose day has come. One that nothing explains is not booked, and waits for staff. */
@Service
@Order(30)
@Transactional
public class Settlement implements BookingStep {

    /** How long before its statement line a transfer may have been booked. */
    private static final int TRANSFER_DAYS = 45;

    private final BankLineRepository lines;
    private final PaymentRepository payments;
    private final Receivables receivables;
    private final BookedMovements movements;
    private final LineBooking booking;
    private final Ledger ledger;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final ApplicationEventPublisher events;
    private final Entities entities;

    Settlement(
            BankLineRepository lines,
            PaymentRepository payments,
            Receivables receivables,
            BookedMovements movements,
            LineBooking booking,
            Ledger ledger,
            Parties parties,
            ProductionCalendar calendar,
            ApplicationEventPublisher events,
            Entities entities) {
        this.lines = lines;
        this.payments = payments;
        this.receivables = receivables;
        this.movements = movements;
        this.booking = booking;
        this.ledger = ledger;
        this.parties = parties;
        this.calendar = calendar;
        this.events = events;
        this.entities = entities;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        lines.flush();
        List<BankLine> waiting = lines.unsettled(fund.id(), fund.openDay());
        if (waiting.isEmpty()) {
            return;
        }
        Run run = new Run(fund, waiting.stream().map(BankLine::document).toList());
        WorkingDays days = calendar.days();
        List<Posting> receipts = new ArrayList<>();
        for (BankLine stored : waiting) {
            BankDocument line = stored.document();
            FundAccount account = fund.account(line.account()).orElseThrow();
            if (account.isTransit() && line.isCredit()) {
                receipts.add(receipt(fund, days, line));
                stored.conclude(LineStatus.RECEIPT, null);
            } else if (fund.isBroughtIn() && !line.date().isAfter(fund.openingDate())) {
                stored.conclude(LineStatus.BEFORE_OPENING, null);
            } else {
                Optional<Text> matched = run.match(line, account);
                stored.conclude(matched.isPresent() ? LineStatus.MATCHED : LineStatus.UNMATCHED, matched.orElse(null));
            }
        }
        run.paying.book();
        ledger.post(fund, receipts);
        entities.release(waiting);
    }

    /** A receipt whose day has come needs no matching, so it is stored as what it is. */
    static BankLine admit(Fund fund, BankLine fresh) {
        BankDocument line = fresh.document();
        if (line.isCredit()
                && fund.account(line.account()).orElseThrow().isTransit()
                && !line.date().isAfter(fund.openDay())) {
            fresh.conclude(LineStatus.RECEIPT, null);
        }
        return fresh;
    }

    /** After these lines were admitted. */
    void book(Fund fund, List<BankLine> admitted) {
        WorkingDays days = calendar.days();
        ledger.post(
                fund,
                admitted.stream()
                        .filter(line -> line.item().status() == LineStatus.RECEIPT)
                        .map(BankLine::document)
                        .sorted(Comparator.comparing(BankDocument::date))
                        .map(line -> receipt(fund, days, line))
                        .toList());
        book(fund);
    }

    static Posting receipt(Fund fund, WorkingDays days, BankDocument line) {
        return Posting.of(
                fund,
                days,
                line.date(),
                Text.of("bank.receiptMemo", line.number()),
                Leg.debit(LedgerAccount.TRANSIT_CASH, line.account(), line.amount()),
                Leg.credit(LedgerAccount.TRANSIT_OWED, line.amount()));
    }

    /** The payments whose debits are in statements loaded for days that have not come. */
    Set<Long> debitedAhead(Fund fund) {
        List<Payment> open = new ArrayList<>(payments.findByFundIdAndStatusInOrderById(fund.id(), Payments.UNPAID));
        Set<Long> debited = new HashSet<>();
        String ownInn = managerInn(fund);
        for (BankLine stored : lines.findByFundIdAndStatusOrderById(fund.id(), LineStatus.WAITING)) {
            BankDocument line = stored.document();
            FundAccount account = fund.account(line.account()).orElseThrow();
            if (!line.isCredit() && account.currency().equals(Money.ROUBLE)) {
                List<PaymentMatching.Part> parts = PaymentMatching.transfers(
                        line,
                        open.stream()
                                .filter(payment -> payment.item().kind() == PaymentKind.TRANSFER)
                                .toList());
                for (PaymentMatching.Part part :
                        parts.isEmpty() ? PaymentMatching.debit(line, account.isTransit(), ownInn, open) : parts) {
                    open.remove(part.payment());
                    debited.add(part.payment().item().id());
                }
            }
        }
        return debited;
    }

    private @Nullable String managerInn(Fund fund) {
        return parties.require(fund.manager(), "manager").inn();
    }

    private final class Run {
        private final @Nullable String ownInn;
        private final Fund fund;
        private final List<Payment> transfers;
        private final List<BankDocument> all;
        private final LineBooking.Paying paying;
        private @Nullable DuePayments due;

        /** The lines are by date. */
        Run(Fund fund, List<BankDocument> all) {
            this.all = all;
            this.paying = booking.paying(fund);
            this.fund = fund;
            this.ownInn = managerInn(fund);
            this.transfers =
                    payments.transfersSince(fund.id(), all.get(0).date().minusDays(TRANSFER_DAYS));
        }

        /** Says what the line was, if anything explains it. */
        Optional<Text> match(BankDocument line, FundAccount account) {
            List<PaymentMatching.Part> parts = payments(line, account);
            if (!parts.isEmpty()) {
                return Optional.of(paying.pay(line, parts));
            }
            if (!account.isTransit() && movements.confirm(fund, line)) {
                return Optional.of(Text.of("line.confirms"));
            }
            return line.isCredit()
                    ? claim(line, account)
                            .map(receivable -> booking.receive(fund, line, receivable, false))
                            .or(() -> rent(line, account))
                    : Optional.empty();
        }

        /** A tenant's payment of a part, or of several months at once, goes to its oldest claims first. One for more than it owes waits for staff. */
        private Optional<Text> rent(BankDocument line, FundAccount account) {
            Set<String> payer = payer(line);
            List<Receivable> owed = receivables.open(fund).stream()
                    .filter(item -> item.claim().kind().isOfLease()
                            && payer.contains(item.claim().debtor())
                            && item.outstanding().signum() > 0
                            && !item.claim().arisenOn().isAfter(line.date()))
                    .toList();
            if (!account.takesOrders()
                    || Money.sum(owed, Receivable::outstanding).isLessThan(line.amount())) {
                return Optional.empty();
            }
            List<Text> received = new ArrayList<>();
            Money left = line.amount();
            for (Iterator<Receivable> claims = owed.iterator(); left.signum() > 0; ) {
                Receivable oldest = claims.next();
                Money part = Collections.min(List.of(left, oldest.outstanding()));
                received.add(booking.receive(
                        fund,
                        new BankDocument(
                                line.account(),
                                line.date(),
                                line.direction(),
                                part,
                                line.number(),
                                line.other(),
                                line.purpose(),
                                line.line()),
                        oldest,
                        false));
                left = left.minus(part);
            }
            return Optional.of(Text.from(received));
        }

        private Set<String> payer(BankDocument line) {
            return parties.byInns(Stream.ofNullable(line.other().inn()).toList()).stream()
                    .map(Party::code)
                    .collect(Collectors.toSet());
        }

        private List<PaymentMatching.Part> payments(BankDocument line, FundAccount account) {
            if (Optional.ofNullable(line.other().account())
                    .flatMap(fund::account)
                    .isPresent()) {
                return PaymentMatching.transfers(line, transfers);
            }
            List<PaymentMatching.Part> unnamed =
                    line.other().account() == null ? PaymentMatching.transfers(line, transfers) : List.of();
            if (!unnamed.isEmpty()) {
                return unnamed;
            }
            if (line.isCredit() || !account.currency().equals(Money.ROUBLE)) {
                return List.of();
            }
            if (due == null) {
                due = unpaid();
            }
            List<PaymentMatching.Part> found =
                    PaymentMatching.debit(line, account.isTransit(), ownInn, due.candidatesFor(line));
            if (found.isEmpty() && account.isTransit()) {
                events.publishEvent(new UnexplainedDebit(fund, line));
                due = unpaid();
                return PaymentMatching.debit(line, true, ownInn, due.candidatesFor(line));
            }
            return found;
        }

        private DuePayments unpaid() {
            List<BankDocument.Counterparty> payees = all.stream()
                    .filter(line -> !line.isCredit())
                    .map(BankDocument::other)
                    .toList();
            return new DuePayments(Settlement.this.payments.dueTo(
                    fund.id(),
                    Sql.array(payees.stream()
                            .flatMap(payee -> Stream.ofNullable(payee.inn()))
                            .toList()),
                    Sql.array(payees.stream()
                            .flatMap(payee -> Stream.ofNullable(payee.account()))
                            .toList())));
        }

        /**
         * The payer's oldest claim of exactly that amount; or else the one debtor's, where the payer need not be the debtor; or
         * else a part of the payer's only deposit that is due, whose interest may come apart.
         */
        private Optional<Receivable> claim(BankDocument line, FundAccount account) {
            List<Receivable> open = receivables.open(fund).stream()
                    .filter(item -> item.claim().currency().equals(account.currency())
                            && !item.claim().arisenOn().isAfter(line.date()))
                    .toList();
            List<Receivable> exact = open.stream()
                    .filter(item -> item.outstanding().equals(line.amount()))
                    .toList();
            Set<String> payer = payer(line);
            // A deposit comes back from an account in the fund's own name.
            Predicate<Claim> fromDebtor = claim ->
                    payer.contains(claim.debtor()) || (claim.kind().isOfContract() && payer.contains(fund.manager()));
            boolean oneDebtor =
                    exact.stream().map(item -> item.claim().debtor()).distinct().count() == 1;
            List<Receivable> deposits = open.stream()
                    .filter(item -> item.claim().kind() == Claim.Kind.DEPOSIT
                            && fromDebtor.test(item.claim())
                            && line.amount().isLessThan(item.outstanding()))
                    .toList();
            return exact.stream()
                    .filter(item -> fromDebtor.test(item.claim()))
                    .findFirst()
                    .or(() -> exact.stream()
                            .filter(item -> oneDebtor
                                    && (item.claim().kind().isOfIssuer()
                                            || line.other().inn() == null))
                            .findFirst())
                    .or(() -> deposits.stream()
                            .filter(item -> deposits.size() == 1)
                            .findFirst());
        }
    }
}
