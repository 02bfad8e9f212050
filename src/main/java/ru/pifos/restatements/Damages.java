package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.Reassignments;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Obligations;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.Rulebook;

/** What the manager owes holders after a restatement. It pays them from its own money, outside the fund's books. */
@Service
@Transactional
public class Damages implements Obligations {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Restatements restatements;
    private final DamageShares shares;

    Damages(
            JdbcClient jdbc,
            Funds funds,
            ProductionCalendar calendar,
            Audit audit,
            Restatements restatements,
            DamageShares shares) {
        this.shares = shares;
        this.jdbc = jdbc;
        this.funds = funds;
        this.calendar = calendar;
        this.audit = audit;
        this.restatements = restatements;
    }

    /** Records that the manager has paid the holders from its own money. */
    @PreAuthorize(Permit.OPERATOR)
    public Restatement paid(String code, long id, LocalDate date) {
        Fund fund = funds.lockEvenIfClosed(code);
        Restatement found = restatements.get(fund, id);
        if (found.status() != Restatement.Status.APPROVED
                || found.toHolders().signum() == 0
                || found.paidOn() != null) {
            throw Refusal.conflict("NOTHING_DUE", Reason.of("restatement.nothingToPay"));
        }
        if (date.isBefore(found.endsOn())) {
            throw Refusal.invalid(
                    Reason.of("restatement.paidEarly", found.endsOn()).in("date"));
        }
        jdbc.sql("update restatement set paid_on = ? where id = ?")
                .params(date, id)
                .update();
        audit.record(Action.DAMAGES_PAID, code, found.startsOn(), Text.from(List.of(found.toHolders(), date)));
        return restatements.get(fund, id);
    }

    /** Takes back the record of that payment, so that its deadline runs again. It is in no books, so nothing approved rests on it. */
    @PreAuthorize(Permit.OPERATOR)
    public Restatement takeBack(String code, TakeBack asked) {
        Fund fund = funds.lockEvenIfClosed(code);
        Restatement found = restatements.get(fund, asked.id());
        if (found.paidOn() == null) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("restatement.notPaid"));
        }
        jdbc.sql("update restatement set paid_on = null where id = ?")
                .param(asked.id())
                .update();
        shares.follow(asked.id());
        audit.record(
                Action.TAKEN_BACK,
                code,
                found.startsOn(),
                Text.from(List.of(Action.DAMAGES_PAID, found.toHolders(), found.paidOn(), asked.why())));
        return restatements.get(fund, asked.id());
    }

    /** A damage follows its receipt until it is paid. One that is paid stays with whoever got it, and the approver is told. */
    @EventListener
    void reassigned(Reassignments.Reassigned event) {
        List<Restatement> touched = jdbc.sql(
                        Restatements.ALL
                                + " and exists (select from damage where restatement_id = r.id and entry_id = :issue) order by r.id")
                .param("fund", event.fund().id())
                .param("issue", event.issue())
                .query(Records.of(Restatement.class))
                .list();
        for (Restatement found : touched) {
            if (found.paidOn() == null) {
                shares.follow(found.id());
            } else {
                event.review().shows(Text.of("restatement.paidBeforeMove", found.title(), found.paidOn()));
            }
        }
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.DAMAGES);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        return restatements.all(fund).stream()
                .filter(each -> each.seal() != null && each.toHolders().signum() > 0)
                .map(each -> due(fund, each, calendar.days()).met(each.paidOn()))
                .toList();
    }

    /** The rules give the manager no term, so it has the one in which it is paid itself. */
    static Deadline due(Fund fund, Restatement found, WorkingDays calendar) {
        Rulebook rules = fund.rulesOn(found.date());
        return Deadline.of(
                        Deadline.Kind.DAMAGES,
                        String.valueOf(found.id()),
                        found.date(),
                        new Rule<>(
                                rules.fees().managerPaidWithin().value(),
                                rules.nav().liability().clauses(),
                                Rule.Basis.PRACTICE),
                        calendar,
                        rules.version())
                .about(found.toHolders());
    }
}
