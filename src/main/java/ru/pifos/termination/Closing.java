package ru.pifos.termination;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.NavDates;
import ru.pifos.funds.Obligations;
import ru.pifos.funds.Termination;
import ru.pifos.platform.Permit;
import ru.pifos.register.Register;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.TerminationRules;

/** Closes the books of a terminated fund once nothing is left in them, and keeps the deadlines on the way there. */
@Service
@Transactional
public class Closing implements Decision, Obligations {

    private final Funds funds;
    private final Readiness readiness;
    private final FinalShares shares;
    private final Register register;
    private final Bookings bookings;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final ApplicationEventPublisher events;
    private final Audit audit;

    Closing(
            Funds funds,
            Readiness readiness,
            FinalShares shares,
            Register register,
            Bookings bookings,
            Approvals approvals,
            ProductionCalendar calendar,
            ApplicationEventPublisher events,
            Audit audit) {
        this.funds = funds;
        this.readiness = readiness;
        this.shares = shares;
        this.register = register;
        this.bookings = bookings;
        this.approvals = approvals;
        this.calendar = calendar;
        this.events = events;
        this.audit = audit;
    }

    @PreAuthorize(Permit.OPERATOR)
    public Approvals.Request propose(String code) {
        Fund fund = ready(code);
        Text title = Text.of("termination.closingTitle", Objects.requireNonNull(fund.sealedThrough()));
        audit.record(Action.DECISION_PROPOSED, code, code, title);
        return approvals.get(approvals.request(kind(), code, code, title, fund.page() + "/termination"));
    }

    @Override
    public String kind() {
        return "CLOSING";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = ready(request.fund());
        events.publishEvent(new NavDates.Displaced(fund));
        funds.terminate(
                fund, Objects.requireNonNull(fund.termination()).closed(Objects.requireNonNull(fund.sealedThrough())));
        audit.record(Action.TERMINATION_STEP, fund.code(), fund.code(), request.title());
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return EnumSet.range(Deadline.Kind.TERM_END, Deadline.Kind.TERMINATION_END);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        Rulebook rulebook = fund.rules();
        TerminationRules rules = rulebook.termination();
        Termination course = fund.termination();
        List<Deadlines.Tracked> all = new ArrayList<>();
        Grounds.termEnds(fund).stream()
                .filter(day -> !day.isBefore(fund.booksFrom()) && (course == null || !day.isAfter(course.groundsOn())))
                .forEach(day -> all.add(Deadline.on(
                                Deadline.Kind.TERM_END,
                                day.toString(),
                                Objects.requireNonNullElse(rules.renews(), rules.termEnds())
                                        .with(day),
                                rulebook.version())
                        .about(Text.of(rules.renews() == null ? "termination.thenEnds" : "termination.thenRenews"))
                        .met(null)));
        if (course != null && course.disclosedOn() != null) {
            all.add(readiness.claimsClose(fund).orElseThrow().met(null));
            all.add(Deadline.of(
                            Deadline.Kind.TERMINATION_END,
                            fund.code(),
                            course.disclosedOn(),
                            rules.completeWithin(),
                            calendar.days(),
                            rulebook.version())
                    .about(course.ground())
                    .met(course.closedOn()));
            shares.allPaidOn(fund)
                    .ifPresent(day -> all.add(Deadline.of(
                                    Deadline.Kind.FINAL_REDEMPTION,
                                    fund.code(),
                                    day,
                                    rules.redeemWithin(),
                                    calendar.days(),
                                    rulebook.version())
                            .about(Text.of("termination.paidOn", day))
                            .met(register.total(fund).isPositive() ? null : register.lastEntryOn(fund))));
        }
        return all;
    }

    private Fund ready(String code) {
        Fund fund = funds.lock(code);
        bookings.catchUp(readiness.now(fund));
        List<Reason> obstacles = readiness.toClose(fund);
        if (!obstacles.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "NOT_READY_TO_CLOSE", obstacles);
        }
        return fund;
    }
}
