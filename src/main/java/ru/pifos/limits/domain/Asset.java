package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.FundAccount;
import ru.pifos.market.Instrument;
import ru.pifos.rulebook.AssetKind;
import ru.pifos.treasury.Contract;

/**
 * One of a fund's assets, or a part of one.
 *
 * @param key an instrument's code, or an account's, a contract's or a claim's number
 * @param obligor the party that issued, holds or owes it; none for the exchange's central counterparty
 * @param boughtOn the date of a bond's lot
 * @param inRepo whether these securities have been sold under a repo
 */
public record Asset(
        String key,
        Text name,
        AssetKind kind,
        Money value,
        @Nullable String obligor,
        @Nullable Instrument instrument,
        BigDecimal quantity,
        @Nullable Contract contract,
        @Nullable LocalDate boughtOn,
        boolean inRepo) {

    public static Asset of(Instrument instrument, BigDecimal quantity, Money value) {
        return new Asset(
                instrument.code(),
                instrument.title(),
                instrument.kind().isDerivative()
                        ? AssetKind.DERIVATIVE
                        : AssetKind.valueOf(instrument.kind().name()),
                value,
                instrument.issuer(),
                instrument,
                quantity,
                null,
                null,
                false);
    }

    public static Asset of(FundAccount account, Money value) {
        AssetKind kind = switch (account.kind()) {
            case BROKER -> AssetKind.BROKER_CASH;
            case METAL -> AssetKind.METAL;
            default -> AssetKind.CASH;
        };
        return new Asset(
                account.number(),
                Text.of("valuation.account", account.kind(), account.number()),
                kind,
                value,
                account.holder(),
                null,
                BigDecimal.ZERO,
                null,
                null,
                false);
    }

    /** Money that the fund has placed. */
    public static Asset of(Contract contract, Money value) {
        return new Asset(
                contract.number(),
                contract.title(),
                contract.kind() == Contract.Kind.DEPOSIT ? AssetKind.DEPOSIT : AssetKind.INVESTMENT_CLAIM,
                value,
                contract.counterparty(),
                null,
                BigDecimal.ZERO,
                contract,
                null,
                false);
    }

    public static Asset claim(String key, Text name, AssetKind kind, Money value, @Nullable String debtor) {
        return new Asset(key, name, kind, value, debtor, null, BigDecimal.ZERO, null, null, false);
    }

    public Asset bought(LocalDate day) {
        return new Asset(key, name, kind, value, obligor, instrument, quantity, contract, day, inRepo);
    }

    Asset soldInRepo() {
        return new Asset(key, name, kind, value, obligor, instrument, quantity, contract, boughtOn, true);
    }

    Asset sized(BigDecimal count, Money worth) {
        return new Asset(key, name, kind, worth, obligor, instrument, count, contract, boughtOn, inRepo);
    }

    /** So many of its pieces, with their share of its value. */
    Asset part(BigDecimal count) {
        return sized(count, Money.rounded(value.amount().multiply(count).divide(quantity, MathContext.DECIMAL128)));
    }

    boolean isSame(Asset other) {
        return kind == other.kind && key.equals(other.key);
    }

    boolean isHeld() {
        return value.signum() > 0 || quantity.signum() > 0 || (kind == AssetKind.DERIVATIVE && quantity.signum() != 0);
    }
}
