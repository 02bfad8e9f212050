package ru.pifos.platform;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Remembers what a look-up gave until its transaction ends. Whoever writes what it reads calls {@link #forget}. */
public final class PerTransaction<K, V> {

    private final Map<TransactionSynchronization, Map<K, V>> open = new ConcurrentHashMap<>();

    /** Outside a transaction it remembers nothing. */
    public V get(K key, Function<K, V> lookUp) {
        Map<K, V> known = known();
        V value = known.get(key);
        if (value == null) {
            value = lookUp.apply(key);
            known.put(key, value);
        }
        return value;
    }

    /** The look-up is asked only for the keys that are not known. */
    public Map<K, V> getAll(Collection<K> keys, Function<Set<K>, Map<K, V>> lookUp) {
        return getAll(known(), keys, lookUp);
    }

    static <K, V> Map<K, V> getAll(Map<K, V> known, Collection<K> keys, Function<Set<K>, Map<K, V>> lookUp) {
        Set<K> missing = keys.stream().filter(key -> !known.containsKey(key)).collect(Collectors.toSet());
        if (!missing.isEmpty()) {
            known.putAll(lookUp.apply(missing));
        }
        Map<K, V> found = new HashMap<>();
        keys.forEach(key -> Optional.ofNullable(known.get(key)).ifPresent(value -> found.put(key, value)));
        return found;
    }

    public void forget() {
        known().clear();
    }

    private Map<K, V> known() {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            return new HashMap<>();
        }
        for (TransactionSynchronization each : TransactionSynchronizationManager.getSynchronizations()) {
            Map<K, V> known = open.get(each);
            if (known != null) {
                return known;
            }
        }
        TransactionSynchronization end = new TransactionSynchronization() {
            @Override
            public void afterCompletion(int status) {
                open.remove(this);
            }
        };
        TransactionSynchronizationManager.registerSynchronization(end);
        return open.computeIfAbsent(end, key -> new HashMap<>());
    }
}
