package ru.pifos.platform;

import jakarta.persistence.OptimisticLockException;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.dao.OptimisticLockingFailureException;
import ru.pifos.common.Reason;

/** Tells apart the failures that are no fault of the program: an outage, a race, and a value that cannot be stored. */
public final class DatabaseFaults {
    /** A repeated key, a failed serialisation, a deadlock, and a lock that was not had in time. */
    private static final Set<String> RACES = Set.of("23505", "40001", "40P01", "55P03");

    /** Java gives no code for a full disk, only the system's words: those of Unix and of Windows, in English and in Russian. */
    private static final Pattern NO_SPACE =
            Pattern.compile("No space left on device|Dis[kc] quota exceeded|not enough space on the disk"
                    + "|не осталось свободного места|Превышена дисковая квота|Недостаточно места на диске");

    private DatabaseFaults() {}

    /** There was no connection to be had, it broke, or it led to a standby. The pool gives no state for one that it has already thrown away. */
    public static boolean isAway(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof SQLTransientConnectionException
                        || state(cause).matches("08...|57P0.|25006")
                        || (cause instanceof SQLException && "Connection is closed".equals(cause.getMessage())));
    }

    /** Another transaction got there first, and this one did nothing. */
    public static boolean isRace(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> RACES.contains(state(cause))
                        || cause instanceof OptimisticLockingFailureException
                        || cause instanceof OptimisticLockException);
    }

    public static boolean isLockTimeout(Throwable failure) {
        return hasState(failure, "55P03");
    }

    /** The server or Pifos itself had no room for what it wrote. */
    public static boolean isDiskFull(Throwable failure) {
        return isServerDiskFull(failure)
                || causes(failure)
                        .anyMatch(cause -> cause instanceof IOException
                                && NO_SPACE.matcher(String.valueOf(cause.getMessage()))
                                        .find());
    }

    public static boolean isServerDiskFull(Throwable failure) {
        return hasState(failure, "53100");
    }

    /** A number, a date or a text does not fit its column, or an index's row. */
    public static boolean isUnfitValue(Throwable failure) {
        return hasState(failure, "22...|54000");
    }

    public static boolean isNumberTooLarge(Throwable failure) {
        return hasState(failure, "22003");
    }

    /** The plain words for a failure that {@link #isUnfitValue}. The server's own may quote the value. */
    public static Reason unfitValue(Throwable failure) {
        if (isNumberTooLarge(failure)) {
            return Reason.of("error.numberTooLarge");
        } else if (hasState(failure, "22001|54000")) {
            return Reason.of("error.textTooLong");
        }
        return Reason.of(hasState(failure, "22021|22P05") ? "error.nulCharacter" : "error.unfitValue");
    }

    private static boolean hasState(Throwable failure, String pattern) {
        return causes(failure).anyMatch(cause -> state(cause).matches(pattern));
    }

    static String state(Throwable failure) {
        return failure instanceof SQLException sql ? Objects.requireNonNullElse(sql.getSQLState(), "") : "";
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
    }
}
