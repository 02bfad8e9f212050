package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.limits.LimitStatus;
import ru.pifos.rulebook.AssetClass;

/** Yes, no, or not known; with why not, or what is missing. */
public record Verdict(Outcome outcome, List<Text> reasons) {
    static final Verdict YES = new Verdict(Outcome.YES, List.of());

    public enum Outcome {
        YES,
        NO,
        UNKNOWN
    }

    /** Whether a security that is offered to the fund, as if to be bought, is in a class. */
    public static Verdict onOffer(Sources sources, AssetClass assets, String instrument) {
        Book empty = new Book(
                Money.ZERO,
                new Holdings(List.of()),
                List.of(),
                List.of(),
                new Book.Standing(BigDecimal.ZERO, Map.of(), TreeMap::new, code -> Optional.empty(), Money.ZERO, null));
        return new Membership(sources, empty, true)
                .in(
                        assets,
                        Asset.of(sources.instrument(instrument).orElseThrow(), BigDecimal.ONE, Money.ZERO)
                                .bought(sources.day()));
    }

    static Verdict no(String key, Object... arguments) {
        return new Verdict(Outcome.NO, List.of(Text.of(key, arguments)));
    }

    static Verdict unknown(String key, Object... arguments) {
        return unknown(Text.of(key, arguments));
    }

    static Verdict unknown(Text missing) {
        return new Verdict(Outcome.UNKNOWN, List.of(missing));
    }

    static Verdict of(boolean holds, String key, Object... arguments) {
        return holds ? YES : no(key, arguments);
    }

    /** One no decides it, whatever else is not known. */
    static Verdict all(Stream<Verdict> verdicts) {
        List<Verdict> each = verdicts.toList();
        return those(each, Outcome.NO).or(() -> those(each, Outcome.UNKNOWN)).orElse(YES);
    }

    /** One yes decides it, whatever else is not known. There must be at least one to choose from. */
    static Verdict any(Stream<Verdict> verdicts) {
        List<Verdict> each = verdicts.toList();
        return those(each, Outcome.YES)
                .or(() -> those(each, Outcome.UNKNOWN))
                .or(() -> those(each, Outcome.NO))
                .orElseThrow();
    }

    boolean isYes() {
        return outcome == Outcome.YES;
    }

    boolean isUnknown() {
        return outcome == Outcome.UNKNOWN;
    }

    /** As the standing of something that must be so. */
    LimitStatus status() {
        return isYes() ? LimitStatus.OK : isUnknown() ? LimitStatus.UNCHECKED : LimitStatus.BREACHED;
    }

    private static Optional<Verdict> those(List<Verdict> verdicts, Outcome outcome) {
        List<Verdict> found =
                verdicts.stream().filter(verdict -> verdict.outcome == outcome).toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new Verdict(
                        outcome,
                        found.stream()
                                .flatMap(verdict -> verdict.reasons.stream())
                                .distinct()
                                .toList()));
    }
}
