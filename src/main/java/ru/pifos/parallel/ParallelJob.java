package ru.pifos.parallel;

import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Actor;
import ru.pifos.access.Role;
import ru.pifos.access.Users;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dayclose.DayClose;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.NoWait;

/**
 * Runs a period's days through the ordinary calculation and approval, in the names of the two people who asked for that. A rehearsal
 * does the same in one transaction and rolls it back. A run that a restart has cut off goes on from the fund's open day.
 */
@Component
class ParallelJob {

    private static final Logger LOG = LoggerFactory.getLogger(ParallelJob.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Actor STAND_IN = new Actor("parallel run", Set.of(Role.CONTROLLER), Set.of());

    private final ParallelResults results;
    private final Funds funds;
    private final Days days;
    private final DayClose close;
    private final Users users;
    private final Approvals approvals;
    private final TransactionTemplate transaction;
    private final EntityManager entities;

    /** The scheduler needs its jobs in the start's first stage. The day's close can wait for the second. */
    ParallelJob(
            ParallelResults results,
            Funds funds,
            Days days,
            @Lazy DayClose close,
            Users users,
            Approvals approvals,
            TransactionTemplate transaction,
            EntityManager entities) {
        this.results = results;
        this.funds = funds;
        this.days = days;
        this.close = close;
        this.users = users;
        this.approvals = approvals;
        this.transaction = transaction;
        this.entities = entities;
    }

    /** An instance's name is its run's id. A run whose fund is busy leaves its thread to other jobs, and comes back. */
    @Bean
    OneTimeTask<Void> parallelRunTask() {
        return new OneTimeTask<>("parallel-run", Void.class) {
            @Override
            public void executeOnce(TaskInstance<Void> instance, ExecutionContext context) {
                run(Long.parseLong(instance.getId()));
            }

            @Override
            public CompletionHandler<Void> execute(TaskInstance<Void> instance, ExecutionContext context) {
                return run(Long.parseLong(instance.getId()))
                        ? new CompletionHandler.OnCompleteRemove<>()
                        : new CompletionHandler.OnCompleteReschedule<>(Schedules.fixedDelay(RETRY));
            }
        };
    }

    /** Says whether the run has ended. */
    private boolean run(long id) {
        String code = results.fundOf(id);
        ParallelRun run = results.run(fund(code), id);
        if (run.status() != ParallelRun.Status.RUNNING) {
            return true;
        }
        Text fault = null;
        try {
            NoWait.run(() -> runInMode(code, run));
        } catch (Refusal refusal) {
            if (refusal.code().equals(Funds.BUSY)) {
                return false;
            }
            fault = Text.from(refusal.reasons().stream().map(Reason::sentence).toList());
        } catch (RuntimeException e) {
            LOG.error("Parallel run {} failed", id, e);
            fault = Text.of("parallel.failed");
        }
        results.finish(run, fault);
        return true;
    }

    private void runInMode(String code, ParallelRun run) {
        if (run.terms().mode() == ParallelRun.Mode.REHEARSAL) {
            transaction.executeWithoutResult(status -> {
                status.setRollbackOnly();
                runDays(code, run, STAND_IN, () -> {
                    entities.flush();
                    entities.clear();
                });
            });
        } else {
            String approver =
                    approvals.get(Objects.requireNonNull(run.approvalId())).decidedBy();
            runDays(code, run, user(Objects.requireNonNull(approver)), () -> {});
        }
    }

    private void runDays(String code, ParallelRun run, Actor approver, Runnable afterDay) {
        ParallelRun.Terms terms = run.terms();
        Actor operator = user(run.requestedBy());
        Fund start = fund(code);
        days.series(start, terms.startsOn()).stream()
                .filter(point -> !point.date().isAfter(terms.endsOn()))
                .forEach(point -> days.statement(start, point.date(), Edition.CORRECTED)
                        .ifPresent(statement -> results.compare(start, run, statement)));
        for (Fund fund = start; !fund.openDay().isAfter(terms.endsOn()); fund = fund(code)) {
            LocalDate day = fund.openDay();
            NavStatement draft =
                    operator.perform(() -> close.calculate(code, day)).statement();
            if (results.compare(fund, run, draft) != ParallelRun.Outcome.RECONCILED
                    && terms.mode() == ParallelRun.Mode.WHILE_AGREED) {
                throw Refusal.conflict("DIFFERS", Reason.of("parallel.differs", day));
            }
            approver.perform(() -> close.approve(code, day));
            afterDay.run();
        }
    }

    private Fund fund(String code) {
        return Actor.reading(code).perform(() -> funds.get(code));
    }

    private Actor user(String name) {
        return users.actor(name).orElseThrow(() -> Refusal.notFound("user.unknown", name));
    }
}
