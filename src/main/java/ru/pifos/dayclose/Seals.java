package ru.pifos.dayclose;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Hashes;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.limits.Limits;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavFigures;
import ru.pifos.platform.BookRows;
import ru.pifos.register.Register;

/**
 * Seals approved days into a chain. A seal is the SHA-256 of the seal before it, the day's figures and stored texts, its
 * rulebook, and every register entry, ledger posting and limit finding since the day before. Each value goes in as its length in UTF-8
 * bytes, a colon and those bytes; an absent one as a dash.
 */
@Service
@Transactional
public class Seals {

    private static final String FORMAT = "pifos-seal-1";

    private final Days days;
    private final Register register;
    private final Ledger ledger;
    private final Limits limits;

    Seals(Days days, Register register, Ledger ledger, Limits limits) {
        this.days = days;
        this.register = register;
        this.ledger = ledger;
        this.limits = limits;
    }

    /** A stored seal, and whether the books still give it. */
    public record Verification(
            LocalDate date, String seal, @Nullable String previous, boolean intact) {}

    public Verification verify(Fund fund, LocalDate date) {
        Day day = days.get(fund, date);
        Day.Seal seal = Optional.ofNullable(day.seal()).orElseThrow(() -> Refusal.notFound("day.notApproved", date));
        Day.Seal expected = compute(fund, day, seal.approvedBy(), seal.approvedAt());
        return new Verification(date, seal.hash(), seal.previous(), expected.equals(seal));
    }

    /** The day's postings must already be made. */
    Day.Seal seal(Fund fund, Day draft, String approver, Instant at) {
        days.save(fund, draft);
        Day.Seal seal = compute(fund, draft, approver, at);
        days.save(fund, draft.withSeal(seal));
        return seal;
    }

    private Day.Seal compute(Fund fund, Day day, String approver, Instant at) {
        Optional<Day> before = days.before(fund, day.date());
        String previous = before.map(Day::seal).map(Day.Seal::hash).orElse(null);
        LocalDate from = before.map(earlier -> earlier.date().plusDays(1)).orElse(fund.booksFrom());
        MessageDigest digest = Hashes.digest();
        BookRows.Reader reader = value -> add(digest, value);
        NavFigures figures = day.figures();
        Stream.of(
                        FORMAT,
                        previous,
                        fund.code(),
                        figures.date(),
                        figures.assets(),
                        figures.liabilities(),
                        figures.nav(),
                        figures.averageAnnualNav(),
                        figures.units(),
                        figures.unitValue().toPlainString(),
                        Hashes.of(fund.versionOn(day.date()).yaml()),
                        day.calculatedBy(),
                        approver,
                        at)
                .forEach(value -> reader.take(Objects.toString(value, null)));
        days.storedTexts(fund, day.date()).forEach(reader::take);
        reader.take("register");
        register.read(fund, from, day.date(), reader);
        reader.take("ledger");
        ledger.read(fund, from, day.date(), reader);
        reader.take("limits");
        limits.read(fund, from, day.date(), reader);
        return new Day.Seal(approver, at, HexFormat.of().formatHex(digest.digest()), previous);
    }

    private static void add(MessageDigest digest, @Nullable String value) {
        if (value == null) {
            digest.update((byte) '-');
            return;
        }
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        digest.update((bytes.length + ":").getBytes(StandardCharsets.UTF_8));
        digest.update(bytes);
    }
}
