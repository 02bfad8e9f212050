package ru.pifos.disclosure;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.amendments.Amendment;
import ru.pifos.amendments.Amendments;
import ru.pifos.amendments.Plan;
import ru.pifos.approvals.Approvals;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Hashes;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.Suspension;
import ru.pifos.dealing.Suspensions;
import ru.pifos.distributions.Distribution;
import ru.pifos.distributions.Distributions;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.lifecycle.PartialRedemptions;
import ru.pifos.lifecycle.RoundTerms;
import ru.pifos.lifecycle.Rounds;
import ru.pifos.register.Splits;
import ru.pifos.restatements.Restatement;
import ru.pifos.restatements.Restatements;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.Rulebook;

/** Writes the notices that a fund's facts call for. What happened before the fund came to Pifos has none. */
@Component
class Drafting {

    private final Suspensions suspensions;
    private final Splits splits;
    private final Amendments amendments;
    private final Distributions distributions;
    private final Rounds rounds;
    private final PartialRedemptions partials;
    private final Restatements restatements;
    private final ProductionCalendar calendar;

    Drafting(
            Suspensions suspensions,
            Splits splits,
            Amendments amendments,
            Distributions distributions,
            Rounds rounds,
            PartialRedemptions partials,
            Restatements restatements,
            ProductionCalendar calendar) {
        this.suspensions = suspensions;
        this.splits = splits;
        this.amendments = amendments;
        this.distributions = distributions;
        this.rounds = rounds;
        this.partials = partials;
        this.restatements = restatements;
        this.calendar = calendar;
    }

    List<Announcement> of(Fund fund) {
        Writer writer = new Writer(fund, SingletonSupplier.of(calendar::days)::obtain);
        if (fund.formation() != null && !fund.isForming()) {
            writer.after(
                    Announcement.Kind.FORMATION,
                    "",
                    fund.formedOn(),
                    null,
                    Text.of("notice.formation", fund.formedOn()));
        }
        suspensions.of(fund).stream()
                .filter(stop -> stop.endsOn() == null || !stop.endsOn().isBefore(stop.startsOn()))
                .forEach(stop -> suspension(writer, stop));
        splits.all(fund).stream()
                .filter(split -> split.status() == Approvals.Status.APPROVED)
                .forEach(split -> writer.ahead(
                        Announcement.Kind.SPLIT,
                        split.id(),
                        split.terms().date(),
                        null,
                        Text.of(
                                "notice.split",
                                split.terms().date(),
                                split.terms().split())));
        amendments
                .all(fund)
                .forEach(amendment ->
                        amendments.approvedPlan(amendment.id()).ifPresent(plan -> amendment(writer, amendment, plan)));
        if (fund.versions().stream()
                .anyMatch(version -> version.rulebook().type().value() == FundType.CLOSED)) {
            income(writer, fund);
            decisions(writer, fund);
        }
        restatements.all(fund).stream()
                .filter(each -> each.seal() != null)
                .forEach(each -> writer.after(
                        Announcement.Kind.RESTATEMENT,
                        each.id(),
                        each.date(),
                        null,
                        Stream.concat(
                                        Stream.of(Text.of(
                                                "notice.restatement", each.startsOn(), each.endsOn(), each.reason())),
                                        restatements.daysOf(fund, each.id()).stream()
                                                .filter(Restatement.RestatedDay::changed)
                                                .map(day -> Text.of(
                                                        "notice.restatedDay",
                                                        day.date(),
                                                        day.nav(),
                                                        day.oldNav(),
                                                        day.unitValue(),
                                                        day.oldUnitValue())))
                                .toArray(Text[]::new)));
        Optional.ofNullable(fund.termination()).ifPresent(course -> termination(writer, fund, course));
        return writer.written;
    }

    private static void suspension(Writer writer, Suspension stop) {
        String id = Hashes.of(stop.number()).substring(0, 8);
        writer.after(
                Announcement.Kind.SUSPENSION,
                id,
                stop.startsOn(),
                null,
                Text.of("notice.suspension", Text.of(stop.scope().key() + ".stopped"), stop.startsOn(), stop.ground()),
                stop.endsOn() == null ? Text.of("notice.untilFurther") : Text.of("notice.through", stop.endsOn()));
        Optional.ofNullable(stop.endsOn())
                .map(day -> day.plusDays(1))
                .ifPresent(day -> writer.after(
                        Announcement.Kind.RESUMPTION,
                        id,
                        day,
                        null,
                        Text.of("notice.resumption", day, stop.startsOn())));
    }

    private static void amendment(Writer writer, Amendment amendment, Plan plan) {
        Amendment.Filing filing = amendment.filing();
        if (filing.registeredOn() != null) {
            writer.after(
                    Announcement.Kind.AMENDMENT,
                    amendment.id(),
                    filing.registeredOn(),
                    amendment.stage() == Amendment.Stage.APPROVED ? filing.disclosedOn() : null,
                    Stream.concat(
                                    Stream.of(Text.of(
                                            "notice.amendment",
                                            filing.registeredOn(),
                                            amendment.draft().number())),
                                    plan.parts().stream()
                                            .map(part -> Text.of(
                                                    "notice.change",
                                                    part.change().title(),
                                                    part.change().after(),
                                                    Text.of(
                                                            Objects.requireNonNull(part.timing())
                                                                            .key() + ".notice",
                                                            writer.fund
                                                                    .rulesFrom(amendment.draftedOn())
                                                                    .amendments()
                                                                    .notice()
                                                                    .value()
                                                                    .text()))))
                            .toArray(Text[]::new));
        }
    }

