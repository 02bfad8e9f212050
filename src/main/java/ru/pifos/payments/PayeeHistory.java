package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.funds.AccountKind;
import ru.pifos.parties.AccountClasses;
import ru.pifos.payments.PaymentGround.Kind;
import ru.pifos.payments.PaymentGround.Warning;

/**
 * What the records say of one payment's payee and account. Only payments of approved batches count as made, since one operator can enter
 * a debit that settles any other.
 *
 * @param recordedAccount the account on the payee's record
 * @param lastName whom, and {@code lastAccount} where, the last payment to that party went
 * @param formerName its name, and {@code formerAccount} its account, before their last change
 * @param paidThere whether it has been paid at this account
 * @param recordedFor another party that has the account on its record
 * @param twin another party with the payee's INN or name and another account; it was last paid at {@code twinPaidAt}
 * @param ofApprovedFund whether a fund with an approved day or an approved issue has the account
 * @param keeper the bank or broker that keeps it, if it is a fund's account
 * @param enteredBy who put the payee on the list of parties, or for a fund's account its keeper
 */
public record PayeeHistory(
        long id,
        @Nullable String origin,
        Payee.AccountSource accountSource,
        @Nullable String recordedAccount,
        @Nullable String recordedBic,
        @Nullable String lastName,
        @Nullable String lastInn,
        @Nullable String lastAccount,
        @Nullable String formerName,
        @Nullable String formerInn,
        @Nullable String formerAccount,
        boolean paidThere,
        @Nullable String recordedFor,
        @Nullable String twin,
        @Nullable String twinInn,
        @Nullable String twinAccount,
        @Nullable String twinPaidAt,
        boolean ofApprovedFund,
        @Nullable String keeper,
        @Nullable String keeperInn,
        @Nullable AccountKind accountKind,
        @Nullable String bank,
        @Nullable String enteredBy,
        @Nullable LocalDate enteredOn) {

    /** Parameter: {@code batch}. */
    static final String OF_BATCH = """
            with made as not materialized (
                select e.* from payment e join approval a on a.id = e.batch_id and a.status = 'APPROVED' where e.status = 'PAID' and e.batch_id <> :batch)
            select p.id, p.origin, p.account_source, y.bank_account as recorded_account, y.bic as recorded_bic,
                   last.payee_name as last_name, last.payee_inn as last_inn, last.payee_account as last_account,
                   renamed.old_name as former_name, renamed.old_inn as former_inn,
                   (select c.old_account from bank_change c join approval a on a.id = c.approval_id and a.status = 'APPROVED'
                    where c.party_id = y.id and c.bank_account = p.payee_account order by c.id desc limit 1) as former_account,
                   exists (select from made e where e.payee_account = p.payee_account and e.payee_bic is not distinct from p.payee_bic
                           and case when p.account_source = 'FUND' then e.fund_id = p.fund_id else e.party is not distinct from p.party end) as paid_there,
                   twin.name as twin, twin.inn as twin_inn, twin.bank_account as twin_account, twin.paid_at as twin_paid_at,
                   p.account_source = 'FUND' and exists (select from fund_account a join fund f on f.id = a.fund_id
                       where a.number = p.payee_account and a.bic = p.payee_bic and coalesce(f.sealed_through, f.issued_on) is not null) as of_approved_fund,
                   (select o.name from party o where o.bank_account = p.payee_account and o.bic = p.payee_bic and p.payee_account not like '03%'
                    and kept_party(o.id) is distinct from coalesce(own.id, y.id) and (y.id is not null or o.inn <> p.payee_inn)
                    order by o.id + 0 limit 1) as recorded_for,
                   own.name as keeper, own.inn as keeper_inn, own.account_kind, (select name from banks where key = p.payee_bic) as bank,
                   case when own.id is null then y.entered_by else own.entered_by end as entered_by,
                   case when own.id is null then y.entered_on else own.entered_on end as entered_on
            from payment p left join party given on given.code = p.party left join party_merge m on m.party_id = given.id
            left join party y on y.id = coalesce(m.kept_id, given.id)
            left join lateral (select payee_name, payee_inn, payee_account from made e
                               where p.account_source <> 'FUND' and e.party = p.party and e.account_source <> 'FUND' order by e.id desc limit 1) last on true
            left join lateral (select o.name, o.inn, o.bank_account, paid.payee_account as paid_at from party o
                               left join lateral (select payee_account from made e where e.party = o.code and e.account_source <> 'FUND'
                                                  order by e.id desc limit 1) paid on true
                               where p.account_source <> 'FUND' and (o.inn = y.inn or fold(o.name) collate "C" = fold(y.name) collate "C")
                               and kept_party(o.id) <> y.id and (o.bank_account, o.bic) is distinct from (p.payee_account, p.payee_bic)
                               order by paid.payee_account is null, (o.inn = y.inn) is not true, o.id limit 1) twin on true
            left join lateral (select former_name as old_name, former::jsonb ->> 'inn' as old_inn from party_change c where c.party_id = y.id
                               and (former_name <> y.name or former::jsonb ->> 'inn' <> y.inn) order by c.id desc limit 1) renamed on true
            left join lateral (select h.*, a.kind as account_kind from fund_account a join party h on h.code = a.holder
                               where p.account_source = 'FUND' and a.number = p.payee_account and a.bic = p.payee_bic limit 1) own on true
            where p.batch_id = :batch""";

    /** Whose the account is, as far as the records tell. */
    Text holder(PaymentItem payment) {
        if (keeper != null && accountKind != null) {
            return Text.of(
                    "review.fundAccount",
                    accountKind,
                    keeper,
                    shown(keeperInn),
                    bank == null ? shown(payment.payee().bic()) : bank);
        }
        return isOnRecord(payment)
                ? Text.of("review.onRecord", payment.payee().name())
                : Text.of(payment.party() == null ? "review.noRecord" : "review.notOnRecord");
    }

    List<Warning> warnings(PaymentItem payment) {
        List<Warning> warnings = new ArrayList<>();
        BankDocument.Counterparty payee = payment.payee();
        if (accountSource == Payee.AccountSource.FUND) {
            if (!paidThere) {
                warnings.add(new Warning(Kind.NEW_ACCOUNT, entered("review.newFundAccount")));
            }
            if (!ofApprovedFund) {
                warnings.add(Warning.of(Kind.UNAPPROVED_FUND, "review.unapprovedFund"));
            }
            if (payee.account() != null && AccountClasses.isPersonal(payee.account())) {
                warnings.add(Warning.of(Kind.NOT_OWN_ACCOUNT, "review.personalAccount"));
            }
        } else {
            warnings.addAll(changes(payment));
            if (payment.party() != null && !isOnRecord(payment)) {
                warnings.add(Warning.of(Kind.NOT_OWN_ACCOUNT, "review.otherAccount", shown(recordedAccount)));
            }
        }
        if (recordedFor != null) {
            warnings.add(Warning.of(Kind.NOT_OWN_ACCOUNT, "review.recordedFor", recordedFor));
        }
        if (payment.note() != null) {
            warnings.add(Warning.of(Kind.SENT_BEFORE, "review.sentBefore", payment.note()));
        }
        return warnings;
    }

    private List<Warning> changes(PaymentItem payment) {
        List<Warning> warnings = new ArrayList<>();
        if (lastName == null && !paidThere) {
            warnings.add(new Warning(Kind.NEW_PAYEE, entered("review.newPayee")));
        }
        if (!paidThere && formerAccount != null) {
            warnings.add(Warning.of(Kind.CHANGED_ACCOUNT, "review.changedAccount", formerAccount));
        } else if (!paidThere && lastAccount != null) {
            warnings.add(Warning.of(Kind.NEW_ACCOUNT, "review.newAccount", lastAccount));
        }
        if (!paidThere && twin != null) {
            warnings.add(
                    twinPaidAt == null
                            ? Warning.of(
                                    Kind.LIKE_ANOTHER_PARTY, "review.twin", twin, shown(twinInn), shown(twinAccount))
                            : Warning.of(Kind.LIKE_ANOTHER_PARTY, "review.paidTwin", twin, shown(twinInn), twinPaidAt));
        }
        String name = lastName == null ? formerName : lastName;
        String inn = lastName == null ? formerInn : lastInn;
        if (name != null
                && (!name.equals(payment.payee().name())
                        || (inn != null && !inn.equals(payment.payee().inn())))) {
            warnings.add(Warning.of(Kind.CHANGED_NAME, "review.changedName", name, shown(inn)));
        }
        return warnings;
    }

    private Text entered(String key) {
        return enteredBy == null || enteredOn == null
                ? Text.of(key)
                : Text.of("review.entered", Text.of(key), enteredBy, enteredOn);
    }

    private boolean isOnRecord(PaymentItem payment) {
        return recordedAccount != null
                && recordedAccount.equals(payment.payee().account())
                && Objects.equals(recordedBic, payment.payee().bic());
    }

    private static String shown(@Nullable String value) {
        return Objects.requireNonNullElse(value, "—");
    }
}
