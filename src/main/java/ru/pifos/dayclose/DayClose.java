package ru.pifos.dayclose;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.Suspension;
import ru.pifos.dealing.Suspensions;
import ru.pifos.distributions.Distributions;
import ru.pifos.fees.FeeReserve;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.ledger.Ledger;
import ru.pifos.lifecycle.DecisionWithdrawal;
import ru.pifos.limits.Limits;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavCalculator;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.Permit;
import ru.pifos.register.Splits;
import ru.pifos.restatements.ErrorReview;
import ru.pifos.termination.Grounds;

/** Calculates a fund's open day, and seals it when a second person approves. */
@Service
@Transactional
public class DayClose implements Decision {

    private final Funds funds;
    private final Bookings bookings;
    private final NavCalculator calculator;
    private final Days days;
    private final DayChecks checks;
    private final Seals seals;
    private final Ledger ledger;
    private final FeeReserve fees;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;
    private final Limits limits;
    private final Suspensions suspensions;
    private final Splits splits;
    private final Distributions distributions;
    private final Grounds grounds;
    private final ErrorReview review;
    private final DraftBooking booking;
    private final DecisionWithdrawal takeBacks;

    DayClose(
            Funds funds,
            Bookings bookings,
            NavCalculator calculator,
            Days days,
            DayChecks checks,
            Seals seals,
            Ledger ledger,
            FeeReserve fees,
            Approvals approvals,
            ProductionCalendar calendar,
            Audit audit,
            Clock clock,
            Limits limits,
            Suspensions suspensions,
            Splits splits,
            Distributions distributions,
            Grounds grounds,
            ErrorReview review,
            DraftBooking booking,
            DecisionWithdrawal takeBacks) {
        this.takeBacks = takeBacks;
        this.booking = booking;
        this.funds = funds;
        this.bookings = bookings;
        this.calculator = calculator;
        this.days = days;
        this.checks = checks;
        this.seals = seals;
        this.ledger = ledger;
        this.fees = fees;
        this.approvals = approvals;
        this.calendar = calendar;
        this.audit = audit;
        this.clock = clock;
        this.limits = limits;
        this.suspensions = suspensions;
        this.splits = splits;
        this.distributions = distributions;
        this.grounds = grounds;
        this.review = review;
    }

    /** Makes a draft from the facts whose day has come, replacing any earlier one. */
    @PreAuthorize(Permit.OPERATOR)
    public Day calculate(String code, LocalDate date) {
        Fund locked = lockOpenDay(code, date);
        long approval = approvals.request(
                kind(), code, date.toString(), Text.of("day.title", date), locked.page() + "/days/" + date);
        Day day = booking.draft(locked, fund -> draft(fund, approval), this::storeRehearsed)
                .day();
        audit.record(Action.DAY_CALCULATED, code, date, summary(day.figures()));
        return day;
    }

    /** A calculated day, with all that is stored beside it. */
    private record Draft(
            Fund fund, Day day, Supplier<String> written, Limits.Checked limits, DayChecks.InBooks books) {}

    private Draft draft(Fund fund, long approval) {
        NavStatement statement = calculator.calculate(fund).statement();
        Supplier<String> written = Days.written(statement);
        Limits.Checked findings = limits.check(fund, statement);
        Day day = new Day(
                statement.figures(),
                statement,
                List.of(),
                Actor.current().username(),
                clock.instant(),
                fund.factsRevision(),
                approval,
                null);
        // The checks read the draft, so it is stored before its notes are known.
        store(fund, day, written, findings);
        DayChecks.Noted noted = checks.note(fund);
        days.annotate(fund, day.date(), noted.notes());
        return new Draft(fund, day.withNotes(noted.notes()), written, findings, noted.books());
    }

    private void storeRehearsed(Draft draft) {
        store(draft.fund(), draft.day(), draft.written(), draft.limits());
        checks.keepRehearsed(draft.fund(), draft.day().approval(), draft.books());
    }

    private void store(Fund fund, Day day, Supplier<String> written, Limits.Checked findings) {
        findings.store();
        review.update(fund);
        review.watch(fund, day.statement());
        days.save(fund, day, written);
    }

    /** Drops the open day's draft, whoever calculated it, as a new calculation would. */
    @PreAuthorize(Permit.OPERATOR)
    public void withdraw(String code, LocalDate date) {
        Fund fund = lockOpenDay(code, date);
        Day draft = drafted(fund);
        discardDraft(new NavDates.Displaced(fund));
        audit.record(Action.TAKEN_BACK, code, date, Text.of("day.withdrawnAudit", summary(draft.figures())));
    }

    /** The open day's checklist, of the books as its draft saw them if it has one. */
    public List<DayChecks.Check> checklist(Fund fund) {
        return checks.of(fund);
    }

