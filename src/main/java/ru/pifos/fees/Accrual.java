package ru.pifos.fees;

import java.util.ArrayList;
import java.util.List;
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
}
