package ru.pifos.reports.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import ru.pifos.dayclose.SealedAccountsDigest;

/** The digest of the accounts on each day, as a pack's own list of them gives it. */
final class PackAccounts {
    private final NavigableMap<LocalDate, String> digests =
            new TreeMap<>(Map.of(LocalDate.MIN, SealedAccountsDigest.EMPTY));

    /** A pack of the first format has no such list. */
    PackAccounts(PackFile pack) {
        if (pack.names().contains(Pack.ACCOUNTS)) {
            pack.rows(Pack.ACCOUNTS, this::add);
        }
    }

    String digestOn(LocalDate day) {
        return Objects.requireNonNull(digests.floorEntry(day)).getValue();
    }

    private void add(List<String> row) {
        LocalDate firstEntryOn = LocalDate.parse(row.get(0));
        if (firstEntryOn.isBefore(digests.lastKey())) {
            throw new Differs("the accounts are not in the order of their first entries");
        }
        if (row.subList(2, 5).stream().anyMatch(Objects::nonNull)) {
            Differs.unless(
                    row.get(1),
                    SealedAccountsDigest.ofAccount(row.get(2), row.get(3), row.get(4)),
                    "the digest of account " + row.get(2));
        }
        digests.put(firstEntryOn, SealedAccountsDigest.add(digests.lastEntry().getValue(), row.get(1)));
    }
}