    private void income(Writer writer, Fund fund) {
        List<Distribution> made = distributions.all(fund).stream()
                .map(Distribution.Stored::distribution)
                .toList();
        Stream<LocalDate> next = Stream.of(YearMonth.from(fund.openDay()))
                .filter(month -> fund.rules().income() != null && !fund.isOpening() && fund.termination() == null)
                .map(month -> writer.days
                        .get()
                        .inMonth(month.withMonth((month.getMonthValue() + 2) / 3 * 3))
                        .last());
        Stream.concat(made.stream().map(Distribution::date), next)
                .distinct()
                .forEach(day ->
                        writer.ahead(Announcement.Kind.HOLDERS_LIST, day, day, null, Text.of("notice.list", day)));
        made.stream()
                .filter(each -> each.accrued().signum() > 0)
                .forEach(each -> writer.after(
                        Announcement.Kind.INCOME,
                        each.number(),
                        each.date(),
                        null,
                        Text.of(
                                "notice.income",
                                each.date(),
                                each.accrued(),
                                each.total().dividedBy(each.units().count()),
                                each.payFrom(),
                                each.payBy())));
    }

    private void decisions(Writer writer, Fund fund) {
        rounds.all(fund).stream()
                .filter(round -> round.status() == Approvals.Status.APPROVED
                        && round.terms().kind() == RoundTerms.Kind.ADDITIONAL)
                .forEach(round -> writer.ahead(
                        Announcement.Kind.ADDITIONAL_ISSUE,
                        round.id(),
                        round.schedule().buyFrom(),
                        round.rules(fund).announceBefore(),
                        round.terms().disclosedOn(),
                        Text.of(
                                "notice.issue",
                                Objects.requireNonNull(round.terms().units()),
                                round.schedule().buyFrom(),
                                round.schedule().pricedOn(),
                                round.schedule().paidBy(),
                                round.schedule().listOn())));
        partials.all(fund).stream()
                .filter(each -> each.status() == Approvals.Status.APPROVED)
                .forEach(each -> writer.ahead(
                        Announcement.Kind.PARTIAL_REDEMPTION,
                        each.id(),
                        each.terms().listDate(),
                        each.rules(fund).disclosedBefore(),
                        each.terms().disclosedOn(),
                        Text.of(
                                "notice.partial",
                                each.terms().percent(),
                                each.terms().listDate())));
    }

    private static void termination(Writer writer, Fund fund, Termination course) {
        writer.after(
                Announcement.Kind.TERMINATION,
                "",
                Collections.max(List.of(course.groundsOn(), fund.booksFrom())),
                course.disclosedOn(),
                Text.of("notice.termination", course.groundsOn(), course.ground()),
                Text.of(
                        "notice.creditors",
                        fund.rules().termination().claimsFor().value().text()));
        Optional.ofNullable(course.closedOn())
                .ifPresent(day ->
                        writer.after(Announcement.Kind.TERMINATED, "", day, null, Text.of("notice.terminated", day)));
    }

    private static final class Writer {

        private final Fund fund;
        private final Supplier<WorkingDays> days;
        private final List<Announcement> written = new ArrayList<>();

        Writer(Fund fund, Supplier<WorkingDays> days) {
            this.fund = fund;
            this.days = days;
        }

        void after(Announcement.Kind kind, Object id, LocalDate event, @Nullable LocalDate published, Text... words) {
            if (!event.isBefore(fund.booksFrom())) {
                Rulebook rules = fund.rulesFrom(event);
                add(
                        kind,
                        event,
                        Deadline.of(
                                Deadline.Kind.DISCLOSURE,
                                key(kind, id),
                                event,
                                rules.disclosure().within(),
                                days.get(),
                                rules.version()),
                        published,
                        words);
            }
        }

        void ahead(Announcement.Kind kind, Object id, LocalDate event, @Nullable LocalDate published, Text words) {
            ahead(kind, id, event, fund.rulesFrom(event).disclosure().listDate(), published, words);
        }

        void ahead(
                Announcement.Kind kind,
                Object id,
                LocalDate event,
                Rule<Term> term,
                @Nullable LocalDate published,
                Text words) {
            Deadline deadline = Deadline.before(
                    Deadline.Kind.DISCLOSURE,
                    key(kind, id),
                    event,
                    term,
                    days.get(),
                    fund.rulesFrom(event).version());
            if (published != null || !deadline.due().isBefore(fund.booksFrom())) {
                add(kind, event, deadline, published, words);
            }
        }

        private void add(
                Announcement.Kind kind,
                LocalDate event,
                Deadline deadline,
                @Nullable LocalDate published,
                Text... words) {
            written.add(new Announcement(
                    deadline.subject(),
                    kind,
                    event,
                    List.of(words),
                    deadline.about(List.of(kind, event)),
                    published,
                    null));
        }

        private static String key(Announcement.Kind kind, Object id) {
            return (kind + (id.equals("") ? "" : "-" + id))
                    .toLowerCase(Locale.ROOT)
                    .replace('_', '-');
        }
    }
}
