package ru.pifos.fees;

import java.util.ArrayList;
import java.util.List;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.valuation.ValuedLine;

/** The open day's fees, not yet posted, with the payments and claims that approving the day raises. */
public record Accrual(
        FeeYear year, List<ValuedLine> lines, List<Posting> postings, List<NewPayment> payments, List<Claim> claims) {

    Accrual(FeeYear year) {
        this(year, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    /** Adds what the manager owes the fund, with its line and its posting against this credit. */
    void claim(Claim claim, Working working, LedgerAccount credited, String subject) {
        Text name = working.subject();
        claims.add(claim);
        lines.add(ValuedLine.roubles(
                LedgerAccount.RECEIVABLES,
                claim.reference(),
                ValuedLine.Group.RECEIVABLES,
                name,
                claim.amount(),
                working));
        postings.add(Posting.on(
                claim.arisenOn(),
                name,
                Leg.debit(LedgerAccount.RECEIVABLES, claim.reference(), claim.amount()),
                Leg.credit(credited, subject, claim.amount())));
    }
}
