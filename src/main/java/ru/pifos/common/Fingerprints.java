package ru.pifos.common;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * A number for each of millions of keys, in about 30 bytes a key. Only 64 bits of a key's SHA-256 are kept, so among five million keys
 * two are taken for one less than once in a million times.
 */
public final class Fingerprints {
    private long[] keys = new long[16];
    private long[] values = new long[16];
    private int size;

    public static long of(String text) {
        return ByteBuffer.wrap(Hashes.digest().digest(text.getBytes(StandardCharsets.UTF_8)))
                .getLong();
    }

    public void add(Object key) {
        put(key, 1);
    }

    public int size() {
        return size;
    }

    public boolean has(Object key) {
        return get(key) != 0;
    }

    /** The number of a key, which is known by its {@code toString()}, or zero if it has none. */
    public long get(Object key) {
        return values[slot(of(key.toString()))];
    }

    /** Gives a key a number other than zero. */
    public void put(Object key, long value) {
        store(of(key.toString()), value);
        if (size > keys.length / 4 * 3) {
            grow();
        }
    }

    private void store(long key, long value) {
        int slot = slot(key);
        size += values[slot] == 0 ? 1 : 0;
        keys[slot] = key;
        values[slot] = value;
    }

    private int slot(long key) {
        int slot = (int) key & (keys.length - 1);
        while (values[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        long[] oldValues = values;
        keys = new long[oldKeys.length * 2];
        values = new long[oldKeys.length * 2];
        size = 0;
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldValues[i] != 0) {
                store(oldKeys[i], oldValues[i]);
            }
        }
    }
}
