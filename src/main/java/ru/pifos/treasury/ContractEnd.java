package ru.pifos.treasury;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Percent;

/**
 * A contract's early end.
 *
 * @param earlyRate if given, the whole term's interest is worked out again at it, and any excess paid so far is kept back
 */
public record ContractEnd(
        String number, LocalDate endedOn, @Nullable Percent earlyRate) {}
