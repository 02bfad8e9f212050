package ru.pifos.nav;

import java.util.LinkedHashMap;
import java.util.Map;

/** The statements that were read or written last, by the hash of their stored text. One of 500 positions is a megabyte of JSON, and a day's close asks for it often. */
final class ParsedStatements {

    private static final int KEPT = 8;

    private final Map<String, NavStatement> byHash = new LinkedHashMap<>();

    synchronized Map<String, NavStatement> snapshot() {
        return Map.copyOf(byHash);
    }

    synchronized void keep(String hash, NavStatement statement) {
        byHash.remove(hash);
        byHash.put(hash, statement);
        if (byHash.size() > KEPT) {
            byHash.remove(byHash.keySet().iterator().next());
        }
    }
}
