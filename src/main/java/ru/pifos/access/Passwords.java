package ru.pifos.access;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.argon2.Argon2PasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Hashes passwords with Argon2id: 19 MiB and two passes, as OWASP advises. Two are hashed at a time, so that a flood of sign-ins cannot fill the heap. */
final class Passwords {
    private static final PasswordEncoder ENCODER = new DelegatingPasswordEncoder(
            "argon2", Map.of("argon2", new Argon2PasswordEncoder(16, 32, 1, 19 * 1024, 2)));
    private static final Semaphore TURNS = new Semaphore(2, true);

    private Passwords() {}

    static String hash(String password) {
        return inTurn(() -> Objects.requireNonNull(ENCODER.encode(password)));
    }

    /** It takes as long with no hash, so that its time does not tell which users exist. */
    static boolean matches(String password, @Nullable String hash) {
        if (password.isEmpty()) {
            return false;
        } else if (hash == null) {
            hash(password);
            return false;
        }
        return inTurn(() -> ENCODER.matches(password, hash));
    }

    private static <T> T inTurn(Supplier<T> work) {
        TURNS.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            TURNS.release();
        }
    }
}
