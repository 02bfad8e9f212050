package ru.pifos.restatements;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.StoredJson;

/**
 * What one review of approved days finds that the list does not yet have, sorted by cause. A late fact answers for its own postings. Whatever
 * else an item is off by goes to the input that changed for it, or else is listed under the item's own name, so no difference is left out.
 */
final class Findings {

    private final Map<String, Finding> found = new LinkedHashMap<>();
    private final Map<Text, List<LateLeg>> late;
    private final List<Gap> valued = new ArrayList<>();

    /** The key tells which error on the list it adds to, if the two share a day. */
    record Finding(String key, Text cause, List<Gap> gaps) {}

    /**
     * An asset or a liability of one day, with its gap against the approved day.
     *
     * @param currencies those at whose rates it is valued
     * @param prices of one unit, as approved and as known now
     */
    record Item(LedgerAccount account, String subject, Set<String> currencies, Set<BigDecimal> prices, Gap gap) {

        Item plus(Item other) {
            Set<BigDecimal> both = new TreeSet<>(prices);
            both.addAll(other.prices);
            return new Item(account, subject, currencies, both, gap.plus(other.gap));
        }
    }

    Findings(Map<Text, List<LateLeg>> late) {
        this.late = late;
    }

    Collection<Finding> all() {
        return found.values();
    }

    /** The listed gaps that had no value and have one. */
    List<Gap> valued() {
        return valued;
    }

    /** Takes in one day: the items that were compared, the inputs that bear on it, and the gaps that the list has for it. */
    void add(LocalDate day, Collection<Item> items, List<ChangedInput> inputs, List<Gap> listed) {
        Map<String, Gap> known =
                listed.stream().collect(Collectors.toMap(Gap::item, gap -> gap, Gap::plus, HashMap::new));
        Map<String, Finding> bookedOn = new HashMap<>();
        late.forEach((cause, legs) -> legs.stream()
                .filter(leg -> leg.isListed() && !leg.factDate().isAfter(day))
                .map(leg -> leg.on(day))
                .forEach(gap -> {
                    Finding finding = finding(StoredJson.write(cause), cause);
                    finding.gaps().add(gap);
                    known.merge(gap.item(), gap, Gap::plus);
                    bookedOn.put(gap.item(), finding);
                }));
        Map<String, ChangedInput> bySubject =
                inputs.stream().collect(Collectors.toMap(ChangedInput::subject, input -> input, (one, later) -> later));
        for (Item item : items) {
            Gap gap = item.gap();
            Optional<Gap> before = Optional.ofNullable(known.get(gap.item()));
            boolean wasUnvalued = before.filter(Gap::unvalued).isPresent();
            Money more = gap.unvalued()
                    ? Money.ZERO
                    : gap.difference().minus(before.map(Gap::difference).orElse(Money.ZERO));
            if (wasUnvalued && !gap.unvalued()) {
                valued.add(gap);
            }
            if (more.signum() != 0 || (gap.unvalued() && !wasUnvalued)) {
                owner(item, bySubject, bookedOn.get(gap.item()))
                        .or(() -> gap.unvalued()
                                ? Optional.empty()
                                : Optional.of(finding(gap.item(), Text.of("restatement.error.other", gap.name()))))
                        .ifPresent(finding ->
                                finding.gaps().add(new Gap(day, gap.item(), gap.name(), more, gap.unvalued())));
            }
        }
    }

    /** A late fact's item is its own, unless its price has changed too. A claim's subject names its instrument or contract among other words. */
    private Optional<Finding> owner(Item item, Map<String, ChangedInput> inputs, @Nullable Finding lateFact) {
        Optional<ChangedInput> own = among(
                        inputs,
                        Stream.concat(
                                Stream.of(item.subject()),
                                Stream.of(item.subject().split(" "))))
                .filter(input -> input.kind() != ChangedInput.Kind.PROVIDER_CONTRACT);
        if (lateFact != null && (own.isEmpty() || item.prices().size() < 2)) {
            return Optional.of(lateFact);
        }
        // A conversion or a spin-off changes another security than its own.
        ChangedInput.Kind reaching = item.account() == LedgerAccount.OTHERS_RESERVE
                ? ChangedInput.Kind.PROVIDER_CONTRACT
                : ChangedInput.Kind.ACTION;
        return own.or(() -> among(inputs, item.currencies().stream()))
                .or(() -> inputs.values().stream()
                        .filter(input -> input.kind() == reaching)
                        .filter(input ->
                                reaching != ChangedInput.Kind.ACTION || item.account() == LedgerAccount.SECURITIES)
                        .min(Comparator.comparing(ChangedInput::id)))
                .map(input -> finding(input.subject(), input.cause()));
    }

    private static Optional<ChangedInput> among(Map<String, ChangedInput> inputs, Stream<String> subjects) {
        return subjects.flatMap(subject -> Stream.ofNullable(inputs.get(subject)))
                .findFirst();
    }

    private Finding finding(String key, Text cause) {
        return found.computeIfAbsent(key, absent -> new Finding(key, cause, new ArrayList<>()));
    }
}
