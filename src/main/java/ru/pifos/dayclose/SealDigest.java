package ru.pifos.dayclose;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Hashes;
import ru.pifos.nav.NavFigures;
import ru.pifos.platform.BookRows;

/** The SHA-256 of a seal. Each value goes in as its length in UTF-8 bytes, a colon and those bytes; an absent one as a dash. */
public final class SealDigest implements BookRows.Reader {
    /** The first value that a seal hashes. */
    public enum Format {
        WITHOUT_ACCOUNTS("pifos-seal-1"),
        /** Ends with the word {@code accounts} and the day's {@link SealedAccountsDigest}. */
        WITH_ACCOUNTS("pifos-seal-2");

        private final String word;

        Format(String word) {
            this.word = word;
        }
    }

    private final MessageDigest digest = Hashes.digest();

    /** Starts with the day's own particulars. Its stored texts and its rows follow. */
    public SealDigest(
            Format format,
            @Nullable String previous,
            String fund,
            NavFigures figures,
            String rulebook,
            String calculatedBy,
            String approvedBy,
            Instant at) {
        Stream.of(
                        format.word,
                        previous,
                        fund,
                        figures.date(),
                        figures.assets(),
                        figures.liabilities(),
                        figures.nav(),
                        figures.averageAnnualNav(),
                        figures.units(),
                        figures.unitValue().toPlainString(),
                        Hashes.of(rulebook),
                        calculatedBy,
                        approvedBy,
                        at)
                .forEach(value -> take(Objects.toString(value, null)));
    }

    private SealDigest() {}

    /** The SHA-256 of a few values alone, each written in the same way. */
    static String of(@Nullable String... values) {
        SealDigest digest = new SealDigest();
        Stream.of(values).forEach(digest::take);
        return digest.hash();
    }

    /** Ends a seal of the format that covers the accounts. */
    public void takeAccounts(String accountsDigest) {
        take("accounts");
        take(accountsDigest);
    }

    @Override
    public void take(@Nullable String value) {
        takeBytes(value == null ? null : value.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void takeBytes(byte @Nullable [] value) {
        if (value == null) {
            digest.update((byte) '-');
            return;
        }
        digest.update((value.length + ":").getBytes(StandardCharsets.UTF_8));
        digest.update(value);
    }

    public String hash() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
