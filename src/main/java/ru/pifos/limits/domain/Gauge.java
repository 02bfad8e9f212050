package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.rulebook.LimitRule;

/**
 * Holds figures against one limit. The unrounded share decides. Where something is in doubt, the limit is kept only if it
 * holds at the worst, and breached only if it fails at the best; otherwise it cannot be checked.
 */
record Gauge(LimitRule rule, Sources sources) {
    private static final int NAMED = 5;
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    /** What a share is taken of. */
    record Base(String label, Money amount) {
        static Base assets(Book book) {
            return new Base("column.assets", book.assets().total());
        }

        static Base nav(Money nav) {
            return new Base("column.nav", nav);
        }
    }

    /** A floor in percent: the least and the most that it can be. */
    record Bar(BigDecimal least, BigDecimal most, List<Working.Step> steps, List<Text> missing) {
        static Bar at(Percent percent) {
            return new Bar(percent.value(), percent.value(), List.of(), List.of());
        }
    }

    Percent threshold() {
        return rule.on(sources.day());
    }

    static Text listed(List<Text> texts) {
        return texts.size() <= NAMED
                ? Text.from(texts)
                : Text.of("limit.andMore", texts.subList(0, NAMED), texts.size() - NAMED);
    }

    Working.Builder working(@Nullable Text name, String formula) {
        Rule<?> source = rule.thresholds();
        return sources.rules()
                .working(name == null ? rule.title() : Text.of("import.field", rule.title(), name), formula)
                .step("column.date", sources.day(), source.source())
                .cite(source.clauses());
    }

    /** Exactly at the limit is no breach. */
    Finding atMost(String subject, @Nullable Text name, Tally tally, Base base) {
        BigDecimal limit = base.amount().amount().multiply(threshold().fraction());
        LimitStatus status = tally.sure().amount().compareTo(limit.max(BigDecimal.ZERO)) > 0
                ? LimitStatus.BREACHED
                : tally.most().amount().compareTo(limit.max(BigDecimal.ZERO)) > 0
                        ? LimitStatus.UNCHECKED
                        : kept(tally.sure().amount(), limit);
        Finding.Reading reading = new Finding.Reading(
                false,
                tally.sure(),
                share(tally, base),
                threshold(),
                used(tally.sure().amount(), limit),
                down(limit.subtract(tally.sure().amount())),
                tally.most().amount());
        return finding(
                subject,
                name,
                status,
                reading,
                tally.missing(),
                shown(working(name, "limit.formula.atMost"), tally, base, reading));
    }

    /** With {@code strictly}, exactly at the floor is a breach. */
    Finding atLeast(String subject, @Nullable Text name, Tally tally, Base base, Bar bar, boolean strictly) {
        Function<BigDecimal, BigDecimal> roubles =
                percent -> base.amount().amount().multiply(percent).movePointLeft(2);
        BiPredicate<Money, BigDecimal> clears =
                (amount, percent) -> amount.amount().compareTo(roubles.apply(percent)) >= (strictly ? 1 : 0);
        BigDecimal floor = roubles.apply(bar.least());
        LimitStatus status = clears.test(tally.sure(), bar.most())
                ? kept(floor, tally.sure().amount())
                : clears.test(tally.most(), bar.least()) ? LimitStatus.UNCHECKED : LimitStatus.BREACHED;
        Finding.Reading reading = new Finding.Reading(
                true,
                tally.sure(),
                share(tally, base),
                new Percent(bar.least().setScale(2, RoundingMode.HALF_UP).stripTrailingZeros()),
                used(floor, tally.sure().amount()),
                down(tally.sure().amount().subtract(floor)),
                tally.sure().amount().negate());
        return finding(
                subject,
                name,
                status,
                reading,
                Stream.concat(bar.missing().stream(), tally.missing().stream()).toList(),
                shown(
                        working(name, strictly ? "limit.formula.over" : "limit.formula.atLeast")
                                .steps(bar.steps()),
                        tally,
                        base,
                        reading));
    }

    /** A limit that is kept is near once its use reaches the rulebook's share. */
    LimitStatus kept(BigDecimal used, BigDecimal allowed) {
        return used.signum() > 0
                        && used.compareTo(allowed.multiply(sources.rules()
                                        .limits()
                                        .warnAt()
                                        .value()
                                        .fraction()))
                                >= 0
                ? LimitStatus.NEAR
                : LimitStatus.OK;
    }

    static Percent used(BigDecimal used, BigDecimal allowed) {
        return allowed.signum() > 0
                ? Percent.share(used.max(BigDecimal.ZERO), allowed)
                : new Percent(used.signum() > 0 ? HUNDRED : BigDecimal.ZERO);
    }

    Finding finding(
            String subject,
            @Nullable Text name,
            LimitStatus status,
            Finding.Reading reading,
            List<Text> missing,
            Working.Builder working) {
        return noted(subject, name, status, reading, status == LimitStatus.UNCHECKED ? listed(missing) : null, working);
    }

    Finding noted(
            String subject,
            @Nullable Text name,
            LimitStatus status,
            Finding.Reading reading,
            @Nullable Text note,
            Working.Builder working) {
        if (note != null) {
            working.step(status == LimitStatus.UNCHECKED ? "limit.missing" : "column.note", note);
        }
        return new Finding(
                rule.code(), subject, rule.title(), name, status, reading, note, null, working.gives(status));
    }

    Finding plain(LimitStatus status, Text note) {
        return noted("", null, status, Finding.Reading.NONE, note, working(null, "limit.formula.plain"));
    }

    private Working.Builder shown(Working.Builder working, Tally tally, Base base, Finding.Reading reading) {
        working.steps(tally.steps()).step("limit.counted", tally.sure()).step(base.label(), base.amount());
        Optional.ofNullable(reading.share()).ifPresent(share -> working.step("column.share", share));
        return working.rule("column.threshold", Objects.requireNonNull(reading.threshold()), rule.thresholds())
                .step("column.headroom", Objects.requireNonNull(reading.headroom()));
    }

    private static @Nullable Percent share(Tally tally, Base base) {
        return base.amount().signum() > 0
                ? Percent.share(tally.sure().amount(), base.amount().amount())
                : null;
    }

    private static Money down(BigDecimal exact) {
        return new Money(exact.setScale(2, RoundingMode.FLOOR));
    }
}
