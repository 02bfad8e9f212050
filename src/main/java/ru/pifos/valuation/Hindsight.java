package ru.pifos.valuation;

import java.util.List;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Posting;

/** A feature that books by difference in the open day, and so can say what an approved day lacked. It writes nothing. */
public interface Hindsight {

    /** The fund's open day is the past one, and the balances are that day's. */
    List<Posting> missed(Fund fund, Balances balances);
}
