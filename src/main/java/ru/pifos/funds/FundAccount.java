package ru.pifos.funds;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Money;
import ru.pifos.market.Rate;
import ru.pifos.parties.PartyDraft;
import ru.pifos.platform.Fields;

/**
 * An account at a bank or a broker.
 *
 * @param holder the code of the bank or broker that keeps it
 * @param closedOn its last day, if it is closed. It then stays in history, and nothing new goes through it
 */
@Embeddable
public record FundAccount(
        String number,
        @Nullable String bic,
        @Enumerated(EnumType.STRING) AccountKind kind,
        String currency,
        String holder,
        @Nullable LocalDate closedOn) {

    /** The classes of the banks' chart of accounts that hold individuals' current accounts and deposits. */
    private static final String PERSONAL = "(40817|40820|423|426).*";

    public FundAccount(String number, @Nullable String bic, AccountKind kind, String currency, String holder) {
        this(number, bic, kind, currency, holder, null);
    }

    /** Reads the fields whose names start with the prefix. A broker's account with no BIC may have any number. */
    public static FundAccount read(Fields fields, String prefix) {
        AccountKind kind = fields.choice(prefix + "kind", AccountKind.values());
        if (kind != AccountKind.BROKER || fields.has(prefix + "bic")) {
            PartyDraft.checkAccount(fields, prefix + "number", prefix + "bic");
            fields.check(!CheckDigits.isTreasury(fields.code(prefix + "bic")), prefix + "bic", "party.notAtBank");
        }
        String number = fields.code(prefix + "number").replace(" ", "");
        fields.doubt(
                !fields.has(prefix + "bic") || !number.matches(PERSONAL),
                prefix + "number",
                "fund.personalAccount",
                number);
        String currency = fields.currency(prefix + "currency");
        fields.check((kind == AccountKind.METAL) == Rate.isMetal(currency), prefix + "currency", "fund.metalCurrency");
        fields.check(
                kind != AccountKind.TRANSIT || currency.equals(Money.ROUBLE),
                prefix + "currency",
                "fund.transitCurrency");
        return new FundAccount(
                number,
                fields.has(prefix + "bic") ? fields.code(prefix + "bic").replace(" ", "") : null,
                kind,
                currency,
                fields.code(prefix + "holder"));
    }

    /** This account closed on a day, or with none open. */
    FundAccount closed(@Nullable LocalDate day) {
        return new FundAccount(number, bic, kind, currency, holder, day);
    }

    public boolean isTransit() {
        return kind == AccountKind.TRANSIT;
    }

    /** Whether what leaves it goes by an order from the payment queue. Any other account's money moves by itself. */
    public boolean takesOrders() {
        return kind == AccountKind.SETTLEMENT && currency.equals(Money.ROUBLE);
    }

    public boolean settlesTrades() {
        return kind == AccountKind.BROKER || kind == AccountKind.SETTLEMENT;
    }
}
