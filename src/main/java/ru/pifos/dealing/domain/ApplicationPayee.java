package ru.pifos.dealing.domain;

import ru.pifos.common.Answer;
import ru.pifos.common.Spelling;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.Particulars;
import ru.pifos.parties.AccountClasses;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.Payee;

/**
 * Decides who gets the money that is owed on an application. Its printed form, its compensation and its returns all ask here.
 *
 * @param investor the client for whom a nominee files, or else the applicant again
 */
public record ApplicationPayee(ApplicationDraft draft, Party applicant, Party investor) {

    public static ApplicationPayee of(Filing filing) {
        return new ApplicationPayee(filing.draft(), filing.applicant(), filing.investor());
    }

    /**
     * Whether a nominee's application has the money go straight to its client. Unless it says which, the account that it names
     * tells: by whose record holds it, or else by its class.
     */
    public boolean isClient() {
        Particulars form = draft.particulars();
        String account = form.bankAccount();
        if (draft.beneficiary() == null) {
            return false;
        } else if (form.payClient() != null || account == null) {
            return form.payClient() == Answer.YES;
        } else if (account.equals(applicant.bankAccount()) || account.equals(investor.bankAccount())) {
            return !account.equals(applicant.bankAccount());
        }
        return investor.isPerson() ? AccountClasses.isPersonal(account) : !AccountClasses.isDepositary(account);
    }

    /** The holder of the account that the money goes to. */
    public Party party() {
        return isClient() ? investor : applicant;
    }

    /** The payee, at the account that the application names or else at the one on its record. */
    public Payee payee() {
        Particulars form = draft.particulars();
        return form.bankAccount() == null ? Payee.of(party()) : Payee.at(party(), form.bankAccount(), form.bic());
    }

    /**
     * Where a payment on this purchase goes back to. The rules return money to whoever paid it, at the account in the application.
     * That account is the payee's, so anyone else's money goes back where it came from, as does the payee's if it has no account.
     *
     * @param current the payee's party as it is today, under whose name the money goes
     */
    public Payee returnOf(BankDocument.Counterparty payer, Party current) {
        BankDocument.Counterparty named = payee().details();
        if (!isSame(named, payer) && !isSame(Payee.of(current).details(), payer)) {
            return Payee.of(payer);
        }
        BankDocument.Counterparty at = named.account() == null ? payer : named;
        return Payee.at(current, at.account(), at.bic());
    }

    /** Where either has no INN, the account or the name tells. A bank may write a person's address after the name and two slashes. */
    private static boolean isSame(BankDocument.Counterparty named, BankDocument.Counterparty payer) {
        return named.is(payer)
                || ((named.inn() == null || payer.inn() == null)
                        && Spelling.fold(named.name())
                                .equals(Spelling.fold(payer.name().replaceFirst("//.*", ""))));
    }
}
