package ru.pifos.register;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Permit;

/** Adds or corrects one inheritance, from a form or the API. After its fund's first approval, that needs a second person. */
@Service
public class InheritanceEntering implements GuardedChange<InheritanceEntering.Terms, Inheritances.Item> {

    private final Inheritances inheritances;
    private final InheritanceChecks checks;
    private final Funds funds;
    private final HeldChanges held;
    private final Audit audit;

    InheritanceEntering(
            Inheritances inheritances, InheritanceChecks checks, Funds funds, HeldChanges held, Audit audit) {
        this.inheritances = inheritances;
        this.checks = checks;
        this.funds = funds;
        this.held = held;
        this.audit = audit;
    }

    /**
     * An inheritance as it is to be stored.
     *
     * @param corrects the id of the one that it takes the place of
     */
    public record Terms(@Nullable Long corrects, Inheritance inheritance) {}

    /** Adds an inheritance, and makes its entries if its day has come. */
    @PreAuthorize(Permit.OPERATOR)
    public Inheritances.Item add(String fund, Inheritance inheritance) {
        return held.make(this, fund, new Terms(null, inheritance));
    }

    @PreAuthorize(Permit.OPERATOR)
    public Inheritances.Item correct(String fund, long id, Inheritance inheritance) {
        return held.make(this, fund, new Terms(id, inheritance));
    }

    @Override
    public String kind() {
        return "INHERITANCE";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Inheritances.Item make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        Inheritance given = terms.inheritance();
        Inheritances.Item stored = terms.corrects() == null ? null : inheritances.unmade(fund, terms.corrects());
        Inheritance before = stored == null ? null : stored.inheritance();
        Refusal.ifAny(checks.faults(fund, given));
        if (before == null || !before.key().equals(given.key())) {
            requireNew(fund, given);
            if (stored != null) {
                inheritances.remove(fund, stored);
            }
        }
        Doubts.raise(checks.questions(fund, given));
        review.about(given.title(), fund.page() + "/inheritances");
        if (FirstApproval.isGiven(fund)) {
            review.needsSecondPerson(Text.of("handover.secondPerson"));
            review.shows(inheritances.line(fund, before, given));
        }
        audit.record(
                before == null ? Action.ROW_ENTERED : Action.ROW_CHANGED,
                code,
                given.number(),
                before == null
                        ? Inheritances.describe(given)
                        : Inheritances.changes(before, given).text());
        inheritances.save(fund, List.of(given));
        return inheritances.find(fund, given.key()).orElseThrow();
    }

    private void requireNew(Fund fund, Inheritance inheritance) {
        if (inheritances.find(fund, inheritance.key()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS",
                    Reason.of("inheritance.exists", inheritance.number(), inheritance.fromAccount())
                            .in("number"));
        }
    }
}