    /** The request for the open day's last draft, whatever became of it. */
    public Optional<Approvals.Request> lastRequest(Fund fund) {
        return approvals.latest(kind(), fund.code(), fund.openDay().toString());
    }

    @PreAuthorize(Permit.CONTROLLER)
    public Day approve(String code, LocalDate date) {
        Fund fund = lockOpenDay(code, date);
        approvals.approve(drafted(fund).approval());
        return days.get(fund, date);
    }

    /** Leaves the open day without a NAV, under a suspension that says none can be determined. The next approved day seals its entries. */
    @PreAuthorize(Permit.CONTROLLER)
    public void skip(String code, LocalDate date) {
        Fund fund = lockDayToClose(code, date);
        Suspension suspension = suspensions
                .withoutNav(fund)
                .orElseThrow(() -> Refusal.conflict("NAV_IS_DUE", Reason.of("day.noGroundToSkip")));
        if (fund.isOpening() || calendar.days().inYear(date.getYear()).last().equals(date)) {
            throw Refusal.conflict("NAV_IS_DUE", Reason.of("day.cannotSkip"));
        }
        if (splits.all(fund).stream()
                .anyMatch(split -> split.isAhead() && !split.terms().date().isAfter(date))) {
            throw Refusal.conflict("NAV_IS_DUE", Reason.of("day.splitFirst"));
        }
        discardDraft(new NavDates.Displaced(fund));
        audit.record(Action.DAY_SKIPPED, code, date, suspension.reason(fund).sentence());
        bookings.openDay(funds.skip(fund, calendar.days()));
    }

    @EventListener
    void discardDraft(NavDates.Displaced event) {
        Fund fund = event.fund();
        days.discardDraft(fund);
        limits.discardDraft(fund);
        approvals.withdraw(kind(), fund.code(), fund.openDay().toString());
    }

    @Override
    public String kind() {
        return "DAY";
    }

    /** The day is calculated once more, and sealed only if that gives the very statement that the approver saw. */
    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = lockDayToClose(request.fund(), LocalDate.parse(request.subject()));
        Day draft = days.get(fund, fund.openDay());
        if (draft.approval() != request.id() || draft.factsRevision() != fund.factsRevision()) {
            throw stale();
        }
        if (booking.beforeApproval(fund).factsRevision() != fund.factsRevision()) {
            throw stale();
        }
        NavCalculator.Calculation again = calculator.calculate(fund);
        if (!again.statement().saysSameAs(draft.statement()) || !limits.confirm(fund, again.statement())) {
            throw stale();
        }
        review.update(fund);
        List<Text> notes = checks.note(fund).notes();
        distributions.settle(fund);
        ledger.post(fund, again.postings());
        fees.settle(fund, again.accrual());
        Day.Seal seal = seals.seal(fund, draft.withNotes(notes), Actor.current().username(), clock.instant());
        audit.record(
                Action.DAY_APPROVED,
                fund.code(),
                fund.openDay(),
                Text.of("day.approvedAudit", summary(draft.figures()), seal.hash()));

        bookings.openDay(grounds.atOpening(funds.advance(fund, calendar.days())));
    }

    /** A draft that is declined or withdrawn is dropped. */
    @Override
    public void declined(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        if (days.find(fund, fund.openDay())
                .filter(draft -> draft.approval() == request.id())
                .isPresent()) {
            days.discardDraft(fund);
            limits.discardDraft(fund);
        }
    }

    private Day drafted(Fund fund) {
        return days.find(fund, fund.openDay())
                .orElseThrow(() -> Refusal.conflict("NOT_CALCULATED", Reason.of("day.notCalculated", fund.openDay())));
    }

    private Fund lockDayToClose(String code, LocalDate date) {
        Fund fund = lockOpenDay(code, date);
        if (date.isAfter(LocalDate.now(clock))) {
            throw Refusal.conflict("DAY_NOT_COME", Reason.of("day.notCome", date, LocalDate.now(clock)));
        }
        List<Reason> waiting = takeBacks.holdingUp(fund);
        if (!waiting.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "TAKE_BACK_WAITS", waiting);
        }
        return fund;
    }

    private Fund lockOpenDay(String code, LocalDate date) {
        Fund fund = funds.lock(code);
        if (fund.isForming()) {
            throw Refusal.conflict("STILL_FORMING", Reason.of("day.forming"));
        }
        if (!date.equals(fund.openDay())) {
            boolean approved = days.find(fund, date).isPresent();
            throw Refusal.conflict(
                    approved ? "DAY_APPROVED" : "NOT_THE_OPEN_DAY",
                    Reason.of(approved ? "day.alreadyApproved" : "day.notOpen", date, fund.openDay()));
        }
        return fund;
    }

    private static Refusal stale() {
        return Refusal.conflict("DRAFT_STALE", Reason.of("day.stale"));
    }

    private static Text summary(NavFigures figures) {
        return Text.of("day.summary", figures.nav(), figures.unitValue());
    }
}
