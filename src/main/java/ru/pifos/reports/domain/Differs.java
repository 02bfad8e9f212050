package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first thing in a pack that is not what it should be. */
public final class Differs extends RuntimeException {
    Differs(String what) {
        super(what);
    }

    /** Refuses unless the two are equal. Decimals are compared by value. */
    static void unless(@Nullable Object stated, @Nullable Object found, String what) {
        boolean same = (stated instanceof BigDecimal one && found instanceof BigDecimal other)
                ? one.compareTo(other) == 0
                : Objects.equals(stated, found);
        if (!same) {
            throw new Differs(what + " is stated as " + stated + ", and works out as " + found);
        }
    }

    /** Runs a check, and says where it was if that finds a difference or meets data that makes no sense. */
    static void in(String place, Runnable check) {
        try {
            check.run();
        } catch (Differs found) {
            throw new Differs(place + ": " + found.getMessage());
        } catch (RuntimeException unreadable) {
            throw new Differs(place + ": its data cannot be worked with (" + unreadable + ")");
        }
    }
}
