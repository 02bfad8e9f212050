package ru.pifos.limits;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Remembers what a look-up by codes gave. Its first miss fetches every code that is expected, so that a fund costs one query. */
final class Memo<V> {
    private final Supplier<Collection<String>> expected;
    private final Function<Collection<String>, Map<String, V>> fetch;
    private final Map<String, Optional<V>> known = new HashMap<>();
    private Set<String> likely = Set.of();

    Memo(Supplier<Collection<String>> expected, Function<Collection<String>, Map<String, V>> fetch) {
        this.expected = expected;
        this.fetch = fetch;
    }

    /** A miss among these fetches only them, for a check that may ask about no others. */
    Memo<V> startingWith(Set<String> codes) {
        likely = codes;
        return this;
    }

    Optional<V> get(String code) {
        if (!known.containsKey(code)) {
            Set<String> wanted = new HashSet<>(likely.contains(code) ? likely : expected.get());
            wanted.add(code);
            wanted.removeAll(known.keySet());
            Map<String, V> found = fetch.apply(wanted);
            wanted.forEach(each -> known.put(each, Optional.ofNullable(found.get(each))));
        }
        return Objects.requireNonNull(known.get(code));
    }
}
