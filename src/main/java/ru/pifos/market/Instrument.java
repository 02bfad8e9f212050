package ru.pifos.market;

import java.util.Locale;
import ru.pifos.platform.Fields;

/**
 * A listed security.
 *
 * @param code the exchange's SECID
 * @param issuer a party's code
 * @param board the only board whose prices value it
 * @param currency the currency in which that board settles
 */
public record Instrument(String code, InstrumentKind kind, String name, String issuer, String board, String currency) {

    public static Instrument read(Fields fields) {
        return read(fields.code("code"), fields);
    }

    public static Instrument read(String code, Fields fields) {
        return new Instrument(
                code,
                fields.choice("kind", InstrumentKind.values()),
                fields.text("name"),
                fields.code("issuer"),
                fields.code("board").toUpperCase(Locale.ROOT),
                fields.currency("currency"));
    }
}
