package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What a custodian or a broker says that it held for the fund at the end of a day. */
public record CustodyPosition(
        LocalDate date,
        String custodian,
        String instrument,
        BigDecimal quantity,
        @Nullable String depoAccount) {}
