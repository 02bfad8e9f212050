package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.dealing.domain.Application;
import ru.pifos.rulebook.FormationRules;

/**
 * How far a formation has come. An application counts once all that was paid on it reaches the minimum, and the
 * threshold is reached on the first day at whose end those applications add up to it.
 *
 * @param counted each application's payments through that day, or so far
 * @param under those that are below the minimum
 * @param late what came after that day, or after the period
 */
record Subscription(
        @Nullable LocalDate reachedOn,
        List<OfferValuation.Appraised> counted,
        List<OfferValuation.Appraised> under,
        List<Offer> late) {

    static Subscription of(
            FormationRules rules,
            LocalDate lastDay,
            List<Offer> offers,
            Function<Offer, OfferValuation.Appraised> appraise) {
        NavigableMap<LocalDate, List<Offer>> byDay =
                offers.stream().collect(Collectors.groupingBy(Offer::ready, TreeMap::new, Collectors.toList()));
        Predicate<Money> enough = paid -> !paid.isLessThan(rules.minimum().value());
        Map<Application, Money> paid = new HashMap<>();
        LocalDate reached = null;
        for (Map.Entry<LocalDate, List<Offer>> day :
                byDay.headMap(lastDay, true).entrySet()) {
            day.getValue()
                    .forEach(offer -> paid.merge(
                            offer.application(), appraise.apply(offer).amount(), Money::plus));
            if (!paid.values().stream()
                    .filter(enough)
                    .reduce(Money.ZERO, Money::plus)
                    .isLessThan(rules.threshold().value())) {
                reached = day.getKey();
                break;
            }
        }
        LocalDate closes = Objects.requireNonNullElse(reached, lastDay);
        List<OfferValuation.Appraised> timely = Offer.together(
                        offers.stream()
                                .filter(offer -> !offer.ready().isAfter(closes))
                                .toList(),
                        Offer::application)
                .stream()
                .map(appraise)
                .toList();
        return new Subscription(
                reached,
                timely.stream().filter(each -> enough.test(each.amount())).toList(),
                timely.stream().filter(each -> !enough.test(each.amount())).toList(),
                offers.stream().filter(offer -> offer.ready().isAfter(closes)).toList());
    }

    Money collected() {
        return Money.sum(counted, OfferValuation.Appraised::amount);
    }

    /** While there are any, the figures may yet change. */
    List<Reason> holdUps() {
        return Stream.concat(counted.stream(), under.stream())
                .flatMap(each -> each.holdUps().stream())
                .toList();
    }
}
