package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import ru.pifos.common.Text;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.market.Rate;
import ru.pifos.rulebook.PriceField;

/** The market data for one day's valuation. Prices are those within the rulebook's greatest age, latest first. */
public record Quotes(Map<String, Instrument> instruments, Map<String, List<Price>> prices, Map<String, Rate> rates) {

    /** A price that the ladder chose. */
    public record Quote(Price row, PriceField field, BigDecimal price) {

        public Text source() {
            return Text.of("valuation.priceSource", field, row.board(), row.date());
        }
    }

    public List<Price> rows(String instrument) {
        return prices.getOrDefault(instrument, List.of());
    }

    /** Each day's best price, latest first: the day's own ladder is tried to its end before an earlier day's. */
    public List<Quote> ladder(String instrument, List<PriceField> fields) {
        return rows(instrument).stream()
                .flatMap(row -> fields.stream()
                        .flatMap(field -> row.usable(field).map(price -> new Quote(row, field, price)).stream())
                        .limit(1))
                .toList();
    }
}
