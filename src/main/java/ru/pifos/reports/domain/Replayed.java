package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavPoint;
import ru.pifos.rulebook.Rulebook;

/** A fund's books as a pack's own rows make them, day after day. */
final class Replayed {
    private final PackFile pack;
    private final Pack.Basis basis;
    private final Map<Integer, Rulebook> rulebooks = new HashMap<>();
    private final NavigableMap<LocalDate, NavPoint> published = new TreeMap<>();
    private Balances balances;
    private Units units;
    private @Nullable LocalDate lastDay;

    Replayed(PackFile pack, Pack.Basis basis) {
        this.pack = pack;
        this.basis = basis;
        this.balances = Balances.of(basis.balances().stream());
        this.units = basis.units();
        this.lastDay = basis.previousDay();
        basis.rulebooks()
                .forEach(version ->
                        rulebooks.put(version.number(), Rulebook.parse(pack.text(version.file()), version.number())));
        basis.earlier().forEach(point -> published.put(point.date(), point));
        Differs.unless(Money.ZERO, Money.sum(basis.balances(), Leg::amount), "the sum of the opening balances");
        if (lastDay != null) {
            Differs.unless(
                    Objects.requireNonNull(published.get(lastDay)).nav(),
                    balances.netAssets(),
                    "the NAV of " + lastDay);
        }
    }

    /** Adds a day's postings and entries. */
    void post(LocalDate day) {
        Map<String, Money> sums = new LinkedHashMap<>();
        List<Leg> legs = new ArrayList<>(balances.all());
        pack.rows(Pack.Book.LEDGER.file(day), row -> {
            Leg leg = new Leg(
                    LedgerAccount.valueOf(row.get(4)),
                    row.get(5),
                    row.get(6),
                    new BigDecimal(row.get(7)),
                    Money.of(row.get(8)));
            sums.merge(row.get(0), leg.amount(), Money::plus);
            legs.add(leg);
        });
        sums.forEach((posting, sum) -> Differs.unless(Money.ZERO, sum, "the sum of posting " + posting));
        balances = Balances.of(legs.stream());
        pack.rows(
                Pack.Book.REGISTER.file(day),
                row -> units = new Units(units.count().add(new BigDecimal(row.get(3)))));
    }

    void close(NavFigures day) {
        published.put(day.date(), new NavPoint(day.date(), day.nav(), day.unitValue()));
        lastDay = day.date();
    }

    Pack.Basis basis() {
        return basis;
    }

    Balances balances() {
        return balances;
    }

    Units units() {
        return units;
    }

    /** Whether the last day of fees is approved. */
    boolean isWindingUp() {
        return basis.feesThrough() != null
                && lastDay != null
                && !basis.feesThrough().isAfter(lastDay);
    }

    /** The points before a day, as they were known on it. */
    NavigableMap<LocalDate, NavPoint> pointsBefore(LocalDate day) {
        NavigableMap<LocalDate, NavPoint> known = new TreeMap<>(published.headMap(day));
        basis.restated().stream()
                .filter(each -> each.endsOn().isBefore(day))
                .forEach(each -> known.replace(each.date(), new NavPoint(each.date(), each.nav(), each.unitValue())));
        return known;
    }

    /** A day's unit value as it was published, and as each restatement had it. */
    List<BigDecimal> valuesOf(LocalDate day) {
        return Stream.concat(
                        Stream.ofNullable(published.get(day)).map(NavPoint::unitValue),
                        basis.restated().stream()
                                .filter(each -> each.date().equals(day))
                                .map(Pack.Restated::unitValue))
                .toList();
    }

    String yamlOn(LocalDate day) {
        return pack.text(versionOn(day).file());
    }

    Rulebook rulesOn(LocalDate day) {
        return Objects.requireNonNull(rulebooks.get(versionOn(day).number()));
    }

    /** The rules of an earlier day's fees, as they were known on a later one. */
    Rulebook feeRulesOn(LocalDate day, LocalDate knownOn) {
        return basis.rulebooks().stream()
                .filter(version -> !version.dueFrom().isAfter(day)
                        && !version.effectiveFrom().isAfter(knownOn))
                .max(Comparator.comparing(Pack.Version::dueFrom).thenComparing(Pack.Version::number))
                .map(version -> rulebooks.get(version.number()))
                .orElseGet(() -> rulesOn(day));
    }

    private Pack.Version versionOn(LocalDate day) {
        return basis.rulebooks().stream()
                .filter(version -> !version.effectiveFrom().isAfter(day))
                .max(Comparator.comparing(Pack.Version::effectiveFrom).thenComparing(Pack.Version::number))
                .orElseThrow(() -> new Differs("no rulebook holds on " + day));
    }
}
