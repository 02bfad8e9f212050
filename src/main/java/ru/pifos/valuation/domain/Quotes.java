package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.market.Rate;
import ru.pifos.valuation.ManualPrice;

/**
 * The market data for one day's valuation.
 *
 * @param prices those within the rulebook's greatest age, latest first
 * @param actions the held instruments' corporate actions, by date
 */
public record Quotes(
        Map<String, Instrument> instruments,
        Map<String, List<Price>> prices,
        Map<String, Rate> rates,
        Map<String, Bond> bonds,
        List<CorporateAction> actions,
        Map<String, ManualPrice> manual,
        WorkingDays calendar) {

    public List<Price> rows(String instrument) {
        return prices.getOrDefault(instrument, List.of());
    }

    /** A price of an earlier day, in the securities of this one. */
    BigDecimal afterSplits(String instrument, BigDecimal price, LocalDate from, LocalDate day) {
        BigDecimal adjusted = price;
        for (CorporateAction action : actions) {
            if (action.splits(instrument, from, day)) {
                adjusted = action.adjust(adjusted);
            }
        }
        return adjusted;
    }
}
