package ru.pifos.ledger;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.FundAccount;
import ru.pifos.market.RateHistory;

/**
 * Makes legs in any currency or metal, at the Bank of Russia's rate of their day.
 *
 * <p>That rate only splits a day's result between its causes. NAV comes from the quantities, and its calculation stops
 * if the open day has no rate; so a leg with no rate yet is booked by quantity alone.
 */
public final class Legs {

    private final Function<String, RateHistory> rates;
    private final LocalDate openDay;

    public Legs(Function<String, RateHistory> rates, LocalDate openDay) {
        this.rates = rates;
        this.openDay = openDay;
    }

    public Leg of(LedgerAccount account, String subject, String unit, BigDecimal quantity, LocalDate day) {
        return new Leg(account, subject, unit, quantity, roubles(quantity, unit, day));
    }

    public Leg cash(FundAccount account, BigDecimal quantity, LocalDate day) {
        return of(
                account.isTransit() ? LedgerAccount.TRANSIT_CASH : LedgerAccount.CASH,
                account.number(),
                account.currency(),
                quantity,
                day);
    }

    public Money roubles(BigDecimal quantity, String unit, LocalDate day) {
        return Money.rounded(quantity.multiply(rate(unit, day).orElse(BigDecimal.ZERO)));
    }

    /** For money that is really paid at the rate, which cannot be booked without one. */
    public BigDecimal requireRate(String unit, LocalDate day) {
        return rate(unit, day)
                .orElseThrow(() -> Refusal.missing(
                        List.of(Reason.of("rates.missing", unit, day).in("rates"))));
    }

    /** The day's rate, or the open day's if the loaded history starts later. */
    private Optional<BigDecimal> rate(String unit, LocalDate day) {
        if (unit.equals(Money.ROUBLE)) {
            return Optional.of(BigDecimal.ONE);
        }
        RateHistory history = rates.apply(unit);
        return history.on(unit, day).or(() -> history.on(unit, openDay));
    }
}
