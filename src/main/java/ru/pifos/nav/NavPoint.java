package ru.pifos.nav;

import java.math.BigDecimal;
import java.time.LocalDate;
import ru.pifos.common.Money;

/** A day's NAV and unit value, whether approved in Pifos or brought from before it. */
public record NavPoint(LocalDate date, Money nav, BigDecimal unitValue) {}
