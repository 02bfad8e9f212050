package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.Price;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.Traits;

/** What securities and derivatives stand for, in roubles at the exchange's latest prices. */
record Lots(Sources sources) {

    /** The worth of a derivative's lots, whichever way it points. A future's is at its own price, an option's at its underlying's. */
    Optional<Money> size(Asset derivative) {
        Instrument contract = Objects.requireNonNull(derivative.instrument());
        Optional<BigDecimal> each = contract.kind() == InstrumentKind.FUTURE
                ? each(contract)
                : sources.profile(contract.code())
                        .flatMap(profile -> Optional.ofNullable(profile.lotSize())
                                .flatMap(count -> underlying(profile).map(count::multiply)));
        return each.map(
                worth -> Money.rounded(worth.multiply(derivative.quantity().abs())));
    }

    /** Above zero for what the fund would acquire, and below for what it would dispose of. */
    Optional<Money> exposure(Asset derivative) {
        boolean held = derivative.quantity().signum() > 0;
        Optional<Boolean> rises = isOption(derivative)
                ? sources.profile(derivative.key())
                        .map(InstrumentProfile::optionRight)
                        .map(right -> right == InstrumentProfile.OptionRight.CALL)
                : Optional.of(true);
        return rises.flatMap(call -> size(derivative).map(size -> call == held ? size : size.negate()));
    }

    static boolean isOption(Asset derivative) {
        return Objects.requireNonNull(derivative.instrument()).kind() != InstrumentKind.FUTURE;
    }

    /** One piece or contract, a bond's accrued coupon included. */
    Optional<BigDecimal> each(Instrument instrument) {
        return sources.prices(instrument.code()).stream()
                .flatMap(row -> price(instrument, row).stream())
                .findFirst();
    }

    private Optional<BigDecimal> price(Instrument instrument, Price row) {
        Optional<BigDecimal> quoted = Stream.concat(
                        row.settlement(instrument).stream(),
                        sources.rules().nav().priceLadder().value().stream()
                                .flatMap(field -> row.usable(field).stream()))
                .findFirst();
        if (instrument.kind() != InstrumentKind.BOND) {
            return quoted.flatMap(price -> roubles(
                    price.multiply(Objects.requireNonNullElse(instrument.multiplier(), BigDecimal.ONE)),
                    instrument.currencyOn(row.date())));
        }
        Optional<BigDecimal> coupon = sources.bond(instrument.code())
                .flatMap(bond -> bond.accruedOn(row.date(), sources.prices(instrument.code())))
                .flatMap(each -> roubles(each.amount(), each.currency()));
        return quoted.flatMap(price -> row.figure(Price.Figure.FACEVALUE)
                        .flatMap(face -> roubles(
                                price.multiply(face).movePointLeft(2),
                                Objects.requireNonNullElse(row.faceCurrency(), instrument.currencyOn(row.date())))))
                .flatMap(clean -> coupon.map(clean::add));
    }

    private Optional<BigDecimal> underlying(InstrumentProfile profile) {
        String code = Objects.requireNonNullElse(profile.underlying(), "");
        return switch (Objects.requireNonNullElse(profile.underlyingKind(), Traits.Underlying.OTHER)) {
            case INSTRUMENT -> sources.instrument(code).flatMap(this::each);
            case INDEX ->
                sources.indexValue(code)
                        .filter(row -> !row.date()
                                .isBefore(sources.day()
                                        .minusDays(sources.rules()
                                                .nav()
                                                .priceMaxAgeDays()
                                                .value())))
                        .map(Rows.IndexValue::indexValue);
            case CURRENCY, METAL -> sources.rate(code);
            default -> Optional.empty();
        };
    }

    private Optional<BigDecimal> roubles(BigDecimal amount, String currency) {
        return sources.rate(currency).map(amount::multiply);
    }
}
