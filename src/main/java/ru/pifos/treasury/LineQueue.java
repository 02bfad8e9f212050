package ru.pifos.treasury;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.fees.Invoices;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.Claim;
import ru.pifos.payments.LineBooking;
import ru.pifos.payments.LineDeclassified;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Payee;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Recalls;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.TransitCredits;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Permit;
import ru.pifos.tables.Undo;

/** Books the statement lines that nothing explains, as staff classify them. */
@Service
@Transactional
public class LineQueue {

    private final Funds funds;
    private final Bookings bookings;
    private final BankStatements statements;
    private final LineBooking booking;
    private final Payments payments;
    private final Receivables receivables;
    private final Invoices invoices;
    private final Parties parties;
    private final ApplicationEventPublisher events;
    private final Recalls recalls;

    LineQueue(
            Funds funds,
            Bookings bookings,
            BankStatements statements,
            LineBooking booking,
            Payments payments,
            Receivables receivables,
            Invoices invoices,
            Parties parties,
            ApplicationEventPublisher events,
            Recalls recalls) {
        this.recalls = recalls;
        this.funds = funds;
        this.bookings = bookings;
        this.statements = statements;
        this.booking = booking;
        this.payments = payments;
        this.receivables = receivables;
        this.invoices = invoices;
        this.parties = parties;
        this.events = events;
    }

    /** Books the facts whose day has come and matches the lines again, without calculating the day. */
    @PreAuthorize(Permit.OPERATOR)
    public void rematch(String code) {
        catchUp(funds.lock(code));
    }

    /** Waiting facts are booked first. If one of them explains the line, staff's decision would book it twice, and is not used. */
    @PreAuthorize(Permit.OPERATOR)
    public BankStatements.Line classify(String code, long id, Classification decision) {
        Fund fund = funds.lock(code);
        if (decision.kind() == Classification.Kind.BOUNCED
                && statements.line(fund, id).status() == BankStatements.LineStatus.RECEIPT) {
            events.publishEvent(new TransitCredits.Bounced(fund, id, Objects.requireNonNull(decision.payment())));
            return statements.line(fund, id);
        }
        boolean waited = statements.line(fund, id).status() == BankStatements.LineStatus.UNMATCHED;
        catchUp(fund);
        BankStatements.Line line = statements.line(fund, id);
        if (waited && line.status() == BankStatements.LineStatus.MATCHED) {
            return line;
        }
        funds.noteFacts(fund, List.of(line.document().date()));
        BankStatements.Line classified = statements.classify(fund, id, document -> book(fund, id, document, decision));
        Doubts.raise(strangers(fund, line.document(), decision));
        if (decision.kind() == Classification.Kind.ADVANCE || decision.kind() == Classification.Kind.RECEIVABLE) {
            // What has become an advance settles the party's other claims at once.
            bookings.catchUp(bookings.soFar(fund, line.document().date()));
        }
        return classified;
    }

    /** Takes back the claim, the charge or the refund that a decision made of a line. */
    @EventListener
    void declassified(LineDeclassified event) {
        Fund fund = event.fund();
        long id = event.line().id();
        BankDocument line = event.line().document();
        List<Receivable> claims = receivables.named(fund, List.of("DBT " + id, "EXP " + id));
        boolean refunded = Text.of("line.memo", Classification.Kind.NOT_OURS, line.number())
                .equals(event.line().note());
        if (claims.stream().anyMatch(claim -> claim.settled().signum() != 0)) {
            throw Undo.refused("line.claimSettled", line.title());
        }
        if (refunded) {
            long refund = booking.refundOf(fund, line)
                    .orElseThrow(() -> Undo.refused("undo.refunded", line.title()))
                    .id();
            if (event.review() != null) {
                recalls.recall(fund, refund, event.review());
            } else if (!recalls.cancel(fund, refund)) {
                throw Undo.refused("undo.carriedOut", line.title());
            }
        }
        receivables.record(
                fund, claims.stream().map(claim -> claim.claim().withdrawn()).toList());
        invoices.undebited(fund, id, line);
    }

