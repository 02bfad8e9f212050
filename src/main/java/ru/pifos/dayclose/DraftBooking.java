package ru.pifos.dayclose;

import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.termination.Grounds;

/**
 * Books the facts that the open day's draft and its approval need. An entry bars every earlier day from getting a NAV, and the books
 * only grow. So in a fund that is valued monthly, a draft only rehearses what lies ahead of the books, and its approval books that.
 */
@Component
class DraftBooking {

    private final Bookings bookings;
    private final Grounds grounds;
    private final JdbcClient jdbc;
    private final EntityManager entities;
    private final Clock clock;

    DraftBooking(Bookings bookings, Grounds grounds, JdbcClient jdbc, EntityManager entities, Clock clock) {
        this.bookings = bookings;
        this.grounds = grounds;
        this.jdbc = jdbc;
        this.entities = entities;
        this.clock = clock;
    }

    /**
     * Makes a draft from books that have come to the open day. The caller holds the lock.
     *
     * @param storeAgain stores the draft once a rehearsal is rolled back, with all that the draft wrote in it
     */
    <T> T draft(Fund locked, Function<Fund, T> make, Consumer<T> storeAgain) {
        Fund fund = grounds.beforeDealing(locked);
        Fund reached = reached(fund);
        if (reached.openDay().isBefore(fund.openDay())) {
            bookings.catchUp(reached);
            entities.flush();
            jdbc.sql("savepoint rehearsal").update();
            // Grounds for termination that the day's dealing gives are no draft, and must stay.
            Optional<T> rehearsed = Optional.of(book(fund, bookings::catchUp))
                    .filter(fund::equals)
                    .map(make);
            entities.flush();
            jdbc.sql("rollback to savepoint rehearsal").update();
            entities.clear();
            if (rehearsed.isPresent()) {
                storeAgain.accept(rehearsed.get());
                return rehearsed.get();
            }
        }
        return make.apply(book(fund, bookings::catchUp));
    }

    /** Books all that the open day still lacks, and returns the fund with any grounds for termination that its facts give. */
    Fund beforeApproval(Fund locked) {
        return book(grounds.beforeDealing(locked), isBehind(locked) ? bookings::catchUp : bookings::beforeApproval);
    }

    private Fund book(Fund fund, Consumer<Fund> steps) {
        steps.accept(fund);
        Fund after = grounds.afterDealing(fund);
        if (!after.equals(fund)) {
            bookings.catchUp(after);
        }
        return after;
    }

    /** The fund as far as a draft books for good: through today within the open day's period, so that what is due gets paid. */
    private Fund reached(Fund fund) {
        LocalDate today = LocalDate.now(clock);
        return bookings.soFar(fund, today.isAfter(fund.openDay()) ? LocalDate.MIN : today);
    }

    private boolean isBehind(Fund fund) {
        return bookings.soFar(fund, LocalDate.MIN).openDay().isBefore(fund.openDay());
    }
}
