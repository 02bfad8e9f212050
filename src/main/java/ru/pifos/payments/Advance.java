package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;

/**
 * Money that a party has paid ahead, or has paid on a claim that was then lowered. The fund owes it until claims on that party use
 * it up, or it is refunded.
 *
 * @param kind of the claims that it was paid for
 * @param reference the bank's document number, or the claim's reference
 * @param amount in its currency, with VAT
 * @param spent used up or refunded
 * @param vatShare the fraction of it that is VAT, which is payable from the day that the money comes
 */
public record Advance(
        long id,
        String party,
        Claim.Kind kind,
        String reference,
        Text ground,
        LocalDate date,
        String currency,
        Money amount,
        Money spent,
        BigDecimal vatShare) {

    @JsonProperty
    public Money outstanding() {
        return amount.minus(spent);
    }

    /** As it would be with nothing left, from which its first posting is worked out. */
    Advance emptied() {
        return new Advance(id, party, kind, reference, ground, date, currency, amount, amount, vatShare);
    }

    /** A tenant's money goes to its leases, and once it has left also to claims such as damages. Other money goes only to other claims. */
    boolean serves(Claim claim, BooleanSupplier hasLeft) {
        return party.equals(claim.debtor())
                && currency.equals(claim.currency())
                && (kind.isOfLease() == claim.kind().isOfLease()
                        || (claim.kind() == Claim.Kind.OTHER && hasLeft.getAsBoolean()));
    }

    /** The VAT that is released, or with a negative part charged again, when this much more of it is spent. */
    Money vatIn(Money part) {
        return outstanding().times(vatShare).minus(outstanding().minus(part).times(vatShare));
    }

    /** The debits that take a part of it out of the liabilities. A negative part puts it back. */
    Stream<Leg> spending(Money part, Legs legs, LocalDate day) {
        Money vat = vatIn(part);
        return Stream.of(
                legs.of(
                        LedgerAccount.ADVANCES_RECEIVED,
                        party,
                        currency,
                        part.minus(vat).amount(),
                        day),
                Leg.debit(LedgerAccount.VAT_PAYABLE, vat));
    }
}
