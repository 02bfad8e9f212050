package ru.pifos.deadlines;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/**
 * Something that the fund's rules want done by a date.
 *
 * @param subject what it is about, among the fund's deadlines of this kind: an application's number, a month
 */
public record Deadline(Kind kind, String subject, LocalDate due, Working working) {

    public enum Kind implements Labelled {
        REDEMPTION_PAYMENT,
        RETURN_PAYMENT,
        MANAGER_FEE_PAYMENT,
        NOTARY_DEPOSIT,
        TAX_REMITTANCE,
        EXCHANGE_TRANSFER,
        REFUSAL_NOTICE,
        SECURITIES_RETURN,
        BREACH_CURE,
        BREACH_NOTICE,
        APPRAISAL,
        INSURANCE,
        PROPERTY_RETURN,
        INCOME_PAYMENT,
        ROUND_SETTLEMENT,
        PARTIAL_REDEMPTION,
        MEETING_ANSWER,
        MEETING_REFUSAL,
        MEETING_LIST,
        MEETING_REGULATOR,
        MEETING_NOTICE,
        MEETING_BALLOTS,
        MEETING_HELD,
        MEETING_COUNT,
        MEETING_MINUTES,
        MEETING_COPY,
        MEETING_REPORT,
        MEETING_FILING,
        INCLUSION,
        REDEMPTION,
        FORMATION_START,
        FORMATION_END,
        FORMATION_PAYMENT,
        FORMATION_ISSUE,
        SUSPENSION,
        RESUMPTION,
        AUTHORISED_SETTLEMENT,
        CONTRACT_TERM,
        DISPOSAL,
        EXTRACT,
        ROUND_WINDOW,
        REMEDY,
        AMENDMENT_EFFECT,
        DAMAGES,
        TERM_END,
        CREDITORS_CLAIMS,
        FINAL_REDEMPTION,
        TERMINATION_END,
        DISCLOSURE;

        /** Those that are met by the passing of their day. */
        static final List<Kind> EVENTS =
                List.of(FORMATION_START, RESUMPTION, ROUND_WINDOW, AMENDMENT_EFFECT, TERM_END, CREDITORS_CLAIMS);

        private static final Map<Kind, String> LISTS = Map.ofEntries(
                Map.entry(PARTIAL_REDEMPTION, "/partial-redemptions"),
                Map.entry(INCLUSION, "/receipts?receipts.status=MATCHED"),
                Map.entry(REDEMPTION, "/applications?applications.status=ACCEPTED"),
                Map.entry(FORMATION_START, "/formation"),
                Map.entry(FORMATION_END, "/formation"),
                Map.entry(FORMATION_ISSUE, "/formation"),
                Map.entry(SUSPENSION, "/suspensions"),
                Map.entry(RESUMPTION, "/suspensions"),
                Map.entry(AUTHORISED_SETTLEMENT, "/authorised-deals"),
                Map.entry(CONTRACT_TERM, "/contracts"),
                Map.entry(DISPOSAL, "/portfolio"),
                Map.entry(EXTRACT, "/meeting-data/extract-requests"),
                Map.entry(ROUND_SETTLEMENT, "/rounds"),
                Map.entry(ROUND_WINDOW, "/rounds"),
                Map.entry(REMEDY, "/rounds"),
                Map.entry(AMENDMENT_EFFECT, "/amendments"),
                Map.entry(TERM_END, "/termination"),
                Map.entry(CREDITORS_CLAIMS, "/termination"),
                Map.entry(FINAL_REDEMPTION, "/termination"),
                Map.entry(TERMINATION_END, "/termination"));

        public boolean isOfMeeting() {
            return name().startsWith("MEETING_");
        }

        /** The address, under its fund's, of the page where a deadline of this kind is met. */
        public String page(String subject) {
            String encoded = UriUtils.encode(subject, StandardCharsets.UTF_8);
            return switch (this) {
                case BREACH_CURE, BREACH_NOTICE -> "/breaches/" + encoded;
                case REFUSAL_NOTICE, FORMATION_PAYMENT -> "/applications?applications.q=" + encoded;
                case SECURITIES_RETURN -> "/deliveries?deliveries.status=TO_RETURN";
                case APPRAISAL, INSURANCE -> "/properties?properties.q=" + encoded;
                case PROPERTY_RETURN -> "/property-deals?propertyDeals.q=" + encoded;
                case DISCLOSURE -> "/notices/" + encoded;
                case DAMAGES -> "/restatements/" + encoded;
                default ->
                    Objects.requireNonNullElseGet(
                            LISTS.get(this),
                            () -> (isOfMeeting() ? "/meetings?meetings.q=" : "/payments?payments.q=") + encoded);
            };
        }
    }

    public enum Status implements Labelled {
        OPEN,
        OVERDUE,
        MET,
        MET_LATE
    }

    /** The deadline that a rule's term gives, counted from the day of its cause. */
    public static Deadline of(
            Kind kind, String subject, LocalDate cause, Rule<Term> term, WorkingDays calendar, String rulebook) {
        LocalDate due = term.value().after(cause, calendar);
        Working working = Working.of(Text.of("deadline.subject", kind, subject), Text.of("deadline.formula"), rulebook)
                .step("deadline.cause", cause)
                .rule("deadline.term", term.value().text(), term)
                .gives(due);
        return new Deadline(kind, subject, due, working);
    }

    /** The last day that leaves a rule's term before an event. */
    public static Deadline before(
            Kind kind, String subject, LocalDate event, Rule<Term> term, WorkingDays calendar, String rulebook) {
        LocalDate due = term.value().before(event, calendar);
        return new Deadline(
                kind,
                subject,
                due,
                Working.of(Text.of("deadline.subject", kind, subject), Text.of("deadline.beforeFormula"), rulebook)
                        .step("column.date", event)
                        .rule("deadline.term", term.value().text(), term)
                        .gives(due));
    }

    /** A day that a rule gives outright. */
    public static Deadline on(Kind kind, String subject, Rule<LocalDate> day, String rulebook) {
        return new Deadline(
                kind,
                subject,
                day.value(),
                Working.of(
                                Text.of("deadline.subject", kind, subject),
                                Text.of(
                                        Kind.EVENTS.contains(kind)
                                                ? "deadline.eventFormula"
                                                : "deadline.throughFormula"),
                                rulebook)
                        .rule("column.date", day.value(), day)
                        .gives(day.value()));
    }

    /** For a subject that people know by other words. */
    public Deadline about(Object words) {
        return new Deadline(
                kind,
                subject,
                due,
                new Working(
                        Text.of("deadline.subject", kind, words),
                        working.result(),
                        working.formula(),
                        working.steps(),
                        working.clauses(),
                        working.rulebook()));
    }

    public Deadlines.Tracked met(@Nullable LocalDate day) {
        return new Deadlines.Tracked(this, day);
    }
}
