package ru.pifos.dayclose;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.limits.Limits;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.register.Register;

/**
 * Seals approved days into a chain. A seal is the SHA-256 of the seal before it, the day's figures and stored texts, its
 * rulebook, and every register entry, ledger posting and limit finding since the day before.
 */
@Service
@Transactional
public class Seals {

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
        days.annotate(fund, draft.date(), draft.notes());
        Day.Seal seal = compute(fund, draft, approver, at);
        days.seal(fund, draft.date(), seal);
        return seal;
    }

    private Day.Seal compute(Fund fund, Day day, String approver, Instant at) {
        String previous =
                days.before(fund, day.date()).map(Day::seal).map(Day.Seal::hash).orElse(null);
        LocalDate from = days.periodStart(fund, day.date());
        SealDigest digest = new SealDigest(
                previous,
                fund.code(),
                day.figures(),
                fund.versionOn(day.date()).yaml(),
                day.calculatedBy(),
                approver,
                at);
        days.read(fund, day.date(), digest);
        digest.take("register");
        register.read(fund, from, day.date(), digest);
        digest.take("ledger");
        ledger.read(fund, from, day.date(), digest);
        digest.take("limits");
        limits.read(fund, from, day.date(), digest);
        return new Day.Seal(approver, at, digest.hash(), previous);
    }
}
