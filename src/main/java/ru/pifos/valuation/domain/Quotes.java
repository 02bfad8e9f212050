package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * @param instruments those held, and those that were converted into them
 * @param prices those within the rulebook's greatest age, latest first
 * @param elsewhere the latest price on another board, of those that have none for the day on their own
 * @param actions the instruments' corporate actions, by date
 */
public record Quotes(
        Map<String, Instrument> instruments,
        Map<String, List<Price>> prices,
        Map<String, Price> elsewhere,
        Map<String, Rate> rates,
        Map<String, Bond> bonds,
        List<CorporateAction> actions,
        Map<String, ManualPrice> manual,
        WorkingDays calendar) {

    public List<Price> rows(String instrument) {
        return prices.getOrDefault(instrument, List.of());
    }

    /** The latest conversion that had given this instrument by a day. */
    Optional<CorporateAction> conversionInto(String instrument, LocalDate day) {
        return actions.stream()
                .filter(action -> action.kind() == CorporateAction.Kind.CONVERSION
                        && instrument.equals(action.target())
                        && !action.date().isAfter(day))
                .max(Comparator.comparing(CorporateAction::date));
    }

    /** The day of its latest spin-off by a day. An earlier price includes what has left it. */
    Optional<LocalDate> spunOff(String instrument, LocalDate day) {
        return actions.stream()
                .filter(action -> action.spinsOff()
                        && action.instrument().equals(instrument)
                        && !action.date().isAfter(day))
                .map(CorporateAction::date)
                .max(Comparator.naturalOrder());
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
