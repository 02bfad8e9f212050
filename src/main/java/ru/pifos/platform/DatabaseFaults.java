package ru.pifos.platform;

import jakarta.persistence.OptimisticLockException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.dao.OptimisticLockingFailureException;

/** Tells the failures that are worth another try from the rest. */
public final class DatabaseFaults {
    /** A repeated key, a failed serialisation, a deadlock, and a lock that was not had in time. */
    private static final Set<String> RACES = Set.of("23505", "40001", "40P01", "55P03");

    private DatabaseFaults() {}

    /** There was no connection to be had, or it broke. The pool gives no state for one that it has already thrown away. */
    public static boolean isAway(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof SQLTransientConnectionException
                        || state(cause).matches("08...|57P0.")
                        || (cause instanceof SQLException && "Connection is closed".equals(cause.getMessage())));
    }

    /** Another transaction got there first, and this one did nothing. */
    public static boolean isRace(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> RACES.contains(state(cause))
                        || cause instanceof OptimisticLockingFailureException
                        || cause instanceof OptimisticLockException);
    }

    static String state(Throwable failure) {
        return failure instanceof SQLException sql ? Objects.requireNonNullElse(sql.getSQLState(), "") : "";
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
    }
}
