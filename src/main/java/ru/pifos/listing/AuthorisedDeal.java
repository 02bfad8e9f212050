package ru.pifos.listing;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Units;
import ru.pifos.trading.TradeDraft;

/**
 * An authorised person's purchase of units from an investor, or its sale to one.
 *
 * @param date of the investor's demand and the contract
 * @param tick the exchange's smallest step in price that day
 * @param deliveredOn when the investor's units or money reached the authorised person
 */
public record AuthorisedDeal(
        String number,
        LocalDate date,
        String party,
        TradeDraft.Side side,
        Units units,
        BigDecimal price,
        @Nullable BigDecimal tick,
        @Nullable LocalDate deliveredOn,
        @Nullable LocalDate settledOn) {}
