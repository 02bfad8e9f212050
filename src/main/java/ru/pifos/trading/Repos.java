package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import ru.pifos.funds.Fund;

/** A fund's repos, as far as they take securities from its custody account or add to it. */
public interface Repos {

    /**
     * The securities of one repo, from its start until the day of their return.
     *
     * @param quantity below zero for those that the fund gives
     */
    record Transfer(String number, String instrument, BigDecimal quantity, LocalDate startsOn, LocalDate endsOn) {

        boolean gives() {
            return quantity.signum() < 0;
        }

        boolean runsOn(LocalDate day) {
            return !day.isBefore(startsOn) && day.isBefore(endsOn);
        }
    }

    /** Those that run on the fund's opening day or later. */
    List<Transfer> transfers(Fund fund);
}
