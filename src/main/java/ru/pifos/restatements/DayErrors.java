package ru.pifos.restatements;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** The list of errors in approved days, and their dismissal. What is material is dismissed only with a second person. */
@Service
@Transactional
public class DayErrors implements Decision {

    private static final int NOTES_SHOWN = 10;

    private final JdbcClient jdbc;
    private final Funds funds;
    private final ErrorStore store;
    private final Approvals approvals;
    private final Audit audit;

    DayErrors(JdbcClient jdbc, Funds funds, ErrorStore store, Approvals approvals, Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.store = store;
        this.approvals = approvals;
        this.audit = audit;
    }

    /** Errors that are to stand without a restatement, and why. */
    public record Dismissal(List<Long> errors, String reason) {

        public static Dismissal read(Fields fields) {
            List<Long> errors = fields.members("errors").stream()
                    .map(member -> (long) fields.whole(member, 1, Integer.MAX_VALUE))
                    .distinct()
                    .toList();
            return new Dismissal(errors, fields.text("reason"));
        }
    }

    /** With no status, all of them. */
    public List<DayError> after(Fund fund, DayError.@Nullable Status status, long id) {
        return status == null
                ? where(fund, "id > ? order by id limit " + Page.FETCH.max(), id)
                : where(fund, "id > ? and status = ? order by id limit " + Page.FETCH.max(), id, status.name());
    }

    public DayError get(Fund fund, long id) {
        return where(fund, "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Gap> gaps(DayError error) {
        return store.gapsOf(List.of(error.id())).stream()
                .map(ErrorStore.Owned::gap)
                .toList();
    }

    /** Those that nobody has restated or dismissed, the largest first. */
    public List<DayError> unsettled(Fund fund) {
        return where(fund, "status in ('OPEN', 'PENDING') order by material desc, nav_share desc, id");
    }

    /** The size of several errors together. */
    public ErrorSize together(Fund fund, List<DayError> errors) {
        List<ErrorStore.Owned> gaps =
                store.gapsOf(errors.stream().map(DayError::id).toList());
        return store.sizing(fund, gaps)
                .apply(gaps.stream().map(ErrorStore.Owned::gap).toList());
    }

    /** What the approver of the open day should know. */
    public List<Text> notes(Fund fund) {
        List<DayError> errors = unsettled(fund);
        List<Text> notes = new ArrayList<>(
                errors.stream().limit(NOTES_SHOWN).map(DayError::summary).toList());
        if (errors.size() > NOTES_SHOWN) {
            notes.add(Text.of("restatement.error.more", errors.size() - NOTES_SHOWN));
        }
        return notes;
    }

    /** Small errors cannot be dismissed one by one into a material one: they are weighed with those that one person has let stand on their days. */
    @PreAuthorize(Permit.OPERATOR)
    public List<DayError> dismiss(String code, Dismissal dismissal) {
        Fund fund = funds.lockEvenIfClosed(code);
        List<DayError> chosen = named(fund, dismissal.errors());
        if (dismissal.errors().isEmpty()) {
            throw Refusal.invalid(Reason.of("restatement.error.noneChosen").in("errors"));
        }
        if (chosen.size() < dismissal.errors().size()) {
            throw Refusal.notFound("error.notFound");
        }
        chosen.stream()
                .filter(error -> error.status() != DayError.Status.OPEN)
                .findFirst()
                .ifPresent(error -> {
                    throw Refusal.conflict(
                            "NOT_OPEN", Reason.of("restatement.error.notOpen", error.id(), error.status()));
                });
        ErrorSize size = together(fund, chosen);
        List<DayError> weighed = new ArrayList<>(chosen);
        weighed.addAll(where(
                fund,
                "status in ('DISMISSED', 'RESTATED') and approval_id is null and starts_on <= ? and ends_on >= ?",
                size.endsOn(),
                size.startsOn()));
        boolean material = chosen.stream().anyMatch(error -> error.size().material())
                || size.material()
                || together(fund, weighed).material();
        Text title = Text.of(
                "restatement.error.dismissal",
                chosen.size() == 1 ? chosen.get(0).cause() : Text.of("restatement.error.count", chosen.size()),
                size.summary(),
                dismissal.reason());
        long first = chosen.get(0).id();
        Long approval = material
                ? approvals.request(
                        kind(), code, String.valueOf(first), title, fund.page() + "/restatements/errors/" + first)
                : null;
        jdbc.sql(
                        "update day_error set status = ?, reason = ?, approval_id = cast(? as bigint) where id = any(?::bigint[])")
                .params((material ? DayError.Status.PENDING : DayError.Status.DISMISSED).name(), dismissal.reason())
                .param(approval)
                .param(Sql.array(dismissal.errors()))
                .update();
        audit.record(material ? Action.DECISION_PROPOSED : Action.DAY_ERROR_DISMISSED, code, subject(chosen), title);
        return named(fund, dismissal.errors());
    }

    /** Takes back a dismissal, or the request for one. */
    @PreAuthorize(Permit.OPERATOR)
    public DayError reopen(String code, long id) {
        Fund fund = funds.lockEvenIfClosed(code);
        DayError error = get(fund, id);
        if (error.status() != DayError.Status.DISMISSED && error.status() != DayError.Status.PENDING) {
            throw Refusal.conflict("NOT_DISMISSED", Reason.of("restatement.error.notDismissed", error.status()));
        }
        store.reopen(fund, List.of(id));
        audit.record(Action.DAY_ERROR_REOPENED, code, id, error.summary());
        return get(fund, id);
    }

    @Override
    public String kind() {
        return ErrorStore.DISMISSAL;
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lockEvenIfClosed(request.fund());
        List<DayError> asked = where(fund, "approval_id = ? order by id", request.id());
        jdbc.sql("update day_error set status = 'DISMISSED' where approval_id = ?")
                .param(request.id())
                .update();
        audit.record(Action.DAY_ERROR_DISMISSED, fund.code(), subject(asked), request.title());
    }

    @Override
    public void declined(Approvals.Request request) {
        funds.lockEvenIfClosed(request.fund());
        store.undismiss(request.id());
    }

    private static String subject(List<DayError> errors) {
        return errors.stream()
                        .limit(NOTES_SHOWN)
                        .map(error -> String.valueOf(error.id()))
                        .collect(Collectors.joining(", "))
                + (errors.size() > NOTES_SHOWN ? "…" : "");
    }

    private List<DayError> named(Fund fund, List<Long> ids) {
        return where(fund, "id = any(?::bigint[]) order by id", (Object) Sql.array(ids));
    }

    private List<DayError> where(Fund fund, String condition, Object... parameters) {
        return jdbc.sql("select * from day_error where fund_id = ? and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(Records.of(DayError.class))
                .list();
    }
}
