package ru.pifos.nav;

import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Money;
import ru.pifos.common.Units;

/** A day's published figures. Liabilities include the fee reserve; assets leave out the transit account. */
public record NavFigures(
        LocalDate date,
        Money assets,
        Money liabilities,
        Money nav,
        Money averageAnnualNav,
        Units units,
        BigDecimal unitValue) {}