    /** Questions a match to a party whose INN is not the line's. An issuer's money comes through a depository, so it is not compared. */
    private List<Reason> strangers(Fund fund, BankDocument line, Classification decision) {
        String inn = line.other().inn();
        if (inn == null) {
            return List.of();
        }
        Stream<Party> named = Stream.concat(
                        Stream.ofNullable(decision.party()),
                        decision.receivables().stream()
                                .map(id -> receivables.get(fund, id).claim())
                                .filter(claim -> !claim.kind().isOfIssuer())
                                .map(Claim::debtor))
                .map(code -> parties.require(code, "party"));
        Stream<BankDocument.Counterparty> payee = Stream.ofNullable(decision.payment())
                .filter(id -> decision.kind() == Classification.Kind.PAYMENT)
                .map(id -> payments.get(fund, id))
                .filter(payment -> payment.kind().liability().isPresent())
                .map(PaymentItem::payee);
        return Stream.concat(named.map(party -> Payee.of(party).details()), payee)
                .filter(meant -> meant.inn() != null && !inn.equals(meant.inn()))
                .map(meant -> Reason.of("line.otherParty", line.other().name(), inn, meant.name(), meant.inn()))
                .distinct()
                .toList();
    }

    private void catchUp(Fund fund) {
        bookings.catchUp(bookings.soFar(fund, statements.lastUnmatched(fund)));
    }

    private Text book(Fund fund, long id, BankDocument line, Classification decision) {
        FundAccount account = fund.account(line.account()).orElseThrow();
        Classification.Kind kind = decision.kind();
        if (!kind.fits(line)
                || (account.isTransit()
                        && kind != Classification.Kind.PAYMENT
                        && kind != Classification.Kind.ALREADY_BOOKED)
                || (kind == Classification.Kind.NOT_OURS && !account.takesOrders())) {
            throw Refusal.invalid(Reason.of("line.wrongKind", kind).in("kind"));
        }
        Text memo = Text.of("line.memo", kind, line.number());
        return switch (kind) {
            case PAYMENT -> booking.pay(fund, line, Objects.requireNonNull(decision.payment()));
            case BOUNCED -> booking.bounce(fund, line, Objects.requireNonNull(decision.payment()), line.purpose());
            case RECEIVABLE ->
                booking.receive(
                        fund,
                        line,
                        decision.receivables().stream()
                                .map(claim -> receivables.get(fund, claim))
                                .toList(),
                        decision.closes());
            case ADVANCE, ADVANCE_RETURNED ->
                booking.advance(
                        fund,
                        line,
                        parties.require(Objects.requireNonNull(decision.party()), "party")
                                .code());
            case ALREADY_BOOKED -> Text.of("line.noteMemo", Objects.requireNonNull(decision.note()));
            case INTEREST -> booking.against(fund, line, LedgerAccount.INTEREST_INCOME, "", memo);
            case OTHER_INCOME -> booking.against(fund, line, LedgerAccount.OTHER_INCOME, "", memo);
            case EXPENSE -> invoices.debited(fund, id, line, Objects.requireNonNull(decision.item()));
            case NOT_OURS -> {
                payments.raise(
                        fund,
                        List.of(NewPayment.to(
                                line.other(),
                                line.account(),
                                PaymentKind.REFUND,
                                line.number(),
                                line.amount(),
                                line.date())));
                yield booking.against(fund, line, LedgerAccount.DEBTS_DUE, "", memo);
            }
            case DISPUTED -> {
                Money amount = booking.roubles(fund, line, line.amount());
                Working working = fund.rules()
                        .working(memo, "claim.entered")
                        .step("column.purpose", line.purpose())
                        .gives(amount);
                receivables.record(
                        fund,
                        List.of(new Claim(
                                "DBT " + id,
                                Claim.Kind.OTHER,
                                account.holder(),
                                Money.ROUBLE,
                                amount,
                                line.date(),
                                line.date(),
                                working)));
                yield booking.against(fund, line, LedgerAccount.RECEIVABLES, "DBT " + id, memo);
            }
        };
    }
}
