package ru.pifos.payments;

import java.time.LocalDate;
import ru.pifos.common.Money;

/** A claim as staff enter it. */
public record OtherClaim(
        String number, String debtor, LocalDate date, LocalDate dueOn, Money amount, String currency, String ground) {}
