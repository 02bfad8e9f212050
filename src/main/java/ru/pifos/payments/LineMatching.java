package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.ClaimMatching;
import ru.pifos.payments.domain.DuePayments;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentMatching;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Sql;

/** Finds what explains a statement line: a payment, cash that is booked already, or a claim. */
@Component
class LineMatching {

    /** How long before its statement line a transfer may have been booked. */
    private static final int TRANSFER_DAYS = 45;

    private final PaymentRepository payments;
    private final BookedMovements movements;
    private final LineBooking booking;
    private final Parties parties;
    private final ApplicationEventPublisher events;
    private final Advances advances;
    private final Counterparties counterparties;

    LineMatching(
            PaymentRepository payments,
            BookedMovements movements,
            LineBooking booking,
            Parties parties,
            ApplicationEventPublisher events,
            Advances advances,
            Counterparties counterparties) {
        this.payments = payments;
        this.movements = movements;
        this.booking = booking;
        this.parties = parties;
        this.events = events;
        this.advances = advances;
        this.counterparties = counterparties;
    }

    /** The day is that of the earliest line in this slice or any before it. */
    Slice of(Fund fund, List<BankDocument> lines, LocalDate firstDay) {
        return new Slice(fund, lines, firstDay);
    }

    /** Matches one slice of lines. It reads the books once, and writes to them once, unless a line makes an advance. */
    final class Slice {
        private final @Nullable String ownInn;
        private final Fund fund;
        private final List<Payment> transfers;
        private final List<BankDocument> all;
        private final LineBooking.Paying paying;
        private final BookedMovements.Search booked;
        private final Receiving receiving;
        private @Nullable DuePayments due;
        private @Nullable Map<String, Set<String>> payers;
        private boolean madeAdvance;

        private Slice(Fund fund, List<BankDocument> all, LocalDate firstDay) {
            this.all = all;
            this.booked = movements.search(fund, all);
            this.paying = booking.paying(fund, booked);
            this.receiving = booking.receiving(fund);
            this.fund = fund;
            this.ownInn = parties.require(fund.manager(), "manager").inn();
            this.transfers = payments.transfersSince(fund.id(), firstDay.minusDays(TRANSFER_DAYS));
        }

        /** Whether the line only confirms cash that is booked already. */
        boolean confirms(BankDocument line) {
            return booked.confirm(line);
        }

        /** Books what the lines have paid, settled and confirmed. */
        void book() {
            receiving.book();
            paying.book();
        }

        boolean madeAdvance() {
            return madeAdvance;
        }

        /** Says what the line was, if anything explains it. */
        Optional<Text> match(BankDocument line, FundAccount account) {
            List<PaymentMatching.Part> parts = payments(line, account);
            if (!parts.isEmpty()) {
                return Optional.of(paying.pay(line, parts));
            }
            if (!account.isTransit() && booked.confirm(line)) {
                return Optional.of(Text.of("line.confirms"));
            }
            return line.isCredit() ? credit(line, account) : Optional.empty();
        }

        private Optional<Text> credit(BankDocument line, FundAccount account) {
            Set<String> payer = payer(line);
            List<Receivable> open = receiving.open().stream()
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
                return Optional.of(booking.receive(receiving, line, found, false));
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
        private Optional<Text> rent(BankDocument line, String tenant, List<Receivable> owed) {
            List<Receivable> leases = owed.stream()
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
                if (leases.size() < owed.size()
                        || advances.room(fund, tenant, line.date())
                                .filter(room -> !room.isLessThan(beyond))
                                .isEmpty()) {
                    return Optional.empty();
                }
                madeAdvance = true;
            }
            if (paid.isEmpty()) {
                receiving.book();
                return Optional.of(booking.advance(fund, line, tenant));
            }
            return Optional.of(booking.receive(receiving, line, paid, false));
        }

        private Set<String> payer(BankDocument line) {
            if (payers == null) {
                payers =
                        parties
                                .byInns(all.stream()
                                        .flatMap(each ->
                                                Stream.ofNullable(each.other().inn()))
                                        .toList())
                                .stream()
                                .collect(Collectors.groupingBy(
                                        party -> Objects.requireNonNull(party.inn()),
                                        Collectors.mapping(Party::code, Collectors.toSet())));
            }
            return payers.getOrDefault(Objects.requireNonNullElse(line.other().inn(), ""), Set.of());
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
            return new DuePayments(LineMatching.this.payments.dueTo(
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
