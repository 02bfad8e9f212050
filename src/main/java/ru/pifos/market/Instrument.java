package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;

/**
 * A listed security.
 *
 * @param code the exchange's SECID
 * @param issuer a party's code
 * @param board the only board whose prices value it
 * @param currency the currency in which that board settles, or in which a derivative is quoted
 * @param multiplier what one point of a derivative's price is worth for one contract
 * @param expiresOn a derivative's last day
 */
public record Instrument(
        String code,
        InstrumentKind kind,
        String name,
        String issuer,
        String board,
        String currency,
        @Nullable BigDecimal multiplier,
        @Nullable LocalDate expiresOn) {

    public static Instrument read(Fields fields) {
        return read(fields.code("code"), fields);
    }

    public static Instrument read(String code, Fields fields) {
        InstrumentKind kind = fields.choice("kind", InstrumentKind.values());
        return new Instrument(
                code,
                kind,
                fields.text("name"),
                fields.code("issuer"),
                fields.code("board").toUpperCase(Locale.ROOT),
                fields.currency("currency"),
                kind.isDerivative() ? fields.positive("multiplier", 8).stripTrailingZeros() : null,
                kind.isDerivative() ? fields.date("expiresOn") : null);
    }

    public Text title() {
        return Text.of("instrument.title", name, code);
    }
}
