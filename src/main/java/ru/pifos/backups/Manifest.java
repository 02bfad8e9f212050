package ru.pifos.backups;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a backup holds.
 *
 * @param schema the number of the last migration
 * @param sequences the last value of each that has been used
 */
public record Manifest(String format, String schema, Instant takenAt, List<Entry> tables, Map<String, Long> sequences) {
    static final String FORMAT = "pifos-backup-1";
    static final String FILE = "manifest.json";

    public record Entry(Catalog.Relation table, long rows, String sha256) {}

    public long rows() {
        return tables.stream().mapToLong(Entry::rows).sum();
    }
}
