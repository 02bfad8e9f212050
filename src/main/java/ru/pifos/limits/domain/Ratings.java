package ru.pifos.limits.domain;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.market.Instrument;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.parties.PartyKind;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.Rating;
import ru.pifos.rulebook.Criterion;

/** Holds a bond's credit ratings against a declaration. With no rating on file nothing is known; a recorded "not rated" is a no. */
record Ratings(Sources sources) {

    Verdict inBand(Criterion.Rated rule, Asset asset) {
        List<Rating> known = Stream.concat(
                        Stream.ofNullable(asset.obligor()),
                        sources.profile(asset.key()).map(InstrumentProfile::guarantor).stream())
                .flatMap(party -> sources.ratings(party).stream())
                .filter(rating -> rule.agencies().contains(rating.agency()))
                .toList();
        if (known.isEmpty()) {
            return Verdict.unknown("missing.rating", asset.name());
        }
        return Verdict.of(
                known.stream()
                        .flatMap(rating -> rating.grade().stream())
                        .anyMatch(grade -> grade.notch() >= rule.best().notch()
                                && grade.notch() <= rule.worst().notch()),
                "asset.outOfBand",
                known.stream().map(Rating::rating).toList(),
                rule.worst(),
                rule.best());
    }

    Verdict nearSovereign(Criterion.NearSovereign rule, Asset asset) {
        String currency = sources.bond(asset.key())
                .flatMap(bond -> bond.schedule().stream().findFirst())
                .map(ScheduleEvent::currency)
                .or(() -> sources.prices(asset.key()).stream()
                        .flatMap(row -> Stream.ofNullable(row.faceCurrency()))
                        .findFirst())
                .or(() -> Optional.ofNullable(asset.instrument()).map(Instrument::currency))
                .orElse(Money.ROUBLE);
        String issuer = Objects.requireNonNullElse(asset.obligor(), "");
        if (currency.equals(Money.ROUBLE)
                && !issuer.isEmpty()
                && sources.party(issuer).kind() == PartyKind.FEDERAL_GOVERNMENT) {
            return Verdict.YES;
        }
        List<Rating> ofIssue = sources.ratings(asset.key()).stream()
                .filter(rating -> rating.grade().isPresent())
                .toList();
        List<Rating> known = ofIssue.isEmpty() ? sources.ratings(issuer) : ofIssue;
        return known.isEmpty()
                ? Verdict.unknown("missing.rating", asset.name())
                : Verdict.any(known.stream().map(rating -> near(rule, rating, currency)));
    }

    private Verdict near(Criterion.NearSovereign rule, Rating rating, String currency) {
        Verdict far = Verdict.no("asset.farFromSovereign", rating.rating());
        return rating.grade()
                .map(grade -> sources.ratings(currency).stream()
                        .filter(state -> state.agency() == rating.agency())
                        .findFirst()
                        .flatMap(Rating::grade)
                        .map(state -> Math.abs(grade.notch() - state.notch()) <= rule.notches() ? Verdict.YES : far)
                        .orElseGet(() -> Verdict.unknown("missing.sovereign", currency, rating.agency())))
                .orElse(far);
    }
}
