package ru.pifos.payments;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.parties.Parties;
import ru.pifos.payments.AdvanceRows.Purpose;
import ru.pifos.platform.Page;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Undo;

/**
 * Keeps claims from going negative. What is paid beyond them is an {@link Advance}, which settles the same party's next claims,
 * oldest first, or goes back through the payment queue. The caller holds the fund's lock.
 */
@Service
@Transactional
public class Advances {
    private final JdbcClient jdbc;
    private final AdvanceRows rows;
    private final Receivables receivables;
    private final Recoveries recoveries;
    private final Payments payments;
    private final Parties parties;
    private final Ledger ledger;
    private final ObjectProvider<Tenants> tenants;
    private final AdvanceUses uses;

    Advances(
            JdbcClient jdbc,
            AdvanceRows rows,
            Receivables receivables,
            Recoveries recoveries,
            Payments payments,
            Parties parties,
            Ledger ledger,
            ObjectProvider<Tenants> tenants,
            AdvanceUses uses) {
        this.uses = uses;
        this.jdbc = jdbc;
        this.rows = rows;
        this.receivables = receivables;
        this.recoveries = recoveries;
        this.payments = payments;
        this.parties = parties;
        this.ledger = ledger;
        this.tenants = tenants;
    }

    /** Those of which something is left, the oldest first. */
    public List<Advance> open(Fund fund) {
        return rows.where("fund_id = ? and spent <> amount order by date, id", fund.id());
    }

    public List<Advance> after(Fund fund, long id) {
        return rows.where("fund_id = ? and id > ? and amount > 0 order by id limit " + Page.FETCH.max(), fund.id(), id);
    }

