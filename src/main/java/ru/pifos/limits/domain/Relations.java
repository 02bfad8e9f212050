package ru.pifos.limits.domain;

import java.util.List;
import java.util.Optional;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.DealRules;
import ru.pifos.rulebook.FundRole;

/** What a party is to the manager and to the fund. A list of affiliates with no participant is a missing one, and so is a role that nobody fills. */
record Relations(Sources sources) {

    Verdict noneOf(String party, List<DealRules.Relation> barred) {
        return Verdict.all(barred.stream()
                .map(relation -> is(party, relation)
                        .map(related -> Verdict.of(
                                !related, "deal.related", sources.party(party).name(), relation))
                        .orElseGet(
                                () -> relation == DealRules.Relation.AFFILIATE || relation == DealRules.Relation.MANAGED
                                        ? Verdict.unknown("missing.affiliates", sources.day())
                                        : Verdict.unknown("missing.role", relation))));
    }

    private Optional<Boolean> is(String party, DealRules.Relation relation) {
        List<Rows.Affiliate> affiliates = sources.affiliates();
        return switch (relation) {
            case HOLDER -> Optional.of(sources.holdsUnits(party));
            case AFFILIATE, MANAGED ->
                Optional.of(affiliates.stream()
                                .anyMatch(row -> row.party().equals(party)
                                        && (row.tie() == Rows.Tie.MANAGED) == (relation == DealRules.Relation.MANAGED)))
                        .filter(found ->
                                found || affiliates.stream().anyMatch(row -> row.tie() == Rows.Tie.PARTICIPANT));
            default ->
                Optional.of(sources.fund().appoints(party, FundRole.valueOf(relation.name())))
                        .filter(found -> sources.fund().roles().stream()
                                .anyMatch(held -> held.role().name().equals(relation.name())));
        };
    }
}
