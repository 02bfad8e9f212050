package ru.pifos.parallel;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** Starts parallel runs. One that approves days needs a second person, whose name then stands on each of them. */
@Service
@Transactional
public class ParallelRuns implements Decision {

    private final JdbcClient jdbc;
    private final ParallelResults results;
    private final Funds funds;
    private final Approvals approvals;
    private final SchedulerClient scheduler;
    private final OneTimeTask<Void> task;
    private final Audit audit;
    private final Clock clock;

    ParallelRuns(
            JdbcClient jdbc,
            ParallelResults results,
            Funds funds,
            Approvals approvals,
            @Lazy SchedulerClient scheduler,
            @Qualifier("parallelRunTask") OneTimeTask<Void> task,
            Audit audit,
            Clock clock) {
        this.jdbc = jdbc;
        this.results = results;
        this.funds = funds;
        this.approvals = approvals;
        this.scheduler = scheduler;
        this.task = task;
        this.audit = audit;
        this.clock = clock;
    }

    @PreAuthorize(Permit.OPERATOR)
    public ParallelRun start(String code, ParallelRun.Terms terms) {
        // Asked before the lock, which a rehearsal holds to its end.
        refuseSecond(funds.get(code));
        Fund fund = funds.lock(code);
        check(fund, terms);
        long id = jdbc.sql(
                        "insert into parallel_run (fund_id, starts_on, ends_on, mode, requested_by, status) values (?, ?, ?, ?, ?, 'PENDING') returning id")
                .params(
                        fund.id(),
                        terms.startsOn(),
                        terms.endsOn(),
                        terms.mode().name(),
                        Actor.current().username())
                .query(Long.class)
                .single();
        Text title = Text.of("import.field", terms.title(), terms.mode());
        if (terms.mode() == ParallelRun.Mode.REHEARSAL) {
            launch(id);
        } else {
            jdbc.sql("update parallel_run set approval_id = ? where id = ?")
                    .params(
                            approvals.request(
                                    kind(), code, String.valueOf(id), title, fund.page() + "/parallel-runs/" + id),
                            id)
                    .update();
        }
        audit.record(Action.PARALLEL_RUN, code, id, title);
        return results.run(fund, id);
    }

    @Override
    public String kind() {
        return "PARALLEL_RUN";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        refuseSecond(funds.get(request.fund()));
        Fund fund = funds.lock(request.fund());
        ParallelRun run = results.run(fund, Long.parseLong(request.subject()));
        check(fund, run.terms());
        launch(run.id());
        audit.record(Action.DECISION_APPROVED, fund.code(), run.id(), request.title());
    }

    @Override
    public void declined(Approvals.Request request) {
        jdbc.sql("update parallel_run set status = 'DECLINED' where approval_id = ? and status = 'PENDING'")
                .param(request.id())
                .update();
    }

    private void launch(long id) {
        jdbc.sql("update parallel_run set status = 'RUNNING' where id = ?")
                .param(id)
                .update();
        scheduler.scheduleIfNotExists(task.instance(String.valueOf(id)), Instant.EPOCH);
    }

    private void check(Fund fund, ParallelRun.Terms terms) {
        refuseSecond(fund);
        List<Reason> faults = new ArrayList<>();
        if (terms.startsOn().isAfter(fund.openDay())) {
            faults.add(Reason.of("parallel.startsLate", fund.openDay()).in("startsOn"));
        }
        if (terms.endsOn().isAfter(LocalDate.now(clock))) {
            faults.add(Reason.of("amendment.notYet").in("endsOn"));
        }
        if (results.reported(fund, terms.startsOn(), terms.endsOn()).isEmpty()) {
            faults.add(Reason.of("parallel.noFigures"));
        }
        Refusal.ifAny(faults);
    }

    private void refuseSecond(Fund fund) {
        if (results.runs(fund).stream().anyMatch(run -> run.status() == ParallelRun.Status.RUNNING)) {
            throw Refusal.conflict("ALREADY_RUNNING", Reason.of("parallel.running"));
        }
    }
}
