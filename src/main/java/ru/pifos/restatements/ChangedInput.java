package ru.pifos.restatements;

import java.time.LocalDate;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;

/**
 * The database's note that data of one instrument, currency, property or contract were added, changed or removed for days that a fund has
 * reached. Triggers write it, so a file, a form, a fetch and an undone import all leave one.
 *
 * @param lastDay the latest date among the rows
 */
public record ChangedInput(long id, Kind kind, String subject, LocalDate firstDay, LocalDate lastDay) {

    public enum Kind implements Labelled {
        PRICE,
        RATE,
        SCHEDULE,
        ACTION,
        INSTRUMENT,
        MANUAL_PRICE,
        APPRAISAL,
        LEASE,
        CONTRACT,
        PROVIDER_CONTRACT
    }

    Text cause() {
        return Text.of("restatement.error.changed", kind, subject);
    }

    /** A price serves only for so many days. The others hold until something replaces them. */
    boolean bearsOn(LocalDate day, int priceMaxAgeDays) {
        return !day.isBefore(firstDay) && (kind != Kind.PRICE || !day.isAfter(lastDay.plusDays(priceMaxAgeDays)));
    }
}
