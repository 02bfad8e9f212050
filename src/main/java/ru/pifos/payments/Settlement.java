package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.payments.BankStatements.LineStatus;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentMatching;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Entities;
import ru.pifos.platform.SpooledList;
import ru.pifos.platform.Sql;

/** Matches the statement lines whose day has come. One that nothing explains is not booked, and waits for staff. */
@Service
@Order(30)
@Transactional
public class Settlement implements BookingStep {

    private final BankLineRepository lines;
    private final PaymentRepository payments;
    private final LineMatching matcher;
    private final Ledger ledger;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Entities entities;
    private final Advances advances;
    private final LineReversal reversal;
    private final Counterparties counterparties;

    Settlement(
            BankLineRepository lines,
            PaymentRepository payments,
            LineMatching matcher,
            Ledger ledger,
            Parties parties,
            ProductionCalendar calendar,
            Entities entities,
            Advances advances,
            LineReversal reversal,
            Counterparties counterparties) {
        this.lines = lines;
        this.payments = payments;
        this.matcher = matcher;
        this.ledger = ledger;
        this.parties = parties;
        this.calendar = calendar;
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
        Run run = new Run(fund);
        entities.inSlices(
                "select id from bank_line where fund_id = ? and status in ('WAITING', 'UNMATCHED') and date <= ? order by date, id",
                List.of(fund.id(), fund.openDay()),
                ids -> run.take(lines.inOrder(ids)));
        Slices.<Long>forEach(
                run.reversals::forEach, ids -> entities.releaseAfter(() -> run.cancel(lines.inOrder(Sql.array(ids)))));
        if (run.reopened) {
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

    /** Posts lines that were admitted as receipts. */
    void postReceipts(Fund fund, List<BankDocument> receipts) {
        WorkingDays days = calendar.days();
        ledger.post(
                fund,
                receipts.stream()
                        .sorted(Comparator.comparing(BankDocument::date))
                        .map(line -> receipt(fund, days, line))
                        .toList());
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
        List<Payment> open = new ArrayList<>(payments.withStatus(fund.id(), Payments.UNPAID));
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

    /** One pass over a fund's unsettled lines, which come by date and a slice at a time. */
    private final class Run {
        private final Fund fund;

        /** The ids of the bank's reversals, which wait until every other line has been matched. */
        private final SpooledList<Long> reversals = new SpooledList<>(Long.class);

        private @Nullable LocalDate firstDay;
        private boolean madeAdvance;
        private boolean reopened;

        Run(Fund fund) {
            this.fund = fund;
        }

        void take(List<BankLine> waiting) {
            List<BankDocument> documents =
                    waiting.stream().map(BankLine::document).toList();
            firstDay = Objects.requireNonNullElse(firstDay, documents.get(0).date());
            LineMatching.Slice matching = matcher.of(fund, documents, firstDay);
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
                } else if (stored.isLeftToStaff()) {
                    if (!account.isTransit() && matching.confirms(line)) {
                        stored.conclude(LineStatus.MATCHED, Text.of("line.confirms"));
                    }
                } else if (line.reversal() && !account.isTransit()) {
                    stored.conclude(LineStatus.UNMATCHED, null);
                    reversals.add(stored.item().id());
                } else {
                    Optional<Text> matched = matching.match(line, account);
                    stored.conclude(
                            matched.isPresent() ? LineStatus.MATCHED : LineStatus.UNMATCHED, matched.orElse(null));
                }
            }
            matching.book();
            ledger.post(fund, receipts);
            madeAdvance |= matching.madeAdvance();
            entities.release(waiting);
        }

        void cancel(List<BankLine> some) {
            for (BankLine each : some) {
                reopened |= reversal.cancel(fund, each);
            }
        }
    }
}
