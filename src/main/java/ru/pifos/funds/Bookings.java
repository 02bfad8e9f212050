package ru.pifos.funds;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs the booking steps. The caller holds the fund's lock. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Bookings {

    private final ObjectProvider<BookingStep> steps;

    Bookings(ObjectProvider<BookingStep> steps) {
        this.steps = steps;
    }

    /** Books every fact whose day has come. A fund that is being formed has only its investors' money to book. */
    public void catchUp(Fund fund) {
        steps.orderedStream()
                .filter(step -> !fund.isForming() || step.runsAtOpening())
                .forEach(step -> step.book(fund));
    }

    public void openDay(Fund fund) {
        steps.orderedStream().filter(BookingStep::runsAtOpening).forEach(step -> step.book(fund));
    }
}
