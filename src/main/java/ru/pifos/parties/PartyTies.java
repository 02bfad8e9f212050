package ru.pifos.parties;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import ru.pifos.common.Text;

/** What the funds' records hold of parties. It decides which changes of a party need a second person. */
public interface PartyTies {

    /**
     * Waits for the work that concerns these parties, in whichever fund, and keeps more from starting until the transaction ends. Only a
     * transaction's first hold waits, and a later one is refused if it finds a fund busy. So hold all the parties of a change at once.
     */
    void hold(Collection<String> codes);

    /** Does what {@link #hold} does for all the parties in a request of {@link BankChanges}. */
    void holdAsked(long request);

    /**
     * Those of these parties that hold units, have held them, have applied for them or are to receive them, themselves or through a nominee,
     * in a fund that has had its first approval. The payees of submitted and approved batches count too.
     */
    Set<Long> holders(Collection<Long> parties);

    /** Whether it is among the {@link #holders}, or a fund that has had its first approval has an account, an application, a payment or tax of this party's. */
    boolean isInUse(Party party);

    /** Whether a fund knows it as an appointee, a bank, an issuer or a counterparty, which limits and claims count by its code. */
    boolean isCounterparty(Party party);

    /** Its own unit accounts, each with its fund. */
    List<Text> accounts(Party party);

    /** The payments to it that have arisen since a merge, other than compensation for redeemed units. */
    List<Text> paymentsAfter(Party party, long payment);

    /** The id of the latest payment of any fund, or zero. */
    long lastPayment();
}
