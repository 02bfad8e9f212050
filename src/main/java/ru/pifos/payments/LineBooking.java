package ru.pifos.payments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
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
    private final Ledger ledger;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final ApplicationEventPublisher events;
    private final JdbcClient jdbc;

    LineBooking(
            Payments payments,
            Receivables receivables,
            BookedMovements movements,
            Ledger ledger,
            Deadlines deadlines,
            ProductionCalendar calendar,
            Audit audit,
            ApplicationEventPublisher events,
            JdbcClient jdbc) {
        this.payments = payments;
        this.receivables = receivables;
        this.movements = movements;
        this.ledger = ledger;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
        this.events = events;
        this.jdbc = jdbc;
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
        return pay(fund, line, List.of(new PaymentMatching.Part(found, line.amount())));
    }

    Text pay(Fund fund, BankDocument line, List<PaymentMatching.Part> parts) {
        List<Text> paid = new ArrayList<>();
        for (PaymentMatching.Part part : parts) {
            PaymentItem before = part.payment().item();
            part.payment().confirm(line, part.amount());
            Text what = Text.of("payment.memo", before.kind(), before.reference(), line.number());
            paid.add(what);
            note(fund, line, "payment_id", before.id(), part.amount(), null);
            before.kind()
                    .liability()
                    .ifPresent(liability ->
                            post(fund, line, part.amount().negate(), what, Leg.debit(liability, part.amount())));
            if (before.status() != PaymentStatus.PAID && part.payment().item().status() == PaymentStatus.PAID) {
                Optional.ofNullable(before.deadline()).ifPresent(deadline -> deadlines.meet(deadline, line.date()));
                audit.record(Action.PAYMENT_CONFIRMED, fund.code(), before.reference(), what);
                events.publishEvent(new PaymentSettled(before.kind(), before.id(), true));
            }
        }
        if (line.isCredit()) {
            movements.confirm(fund, line);
        }
        return Text.from(paid);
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
        note(fund, line, "payment_id", id, line.amount().negate(), null);
        Optional.ofNullable(item.deadline()).ifPresent(deadline -> deadlines.meet(deadline, null));
        payments.awaitDetails(fund, payment);
        events.publishEvent(new PaymentSettled(item.kind(), id, false));
        Text what = Text.of("payment.bouncedMemo", item.kind(), item.reference());
        post(fund, line, line.amount(), what, Leg.credit(liability, line.amount()));
        return what;
    }

    /**
     * Takes a credit against a claim, converting at the day's rates if their currencies differ.
     *
     * @param closes whether nothing more will come, so that any difference is a gain or a loss
     */
    public Text receive(Fund fund, BankDocument line, Receivable receivable, boolean closes) {
        Claim claim = receivable.claim();
        Legs legs = ledger.legs(fund);
        String currency = account(fund, line).currency();
        if (!line.isCredit() || receivable.outstanding().signum() <= 0) {
            throw Refusal.invalid(Reason.of("line.notThisClaim").in("receivable"));
        }
        Money part = currency.equals(claim.currency())
                ? line.amount()
                : line.amount()
                        .times(legs.requireRate(currency, line.date()))
                        .dividedBy(legs.requireRate(claim.currency(), line.date()));
        if (!closes && receivable.outstanding().isLessThan(part)) {
            throw Refusal.invalid(
                    Reason.of("line.moreThanClaim", receivable.outstanding().amount(), claim.currency())
                            .in("closes"));
        }
        Money settled = closes ? receivable.outstanding() : part;
        receivables.settle(receivable, settled, closes);
        Leg cleared = legs.of(
                LedgerAccount.RECEIVABLES,
                claim.reference(),
                claim.currency(),
                settled.amount().negate(),
                line.date());
        Money difference =
                legs.roubles(line.amount().amount(), currency, line.date()).plus(cleared.amount());
        note(
                fund,
                line,
                "receivable_id",
                receivable.id(),
                legs.roubles(line.amount().amount(), currency, line.date()),
                settled);
        Text what = Text.of("claim.receivedMemo", claim.working().subject(), line.number());
        post(
                fund,
                line,
                line.amount(),
                what,
                cleared,
                Leg.credit(
                        currency.equals(claim.currency()) ? LedgerAccount.OTHER_INCOME : LedgerAccount.CURRENCY_RESULT,
                        difference));
        return what;
    }

    /** Books the whole line against one account, in roubles. */
    public Text against(Fund fund, BankDocument line, LedgerAccount account, String subject, Text memo) {
        post(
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

    /** Keeps which payment or claim the roubles were for, and the day on which they were booked. */
    private void note(Fund fund, BankDocument line, String column, long id, Money amount, @Nullable Money cleared) {
        jdbc.sql("insert into settled_part (fund_id, date, " + column
                        + ", amount, line_id, cleared) values (?, ?, ?, ?, ?, ?)")
                .params(fund.id(), fund.bookingDay(line.date(), calendar.days()), id, amount.amount())
                .param(line.line())
                .param(cleared == null ? null : cleared.amount())
                .update();
    }

    private void post(Fund fund, BankDocument line, Money cash, Text memo, Leg... others) {
        Leg[] legs = Stream.concat(
                        Stream.of(ledger.legs(fund).cash(account(fund, line), cash.amount(), line.date())),
                        Stream.of(others))
                .toArray(Leg[]::new);
        movements.mark(
                ledger.post(fund, List.of(Posting.of(fund, calendar.days(), line.date(), memo, legs))), line, true);
    }

    private static FundAccount account(Fund fund, BankDocument line) {
        return fund.account(line.account()).orElseThrow();
    }
}
