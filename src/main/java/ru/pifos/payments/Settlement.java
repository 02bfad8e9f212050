package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.BankStatements.LineStatus;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLines;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentMatching;
import ru.pifos.payments.domain.PaymentRepository;

/** Books the statement lines whose day has come. A liability leaves the books here and nowhere else. */
@Service
@Order(30)
@Transactional
public class Settlement implements BookingStep {

    /** How long before its statement line a transfer may have been booked. */
    private static final int TRANSFER_DAYS = 45;

    private final BankLines lines;
    private final PaymentRepository payments;
    private final Ledger ledger;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final ApplicationEventPublisher events;

    Settlement(
            BankLines lines,
            PaymentRepository payments,
            Ledger ledger,
            Deadlines deadlines,
            ProductionCalendar calendar,
            Audit audit,
            ApplicationEventPublisher events) {
        this.lines = lines;
        this.payments = payments;
        this.ledger = ledger;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
        this.events = events;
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
        Run run = new Run(fund, calendar.days(), waiting.get(0).document().date());
        waiting.forEach(line -> line.conclude(run.settle(line.document())));
        ledger.post(fund, run.postings);
        run.made.stream().collect(Collectors.groupingBy(Payments.Item::kind)).forEach((kind, made) -> {
            audit.record(
                    Action.PAYMENTS_CONFIRMED,
                    fund.code(),
                    fund.openDay(),
                    Text.of("payment.confirmed", kind, made.size(), Money.sum(made, Payments.Item::amount)));
            events.publishEvent(new PaymentsMade(
                    fund, kind, made.stream().map(Payments.Item::id).toList()));
        });
        lines.flush();
    }

    private final class Run {
        private final Fund fund;
        private final WorkingDays days;
        private final List<Payment> transfers;
        private final List<Posting> postings = new ArrayList<>();
        private final List<Payments.Item> made = new ArrayList<>();
        private @Nullable List<Payment> due;

        Run(Fund fund, WorkingDays days, LocalDate earliest) {
            this.fund = fund;
            this.days = days;
            this.transfers = payments.findByFundIdAndKindAndArisenOnGreaterThanEqualOrderById(
                    fund.id(), PaymentKind.TRANSFER, earliest.minusDays(TRANSFER_DAYS));
        }

        LineStatus settle(BankDocument line) {
            FundAccount account = fund.account(line.account()).orElseThrow();
            if (account.isTransit() && line.isCredit()) {
                postings.add(Posting.of(
                        fund,
                        days,
                        line.date(),
                        Text.of("bank.receiptMemo", line.number()),
                        Leg.debit(LedgerAccount.TRANSIT_CASH, line.account(), line.amount()),
                        Leg.credit(LedgerAccount.TRANSIT_OWED, line.amount())));
                return LineStatus.RECEIPT;
            }
            if (!line.date().isAfter(fund.openingDate())) {
                return LineStatus.BEFORE_OPENING;
            }
            List<Payment> confirmed = match(line, account);
            confirmed.forEach(payment -> confirm(payment, line, account));
            return confirmed.isEmpty() ? LineStatus.UNMATCHED : LineStatus.MATCHED;
        }

        private List<Payment> match(BankDocument line, FundAccount account) {
            Optional<FundAccount> own =
                    Optional.ofNullable(line.other().account()).flatMap(fund::account);
            if (own.isPresent()) {
                FundAccount from = line.isCredit() ? own.get() : account;
                FundAccount to = line.isCredit() ? account : own.get();
                return from.isTransit() && to.equals(fund.settlementAccount())
                        ? PaymentMatching.transfers(line, transfers)
                        : List.of();
            }
            if (line.isCredit() || !account.currency().equals(Money.ROUBLE)) {
                return List.of();
            }
            if (due == null) {
                due = payments.findByFundIdAndDebitSeenFalseAndKindNotOrderById(fund.id(), PaymentKind.TRANSFER);
            }
            List<Payment> found = PaymentMatching.debit(line, account.isTransit(), due);
            if (found.isEmpty() && account.isTransit()) {
                events.publishEvent(new UnexplainedDebit(fund, line));
                due = payments.findByFundIdAndDebitSeenFalseAndKindNotOrderById(fund.id(), PaymentKind.TRANSFER);
                return PaymentMatching.debit(line, true, due);
            }
            return found;
        }

        private void confirm(Payment payment, BankDocument line, FundAccount account) {
            Payments.Item item = payment.item();
            payment.confirm(line);
            if (item.status() == Payments.Status.DUE) {
                made.add(item);
            }
            if (item.deadline() != null) {
                deadlines.meet(item.deadline(), line.date());
            }
            item.kind()
                    .liability()
                    .ifPresent(liability -> postings.add(Posting.of(
                            fund,
                            days,
                            line.date(),
                            Text.of("payment.memo", item.kind(), item.reference(), line.number()),
                            Leg.debit(liability, item.amount()),
                            Leg.credit(
                                    account.isTransit() ? LedgerAccount.TRANSIT_CASH : LedgerAccount.CASH,
                                    account.number(),
                                    item.amount()))));
        }
    }
}
