package ru.pifos.reference;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Labelled;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.Traits;

/**
 * What a declaration asks about an instrument, from a date on. What is left empty is not known.
 *
 * @param exchange the ISO 10383 code of the exchange that admits it, or {@link #UNLISTED}
 * @param quotationList whether it is on a Russian exchange's quotation list
 * @param guarantor a party that guarantees it, or has made an offer for it
 * @param diversified a retail fund whose own rules keep any one issuer to 10%
 * @param underlying an instrument's or an index's code
 * @param lotSize how many of the underlying one option is for
 */
public record InstrumentProfile(
        String instrument,
        LocalDate date,
        @Nullable String exchange,
        @Nullable Answer quotationList,
        @Nullable Answer qualifiedOnly,
        @Nullable Answer digitalCurrency,
        Traits.@Nullable Coupon coupon,
        @Nullable String guarantor,
        Traits.@Nullable FundKind fundKind,
        @Nullable String cfi,
        @Nullable Answer diversified,
        Traits.@Nullable Underlying underlyingKind,
        @Nullable String underlying,
        @Nullable OptionRight optionRight,
        @Nullable BigDecimal lotSize) {

    public static final String UNLISTED = "NONE";

    public enum OptionRight implements Labelled {
        CALL,
        PUT
    }

    static InstrumentProfile read(Lookup lookup, Fields fields) {
        lookup.instrument(fields, "instrument");
        Traits.Underlying kind = fields.optionalChoice("underlyingKind", Traits.Underlying.values());
        if (kind == Traits.Underlying.INSTRUMENT) {
            lookup.instrument(fields, "underlying");
        }
        fields.check(kind != null || !fields.has("underlying"), "underlyingKind", "field.required");
        return new InstrumentProfile(
                fields.code("instrument"),
                fields.date("date"),
                fields.has("exchange") ? fields.letters("exchange", "[A-Z\\d]{4}", "reference.badExchange") : null,
                fields.answer("quotationList"),
                fields.answer("qualifiedOnly"),
                fields.answer("digitalCurrency"),
                fields.optionalChoice("coupon", Traits.Coupon.values()),
                fields.has("guarantor") ? lookup.party(fields, "guarantor") : null,
                fields.optionalChoice("fundKind", Traits.FundKind.values()),
                fields.has("cfi") ? fields.letters("cfi", "[A-Z]{6}", "reference.badCfi") : null,
                fields.answer("diversified"),
                kind,
                kind == Traits.Underlying.INDEX ? fields.code("underlying") : fields.optionalCode("underlying"),
                fields.optionalChoice("optionRight", OptionRight.values()),
                fields.has("lotSize") ? fields.positive("lotSize", 8).stripTrailingZeros() : null);
    }
}
