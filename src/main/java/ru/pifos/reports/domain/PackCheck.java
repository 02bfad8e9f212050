package ru.pifos.reports.domain;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import ru.pifos.dayclose.SealDigest;
import ru.pifos.ledger.Balances;

/** Checks a pack from its first file to its last day: the manifest, and then each day's seal, dealing, NAV and fees. */
public final class PackCheck {
    private final PackFile pack;
    private final StringBuilder verdict = new StringBuilder();

    public PackCheck(PackFile pack) {
        this.pack = pack;
    }

    /** Returns what it has checked, or throws the first thing that {@link Differs}. */
    public String run() {
        Differs.in(Pack.MANIFEST, this::manifest);
        Differs.in("fund", this::days);
        return verdict.toString();
    }

    private void manifest() {
        Pack.Manifest manifest = pack.json(Pack.MANIFEST, Pack.Manifest.class);
        if (Pack.KNOWN_FORMATS.stream().noneMatch(known -> known.equals(manifest.format()))) {
            throw new Differs("this version of Pifos does not know the format " + manifest.format());
        }
        manifest.files().forEach((name, hash) -> Differs.unless(hash, pack.hash(name), "the SHA-256 of " + name));
        Set<String> listed = new HashSet<>(manifest.files().keySet());
        listed.add(Pack.MANIFEST);
        pack.names().stream().filter(name -> !listed.remove(name)).findFirst().ifPresent(name -> {
            throw new Differs("the file " + name + " is not listed, or is there twice");
        });
        verdict.append("OK: %s, %s through %s. %d files match the manifest.%n"
                .formatted(
                        manifest.fund(),
                        manifest.from(),
                        manifest.through(),
                        manifest.files().size()));
    }

    private void days() {
        Pack.Basis basis = pack.json(Pack.BASIS, Pack.Basis.class);
        Replayed books = new Replayed(pack, basis);
        DealingCheck deals = new DealingCheck(pack, books);
        PackAccounts accounts = new PackAccounts(pack);
        String previous = basis.previousSeal();
        for (LocalDate date : basis.days()) {
            Pack.SealedDay day = pack.json(Pack.SealedDay.file(date), Pack.SealedDay.class);
            String before = previous;
            Differs.in(date.toString(), () -> {
                Differs.unless(day.figures().date(), date, "the date");
                Differs.unless(day.seal().previous(), before, "the seal of the day before");
                Differs.unless(day.seal().hash(), seal(basis.fund(), day, books.yamlOn(date)), "the seal");
                if (day.accounts() != null) {
                    Differs.unless(
                            day.accounts(), accounts.digestOn(date), "the digest of the accounts' holders and kinds");
                }
                Balances opening = books.balances();
                books.post(date);
                deals.check(date, books.balances().plus(opening.negate()));
                new NavCheck(books, day, opening).check();
                books.close(day.figures());
            });
            previous = day.seal().hash();
        }
        checkExtent(basis);
        verdict.append(
                "The days (%d) and the deals in units (%d) work out, and the seals form one chain.%nSeal before: %s%nLast seal:   %s (%s)%nManifest:    %s"
                        .formatted(
                                basis.days().size(),
                                deals.count(),
                                Objects.requireNonNullElse(basis.previousSeal(), "none"),
                                previous,
                                basis.days().get(basis.days().size() - 1),
                                pack.hash(Pack.MANIFEST)));
    }

    private String seal(String fund, Pack.SealedDay day, String yaml) {
        SealDigest digest = new SealDigest(
                day.accounts() == null ? SealDigest.Format.WITHOUT_ACCOUNTS : SealDigest.Format.WITH_ACCOUNTS,
                day.seal().previous(),
                fund,
                day.figures(),
                yaml,
                day.calculatedBy(),
                day.seal().approvedBy(),
                day.seal().approvedAt());
        digest.take(day.statement());
        digest.take(day.notes());
        for (Pack.Book book : Pack.Book.values()) {
            digest.take(book.word());
            pack.rows(book.file(day.figures().date()), row -> row.forEach(digest::take));
        }
        Optional.ofNullable(day.accounts()).ifPresent(digest::takeAccounts);
        return digest.hash();
    }

    /** The days that were checked are all that the pack holds, and are its manifest's. */
    private void checkExtent(Pack.Basis basis) {
        Pack.Manifest manifest = pack.json(Pack.MANIFEST, Pack.Manifest.class);
        Differs.unless(manifest.fund(), basis.fund(), "the fund");
        Differs.unless(
                basis.days().stream().map(Pack.SealedDay::file).toList(),
                pack.names().stream()
                        .filter(name -> name.endsWith("/day.json"))
                        .sorted()
                        .toList(),
                "the list of days");
        if (basis.days().isEmpty()
                || basis.days().get(0).isBefore(manifest.from())
                || basis.days().get(basis.days().size() - 1).isAfter(manifest.through())) {
            throw new Differs("the pack has no days, or has days outside its period");
        }
    }
}
