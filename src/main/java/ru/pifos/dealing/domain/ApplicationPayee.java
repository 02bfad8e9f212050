package ru.pifos.dealing.domain;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Answer;
import ru.pifos.common.Reason;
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

    private static final int PERSON_INN = 12;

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
     * Why the account that the application names cannot be the payee's: another of its parties has it on record, or its class is for
     * another kind of holder. The account on the payee's own record is not judged.
     *
     * @param parties by code, among them all that the application names
     */
    public Optional<Reason> fault(boolean byNominee, Map<String, Party> parties) {
        String account = draft.particulars().bankAccount();
        Party payee = party();
        if (account == null || account.equals(payee.bankAccount())) {
            return Optional.empty();
        }
        return draft.parties()
                .map(code -> Objects.requireNonNull(parties.get(code)))
                .filter(other -> account.equals(other.bankAccount())
                        && Objects.equals(draft.particulars().bic(), other.bic()))
                .findFirst()
                .map(holder -> Reason.of("application.othersAccount", account, holder.name(), payee.name())
                        .in("bankAccount"))
                .or(() -> classFault(account, payee, byNominee));
    }

    private Optional<Reason> classFault(String account, Party payee, boolean byNominee) {
        if (payee.isPerson()) {
            return Filing.unless(
                    !AccountClasses.isOrganisations(account),
                    Reason.of("application.organisationsAccount", account, payee.name())
                            .in("bankAccount"));
        }
        return Filing.unless(
                !AccountClasses.isPersonal(account),
                byNominee && draft.beneficiary() == null
                        ? Reason.of("application.nameClient").in("beneficiary")
                        : Reason.of("application.personsAccount", account, payee.name())
                                .in("bankAccount"));
    }

    /**
     * Where a payment on this purchase goes back to. The rules return money to whoever paid it, at the account in the application.
     * That account is the payee's, so anyone else's money goes back where it came from. So does the payee's if the form has no
     * account, unless it came through a bank's own: then it needs details on the payee's record.
     *
     * @param current the payee's party as it is today, under whose name the money goes
     */
    public Payee returnOf(BankDocument.Counterparty payer, Party current) {
        BankDocument.Counterparty named = payee().details();
        if (!isSame(named, payer) && !isSame(Payee.of(current).details(), payer)) {
            return Payee.of(payer);
        } else if (named.account() != null) {
            return Payee.at(current, named.account(), named.bic());
        }
        boolean isThatBank =
                !current.isPerson() && payer.inn() != null && payer.inn().equals(current.inn());
        return isFromBanksOwn(payer) && !isThatBank
                ? Payee.of(current)
                : Payee.at(current, payer.account(), payer.bic());
    }

    /**
     * Whether a payer is this party. Where either has no INN, the account or the name tells. A bank may write a person's address after the name and two slashes.
     * When it sends the money through its own account, it may give its own INN, and its own name before the payer's.
     */
    public static boolean isSame(BankDocument.Counterparty named, BankDocument.Counterparty payer) {
        boolean throughBank = isFromBanksOwn(payer);
        boolean nameTells = named.inn() == null
                || payer.inn() == null
                || (throughBank && payer.inn().length() != PERSON_INN);
        return named.is(payer)
                || (nameTells
                        && Stream.of(payer.name().split("//", -1))
                                .limit(throughBank ? Long.MAX_VALUE : 1)
                                .map(Spelling::fold)
                                .anyMatch(Spelling.fold(named.name())::equals));
    }

    private static boolean isFromBanksOwn(BankDocument.Counterparty payer) {
        return payer.account() != null && AccountClasses.isBanksOwn(payer.account());
    }
}
