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
    private static final String FORMAT = "pifos-seal-1";

    private final MessageDigest digest = Hashes.digest();

    /** Starts with the day's own particulars. Its stored texts and its rows follow. */
    public SealDigest(
            @Nullable String previous,
            String fund,
            NavFigures figures,
            String rulebook,
            String calculatedBy,
            String approvedBy,
            Instant at) {
        Stream.of(
                        FORMAT,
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
