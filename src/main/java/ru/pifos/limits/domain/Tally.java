package ru.pifos.limits.domain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/** Adds up what counts against a limit, and apart from it what might, were the missing data known. */
final class Tally {
    private static final int LISTED = 40;

    private final Map<Text, Money> parts = new LinkedHashMap<>();
    private final Set<Text> missing = new LinkedHashSet<>();
    private Money sure = Money.ZERO;
    private Money doubtful = Money.ZERO;

    /** Largest first. They are sorted once for all the deals that are measured on one tally. */
    private @Nullable List<Working.Step> listed;

    void add(Text name, Money value) {
        parts.merge(name, value, Money::plus);
        sure = sure.plus(value);
        listed = null;
    }

    void doubt(Money most, List<Text> lacking) {
        doubtful = doubtful.plus(most);
        missing.addAll(lacking);
        listed = null;
    }

    void count(Text name, Money value, Verdict belongs) {
        if (belongs.isYes()) {
            add(name, value);
        } else if (belongs.isUnknown()) {
            doubt(value, belongs.reasons());
        }
    }

    Money sure() {
        return sure;
    }

    Money most() {
        return sure().plus(doubtful);
    }

    List<Text> missing() {
        return List.copyOf(missing);
    }

    List<Working.Step> steps() {
        if (listed == null) {
            listed = List.copyOf(largestFirst());
        }
        return listed;
    }

    private List<Working.Step> largestFirst() {
        List<Map.Entry<Text, Money>> sorted = parts.entrySet().stream()
                .filter(part -> part.getValue().signum() != 0)
                .sorted(Map.Entry.<Text, Money>comparingByValue().reversed())
                .toList();
        List<Working.Step> steps = new ArrayList<>(sorted.stream()
                .limit(LISTED)
                .map(part -> new Working.Step(part.getKey(), Text.from(part.getValue()), null))
                .toList());
        if (sorted.size() > LISTED) {
            steps.add(new Working.Step(
                    Text.of("limit.others", sorted.size() - LISTED),
                    Text.from(Money.sum(sorted.subList(LISTED, sorted.size()), Map.Entry::getValue)),
                    null));
        }
        if (doubtful.signum() != 0) {
            steps.add(new Working.Step(Text.of("limit.doubtful"), Text.from(doubtful), Gauge.listed(missing())));
        }
        return steps;
    }
}
