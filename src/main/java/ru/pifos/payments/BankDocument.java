package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Hashes;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;

/**
 * One movement on one of the fund's accounts, as its bank reports it.
 *
 * @param number the bank's document number
 * @param other the payer of a credit, or the payee of a debit
 * @param line the id of its line, once that is stored
 * @param reversal whether the bank is taking back an earlier entry, which went the other way
 */
public record BankDocument(
        String account,
        LocalDate date,
        Direction direction,
        Money amount,
        String number,
        Counterparty other,
        String purpose,
        @JsonIgnore @Nullable Long line,
        boolean reversal) {

    public BankDocument(
            String account,
            LocalDate date,
            Direction direction,
            Money amount,
            String number,
            Counterparty other,
            String purpose,
            @Nullable Long line) {
        this(account, date, direction, amount, number, other, purpose, line, false);
    }

    public BankDocument(
            String account,
            LocalDate date,
            Direction direction,
            Money amount,
            String number,
            Counterparty other,
            String purpose) {
        this(account, date, direction, amount, number, other, purpose, null);
    }

    public enum Direction implements Labelled {
        CREDIT,
        DEBIT
    }

    public record Counterparty(
            String name,
            @Nullable String inn,
            @Nullable String account,
            @Nullable String bic) {

        /** The same taxpayer, or failing that the same account. */
        public boolean is(Counterparty other) {
            return (inn != null && other.inn != null)
                    ? inn.equals(other.inn)
                    : (account != null && account.equals(other.account));
        }
    }

    public boolean isCredit() {
        return direction == Direction.CREDIT;
    }

    /** The same line for a part of its money. */
    public BankDocument part(Money part) {
        return new BankDocument(account, date, direction, part, number, other, purpose, line, reversal);
    }

    public Text title() {
        return Text.of("bank.document", direction, number, date, amount.amount());
    }

    public Money signedAmount() {
        return isCredit() ? amount : amount.negate();
    }

    /** What makes it the same document in another statement. Names and purposes are left out: banks cut them short. */
    public String identity() {
        return Hashes.of(String.join(
                "|",
                account,
                date.toString(),
                direction.name(),
                amount.toString(),
                number,
                String.valueOf(other.account())));
    }
}
