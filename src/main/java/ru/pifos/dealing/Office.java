package ru.pifos.dealing;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A place that takes a fund's applications.
 *
 * @param agent the agent whose it is; none for the manager's own
 */
public record Office(
        String code,
        @Nullable String agent,
        String address,
        LocalDate startsOn,
        @Nullable LocalDate endsOn) {}
