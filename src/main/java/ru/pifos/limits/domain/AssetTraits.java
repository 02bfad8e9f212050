package ru.pifos.limits.domain;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import ru.pifos.common.Answer;
import ru.pifos.common.Labelled;
import ru.pifos.limits.FundRows;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyKind;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.PartyProfile;
import ru.pifos.rulebook.Criterion;
import ru.pifos.tables.ImportKind;

/** The facts about an asset that are one word or code. */
record AssetTraits(Sources sources) {
    private static final String RUSSIA = "RU";
    private static final String MOSCOW_EXCHANGE = "MISX";

    Verdict meets(Criterion.OneOf rule, Asset asset) {
        Criterion.Trait trait = rule.trait();
        boolean ofParty = trait == Criterion.Trait.COUNTRY || trait == Criterion.Trait.OGRN;
        return value(trait, asset)
                .map(value -> {
                    String code = value instanceof Labelled label ? label.name() : value.toString();
                    return Verdict.of(
                            rule.values().stream()
                                    .anyMatch(trait == Criterion.Trait.CFI ? code::matches : code::equals),
                            "asset.wrongTrait",
                            trait,
                            value);
                })
                .orElseGet(() -> Verdict.unknown(
                        "missing.trait",
                        trait,
                        ofParty && asset.obligor() != null
                                ? sources.party(asset.obligor()).name()
                                : asset.name()));
    }

    /** The day from which a mark that is still in force holds. */
    Optional<LocalDate> marked(Asset asset, FundRows.Mark mark) {
        return sources.rows(ImportKind.ASSET_MARKS, FundRows.AssetMark.class).stream()
                .filter(row -> row.mark() == mark
                        && row.asset().equals(asset.key())
                        && !row.startsOn().isAfter(sources.day())
                        && (row.endsOn() == null || !row.endsOn().isBefore(sources.day())))
                .map(FundRows.AssetMark::startsOn)
                .min(Comparator.naturalOrder());
    }

    private Optional<?> value(Criterion.Trait trait, Asset asset) {
        Optional<Party> party = Optional.ofNullable(asset.obligor()).map(sources::party);
        Optional<InstrumentProfile> profile =
                Optional.ofNullable(asset.instrument()).flatMap(instrument -> sources.profile(instrument.code()));
        return switch (trait) {
            case ISSUER_KIND -> party.map(Party::kind);
            case COUNTRY -> party.flatMap(this::country);
            case OGRN -> party.map(Party::ogrn);
            // A row in the Moscow Exchange's history shows that it is admitted there.
            case EXCHANGE ->
                profile.map(InstrumentProfile::exchange)
                        .or(() ->
                                sources.prices(asset.key()).stream().findFirst().map(row -> MOSCOW_EXCHANGE));
            case CFI -> profile.map(InstrumentProfile::cfi);
            case FUND_KIND -> profile.map(InstrumentProfile::fundKind);
            case COUPON -> profile.map(InstrumentProfile::coupon);
            case UNDERLYING_KIND -> profile.map(InstrumentProfile::underlyingKind);
            case UNDERLYING ->
                profile.filter(found -> found.underlyingKind() != null)
                        .map(found -> Objects.requireNonNullElse(found.underlying(), "—"));
            case QUALIFIED_ONLY -> profile.map(InstrumentProfile::qualifiedOnly);
            case DIGITAL_CURRENCY -> profile.map(InstrumentProfile::digitalCurrency);
            case ENCUMBERED ->
                Optional.of(Answer.of(asset.inRepo()
                        || marked(asset, FundRows.Mark.ENCUMBERED).isPresent()));
        };
    }

    /** Without a profile, a Russian state body or a party with an OGRN is Russian. A foreign company may have an INN, but no OGRN. */
    private Optional<String> country(Party party) {
        boolean russian = party.ogrn() != null
                || Set.of(PartyKind.FEDERAL_GOVERNMENT, PartyKind.REGION, PartyKind.MUNICIPALITY)
                        .contains(party.kind());
        return sources.partyProfile(party.code())
                .map(PartyProfile::country)
                .or(() -> Optional.of(RUSSIA).filter(code -> russian));
    }
}
