package ru.pifos.limits;

import java.time.LocalDate;
import java.util.Collection;
import java.util.function.BiFunction;
import org.springframework.stereotype.Component;
import ru.pifos.common.Answer;
import ru.pifos.dealing.SecurityScreen;
import ru.pifos.funds.Fund;
import ru.pifos.limits.domain.Sources;
import ru.pifos.limits.domain.Verdict;
import ru.pifos.rulebook.AssetClass;

/** Holds a security that is offered in payment against a class of assets. */
@Component
class DeclarationScreen implements SecurityScreen {

    private final StoredSources sources;

    DeclarationScreen(StoredSources sources) {
        this.sources = sources;
    }

    @Override
    public BiFunction<AssetClass, String, Screening> on(Fund fund, LocalDate day, Collection<String> instruments) {
        Sources known = sources.of(fund, day, instruments);
        return (assets, instrument) -> screening(Verdict.onOffer(known, assets, instrument));
    }

    private static Screening screening(Verdict verdict) {
        return new Screening(
                verdict.outcome() == Verdict.Outcome.UNKNOWN
                        ? null
                        : Answer.of(verdict.outcome() == Verdict.Outcome.YES),
                verdict.reasons());
    }
}