    public Advance get(Fund fund, long id) {
        return rows.where("fund_id = ? and id = ? and amount > 0", fund.id(), id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** Queues one refund of all that is left of these advances, which are one party's and in roubles. */
    void refund(Fund fund, List<Advance> advances, String reference, LocalDate day, Purpose purpose) {
        long payment = payments.raise(
                        fund,
                        List.of(NewPayment.to(
                                        parties.require(advances.get(0).party(), "party"),
                                        fund,
                                        PaymentKind.OVERPAYMENT,
                                        reference,
                                        Money.sum(advances, Advance::outstanding),
                                        day)
                                .including(Money.sum(advances, each -> each.vatIn(each.outstanding())))))
                .get(0);
        for (Advance advance : advances) {
            Money all = advance.outstanding();
            rows.spend(List.of(new AdvanceRows.Use(0, advance.id(), day, all, purpose, null, payment, null)));
            rows.countRent(fund, advance, all.negate(), day, null);
            rows.post(
                    fund,
                    advance,
                    all,
                    day,
                    Text.of("advance.refundMemo", advance.ground()),
                    LedgerAccount.DEBTS_DUE,
                    "");
        }
    }

    /** Takes an advance's refund out of the queue, and says whether it had one that was not yet on its way. */
    boolean cancelRefund(Fund fund, Advance advance, LocalDate day) {
        return refundOf(fund, advance)
                .filter(payment -> cancel(fund, payment.id(), day))
                .isPresent();
    }

    /** Before staff cancel a former tenant's refund, sees that it will not be queued again. */
    void keepIfLeft(Fund fund, Advance advance) {
        refundOf(fund, advance)
                .filter(payment -> AdvanceUses.hasLeft(fund, advance, uses.ends(fund)))
                .ifPresent(payment -> rows.keep(payment.id()));
    }

    public Optional<PaymentItem> refundOf(Fund fund, Advance advance) {
        return rows.uses("advance_id", advance.id()).stream()
                .flatMap(use -> Stream.ofNullable(use.paymentId()))
                .findFirst()
                .map(payment -> payments.get(fund, payment));
    }

    /** Turns what is overpaid on claims into advances, and settles open claims and written-off rent from advances. */
    void apply(Fund fund) {
        receivables.open(fund).stream()
                .filter(item ->
                        item.outstanding().signum() < 0 && item.claim().amount().signum() >= 0)
                .forEach(item -> takeExcess(fund, item));
        uses.settleClaims(fund, open(fund));
    }

    @EventListener
    void lowered(Receivables.Overpaid event) {
        apply(event.fund());
    }

    /** How much more a tenant can be taken to pay ahead on a day. Nothing for a party that has no lease. */
    Optional<Money> room(Fund fund, String party, LocalDate day) {
        return tenants.getObject().mostAhead(fund, party, day).map(rent -> rent.minus(heldForRent(fund, party)));
    }

    /** Keeps a credit, or a part of one, as a party's advance, and returns the credits that stand against its cash. */
    List<Leg> receive(Fund fund, BankDocument line, String party, Claim.Kind kind) {
        Advance advance = rows.add(
                fund,
                new Advance(
                        0,
                        party,
                        kind,
                        line.number(),
                        Text.of("advance.paidAhead", line.number(), line.date()),
                        line.date(),
                        fund.account(line.account()).orElseThrow().currency(),
                        line.amount(),
                        Money.ZERO,
                        kind == Claim.Kind.RENT
                                ? tenants.getObject()
                                        .vatShareAhead(fund, party, heldForRent(fund, party), line.amount())
                                : BigDecimal.ZERO),
                line.line(),
                null);
        rows.countRent(fund, advance, line.amount(), line.date(), line.line());
        return advance.spending(line.amount(), ledger.legs(fund), line.date())
                .map(Leg::negate)
                .toList();
    }

    /** Takes a debit that was ordered at the bank itself off a party's advances, and returns the debits that stand against its cash. */
    List<Leg> giveBack(Fund fund, BankDocument line, String party) {
        String currency = fund.account(line.account()).orElseThrow().currency();
        List<Advance> held = open(fund).stream()
                .filter(advance ->
                        advance.party().equals(party) && advance.currency().equals(currency))
                .toList();
        Money most = Money.sum(held, Advance::outstanding);
        if (most.isLessThan(line.amount())) {
            throw Refusal.invalid(Reason.of("advance.moreThanHeld", party, most.amount(), currency)
                    .in("party"));
        }
        List<Leg> legs = new ArrayList<>();
        Money left = line.amount();
        for (Iterator<Advance> oldest = held.iterator(); left.signum() > 0; ) {
            Advance advance = oldest.next();
            Money part = Collections.min(List.of(left, advance.outstanding()));
            rows.spend(List.of(
                    new AdvanceRows.Use(0, advance.id(), line.date(), part, Purpose.REFUND, null, null, line.line())));
            rows.countRent(fund, advance, part.negate(), line.date(), line.line());
            advance.spending(part, ledger.legs(fund), line.date()).forEach(legs::add);
            left = left.minus(part);
        }
        return legs;
    }

    /** Undoes what a line did to advances, but for its own posting, which the caller reverses. */
    void withdraw(Fund fund, BankDocument line, LocalDate day) {
        long id = Objects.requireNonNull(line.line());
        rows.uses("line_id", id).forEach(rows::unspend);
        rows.where("line_id = ?", id).forEach(advance -> rows.empty(unwind(fund, advance, day)));
    }

    /** Takes back a part of what settled a claim. If that money has since become an advance, the advance goes first. */
    public void unsettle(Fund fund, long claim, Money part, LocalDate day) {
        for (Advance excess : rows.where("receivable_id = ? and amount > 0 order by id desc", claim)) {
            Receivable receivable = receivables.get(fund, claim);
            if (receivable.settled().isLessThan(part)) {
                Advance whole = unwind(fund, excess, day);
                rows.post(
                        fund,
                        whole,
                        whole.amount(),
                        later(day, whole.date()),
                        Text.of("ledger.reversalMemo", whole.ground()),
                        LedgerAccount.RECEIVABLES,
                        receivable.claim().reference());
                receivables.setOff(receivable, whole.amount());
                rows.empty(whole);
            }
        }
        receivables.settle(receivables.get(fund, claim), part.negate(), false);
    }

    /** Whether a party whose money a line brought has had a refund since, which may have been that very money. */
    boolean isRefundedFrom(long line) {
        return jdbc.sql("""
                select exists (select from settled_part s left join receivable r on r.id = s.receivable_id
                    join advance a on a.fund_id = s.fund_id and (a.party = r.debtor or a.id = s.advance_id)
                    join advance_use u on u.advance_id = a.id and u.receivable_id is null where s.line_id = ?)""").param(line).query(Boolean.class).single();
    }

    private void takeExcess(Fund fund, Receivable overpaid) {
        Claim claim = overpaid.claim();
        Money excess = overpaid.outstanding().negate();
        LocalDate paidOn = jdbc.sql(
                        "select greatest(max(date), ?) as date from settled_part where fund_id = ? and receivable_id = ?")
                .params(claim.arisenOn(), fund.id(), overpaid.id())
                .query((row, number) -> Sql.date(row, "date"))
                .single();
        Advance advance = rows.add(
                fund,
                new Advance(
                        0,
                        claim.debtor(),
                        claim.kind(),
                        claim.reference(),
                        Text.of("advance.overpaid", claim.working().subject()),
                        Collections.min(List.of(paidOn, fund.openDay())),
                        claim.currency(),
                        excess,
                        Money.ZERO,
                        claim.kind() == Claim.Kind.RENT
                                ? tenants.getObject().vatShareOf(fund, claim)
                                : BigDecimal.ZERO),
                null,
                overpaid.id());
        receivables.setOff(overpaid, excess.negate());
        rows.post(
                fund,
                advance.emptied(),
                excess.negate(),
                advance.date(),
                advance.ground(),
                LedgerAccount.RECEIVABLES,
                claim.reference());
    }

    /** Takes back all that an advance was spent on, and returns it whole. */
    private Advance unwind(Fund fund, Advance advance, LocalDate day) {
        for (AdvanceRows.Use use : rows.uses("advance_id", advance.id())) {
            if (use.receivableId() != null) {
                Claim claim = receivables.get(fund, use.receivableId()).claim();
                unsettle(fund, use.receivableId(), use.amount(), day);
                putBack(fund, use, day, claim);
                if (use.purpose() == Purpose.RECOVERY) {
                    recoveries.lose(fund, use.receivableId(), use.amount(), later(day, use.date()));
                }
            } else if (use.paymentId() == null || !cancel(fund, use.paymentId(), day)) {
                throw Undo.refused("undo.refunded", advance.ground());
            }
        }
        return rows.get(advance.id());
    }

    boolean cancel(Fund fund, long payment, LocalDate day) {
        boolean cancelled = payments.find(fund, payment).cancel();
        if (cancelled) {
            rows.uses("payment_id", payment).forEach(use -> putBack(fund, use, day, null));
        }
        return cancelled;
    }

    /** Gives an advance back a part that went to this claim, or with none to a refund. */
    private void putBack(Fund fund, AdvanceRows.Use use, LocalDate from, @Nullable Claim claim) {
        Advance advance = rows.get(use.advanceId());
        LocalDate day = later(from, use.date());
        rows.unspend(use);
        if (claim == null || claim.kind() != Claim.Kind.RENT) {
            rows.countRent(fund, advance, use.amount(), day, null);
        }
        rows.post(
                fund,
                advance,
                use.amount().negate(),
                day,
                Text.of("advance.putBackMemo", advance.ground()),
                claim == null ? LedgerAccount.DEBTS_DUE : LedgerAccount.RECEIVABLES,
                claim == null ? "" : claim.reference());
    }

    private Money heldForRent(Fund fund, String tenant) {
        return Money.sum(
                open(fund).stream()
                        .filter(advance ->
                                advance.party().equals(tenant) && advance.kind().isOfLease())
                        .toList(),
                Advance::outstanding);
    }

    private static LocalDate later(LocalDate one, LocalDate other) {
        return one.isAfter(other) ? one : other;
    }
}
