package ru.pifos.valuation;

import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;

/**
 * A price for a security that has no active market.
 *
 * @param date the day as of which it was set
 * @param price as the exchange would quote it: a bond's is a percentage of face, without coupon
 * @param ground the report or the method
 */
public record ManualPrice(String instrument, LocalDate date, BigDecimal price, Origin origin, String ground) {

    public enum Origin implements Labelled {
        APPRAISER,
        MANAGER
    }

    public Text source() {
        return Text.of("manual.source", origin, date, ground);
    }
}
