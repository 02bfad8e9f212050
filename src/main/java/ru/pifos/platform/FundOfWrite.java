package ru.pifos.platform;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/** Finds the fund of a write whose address does not name it, so that the write waits in that fund's lane. */
@FunctionalInterface
public interface FundOfWrite {

    /** Gives the fund's code, or nothing for another feature's address and for what belongs to no fund. */
    Optional<String> of(HttpServletRequest request);
}
