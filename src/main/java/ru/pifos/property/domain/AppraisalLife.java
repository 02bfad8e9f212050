package ru.pifos.property.domain;

import java.time.LocalDate;
import ru.pifos.calendar.Term;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.property.Estate;
import ru.pifos.property.PropertyRows;

/** How long an appraisal serves. It still does on the last day of its term. */
public record AppraisalLife(Estate estate, WorkingDays calendar) {
    public LocalDate lastDay(PropertyRows.Appraisal appraisal) {
        return estate.rules().appraisalLife().value().through(appraisal.date(), calendar);
    }

    /** Whether something that lasts through this day is soon to run out. */
    public boolean isNear(LocalDate lastDay) {
        return !estate.rules()
                .warnBefore()
                .value()
                .through(estate.fund().openDay(), calendar)
                .isBefore(lastDay);
    }

    public Deadline deadline(PropertyRows.Appraisal last) {
        Rule<Term> life = estate.rules().appraisalLife();
        return new Deadline(
                Deadline.Kind.APPRAISAL,
                last.property(),
                lastDay(last),
                estate.fund()
                        .rules()
                        .working(
                                Text.of("deadline.subject", Deadline.Kind.APPRAISAL, last.property()),
                                "property.lifeFormula")
                        .step("deadline.cause", last.date(), last.source())
                        .rule("deadline.term", life.value().text(), life)
                        .gives(lastDay(last)));
    }
}
