package ru.pifos.deadlines;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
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
        MEETING_FILING;

        public boolean isOfMeeting() {
            return name().startsWith("MEETING_");
        }

        /** The address, under its fund's, of the page where a deadline of this kind is met. */
        public String page(String subject) {
            String encoded = UriUtils.encode(subject, StandardCharsets.UTF_8);
            return switch (this) {
                case BREACH_CURE, BREACH_NOTICE -> "/breaches/" + encoded;
                case REFUSAL_NOTICE -> "/applications?applications.q=" + encoded;
                case SECURITIES_RETURN -> "/deliveries?deliveries.status=TO_RETURN";
                case APPRAISAL, INSURANCE -> "/properties?properties.q=" + encoded;
                case PROPERTY_RETURN -> "/property-deals?propertyDeals.q=" + encoded;
                case ROUND_SETTLEMENT -> "/rounds?rounds.q=" + encoded;
                case PARTIAL_REDEMPTION -> "/partial-redemptions";
                default -> (isOfMeeting() ? "/meetings?meetings.q=" : "/payments?payments.q=") + encoded;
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
}
