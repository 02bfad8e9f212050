package ru.pifos.platform;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Keeps what look-ups gave from one transaction to the next. They may read only tables that a migration has passed to {@code
 * stamp_changes_to}. What is kept is used only while the stamps add up as they did, so another node's change, or a rollback, is never missed.
 */
public final class KeptRows<K, V> {

    private final JdbcClient jdbc;
    private final AtomicReference<Edition<K, V>> last =
            new AtomicReference<>(new Edition<>(0, new ConcurrentHashMap<>()));

    public KeptRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private record Edition<K, V>(long stamps, Map<K, V> rows) {}

    public V get(K key, Function<K, V> lookUp) {
        return Objects.requireNonNull(
                getAll(List.of(key), wanted -> Map.of(key, lookUp.apply(key))).get(key));
    }

    /** The look-up is asked only for the keys that are not known. A key that it does not find is left out, and asked for again. */
    public Map<K, V> getAll(Collection<K> keys, Function<Set<K>, Map<K, V>> lookUp) {
        return PerTransaction.getAll(current(), keys, lookUp);
    }

    /** All that is kept and still stands. Later look-ups add to it. */
    public Map<K, V> known() {
        return Collections.unmodifiableMap(current());
    }

    private Map<K, V> current() {
        // The stamps are read before the rows, so that no row is older than the stamps that it is kept under.
        long stamps = jdbc.sql("select coalesce(bit_xor(stamp), 0) from reference_change")
                .query((row, number) -> row.getLong(1))
                .single();
        return last.updateAndGet(
                        kept -> kept.stamps() == stamps ? kept : new Edition<>(stamps, new ConcurrentHashMap<>()))
                .rows();
    }
}
