package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.ledger.LedgerAccount;

/**
 * Money lent or borrowed for a term, in its account's currency.
 *
 * @param annualRate on the actual days of each year
 * @param instrument with {@code quantity}, a repo's securities, which stay on their seller's books
 * @param recallDays the working days in which a deposit ended early must come back
 * @param margined whether a repo is delivery against payment, with margin calls
 * @param locked whether a reverse repo bars the fund from disposing of the securities
 */
public record Contract(
        String number,
        Kind kind,
        String counterparty,
        String account,
        LocalDate startsOn,
        LocalDate endsOn,
        Money amount,
        Percent annualRate,
        Interest interestPaid,
        @Nullable String instrument,
        @Nullable BigDecimal quantity,
        @Nullable Integer recallDays,
        @Nullable Answer onExchange,
        @Nullable Answer margined,
        @Nullable Answer locked) {

    public enum Kind implements Labelled {
        DEPOSIT(LedgerAccount.DEPOSITS),
        /** The fund buys securities, and so lends. */
        REVERSE_REPO(LedgerAccount.REPO_RECEIVABLE),
        /** The fund sells securities, and so borrows. */
        REPO(LedgerAccount.REPO_PAYABLE),
        LOAN(LedgerAccount.LOANS),
        /** The manager's own money for redemptions, at no interest. */
        ADVANCE(LedgerAccount.ADVANCES);

        private final LedgerAccount account;

        Kind(LedgerAccount account) {
            this.account = account;
        }

        public LedgerAccount account() {
            return account;
        }

        public boolean lends() {
            return account.side() == LedgerAccount.Side.ASSET;
        }

        public boolean isRepo() {
            return this == REPO || this == REVERSE_REPO;
        }
    }

    public enum Status implements Labelled {
        WAITING,
        RUNNING,
        ENDED
    }

    public enum Interest implements Labelled {
        AT_END,
        MONTHLY
    }

    public Text title() {
        return Text.of("contract.title", kind, number);
    }

    /** Whether the two begin with the same movement of money. */
    boolean startsLike(Contract other) {
        return List.of(kind, counterparty, account, startsOn, amount)
                .equals(List.of(other.kind, other.counterparty, other.account, other.startsOn, other.amount));
    }

    /** Whether the two differ only in what limits ask about, which may be filled in at any time. */
    boolean hasMoneyOf(Contract other) {
        return startsLike(other)
                && endsOn.equals(other.endsOn)
                && annualRate.equals(other.annualRate)
                && interestPaid == other.interestPaid
                && Objects.equals(instrument, other.instrument)
                && Objects.compare(
                                quantity, other.quantity, Comparator.nullsFirst(Comparator.<BigDecimal>naturalOrder()))
                        == 0;
    }

    /** A sum as the fund sees it, given as the lender does. */
    Money toFund(Money toLender) {
        return kind.lends() ? toLender : toLender.negate();
    }
}
