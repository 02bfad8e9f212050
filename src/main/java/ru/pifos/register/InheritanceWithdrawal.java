package ru.pifos.register;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** Removes an inheritance whose entries do not stand. If a second person approved it, that needs one too. */
@Service
public class InheritanceWithdrawal implements GuardedChange<InheritanceWithdrawal.Terms, Inheritance> {

    private final Inheritances inheritances;
    private final TransferReversals reversals;
    private final Funds funds;
    private final HeldChanges held;
    private final Audit audit;

    InheritanceWithdrawal(
            Inheritances inheritances, TransferReversals reversals, Funds funds, HeldChanges held, Audit audit) {
        this.inheritances = inheritances;
        this.reversals = reversals;
        this.funds = funds;
        this.held = held;
        this.audit = audit;
    }

    public record Terms(long id) {}

    @PreAuthorize(Permit.OPERATOR)
    public void withdraw(String fund, long id) {
        held.make(this, fund, new Terms(id));
    }

    @Override
    public String kind() {
        return "INHERITANCE_WITHDRAWAL";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Inheritance make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        Inheritances.Item stored = inheritances.unmade(fund, terms.id());
        Inheritance inheritance = stored.inheritance();
        review.about(Text.of("inheritance.withdrawalTitle", inheritance.number()), fund.page() + "/inheritances");
        review.shows(inheritances.removalLine(fund, inheritance));
        reversals
                .secondPerson(fund, TransferSource.INHERITANCE, inheritance.key())
                .ifPresent(review::needsSecondPerson);
        inheritances.remove(fund, stored);
        audit.record(Action.ROW_REMOVED, code, inheritance.number(), Inheritances.describe(inheritance));
        return inheritance;
    }
}
