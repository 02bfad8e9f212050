package ru.pifos.funds;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.funds.domain.FundEntity;
import ru.pifos.funds.domain.RulebookVersionRepository;
import ru.pifos.platform.Permit;

/** Corrects a fund's name and dates. Its name is on its payment orders, so a running fund's needs a second person. */
@Service
public class FundCorrections implements GuardedChange<FundDetails, Fund> {
    private final HeldChanges held;
    private final Funds funds;
    private final FundDates dates;
    private final RulebookVersionRepository versions;
    private final ApplicationEventPublisher events;
    private final SetUpTrail trail;

    FundCorrections(
            HeldChanges held,
            Funds funds,
            FundDates dates,
            RulebookVersionRepository versions,
            ApplicationEventPublisher events,
            SetUpTrail trail) {
        this.held = held;
        this.funds = funds;
        this.dates = dates;
        this.versions = versions;
        this.events = events;
        this.trail = trail;
    }

    @PreAuthorize(Permit.OPERATOR)
    public Fund correct(String code, FundDetails details) {
        return held.make(this, code, details);
    }

    @Override
    public String kind() {
        return "FUND_DETAILS";
    }

    @Override
    public Class<FundDetails> terms() {
        return FundDetails.class;
    }

    @Override
    public String subject(FundDetails details) {
        return "details";
    }

    @Override
    public Fund make(String code, FundDetails wanted, Review review) {
        Fund fund = funds.lock(code);
        FundDetails stored = FundDetails.of(fund);
        if (wanted.equals(stored)) {
            return fund;
        }
        if (!wanted.hasDatesOf(stored)) {
            redate(fund, wanted);
        }
        funds.entity(fund.id()).rename(wanted.name());
        return trail.changed(
                fund,
                Text.of("fund.change.details", fund.name()),
                List.of(new Changes()
                        .of("name", stored.name(), wanted.name())
                        .of("registered_on", stored.registeredOn(), wanted.registeredOn())
                        .of("fund_formed_on", stored.formedOn(), wanted.formedOn())
                        .of("fund_opening_date", stored.openingDate(), wanted.openingDate())
                        .text()),
                review);
    }

    private void redate(Fund fund, FundDetails wanted) {
        dates.requireFree(fund, wanted);
        events.publishEvent(new NavDates.Displaced(fund));
        FundEntity entity = funds.entity(fund.id());
        LocalDate first = Objects.requireNonNullElse(wanted.registeredOn(), wanted.formedOn());
        if (fund.isBroughtIn()) {
            entity.form(null, first, Objects.requireNonNull(wanted.openingDate()));
        } else {
            Formation formation = dates.formation(first, fund.versions().get(0).rulebook());
            entity.form(formation, formation.startsOn(), formation.startsOn());
        }
        versions.findByFundIdInOrderByNumber(List.of(fund.id())).get(0).startOn(first);
    }
}
