package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.Receipt;

/**
 * What has been paid in on an application, and gets its units in one entry.
 *
 * @param ready the day from which it can be dealt
 */
record Offer(Application application, List<Receipt> money, List<Delivery> securities, LocalDate ready) {

    /** Joins the offers of each application that is paid in securities, and those others that have the same key. */
    static List<Offer> together(List<Offer> offers, Function<Offer, Object> key) {
        Set<Application> inKind = offers.stream()
                .filter(offer -> !offer.securities.isEmpty())
                .map(Offer::application)
                .collect(Collectors.toSet());
        return List.copyOf(offers.stream()
                .collect(Collectors.<Offer, Object, Offer, Map<Object, Offer>>toMap(
                        offer -> inKind.contains(offer.application) ? offer.application : key.apply(offer),
                        offer -> offer,
                        Offer::plus,
                        LinkedHashMap::new))
                .values());
    }

    Money cash() {
        return Money.sum(money, receipt -> receipt.item().amount());
    }

    private Offer plus(Offer other) {
        return new Offer(
                application,
                Stream.concat(money.stream(), other.money.stream()).toList(),
                Stream.concat(securities.stream(), other.securities.stream()).toList(),
                Collections.max(List.of(ready, other.ready)));
    }
}
