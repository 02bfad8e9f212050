package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.rulebook.DealRules;
import ru.pifos.treasury.Contract;

/** The conditions on which a fund's rules allow a repo. */
record RepoTerms(Sources sources, Contract repo, Function<Asset, Verdict> allowed) {
    /** An issuer that is this many days late is in default. */
    private static final int DEFAULT_DAYS = 7;

    Verdict meets(DealRules.RepoCondition condition) {
        Instrument security =
                sources.instrument(Objects.requireNonNull(repo.instrument())).orElseThrow();
        int rate = repo.annualRate().value().signum();
        return switch (condition) {
            case SECURITIES_KEPT -> Verdict.YES;
            case NEVER -> Verdict.no("deal.noRepo");
            case ON_EXCHANGE ->
                sources.isCentralCounterparty(repo.counterparty())
                        ? Verdict.YES
                        : stated(repo.onExchange(), "column.on_exchange", condition);
            case MARGINED -> stated(repo.margined(), "column.margined", condition);
            case CENTRAL_COUNTERPARTY_OR_MARGINED ->
                sources.isCentralCounterparty(repo.counterparty())
                        ? Verdict.YES
                        : stated(repo.margined(), "column.margined", condition);
            case FUND_GAINS -> Verdict.of(repo.kind().lends() ? rate > 0 : rate < 0, "deal.repoFails", condition);
            case ALLOWED_ASSET -> allowed.apply(Asset.of(security, BigDecimal.ONE, Money.ZERO));
            case ISSUER_SOUND -> sound(security);
        };
    }

    private Verdict stated(@Nullable Answer answer, String column, DealRules.RepoCondition condition) {
        return answer == null
                ? Verdict.unknown("missing.term", Text.of(column), repo.title())
                : Verdict.of(answer == Answer.YES, "deal.repoFails", condition);
    }

    /** A conversion or an offer that is on file and still to come has been announced. */
    private Verdict sound(Instrument security) {
        LocalDate day = sources.day();
        boolean troubled = sources.actions(security.code()).stream()
                        .anyMatch(action -> action.kind() == CorporateAction.Kind.DEFAULT
                                ? !action.date().plusDays(DEFAULT_DAYS).isAfter(day)
                                : action.kind() == CorporateAction.Kind.CONVERSION
                                        && !action.date().isBefore(day))
                || sources.bond(security.code()).stream()
                        .flatMap(bond -> bond.schedule().stream())
                        .anyMatch(event -> event.kind() == ScheduleEvent.Kind.OFFER
                                && !event.date().isBefore(day));
        return Verdict.all(Stream.of(
                Verdict.of(!troubled, "deal.repoFails", DealRules.RepoCondition.ISSUER_SOUND),
                sources.partyProfile(security.issuer())
                        .map(profile -> Verdict.of(
                                !profile.distressed(), "deal.repoFails", DealRules.RepoCondition.ISSUER_SOUND))
                        .orElseGet(() -> Verdict.unknown(
                                "missing.trait",
                                Text.of("column.distressed"),
                                sources.party(security.issuer()).name()))));
    }
}
