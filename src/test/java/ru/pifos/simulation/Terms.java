package ru.pifos.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;

/** What the model knows of each fund, typed from its rules and not read from its rulebook. Rates are in percent a year. */
public enum Terms {
    METALS("raiffeisen-metals", Dealing.ANY_DAY, "2.4", "1.05", 0),
    INDEX("sber-index", Dealing.EACH_DAY, "0.8", "0.15", 0),
    BONDS("rencap-high-yield", Dealing.EACH_DAY, "0.8", "0.15", 0),
    INTERVAL("template-interval", Dealing.WINDOWS, "1.5", "0.5", 0),
    OFFICES("savvinskie-palaty", Dealing.NONE, "0.8", "0.5", 0),
    WAREHOUSES("rvm-megapolis", Dealing.NONE, "0", "0.42", 140_000_000);

    enum Dealing {
        /** At the value before the entry. Money waits out a suspension. */
        ANY_DAY,
        /** Each day is a window for authorised persons, and its value prices a redemption. Money goes back in a suspension. */
        EACH_DAY,
        /** The first fortnight of each quarter's last month. */
        WINDOWS,
        NONE
    }

    final String rulebook;
    final Dealing dealing;
    final BigDecimal manager;
    final BigDecimal others;
    final BigDecimal fixedYearly;

    Terms(String rulebook, Dealing dealing, String manager, String others, long fixedYearly) {
        this.rulebook = rulebook;
        this.dealing = dealing;
        this.manager = new BigDecimal(manager).movePointLeft(2);
        this.others = new BigDecimal(others).movePointLeft(2);
        this.fixedYearly = BigDecimal.valueOf(fixedYearly);
    }

    boolean isDaily() {
        return dealing == Dealing.ANY_DAY || dealing == Dealing.EACH_DAY;
    }

    boolean takesApplications(LocalDate day) {
        return isDaily() || (dealing == Dealing.WINDOWS && day.getMonthValue() % 3 == 0 && day.getDayOfMonth() <= 14);
    }

    BigDecimal minimum(boolean holdsUnits) {
        return BigDecimal.valueOf(
                switch (this) {
                    case METALS -> holdsUnits ? 10_000 : 15_000;
                    case INTERVAL -> holdsUnits ? 1_000 : 10_000;
                    case BONDS -> 1_000;
                    default -> 1_000_000;
                });
    }

    BigDecimal markup(BigDecimal paid, BigDecimal unitValue) {
        return switch (this) {
            case INDEX -> paid.remainder(unitValue).min(part(paid, "1.5"));
            case INTERVAL ->
                part(paid, paid.longValue() < 1_000_000 ? "1" : paid.longValue() < 5_000_000 ? "0.5" : "0");
            default -> BigDecimal.ZERO;
        };
    }

    /** The days of the lists for a partial redemption. */
    List<MonthDay> lists() {
        return switch (this) {
            case OFFICES -> List.of(MonthDay.of(3, 20), MonthDay.of(7, 25), MonthDay.of(11, 15));
            case WAREHOUSES -> List.of(MonthDay.of(3, 31), MonthDay.of(7, 31), MonthDay.of(11, 30));
            default -> List.of();
        };
    }

    private static BigDecimal part(BigDecimal paid, String percent) {
        return paid.multiply(new BigDecimal(percent))
                .divide(new BigDecimal(percent).add(BigDecimal.valueOf(100)), 2, RoundingMode.DOWN);
    }
}
