package ru.pifos.limits;

import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.common.Answer;
import ru.pifos.dealing.SecurityScreen;
import ru.pifos.funds.Fund;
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
    public Screening screen(Fund fund, LocalDate day, AssetClass assets, String instrument) {
        Verdict verdict = Verdict.onOffer(sources.of(fund, day, List.of(instrument)), assets, instrument);
        return new Screening(
                verdict.outcome() == Verdict.Outcome.UNKNOWN
                        ? null
                        : Answer.of(verdict.outcome() == Verdict.Outcome.YES),
                verdict.reasons());
    }
}
