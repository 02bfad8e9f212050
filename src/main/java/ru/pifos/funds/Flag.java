package ru.pifos.funds;

import java.util.stream.Stream;
import ru.pifos.common.Labelled;

/** What a list shows in place of a deal's status once the deal has broken one of the fund's rules. */
public enum Flag implements Labelled {
    BREACHED;

    public static Labelled[] besides(Labelled[] statuses) {
        return Stream.concat(Stream.of(statuses), Stream.of(BREACHED)).toArray(Labelled[]::new);
    }
}
