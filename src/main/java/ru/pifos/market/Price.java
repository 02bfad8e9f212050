package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.rulebook.PriceField;

/**
 * One row of the exchange's history: an instrument on one board on one day.
 *
 * @param figures only those that the exchange gave
 * @param currency the currency in which the board settles, and so that of the accrued coupon
 * @param faceCurrency the currency of a bond's face, of which its prices are a percentage
 */
public record Price(
        String instrument,
        String board,
        LocalDate date,
        Map<Figure, BigDecimal> figures,
        @Nullable String currency,
        @Nullable String faceCurrency) {

    /** The columns that are kept, under the exchange's names. */
    public enum Figure {
        LEGALCLOSEPRICE,
        WAPRICE,
        CLOSE,
        MARKETPRICE2,
        MARKETPRICE3,
        ACCINT,
        FACEVALUE,
        COUPONVALUE,
        COUPONPERCENT,
        SETTLEPRICE,
        NUMTRADES,
        VALUE;

        public String column() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Optional<BigDecimal> figure(Figure figure) {
        return Optional.ofNullable(figures.get(figure));
    }

    /** The exchange writes zero where it has no price, and zero is never a price. */
    public Optional<BigDecimal> usable(PriceField field) {
        return figure(Figure.valueOf(field.name())).filter(price -> price.signum() > 0);
    }

    /** A derivative's settlement price. Zero is none, but for an option on its last day, when it is marked down to nothing. */
    public Optional<BigDecimal> settlement(Instrument contract) {
        boolean lapses = contract.kind() != InstrumentKind.FUTURE && date.equals(contract.expiresOn());
        return figure(Figure.SETTLEPRICE)
                .filter(price -> contract.kind().isDerivative() && (price.signum() > 0 || lapses));
    }

    /** The currency of its turnover and its accrued coupon: the row's own, or else that of the instrument's board on its day. */
    public String currencyOf(Instrument listed) {
        return currency == null ? listed.currencyOn(date) : currency;
    }

    /** Says that this row's board is not the instrument's own, which has no price for the day. */
    public Text onOtherBoard(Instrument listed) {
        return Text.of("prices.otherBoard", instrument, date, board, listed.boardOn(date));
    }

    /** Whether it has a price of any kind. */
    boolean isPriced() {
        return Stream.of(PriceField.values()).anyMatch(field -> usable(field).isPresent())
                || figure(Figure.SETTLEPRICE)
                        .filter(price -> price.signum() > 0)
                        .isPresent();
    }

    List<Object> key() {
        return List.of(instrument, board, date);
    }

    /** This row, with what it lacks taken from the stored one: a reply may have been asked for with fewer columns. */
    Price over(Price stored) {
        Map<Figure, BigDecimal> merged = new EnumMap<>(Figure.class);
        merged.putAll(stored.figures);
        merged.putAll(figures);
        return new Price(
                instrument,
                board,
                date,
                merged,
                currency == null ? stored.currency : currency,
                faceCurrency == null ? stored.faceCurrency : faceCurrency);
    }
}
