package ru.pifos.fees;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.Claim;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;

/**
 * Reverses what an approved day settled with the manager on grounds for termination that prove mistaken. The fees themselves need no
 * reversal: they are worked out for the year to date, so the open day catches up. The caller holds the fund's lock.
 */
@Component
public class SettlementReversal {

    private static final List<PaymentStatus> UNSUBMITTED =
            List.of(PaymentStatus.DUE, PaymentStatus.NO_DETAILS, PaymentStatus.HELD);

    private final Ledger ledger;
    private final Receivables receivables;
    private final Payments payments;
    private final ProductionCalendar calendar;

    SettlementReversal(Ledger ledger, Receivables receivables, Payments payments, ProductionCalendar calendar) {
        this.ledger = ledger;
        this.receivables = receivables;
        this.payments = payments;
        this.calendar = calendar;
    }

    /** Why the fees cannot be put right, if they cannot. */
    public List<Reason> obstacles(Fund fund, LocalDate settledOn) {
        LocalDate first = calendar.days().inYear(fund.openDay().getYear()).first();
        if (fund.terminationBy(first).isPresent()) {
            return List.of(Reason.of("termination.yearSettled", first));
        }
        List<Reason> reasons = new ArrayList<>();
        if (ledger.balances(fund, LedgerAccount.GAIN_FEE)
                        .amount(LedgerAccount.GAIN_FEE, year(fund))
                        .signum()
                != 0) {
            reasons.add(Reason.of("termination.gainFeeCharged"));
        }
        claims(fund, settledOn).stream()
                .filter(each -> each.closed() || each.paid().signum() != 0)
                .forEach(each -> reasons.add(Reason.of(
                        "termination.claimSettled", each.claim().working().subject())));
        return reasons;
    }

    /** Drops the day's claims on the manager, and returns its fee to the reserve, to fall due at the month's end. */
    public void reverse(Fund fund, LocalDate settledOn, Review review) {
        List<Claim> claims =
                claims(fund, settledOn).stream().map(Receivable::claim).toList();
        claims.forEach(claim ->
                review.shows(Text.of("termination.claimDropped", claim.working().subject(), claim.amount())));
        receivables.state(
                fund, claims.stream().map(claim -> dropped(fund, claim)).toList());
        payments.unpaid(fund).stream()
                .filter(item -> item.kind() == PaymentKind.MANAGER_FEE
                        && item.arisenOn().equals(settledOn)
                        && item.deadline() == null
                        && fund.manager().equals(item.party())
                        && UNSUBMITTED.contains(item.status())
                        && item.paid().signum() == 0)
                .forEach(item -> {
                    Text memo = Text.of("termination.feeToReserve", item.amount());
                    review.shows(memo);
                    payments.reduce(fund, item.id(), item.amount());
                    ledger.post(
                            fund,
                            List.of(Posting.on(
                                    calendar.days().next(Objects.requireNonNull(fund.sealedThrough())),
                                    memo,
                                    Leg.debit(LedgerAccount.MANAGER_FEE_PAYABLE, item.amount()),
                                    Leg.credit(LedgerAccount.MANAGER_RESERVE, year(fund), item.amount()))));
                });
    }

    private List<Receivable> claims(Fund fund, LocalDate settledOn) {
        return receivables
                .startingWith(fund, List.of(Ceiling.EXCESS + year(fund), FeeReserve.OVERCHARGED + year(fund)))
                .stream()
                .filter(each -> each.claim().arisenOn().equals(settledOn)
                        && each.claim().amount().signum() != 0)
                .toList();
    }

    private static Receivables.Stated dropped(Fund fund, Claim claim) {
        return new Receivables.Stated(
                new Claim(
                        claim.reference(),
                        claim.kind(),
                        claim.debtor(),
                        claim.currency(),
                        Money.ZERO,
                        claim.arisenOn(),
                        claim.dueOn(),
                        fund.rules()
                                .working(claim.working().subject(), "termination.claimDroppedFormula")
                                .gives(Money.ZERO)),
                claim.reference().startsWith(Ceiling.EXCESS)
                        ? LedgerAccount.MANAGER_REFUND
                        : LedgerAccount.MANAGER_RESERVE,
                year(fund));
    }

    private static String year(Fund fund) {
        return String.valueOf(fund.openDay().getYear());
    }
}
