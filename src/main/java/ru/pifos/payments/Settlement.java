package ru.pifos.payments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import ru.pifos.payments.domain.ClaimMatching;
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
    private final Advances advances;
    private final LineReversal reversal;
    private final Counterparties counterparties;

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
            Entities entities,
            Advances advances,
            LineReversal reversal,
            Counterparties counterparties) {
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
        this.advances = advances;
        this.reversal = reversal;
        this.counterparties = counterparties;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        advances.apply(fund);
        lines.flush();
        List<BankLine> waiting = lines.unsettled(fund.id(), fund.openDay());
        if (waiting.isEmpty()) {
            return;
        }
        Run run = new Run(fund, waiting.stream().map(BankLine::document).toList());
        WorkingDays days = calendar.days();
        List<Posting> receipts = new ArrayList<>();
        List<BankLine> reversals = new ArrayList<>();
        for (BankLine stored : waiting) {
            BankDocument line = stored.document();
            FundAccount account = fund.account(line.account()).orElseThrow();
            if (account.isTransit() && line.isCredit()) {
                receipts.add(receipt(fund, days, line));
                stored.conclude(LineStatus.RECEIPT, null);
            } else if (fund.isBroughtIn() && !line.date().isAfter(fund.openingDate())) {
                stored.conclude(LineStatus.BEFORE_OPENING, null);
            } else if (stored.isLeftToStaff()) {
                if (!account.isTransit() && movements.confirm(fund, line)) {
                    stored.conclude(LineStatus.MATCHED, Text.of("line.confirms"));
                }
            } else if (line.reversal() && !account.isTransit()) {
                stored.conclude(LineStatus.UNMATCHED, null);
                reversals.add(stored);
            } else {
                Optional<Text> matched = run.match(line, account);
                stored.conclude(matched.isPresent() ? LineStatus.MATCHED : LineStatus.UNMATCHED, matched.orElse(null));
            }
        }
        run.paying.book();
        ledger.post(fund, receipts);
        boolean reopened = false;
        for (BankLine each : reversals) {
            reopened |= reversal.cancel(fund, each);
        }
        entities.release(waiting);
        if (reopened) {
            book(fund);
        } else if (run.madeAdvance) {
            advances.apply(fund);
        }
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
            if (!line.isCredit() && !line.reversal() && account.currency().equals(Money.ROUBLE)) {
                List<PaymentMatching.Part> parts = PaymentMatching.transfers(
                        line,
                        open.stream()
                                .filter(payment -> payment.item().kind() == PaymentKind.TRANSFER)
                                .toList());
                for (PaymentMatching.Part part : parts.isEmpty()
                        ? PaymentMatching.debit(
                                line, account.isTransit(), ownInn, counterparties.mayBe(fund, line), open)
                        : parts) {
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
        private boolean madeAdvance;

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
            return line.isCredit() ? credit(line, account) : Optional.empty();
        }

        private Optional<Text> credit(BankDocument line, FundAccount account) {
            Set<String> payer = payer(line);
            List<Receivable> open = receivables.open(fund).stream()
                    .filter(item -> item.outstanding().signum() > 0
                            && item.claim().currency().equals(account.currency()))
                    .toList();
            List<Receivable> found = new ClaimMatching(
                            line,
                            open.stream()
                                    .filter(item -> !item.claim().arisenOn().isAfter(line.date()))
                                    .toList(),
                            payer,
                            fund.manager(),
                            counterparties.mayBe(fund, line))
                    .claims();
            if (!found.isEmpty()) {
                return Optional.of(booking.receive(fund, line, found, false));
            }
            return payer.stream()
                    .filter(party -> account.takesOrders())
                    .sorted()
                    .map(party -> rent(
                            line,
                            party,
                            open.stream()
                                    .filter(item -> item.claim().debtor().equals(party))
                                    .toList()))
                    .filter(Optional::isPresent)
                    .findFirst()
                    .orElse(Optional.empty());
        }

        /**
         * A tenant's payment goes to its oldest claims, and the rest is its advance. That waits for staff if it is far more than
         * its leases will claim, or if it also owes something other than rent.
         */
        private Optional<Text> rent(BankDocument line, String tenant, List<Receivable> claims) {
            List<Receivable> leases = claims.stream()
                    .filter(item -> item.claim().kind().isOfLease())
                    .toList();
            List<Receivable> paid = new ArrayList<>();
            Money left = line.amount();
            for (Receivable item : leases) {
                if (left.signum() > 0 && !item.claim().arisenOn().isAfter(line.date())) {
                    paid.add(item);
                    left = left.minus(item.outstanding());
                }
            }
            if (left.signum() > 0) {
                Money beyond = line.amount().minus(Money.sum(leases, Receivable::outstanding));
                if (leases.size() < claims.size()
                        || advances.room(fund, tenant, line.date())
                                .filter(room -> !room.isLessThan(beyond))
                                .isEmpty()) {
                    return Optional.empty();
                }
                madeAdvance = true;
            }
            return Optional.of(
                    paid.isEmpty() ? booking.advance(fund, line, tenant) : booking.receive(fund, line, paid, false));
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
            if (!unnamed.isEmpty() && counterparties.agree(fund, line, List.of())) {
                return unnamed;
            }
            if (line.isCredit() || !account.currency().equals(Money.ROUBLE)) {
                return List.of();
            }
            if (due == null) {
                due = unpaid();
            }
            List<PaymentMatching.Part> found = PaymentMatching.debit(
                    line, account.isTransit(), ownInn, counterparties.mayBe(fund, line), due.candidatesFor(line));
            if (found.isEmpty() && account.isTransit()) {
                events.publishEvent(new UnexplainedDebit(fund, line));
                due = unpaid();
                return PaymentMatching.debit(
                        line, true, ownInn, counterparties.mayBe(fund, line), due.candidatesFor(line));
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
    }
}
