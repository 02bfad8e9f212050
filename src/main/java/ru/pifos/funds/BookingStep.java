package ru.pifos.funds;

/**
 * Brings one feature's waiting facts into the books, as far as the fund's open day allows. Steps run in their
 * {@code @Order} under the fund's lock before every calculation, so running one twice must book nothing twice.
 */
public interface BookingStep {

    void book(Fund fund);

    /** A step that runs at the next day's opening may leave until then whatever cannot change this day's statement. */
    default void bookBeforeApproval(Fund fund) {
        book(fund);
    }

    /** Whether it also runs the moment that a day opens. */
    default boolean runsAtOpening() {
        return false;
    }

    /**
     * Whether it runs before a statement's lines are matched. Such a step books what only time brings about, so outside a calculation it
     * goes no further than the books have come.
     */
    default boolean goesBeforeStatement() {
        return false;
    }

    /** Whether it runs once a statement's lines are matched. What it books has a term that may end before a monthly NAV is next calculated. */
    default boolean followsStatement() {
        return false;
    }
}
