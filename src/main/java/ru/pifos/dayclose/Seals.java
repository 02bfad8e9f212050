package ru.pifos.dayclose;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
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
 * rulebook, every register entry, ledger posting and limit finding since the day before, and the digest of who holds each account.
 */
@Service
@Transactional
public class Seals {

    private final Days days;
    private final Register register;
    private final Ledger ledger;
    private final Limits limits;
    private final SealedAccounts accounts;

    Seals(Days days, Register register, Ledger ledger, Limits limits, SealedAccounts accounts) {
        this.accounts = accounts;
        this.days = days;
        this.register = register;
        this.ledger = ledger;
        this.limits = limits;
    }

    /** A stored seal, and whether the books still give it. */
    public record Verification(
            LocalDate date, String seal, @Nullable String previous, boolean intact) {}

    public Verification verify(Fund fund, LocalDate date) {
        return verify(fund, List.of(date)).get(0);
    }

    /** Verifies several days, with one pass over the fund's accounts for all of them. */
    public List<Verification> verify(Fund fund, List<LocalDate> dates) {
        if (dates.isEmpty()) {
            return List.of();
        }
        NavigableMap<LocalDate, String> digests = accounts.recompute(fund, Collections.max(dates));
        return dates.stream()
                .map(date -> verify(
                        fund,
                        date,
                        Objects.requireNonNull(digests.floorEntry(date)).getValue()))
                .toList();
    }

    private Verification verify(Fund fund, LocalDate date, String accountsDigest) {
        Day day = days.get(fund, date);
        Day.Seal seal = Optional.ofNullable(day.seal()).orElseThrow(() -> Refusal.notFound("day.notApproved", date));
        String stored = accounts.stored(fund, date).orElse(null);
        boolean intact = (stored == null || stored.equals(accountsDigest))
                && compute(fund, day, seal.approvedBy(), seal.approvedAt(), stored)
                        .equals(seal);
        return new Verification(date, seal.hash(), seal.previous(), intact);
    }

    /** The day's postings must already be made. */
    Day.Seal seal(Fund fund, Day draft, String approver, Instant at) {
        days.annotate(fund, draft.date(), draft.notes());
        Day.Seal seal = compute(fund, draft, approver, at, accounts.seal(fund, draft.date()));
        days.seal(fund, draft.date(), seal);
        return seal;
    }

    /** With no digest of the accounts, the seal is of the first format. */
    private Day.Seal compute(Fund fund, Day day, String approver, Instant at, @Nullable String accountsDigest) {
        String previous =
                days.before(fund, day.date()).map(Day::seal).map(Day.Seal::hash).orElse(null);
        LocalDate from = days.periodStart(fund, day.date());
        SealDigest digest = new SealDigest(
                accountsDigest == null ? SealDigest.Format.WITHOUT_ACCOUNTS : SealDigest.Format.WITH_ACCOUNTS,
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
        Optional.ofNullable(accountsDigest).ifPresent(digest::takeAccounts);
        return new Day.Seal(approver, at, digest.hash(), previous);
    }
}
