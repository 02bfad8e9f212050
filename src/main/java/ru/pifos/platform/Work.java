package ru.pifos.platform;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says what a route does, where its HTTP method would mislead: a GET is otherwise taken for a read, and anything else for a write. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Work {

    Kind value();

    /** Each kind waits for its turn in lanes of its own. */
    enum Kind {
        /** It takes no fund's lock. */
        READ,
        /** A read that makes a file, and may take long. */
        DOWNLOAD,
        /** It may take a fund's lock, if only for a trial that is rolled back. */
        WRITE
    }
}
