package ru.pifos.limits.domain;

import java.util.List;
import java.util.Optional;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.DealRules;
import ru.pifos.rulebook.FundRole;

/** What a party is to the manager and to the fund. Every company has an owner, so an empty list of affiliates is a missing one. */
record Relations(Sources sources) {

    Verdict noneOf(String party, List<DealRules.Relation> barred) {
        return Verdict.all(barred.stream()
                .map(relation -> is(party, relation)
                        .map(related -> Verdict.of(
                                !related, "deal.related", sources.party(party).name(), relation))
                        .orElseGet(() -> Verdict.unknown("missing.affiliates", sources.day()))));
    }

    private Optional<Boolean> is(String party, DealRules.Relation relation) {
        List<Rows.Affiliate> affiliates = sources.affiliates();
        return switch (relation) {
            case HOLDER -> Optional.of(sources.holdsUnits(party));
            case AFFILIATE, MANAGED ->
                Optional.of(affiliates.stream()
                                .anyMatch(row -> row.party().equals(party)
                                        && (row.tie() == Rows.Tie.MANAGED) == (relation == DealRules.Relation.MANAGED)))
                        .filter(found -> !affiliates.isEmpty());
            default -> Optional.of(sources.fund().appoints(party, FundRole.valueOf(relation.name())));
        };
    }
}
