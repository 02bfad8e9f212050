package ru.pifos.payments;

import org.jspecify.annotations.Nullable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.parties.Party;

/**
 * Who a payment goes to. The name, the INN and the account are always one holder's, so they are only made together.
 *
 * @param party the code of the party whose name and INN it keeps taking until its order is exported
 */
public record Payee(
        BankDocument.Counterparty details, @Nullable String party, AccountSource source) {

    private static final String AS_TRUSTEE = " Д.У. ";

    /** Where a payee's account came from, which says whether new bank details of its party replace it. */
    public enum AccountSource {
        /** The party's record. New details replace it. */
        PARTY,
        /** An application or a bank's document. New details replace it only once it has failed. */
        DOCUMENT,
        /** A fund's own accounts, of which the party is only the trustee. */
        FUND
    }

    /** A party, at the account on its record. */
    public static Payee of(Party party) {
        return new Payee(details(party, party.bankAccount(), party.bic()), party.code(), AccountSource.PARTY);
    }

    /** A party, at an account of its own that a document names. */
    public static Payee at(Party party, @Nullable String account, @Nullable String bic) {
        return new Payee(details(party, account, bic), party.code(), AccountSource.DOCUMENT);
    }

    /** Somebody known only from a document, such as the payer in a bank's statement. */
    public static Payee of(BankDocument.Counterparty details) {
        return new Payee(details, null, AccountSource.DOCUMENT);
    }

    static Payee trustee(Party manager, Fund fund, FundAccount account) {
        return new Payee(
                new BankDocument.Counterparty(
                        manager.name() + AS_TRUSTEE + fund.name(), manager.inn(), account.number(), account.bic()),
                manager.code(),
                AccountSource.FUND);
    }

    /** This payee at the same account, under the name and INN that its party has today. */
    public Payee renamed(Party current) {
        String fund = source == AccountSource.FUND
                ? details.name().substring(details.name().indexOf(AS_TRUSTEE))
                : "";
        return new Payee(
                new BankDocument.Counterparty(current.name() + fund, current.inn(), details.account(), details.bic()),
                party,
                source);
    }

    private static BankDocument.Counterparty details(Party party, @Nullable String account, @Nullable String bic) {
        return new BankDocument.Counterparty(party.name(), party.inn(), account, bic);
    }
}
