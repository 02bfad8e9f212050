package ru.pifos.market;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Fields;

/**
 * An instrument as staff describe it. Its former boards are not typed: they follow from its changes.
 *
 * @param boardFrom the first day on this board, if it has moved there
 */
public record InstrumentDraft(
        @JsonUnwrapped Instrument instrument, @Nullable LocalDate boardFrom) {

    public static InstrumentDraft read(Fields fields) {
        return read(fields.code("code"), fields);
    }

    public static InstrumentDraft read(String code, Fields fields) {
        InstrumentKind kind = fields.choice("kind", InstrumentKind.values());
        return new InstrumentDraft(
                new Instrument(
                        code,
                        kind,
                        fields.text("name"),
                        fields.code("issuer"),
                        fields.code("board").toUpperCase(Locale.ROOT),
                        fields.currency("currency"),
                        kind.isDerivative() ? fields.positive("multiplier", 8).stripTrailingZeros() : null,
                        kind.isDerivative() ? fields.date("expiresOn") : null,
                        kind == InstrumentKind.BOND ? fields.optionalChoice("dayCount", DayCount.values()) : null,
                        List.of()),
                fields.optionalDate("boardFrom"));
    }
}
