package ru.pifos.dealing;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** Refuses applications, and keeps the deadline for sending each refusal with its reasons. */
@Service
@Transactional
public class Refusals {

    private final ApplicationRepository repository;
    private final Closures closures;
    private final Deadlines deadlines;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;

    Refusals(
            ApplicationRepository repository,
            Closures closures,
            Deadlines deadlines,
            Funds funds,
            ProductionCalendar calendar,
            Audit audit,
            Clock clock) {
        this.clock = clock;
        this.repository = repository;
        this.closures = closures;
        this.deadlines = deadlines;
        this.funds = funds;
        this.calendar = calendar;
        this.audit = audit;
    }

    @PreAuthorize(Permit.OPERATOR)
    public ApplicationItem sent(String code, long id, LocalDate date) {
        Fund fund = funds.lock(code);
        Application application = repository.require(fund.id(), id);
        ApplicationItem item = application.item();
        if (date.isBefore(item.date())) {
            throw Refusal.invalid(
                    Reason.of("application.sentEarly", item.date()).in("date"));
        }
        if (date.isAfter(LocalDate.now(clock))) {
            throw Refusal.invalid(Reason.of("application.ahead", date).in("date"));
        }
        application.refusalSent(date);
        Optional.ofNullable(item.refusalDeadline()).ifPresent(deadline -> deadlines.meet(deadline, date));
        audit.record(Action.REFUSAL_SENT, code, item.number(), Text.from(date));
        return application.item();
    }

    /** An application with the grounds for refusing it. */
    record Refused(Application application, List<Reason> reasons) {}

    void refuse(Fund fund, Application application, List<Reason> reasons) {
        refuse(fund, List.of(new Refused(application, reasons)));
    }

    void refuse(Fund fund, List<Refused> refused) {
        List<Optional<Deadline>> notices = refused.stream()
                .map(each -> notice(fund, each.application().item().draft()))
                .toList();
        Iterator<Long> deadlineIds = deadlines
                .open(fund.id(), notices.stream().flatMap(Optional::stream).toList())
                .iterator();
        for (int i = 0; i < refused.size(); i++) {
            Application application = refused.get(i).application();
            ApplicationDraft draft = application.item().draft();
            application.refuse(
                    Intake.rules(fund, draft)
                            .working(Text.of("application.subject", draft.number()), "application.refusal.formula")
                            .step("column.date", draft.date())
                            .step("column.channel", draft.channel())
                            .reasons(refused.get(i).reasons())
                            .gives(ApplicationStatus.REFUSED),
                    notices.get(i).isPresent() ? deadlineIds.next() : null);
        }
    }

    /** The deadline for sending the refusal, if the rules set one for the application's channel. */
    private Optional<Deadline> notice(Fund fund, ApplicationDraft draft) {
        Rulebook rules = Intake.rules(fund, draft);
        return Optional.ofNullable(draft.kind().filing(rules).refusalNotice())
                .filter(notice -> notice.value().channels().contains(draft.channel()))
                .map(notice -> Deadline.of(
                        Deadline.Kind.REFUSAL_NOTICE,
                        draft.number(),
                        draft.date(),
                        new Rule<>(notice.value().within(), notice.clauses(), notice.basis()),
                        calendar.days(),
                        rules.version()));
    }

    /** Refuses those that were accepted before it was known that their day, now past, took none. */
    void review(Fund fund, LocalDate through) {
        List<Closures.Closure> begun = closures.of(fund).stream()
                .filter(closure -> !closure.from().isAfter(through))
                .toList();
        for (ApplicationKind kind : ApplicationKind.values()) {
            List<Closures.Closure> stopping =
                    begun.stream().filter(closure -> closure.stops().test(kind)).toList();
            if (stopping.isEmpty()) {
                continue;
            }
            List<Refused> refused = new ArrayList<>();
            for (Application application : repository.acceptedDuring(
                    fund.id(),
                    kind.name(),
                    Sql.array(stopping.stream().map(Closures.Closure::from).toList()),
                    Sql.array(stopping.stream()
                            .map(closure -> Collections.min(List.of(closure.through(), through)))
                            .toList()))) {
                ApplicationDraft draft = application.item().draft();
                stopping.stream()
                        .filter(closure -> !draft.date().isBefore(closure.from())
                                && !draft.date().isAfter(closure.through()))
                        .findFirst()
                        .ifPresent(closure -> refused.add(new Refused(
                                application,
                                List.of(closure.reason()
                                        .under(kind.filing(Intake.rules(fund, draft))
                                                .refusal())))));
            }
            refuse(fund, refused);
            repository.flush();
        }
    }
}
