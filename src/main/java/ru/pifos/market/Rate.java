package ru.pifos.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** The Bank of Russia's roubles for one unit of a currency or one gram of a metal, in force from its date. */
public record Rate(String code, LocalDate date, BigDecimal rate) {

    /** From a rate quoted for several units. */
    public static Rate per(BigDecimal nominal, String code, LocalDate date, BigDecimal roubles) {
        return new Rate(
                code, date, roubles.divide(nominal, MathContext.DECIMAL128).stripTrailingZeros());
    }

    public static boolean isMetal(String code) {
        return Set.of("XAU", "XAG", "XPT", "XPD").contains(code);
    }

    List<Object> key() {
        return List.of(code, date);
    }
}
