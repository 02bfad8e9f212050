package ru.pifos.dealing;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Undo;

/**
 * Removes an application that was entered by mistake, until anything is done on it. An applicant cannot withdraw one, so only whoever entered
 * it removes it alone, and only while nothing approved rests on it.
 */
@Service
public class ApplicationRemoval implements GuardedChange<ApplicationRemoval.Terms, ApplicationItem> {

    private final ApplicationRepository repository;
    private final Corrections corrections;
    private final Withdrawals withdrawals;
    private final Parties parties;
    private final Funds funds;
    private final Approvals approvals;
    private final HeldChanges held;
    private final ObjectProvider<Undo.Check> checks;
    private final JdbcClient jdbc;
    private final Audit audit;

    ApplicationRemoval(
            ApplicationRepository repository,
            Corrections corrections,
            Withdrawals withdrawals,
            Parties parties,
            Funds funds,
            Approvals approvals,
            HeldChanges held,
            ObjectProvider<Undo.Check> checks,
            JdbcClient jdbc,
            Audit audit) {
        this.repository = repository;
        this.corrections = corrections;
        this.withdrawals = withdrawals;
        this.parties = parties;
        this.funds = funds;
        this.approvals = approvals;
        this.held = held;
        this.checks = checks;
        this.jdbc = jdbc;
        this.audit = audit;
    }

    public record Terms(long application) {}

    @PreAuthorize(Permit.OPERATOR)
    public ApplicationItem remove(String fund, long id) {
        return held.make(this, fund, new Terms(id));
    }

    /** One that has lapsed is on record as dealt, and can only be corrected. */
    @Transactional
    public boolean isPossible(Fund fund, ApplicationItem item) {
        return item.status() != ApplicationStatus.LAPSED && corrections.isPossible(fund, item);
    }

    @Override
    public String kind() {
        return "APPLICATION_REMOVAL";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public ApplicationItem make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        ApplicationItem item =
                repository.require(fund.id(), terms.application()).item();
        if (!isPossible(fund, item)) {
            throw Refusal.conflict("ALREADY_DEALT", Reason.of("application.removalTooLate", item.number()));
        }
        Text title = Text.of("application.removal", item.number());
        Text line = Text.from(Stream.concat(
                        Stream.of(
                                Text.from(parties.require(item.party(), "party").name())),
                        item.draft().values().entrySet().stream()
                                .map(field -> Text.of(
                                        "import.field",
                                        Text.of("column." + Records.column(field.getKey())),
                                        field.getValue())))
                .toList());
        review.about(title, fund.page() + "/applications");
        review.shows(line);
        if (fund.isSealed(item.date())
                || corrections.of(item).stream().anyMatch(each -> each.status() == Approvals.Status.APPROVED)) {
            review.needsSecondPerson(Text.of("application.removalApproved"));
        } else if (FirstApproval.isGiven(fund)
                && !item.enteredBy().equals(Actor.current().username())) {
            review.needsSecondPerson(Text.of("application.removalOthers", item.enteredBy()));
        }
        List<Runnable> afterwards = checks.stream()
                .map(check -> check.before(ImportKind.APPLICATIONS, code))
                .toList();
        approvals.withdraw(corrections.kind(), code, item.number());
        jdbc.sql("delete from correction where application_id = ?")
                .param(item.id())
                .update();
        withdrawals.remove(fund, List.of(item.number()));
        afterwards.forEach(Runnable::run);
        audit.record(Action.TAKEN_BACK, code, item.number(), Text.of("import.field", title, line));
        return item;
    }
}
